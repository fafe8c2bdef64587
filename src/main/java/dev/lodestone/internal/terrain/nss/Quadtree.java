package dev.lodestone.internal.terrain.nss;

import dev.lodestone.internal.terrain.bintree.TreeCounters;
import dev.lodestone.internal.terrain.field.SampleRegion;
import java.util.ArrayList;
import java.util.List;

/**
 * The restricted quadtree for one viewpoint. Each vertex is enabled only by whether the eye is in its own splitting
 * space, and the spaces are nested; so no node ever consults a neighbour, and once all that is due has been evaluated
 * there is no crack.
 */
final class Quadtree {
    /** The entries of the circular arrays that one step of the lattice spans. */
    private static final int ENTRIES_PER_STEP = 8;

    /**
     * A node's <i>slack</i> is how far the eye can move before it may change. It is due after this share of that, which
     * leaves room for rounding.
     */
    private static final double SLACK_SHARE = 0.999;

    final QuadNode root;

    /** The pseudo-viewpoint: what the tree is right for, which may lag behind the eye. */
    final PseudoViewpoint view = new PseudoViewpoint();

    private final VertexLattice lattice;
    private final TreeCounters counts;
    private final ChunkSelection chunks;
    private final CircularNodeArray splits = new CircularNodeArray();
    private final CircularNodeArray merges = new CircularNodeArray();
    private final List<QuadNode> due = new ArrayList<>();
    private final double entriesPerUnit;

    /** How far the pseudo-viewpoint has moved, in entries. */
    private double travelled;

    private float splitSlack;
    private float mergeSlack;

    /** Starts a tree, which has cracks until {@link #work} returns true. */
    Quadtree(VertexLattice lattice, PseudoViewpoint start, ChunkSelection chunks, TreeCounters counts) {
        this.lattice = lattice;
        this.chunks = chunks;
        this.counts = counts;
        view.set(start);
        entriesPerUnit = ENTRIES_PER_STEP
                / Math.max(Math.max(view.scales[0], view.scales[2]), 1e-30)
                / (1 << (lattice.detailLevels / 2));
        root = new QuadNode(null, lattice.rootHalf, lattice.rootHalf, lattice.rootHalf);
        due.add(root);
    }

    /** Evaluates up to a number of the nodes that are due, and those that this creates; true if none is left. */
    boolean work(int budget) {
        for (int done = 0; done < budget && !due.isEmpty(); done++) {
            QuadNode node = due.remove(due.size() - 1);
            if (!node.removed) {
                evaluate(node);
            }
        }
        return due.isEmpty();
    }

    /** Roughly how many evaluations it would take to follow the eye to a viewpoint in one move. */
    long costOfReaching(PseudoViewpoint target) {
        double entries = view.distanceTo(target) * entriesPerUnit;
        long cost = 0;
        for (long entry = (long) travelled;
                entry <= (long) (travelled + Math.min(entries, CircularNodeArray.LENGTH - 1));
                entry++) {
            cost += splits.sizeAt(entry) + merges.sizeAt(entry);
        }
        return entries >= CircularNodeArray.LENGTH ? Long.MAX_VALUE : cost;
    }

    /** Moves the pseudo-viewpoint toward the eye as far as the budget allows, and always at least one entry. */
    void follow(PseudoViewpoint target, int budget) {
        double wanted = view.distanceTo(target) * entriesPerUnit;
        long first = (long) travelled;
        long last = first;
        long cost = (long) splits.sizeAt(first) + merges.sizeAt(first);
        do {
            last++;
            cost += splits.sizeAt(last) + merges.sizeAt(last);
        } while (last < travelled + wanted
                && cost + splits.sizeAt(last + 1) + merges.sizeAt(last + 1) <= budget
                && last - first < CircularNodeArray.LENGTH);
        double moved = view.approach(target, (float) ((last + SLACK_SHARE - travelled) / wanted));
        // A share too small to show in a float would never arrive.
        travelled += (moved > 0 ? moved : view.approach(target, 1)) * entriesPerUnit;
        for (long entry = first; entry <= Math.min((long) travelled, first + CircularNodeArray.LENGTH - 1); entry++) {
            merges.takeDue(entry, due);
            splits.takeDue(entry, due);
        }
        work(Integer.MAX_VALUE);
    }

    /** Evaluates every node from the top, as if nothing were known from the last frame. */
    void evaluateAll(PseudoViewpoint target) {
        view.set(target);
        evaluateAll(root);
    }

    /** Makes the nodes due whose spaces may have changed with some samples. There are cracks until they are done. */
    void makeDue(SampleRegion samples) {
        int shift = lattice.detailLevels;
        makeDue(
                root,
                new SampleRegion(
                        samples.minX() << shift,
                        samples.minZ() << shift,
                        samples.maxX() << shift,
                        samples.maxZ() << shift));
    }

    void discard() {
        remove(root);
    }

    private void evaluateAll(QuadNode node) {
        updateVertices(node);
        due.clear();
        for (int quadrant = 0; quadrant < 4; quadrant++) {
            QuadNode child = node.child(quadrant);
            if (child != null) {
                evaluateAll(child);
            }
        }
    }

    private void makeDue(QuadNode node, SampleRegion steps) {
        // A node watches its sides and the centres of its quadrants, whose boxes reach three half sizes from its own.
        int reach = SplittingSpaces.reach(node.halfSize, false);
        if (steps.meets(node.x - reach, node.z - reach, node.x + reach, node.z + reach)) {
            for (int quadrant = 0; quadrant < 4; quadrant++) {
                QuadNode child = node.child(quadrant);
                if (child != null) {
                    makeDue(child, steps);
                }
            }
            due.add(node);
        }
    }

    private void evaluate(QuadNode node) {
        CircularNodeArray.cancel(node);
        updateVertices(node);
        // An evaluation looks for both, so a node waits only for the nearer of a split and a merge.
        float slack = Math.min(splitSlack, mergeSlack);
        if (slack < Float.POSITIVE_INFINITY) {
            (splitSlack < mergeSlack ? splits : merges).schedule(node, travelled, slack * entriesPerUnit * SLACK_SHARE);
        }
    }

    /** Side vertices come and go at other distances than centres, so a node is due when any of its eight is. */
    private void updateVertices(QuadNode node) {
        counts.evaluations++;
        splitSlack = Float.POSITIVE_INFINITY;
        mergeSlack = Float.POSITIVE_INFINITY;
        int sides = 0;
        int blocking = 0;
        for (int side = 0; side < 4; side++) {
            if (lattice.matters(node.sideX(side), node.sideZ(side), node.halfSize, true)) {
                boolean enabled = isEnabled(node.sideX(side), node.sideZ(side), node.halfSize, true);
                sides |= enabled ? 1 << side : 0;
                blocking |= enabled ? 0 : 1 << side;
            }
        }
        if (sides != node.sides) {
            node.sides = sides;
            node.touch(0);
        }
        for (int quadrant = 0; quadrant < 4; quadrant++) {
            // A quadrant's space lies inside those of both its sides, so it is watched only once they are enabled.
            boolean open = ((blocking | blocking << 4) >> quadrant & 3) == 0;
            updateQuadrant(node, quadrant, open);
        }
    }

    private void updateQuadrant(QuadNode node, int quadrant, boolean open) {
        int half = node.halfSize / 2;
        int x = (node.x + node.cornerX(quadrant)) / 2;
        int z = (node.z + node.cornerZ(quadrant)) / 2;
        boolean enabled = open && lattice.matters(x, z, half, false) && isEnabled(x, z, half, false);
        QuadNode child = node.child(quadrant);
        if (enabled && child == null) {
            QuadNode created = new QuadNode(node, x, z, half);
            node.setChild(quadrant, created);
            node.touch(1);
            due.add(created);
            counts.splits++;
        } else if (!enabled && child != null) {
            node.setChild(quadrant, null);
            node.touch(-child.count);
            counts.merges += child.count;
            remove(child);
        }
    }

    private boolean isEnabled(int x, int z, int halfSize, boolean side) {
        float clearance = view.clearance(lattice, x, z, halfSize, side);
        if (clearance < 0) {
            mergeSlack = -clearance < mergeSlack ? -clearance : mergeSlack;
        } else {
            splitSlack = clearance < splitSlack ? clearance : splitSlack;
        }
        return clearance < 0;
    }

    private void remove(QuadNode node) {
        node.removed = true;
        CircularNodeArray.cancel(node);
        chunks.retire(node);
        for (int quadrant = 0; quadrant < 4; quadrant++) {
            QuadNode child = node.child(quadrant);
            if (child != null) {
                remove(child);
            }
        }
    }
}
