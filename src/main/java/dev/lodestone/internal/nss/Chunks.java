package dev.lodestone.internal.nss;

import dev.lodestone.internal.bintree.Counts;
import dev.lodestone.internal.bintree.Ground;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the chunks of a quadtree that a frustum shows, and lists again those that have changed. Culling only hides: the
 * paper removes what is out of view, but that may still cast a shadow.
 */
final class Chunks {
    /** Larger chunks are fewer to cull and draw; smaller ones are less to send again for one change. */
    private static final int MOST_NODES = 96;

    /** A small tree is still cut into about this many, or most of what is drawn would be out of view. */
    private static final int LEAST_CHUNKS = 256;

    private static final int PLANES = 6;
    private static final int OUTSIDE = -1;

    private final Lattice lattice;
    private final ChunkStore store;
    private final Counts counts;
    private final Fans fans;
    private final float[] box = new float[6];
    private int mostNodes;

    Chunks(Lattice lattice, ChunkStore store, Counts counts) {
        this.counts = counts;
        this.lattice = lattice;
        this.store = store;
        fans = new Fans(lattice);
    }

    /** Adds the chunks in view to a list, near ones first; all of them if there are no planes. */
    void collect(Quadtree tree, float @Nullable [] planes, List<Chunk> into) {
        // By powers of two, since a new size lists every chunk again.
        int share = Integer.highestOneBit(tree.root.count) / LEAST_CHUNKS;
        mostNodes = Math.max(1, Math.min(share, Math.max(MOST_NODES >> (2 * lattice.subdivisions), 5)));
        visit(tree.root, tree.view, planes, planes == null ? 0 : (1 << PLANES) - 1, into);
    }

    void drop(QuadNode node) {
        if (node.chunk != null && node.chunk.place >= 0) {
            store.remove(node.chunk);
        }
        node.chunk = null;
    }

    private void visit(QuadNode node, Viewpoint view, float @Nullable [] planes, int crossed, List<Chunk> into) {
        int stillCrossed = crossed == 0 || planes == null ? 0 : cull(node, planes, crossed);
        if (stillCrossed == OUTSIDE) {
            return;
        }
        boolean whole = node.count <= mostNodes;
        Chunk chunk = chunkOf(node, whole);
        if (chunk.triangles > 0) {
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

    private Chunk chunkOf(QuadNode node, boolean whole) {
        int shape = node.sides;
        for (int quadrant = 0; quadrant < 4; quadrant++) {
            shape = shape << 1 | (node.child(quadrant) == null ? 0 : 1);
        }
        Chunk chunk = node.chunk;
        if (chunk == null || chunk.wholeSubtree != whole || (whole ? node.changed : chunk.shape != shape)) {
            fans.length = 0;
            list(node, whole);
            chunk = new Chunk(node);
            chunk.wholeSubtree = whole;
            chunk.shape = shape;
            chunk.triangles = fans.length / 3;
            if (chunk.triangles > 0) {
                store.put(chunk, fans.indices);
            }
            node.chunk = chunk;
            node.changed = false;
        } else {
            counts.hits++;
        }
        return chunk;
    }

    private void list(QuadNode node, boolean withChildren) {
        drop(node);
        fans.add(node);
        for (int quadrant = 0; withChildren && quadrant < 4; quadrant++) {
            QuadNode child = node.child(quadrant);
            if (child != null) {
                list(child, true);
            }
        }
    }

    /** Returns the planes that the node still crosses, which are all that its descendants need test; or OUTSIDE. */
    private int cull(QuadNode node, float[] planes, int crossed) {
        bound(node);
        int still = 0;
        for (int i = 0; i < PLANES; i++) {
            int plane = (node.culledBy + i) % PLANES;
            if ((crossed >> plane & 1) != 0) {
                float furthest = planes[plane * 4 + 3];
                float nearest = furthest;
                for (int axis = 0; axis < 3; axis++) {
                    float normal = planes[plane * 4 + axis];
                    furthest += normal * box[normal > 0 ? axis + 3 : axis];
                    nearest += normal * box[normal > 0 ? axis : axis + 3];
                }
                if (furthest < 0) {
                    node.culledBy = (byte) plane;
                    return OUTSIDE;
                }
                still |= nearest < 0 ? 1 << plane : 0;
            }
        }
        return still;
    }

    /** A morphing vertex lies between the heights of vertices above it, and is no further off than their error. */
    private void bound(QuadNode node) {
        Ground ground = lattice.ground;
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
        Spaces spaces = lattice.spaces;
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
