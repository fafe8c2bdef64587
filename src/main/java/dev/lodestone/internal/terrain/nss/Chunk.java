package dev.lodestone.internal.terrain.nss;

import dev.lodestone.internal.math.Boxes;
import dev.lodestone.internal.terrain.bintree.TerrainPiece;

/** Up to a few hundred triangles that are uploaded and culled together. */
public final class Chunk extends TerrainPiece {
    /** The centre and the half size of its node. */
    int x;

    int z;
    int halfSize;

    /** The last edit near it when its boxes were measured. */
    int stamp;

    /** Whether it holds a node's whole subtree, or only the node's own fan. */
    boolean wholeSubtree;

    /** For a node's own fan, the {@link QuadNode#shape} that its indices were made for. */
    int shape;

    Chunk() {
        boxes = new float[4][Boxes.FLOATS];
    }

    /** A cell is 2 to the power of the shift in the node's steps. */
    void assign(QuadNode node, int shift, boolean whole, int triangleCount) {
        span(
                (node.x - node.halfSize) >> shift,
                (node.z - node.halfSize) >> shift,
                -(-(node.x + node.halfSize) >> shift),
                -(-(node.z + node.halfSize) >> shift));
        x = node.x;
        z = node.z;
        halfSize = node.halfSize;
        wholeSubtree = whole;
        shape = node.shape();
        triangles = triangleCount;
    }

    @Override
    public int debugId() {
        return x * 4099 + z;
    }
}
