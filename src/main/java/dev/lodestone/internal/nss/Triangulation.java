package dev.lodestone.internal.nss;

import dev.lodestone.internal.bintree.Counts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The mesh of one terrain in one view, kept up within a budget. Ordinary movement is followed by the pseudo-viewpoint.
 * After a teleport or a change of error, a new tree is grown over some frames while the old one is drawn.
 */
public final class Triangulation {
    public final Lattice lattice;

    private final Counts counts;
    private final Chunks chunks;
    private final List<Chunk> visible = new ArrayList<>();
    private final float[] lastPlanes = new float[24];
    private @Nullable Quadtree drawn;
    private @Nullable Quadtree growing;
    private boolean coherent = true;
    private boolean culled;

    public Triangulation(Lattice lattice, ChunkStore store, Counts counts) {
        this.lattice = lattice;
        this.counts = counts;
        chunks = new Chunks(lattice, store);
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
        Quadtree tree = drawn;
        if (!useCoherence && tree != null) {
            growing = null;
            coherent = false;
            tree.evaluateAll(target);
        } else if (tree == null
                || growing != null
                || !coherent
                || !tree.view.isLike(target)
                || isFarCheaperAnew(tree, target, budget)) {
            tree = grow(target, budget);
        } else if (tree.view.distanceTo(target) > 0) {
            tree.follow(target, budget);
        }
        culled &= counts.evaluations == before;
        counts.nodes = tree == null ? 0 : tree.root.count;
        return tree != null && growing == null && tree.view.isLike(target) && tree.view.distanceTo(target) == 0;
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
        culled = false;
    }

    /** Following visits every place on the way, so with a backlog of several frames it is quicker to start over. */
    private static boolean isFarCheaperAnew(Quadtree tree, Viewpoint target, int budget) {
        if (tree.view.distanceTo(target) == 0) {
            return false;
        }
        long cost = tree.costOfReaching(target);
        return cost == Long.MAX_VALUE || (cost > budget && cost > tree.root.count / 2);
    }

    private @Nullable Quadtree grow(Viewpoint target, int budget) {
        Quadtree next = growing == null ? new Quadtree(lattice, target, chunks, counts) : growing;
        growing = next;
        if (next.work(budget)) {
            discard();
            drawn = next;
            coherent = true;
        }
        return drawn;
    }
}
