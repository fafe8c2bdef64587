package dev.lodestone.internal.terrain.nss;

import org.jspecify.annotations.Nullable;

/** The pages of a field's pyramid that are in memory and on the GPU. Nothing here waits for the disk. */
public interface ResidentPages {
    /** The floats for each quarter of a page: the largest error of its nodes, and the ends of all their boxes. */
    int SUMMARY_FLOATS = 3;

    /** Keeps a page, and returns what its four quarters hold, row by row; null until it has been read. */
    float @Nullable [] require(int level, int pageX, int pageZ);

    /** Of a vertex in a page that is there. */
    float height(int x, int z);

    int code(int x, int z);

    /** A number below 2 to the power of 28, from which the shader finds the vertex. */
    int name(int x, int z);
}
