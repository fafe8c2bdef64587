package dev.lodestone.internal.nss;

import dev.lodestone.internal.bintree.Counts;
import dev.lodestone.internal.grid.Region;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The mesh of one terrain in one view, kept up within a budget. Ordinary movement is followed by the pseudo-viewpoint.
 * After a teleport or a change of error, a new tree is grown over some frames while the old one is drawn.
 *
 * <p>Where samples come in pages, no single split can be held back without a crack, since nodes never consult their
 * neighbours. So the pseudo-viewpoint is: it moves only to where all the pages are there.
 */
public final class Triangulation {
    public final Lattice lattice;

    private final Counts counts;
    private final Chunks chunks;
    private final PageDemand demand;

    /** Edits that the trees have not been evaluated for. */
    private final List<Region> changes = new ArrayList<>();

    private final List<Chunk> visible = new ArrayList<>();
    private final float[] lastPlanes = new float[24];
    private @Nullable Quadtree drawn;
    private @Nullable Quadtree growing;
    private boolean coherent = true;
    private boolean culled;

    public Triangulation(Lattice lattice, ChunkStore store, Counts counts) {
        this.lattice = lattice;
        this.counts = counts;
        chunks = new Chunks(lattice, store, counts);
        demand = new PageDemand(lattice);
    }

    /** The view that the mesh is right for; null until there is a mesh. */
    public @Nullable Viewpoint viewpoint() {
        return drawn == null ? null : drawn.view;
    }

    /**
     * Works toward a view, and returns whether the mesh has reached it.
     *
     * @param budget about how many nodes to evaluate
     * @param useCoherence false to evaluate every node in every frame, with no budget
     */
    public boolean update(Viewpoint target, int budget, boolean useCoherence) {
        long before = counts.evaluations;
        if (growing == null) {
            // Two trees' pages are as many as there is room for, and those of the new one come first.
            demand.readAhead(target);
        }
        Quadtree tree = drawn;
        boolean current = catchUp();
        if (!useCoherence && tree != null) {
            current = current && demand.isMet(target);
            if (current) {
                growing = null;
                coherent = false;
                tree.evaluateAll(target);
            }
        } else if (tree == null
                || growing != null
                || !coherent
                || !tree.view.isLike(target)
                || isFarCheaperAnew(tree, target, budget)) {
            tree = grow(target, budget);
        } else if (current && tree.view.distanceTo(target) > 0 && demand.isMet(target)) {
            // Pages are known to be there only at the end of the way, so it is gone in one move.
            tree.follow(target, lattice.pages == null ? budget : Integer.MAX_VALUE);
        }
        culled &= counts.evaluations == before;
        counts.nodes = tree == null ? 0 : tree.root.count;
        return current
                && tree != null
                && growing == null
                && tree.view.isLike(target)
                && tree.view.distanceTo(target) == 0;
    }

    /** Takes note that the lattice has moved to a version of the field that differs in some regions. */
    public void changed(List<Region> regions) {
        if (drawn != null) {
            changes.addAll(regions);
        }
        if (growing != null) {
            regions.forEach(growing::makeDue);
        }
        culled = false;
    }

    /** Evaluates the mesh for the edits so far, and returns false if that has to wait for pages. */
    public boolean catchUp() {
        Quadtree tree = drawn;
        if (tree != null && !changes.isEmpty() && demand.isMet(tree.view)) {
            changes.forEach(tree::makeDue);
            changes.clear();
            tree.work(Integer.MAX_VALUE);
            culled = false;
        }
        return changes.isEmpty();
    }

    /** Asks for the pages that the trees stand on; false if edits have made it unknown which those are. */
    public boolean keepPages() {
        if (drawn != null) {
            demand.isMet(drawn.view);
        }
        if (growing != null) {
            demand.isMet(growing.view);
        }
        return changes.isEmpty();
    }

    /** Gives up a tree that is growing, as when its pages cannot all be had. */
    public void abandonGrowth() {
        growing = null;
    }

    /** The chunks within a frustum. While neither that nor the tree changes, nothing is tested again. */
    public List<Chunk> visible(float @Nullable [] planes) {
        if (!culled || planes == null || !Arrays.equals(planes, lastPlanes)) {
            visible.clear();
            if (drawn != null) {
                chunks.collect(drawn, planes, visible);
            }
            culled = planes != null;
            if (planes != null) {
                System.arraycopy(planes, 0, lastPlanes, 0, lastPlanes.length);
            }
        }
        return visible;
    }

    public void discard() {
        if (drawn != null) {
            drawn.discard();
        }
        drawn = null;
        growing = null;
        changes.clear();
        culled = false;
    }

    /** Following visits every place on the way, so with a backlog of several frames it is quicker to start over. */
    private boolean isFarCheaperAnew(Quadtree tree, Viewpoint target, int budget) {
        if (tree.view.distanceTo(target) == 0) {
            return false;
        }
        long cost = tree.costOfReaching(target);
        return cost == Long.MAX_VALUE || (cost > budget && (lattice.pages != null || cost > tree.root.count / 2));
    }

    private @Nullable Quadtree grow(Viewpoint target, int budget) {
        Quadtree next = growing == null ? new Quadtree(lattice, target, chunks, counts) : growing;
        growing = next;
        if (demand.isMet(next.view) && next.work(budget)) {
            discard();
            drawn = next;
            coherent = true;
        }
        return drawn;
    }
}
