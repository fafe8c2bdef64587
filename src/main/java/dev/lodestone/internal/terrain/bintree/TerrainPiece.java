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

    /** When it was uploaded, in seconds. */
    public double uploadedAt;

    /** An id that depends only on its position in the field, so that it keeps its colour in a debug view. */
    public abstract int debugId();
}
