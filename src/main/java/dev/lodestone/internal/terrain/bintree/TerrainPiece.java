package dev.lodestone.internal.terrain.bintree;

/** Triangles that are uploaded, culled and drawn together: an aggregate or a chunk. */
public abstract class TerrainPiece {
    /** Its position in the GPU buffers; -1 while it is not on the GPU. */
    public int firstBlock = -1;

    /** The number of allocation blocks that it takes there. */
    public int blocks;

    /** Which of its lists of triangles is drawn, and where that lies among them all. */
    public int step;

    public int firstTriangle;
    public int triangles;

    /** A box round each quarter of it, some of which may be empty. */
    public float[][] boxes = {};

    /** Its triangles lie over these cells, ends included. The last ones may be beyond the field. */
    public int minCellX;

    public int minCellZ;
    public int maxCellX;
    public int maxCellZ;

    /** When it was uploaded, in seconds. */
    public double uploadedAt;

    /** Sets its cells from the samples at their corners. */
    protected final void span(int minX, int minZ, int maxX, int maxZ) {
        minCellX = minX;
        minCellZ = minZ;
        maxCellX = maxX - 1;
        maxCellZ = maxZ - 1;
    }

    /** An id that depends only on its position in the field, so that it keeps its colour in a debug view. */
    public abstract int debugId();
}
