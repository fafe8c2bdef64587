package dev.lodestone;

import java.util.List;

/**
 * What a control is doing now. Counts are those of the main pass of the last viewport drawn, and {@code toString} sums
 * them up in a line. Reading them starts no work. Only this library implements it, and may add methods.
 */
public interface LodStats {
    BakeState bakeState();

    /** From 0 to 1. */
    float bakeProgress();

    /** The triangles of everything under the control, at full detail. */
    long sourceTriangles();

    /** The triangles submitted to the GPU. */
    long drawnTriangles();

    /** The triangles in view that were not submitted, since terrain hides them. */
    default long hiddenTriangles() {
        return 0;
    }

    int drawCalls();

    /** The bytes of baked and captured data that the control draws from. Baked data is shared between instances. */
    long gpuBytes();

    /** A running total of the render thread's time spent on choosing detail and getting it ready, in nanoseconds. */
    default long updateNanos() {
        return 0;
    }

    /** A running total, over all viewports, of the pieces that have given way to finer ones. */
    default long splits() {
        return 0;
    }

    /** A running total, over all viewports, of the pieces that have given way to coarser ones. */
    default long merges() {
        return 0;
    }

    /** The bytes of geometry that were made for a view and are kept for later frames. Part of {@link #gpuBytes}. */
    default long cacheBytes() {
        return 0;
    }

    /** A running total of the times that a piece of geometry was wanted and found in the cache. */
    default long cacheHits() {
        return 0;
    }

    /** A running total of the times that a piece of geometry was wanted and had to be made. */
    default long cacheMisses() {
        return 0;
    }

    /** How most of the triangles were drawn, in words, such as "single pass" or "full detail". */
    String path();

    /** Why something is drawn at full detail or reduces poorly: one message for each cause, usually none. */
    List<String> notes();
}
