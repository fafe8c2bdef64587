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

    /** The box round those. It is kept here, since reading an array for each piece of a frame would wait for memory. */
    public float minX;

    public float minY;
    public float minZ;
    public float maxX;
    public float maxY;
    public float maxZ;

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

    /** Call it once the boxes of its quarters have been set. */
    public final void encloseQuarters() {
        minX = minY = minZ = Float.POSITIVE_INFINITY;
        maxX = maxY = maxZ = Float.NEGATIVE_INFINITY;
        for (float[] box : boxes) {
            minX = Math.min(minX, box[0]);
            minY = Math.min(minY, box[1]);
            minZ = Math.min(minZ, box[2]);
            maxX = Math.max(maxX, box[3]);
            maxY = Math.max(maxY, box[4]);
            maxZ = Math.max(maxZ, box[5]);
        }
    }
}
