package dev.lodestone.internal.terrain.nss;

import org.jspecify.annotations.Nullable;

/** The pages of a field's pyramid that are in memory and on the GPU. Nothing here waits for the disk. */
public interface ResidentPages {
    /**
     * The floats that sum up each quarter of a page: the largest error of its nodes, and the bottom and top of all
     * their boxes.
     */
    int SUMMARY_FLOATS = 3;

    /** Keeps a page, and returns the summaries of its four quarters, row by row; null until it has been read. */
    float @Nullable [] require(int level, int pageX, int pageZ);

    /** Whether the page of a vertex is resident. */
    boolean hasVertex(int x, int z);

    /** The height of a vertex, whose page must be resident. */
    float height(int x, int z);

    /** The height near a point of the field, from the finest page that is there. */
    float heightNear(float x, float z);

    /** The packed splitting space of a vertex; see {@link SplittingSpaces}. */
    int code(int x, int z);

    /** A number below 2 to the power of 28, from which the shader finds the vertex. */
    int name(int x, int z);
}
