package dev.lodestone.internal.terrain.nss;

import org.jspecify.annotations.Nullable;

/**
 * A node whose centre vertex is enabled. Its sides are numbered round it from the north, and quadrant {@code i} lies
 * between side {@code i} and the next.
 */
final class QuadNode {
    /** The way from the centre to each side. */
    private static final int[] SIDE_X = {0, -1, 0, 1};

    private static final int[] SIDE_Z = {-1, 0, 1, 0};

    final @Nullable QuadNode parent;
    final int x;
    final int z;
    final int halfSize;

    /** A bit for each side vertex that is enabled. */
    int sides;

    /** Null while no quadrant is split. */
    @Nullable
    QuadNode @Nullable [] children;

    /** The nodes in this subtree. */
    int count = 1;

    /** Whether anything in the subtree has changed since its triangles were last listed. */
    boolean changed = true;

    boolean removed;

    /** The triangles that were listed for this node, or for its whole subtree. */
    @Nullable
    Chunk chunk;

    /** The frustum plane that last culled this node. It most likely will again, so it is tried first. */
    byte culledBy;

    /** Its links in an entry of a {@link CircularNodeArray}. */
    @Nullable
    QuadNode nextDue;

    @Nullable
    QuadNode previousDue;

    /** The array that it waits in, and the entry there. */
    @Nullable
    CircularNodeArray dueArray;

    short entry;

    QuadNode(@Nullable QuadNode parent, int x, int z, int halfSize) {
        this.parent = parent;
        this.x = x;
        this.z = z;
        this.halfSize = halfSize;
    }

    int sideX(int side) {
        return x + SIDE_X[side & 3] * halfSize;
    }

    int sideZ(int side) {
        return z + SIDE_Z[side & 3] * halfSize;
    }

    int cornerX(int quadrant) {
        return sideX(quadrant) + sideX(quadrant + 1) - x;
    }

    int cornerZ(int quadrant) {
        return sideZ(quadrant) + sideZ(quadrant + 1) - z;
    }

    @Nullable
    QuadNode child(int quadrant) {
        return children == null ? null : children[quadrant & 3];
    }

    /** Its enabled sides and its split quadrants, which are all that its own fan depends on. */
    int shape() {
        int shape = sides;
        for (int quadrant = 0; quadrant < 4; quadrant++) {
            shape = shape << 1 | (child(quadrant) == null ? 0 : 1);
        }
        return shape;
    }

    void setChild(int quadrant, @Nullable QuadNode child) {
        if (children == null) {
            children = new QuadNode[4];
        }
        children[quadrant] = child;
    }

    /** Tells this node and those above it of a change that added or removed some nodes. */
    void touch(int addedNodes) {
        for (QuadNode node = this; node != null; node = node.parent) {
            node.count += addedNodes;
            node.changed = true;
        }
    }
}
