package dev.lodestone.internal.terrain.nss;

import dev.lodestone.internal.terrain.bintree.BintreeField;
import dev.lodestone.internal.terrain.bintree.FrustumPlanes;
import dev.lodestone.internal.terrain.bintree.TreeCounters;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the chunks of a quadtree that a frustum shows, and lists the indices of those that have changed. Culling only
 * hides: Zhu removes what is out of view, but that may still cast a shadow.
 */
final class ChunkSelection {
    /** Larger chunks are fewer to cull and draw; smaller ones are less to send again for one change. */
    private static final int MOST_NODES = 96;

    /** A small tree is still cut into about this many, or most of what is drawn would be out of view. */
    private static final int LEAST_CHUNKS = 256;

    private final VertexLattice lattice;
    private final ChunkStore store;
    private final TreeCounters counts;
    private final FanTriangulator fans;
    private final ChunkBoxes boxes;
    private final float[] box = new float[6];
    private int mostNodes;

    /** Not yet uploaded. Their indices lie in {@link #fans}, in this order. */
    private final List<Chunk> listed = new ArrayList<>();

    /** Chunks that no node has any more: those that are still on the GPU, and those that can be used again. */
    private final List<Chunk> retired = new ArrayList<>();

    private final List<Chunk> spare = new ArrayList<>();

    ChunkSelection(VertexLattice lattice, ChunkStore store, TreeCounters counts) {
        this.counts = counts;
        this.lattice = lattice;
        this.store = store;
        fans = new FanTriangulator(lattice);
        boxes = new ChunkBoxes(lattice);
    }

    /** Adds the chunks in view to a list, near ones first, and uploads those that have changed. */
    void collect(Quadtree tree, float[] planes, List<Chunk> into) {
        flush();
        // By powers of two, since a new size lists every chunk again.
        int share = Integer.highestOneBit(tree.root.count) / LEAST_CHUNKS;
        mostNodes = Math.max(1, Math.min(share, Math.max(MOST_NODES >> (2 * lattice.subdivisions), 5)));
        visit(tree.root, tree.view, planes, FrustumPlanes.ALL, into);
    }

    /**
     * Lists the chunks in view that have changed. It touches neither the GPU nor earlier chunks, so a worker may call
     * it.
     */
    void listAhead(Quadtree tree, float[] planes) {
        visit(tree.root, tree.view, planes, FrustumPlanes.ALL, null);
    }

    /** Takes a node's chunk from it. That stays on the GPU for now, since it may be being drawn meanwhile. */
    void retire(QuadNode node) {
        if (node.chunk != null) {
            retired.add(node.chunk);
            node.chunk = null;
        }
    }

    /** Uploads the chunks that have been listed, and frees those that have been retired. */
    void flush() {
        for (int i = 0, at = 0; i < listed.size(); i++) {
            Chunk chunk = listed.get(i);
            System.arraycopy(fans.indices, at, fans.indices, 0, chunk.triangles * 3);
            store.put(chunk, fans.indices);
            at += chunk.triangles * 3;
        }
        listed.clear();
        fans.length = 0;
        for (int i = 0; i < retired.size(); i++) {
            store.remove(retired.get(i));
            spare.add(retired.get(i));
        }
        retired.clear();
    }

    private void visit(QuadNode node, PseudoViewpoint view, float[] planes, int crossed, @Nullable List<Chunk> into) {
        int stillCrossed = 0;
        if (crossed != 0) {
            bound(node);
            stillCrossed = FrustumPlanes.crossedBy(box, planes, crossed, node.culledBy);
        }
        if (stillCrossed < 0) {
            node.culledBy = (byte) ~stillCrossed;
            return;
        }
        boolean whole = node.count <= mostNodes;
        Chunk chunk = node.chunk;
        if (chunk == null || chunk.wholeSubtree != whole || (whole ? node.changed : chunk.shape != node.shape())) {
            chunk = listAnew(node, whole);
            if (into != null) {
                flush();
            }
        } else if (into != null) {
            counts.hits++;
        }
        if (into != null && chunk.triangles > 0 && chunk.stamp != boxes.stamp(node)) {
            boxes.measure(node, chunk);
        }
        if (into != null && chunk.triangles > 0) {
            into.add(chunk);
        }
        int nearest = view.eye[2] < node.z ? (view.eye[0] < node.x ? 0 : 3) : (view.eye[0] < node.x ? 1 : 2);
        for (int i = 0; !whole && i < 4; i++) {
            // The nearest quadrant, the two beside it, and the one opposite.
            QuadNode child = node.child(nearest + (i ^ i >> 1));
            if (child != null) {
                visit(child, view, planes, stillCrossed, into);
            }
        }
    }

    private Chunk listAnew(QuadNode node, boolean whole) {
        int start = fans.length;
        list(node, whole);
        Chunk chunk = spare.isEmpty() ? new Chunk() : spare.remove(spare.size() - 1);
        chunk.assign(node, lattice.detailLevels, whole, (fans.length - start) / 3);
        if (chunk.triangles > 0) {
            listed.add(chunk);
            boxes.measure(node, chunk);
        }
        node.chunk = chunk;
        node.changed = false;
        return chunk;
    }

    private void list(QuadNode node, boolean withChildren) {
        retire(node);
        fans.add(node);
        for (int quadrant = 0; withChildren && quadrant < 4; quadrant++) {
            QuadNode child = node.child(quadrant);
            if (child != null) {
                list(child, true);
            }
        }
    }

    /** A morphing vertex lies between the heights of vertices above it, and is no further off than their error. */
    private void bound(QuadNode node) {
        BintreeField ground = lattice.ground;
        int shift = lattice.detailLevels;
        box[0] = ground.localX((node.x - node.halfSize) >> shift);
        box[2] = ground.localZ((node.z - node.halfSize) >> shift);
        box[3] = ground.localX(Math.min(ground.lastX, -(-(node.x + node.halfSize) >> shift)));
        box[5] = ground.localZ(Math.min(ground.lastZ, -(-(node.z + node.halfSize) >> shift)));
        box[1] = ground.grid.min();
        box[4] = ground.grid.max();
        QuadNode above = node.parent;
        while (above != null && above.halfSize < lattice.finestRealHalf()) {
            above = above.parent;
        }
        SplittingSpaces spaces = lattice.spaces;
        if (above != null && spaces != null) {
            int code = lattice.code(spaces, above.x, above.z);
            float height = lattice.height(above.x, above.z);
            box[1] = Math.max(box[1], spaces.bottom(height - spaces.halfHeight(code)) - spaces.error(code));
            box[4] = Math.min(box[4], spaces.top(height + spaces.halfHeight(code), box[4]) + spaces.error(code));
        }
        box[1] -= lattice.detailHeight;
        box[4] += lattice.detailHeight;
    }
}
