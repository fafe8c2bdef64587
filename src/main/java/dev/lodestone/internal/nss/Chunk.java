package dev.lodestone.internal.nss;

/** Up to a few hundred triangles that are uploaded and culled together. */
public final class Chunk {
    public int triangles;

    /** Where its store has put it; -1 while it is not on the GPU. */
    public int place = -1;

    public int blocks;

    /** Whether it holds a node's whole subtree, or only the node's own fan. */
    boolean wholeSubtree;

    /** For a node's own fan, the sides and the split quadrants that it was listed for. */
    int shape;
}
