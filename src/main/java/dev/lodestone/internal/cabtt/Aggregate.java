package dev.lodestone.internal.cabtt;

import org.jspecify.annotations.Nullable;

/** A cache's entry for one triangle of the tree. A worker fills it; everything else happens on the render thread. */
public final class Aggregate {
    /** Space on the GPU comes in blocks of this many vertices, with room for twice as many triangles. */
    public static final int BLOCK_VERTICES = 8;

    public static final int BLOCK_VERTEX_BYTES = BLOCK_VERTICES * AggregateMesh.VERTEX_BYTES;
    public static final int BLOCK_INDEX_BYTES = BLOCK_VERTICES * 2 * AggregateMesh.TRIANGLE_BYTES;
    public static final int BLOCK_BYTES = BLOCK_VERTEX_BYTES + BLOCK_INDEX_BYTES;

    public final Triangle triangle;
    public int triangles;
    public int blocks;

    /** Held only from the build until the upload. */
    public @Nullable AggregateMesh mesh;

    /** Where its store has put it; -1 while it is not on the GPU. */
    public int place = -1;

    /** How many trees have it as a leaf. */
    public int users;

    float error;
    float[] box = {};

    private volatile boolean built;

    public Aggregate(Triangle triangle) {
        this.triangle = triangle;
    }

    public void fill(AggregateMesh result) {
        mesh = result;
        error = result.error;
        box = result.box;
        triangles = result.indices.length / AggregateMesh.TRIANGLE_BYTES;
        blocks = (result.vertices.length + BLOCK_VERTEX_BYTES - 1) / BLOCK_VERTEX_BYTES;
        built = true;
    }

    public boolean isBuilt() {
        return built;
    }

    public long bytes() {
        return (long) blocks * BLOCK_BYTES;
    }
}
