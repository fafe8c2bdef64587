package dev.lodestone;

import java.util.List;

/**
 * What a control is doing now. Counts are those of the main pass of the last viewport drawn, and {@code toString} sums
 * them up in a line. Only this library implements it, and may add methods.
 */
public interface LodStats {
    BakeState bakeState();

    /** From 0 to 1. */
    float bakeProgress();

    /** The triangles of everything under the control, at full detail. */
    long sourceTriangles();

    /** The triangles submitted to the GPU. */
    long drawnTriangles();

    int drawCalls();

    /** The bytes of baked and captured data that the control draws from. Baked data is shared between instances. */
    long gpuBytes();

    /** How most of the triangles were drawn, in words, such as "single pass" or "full detail". */
    String path();

    /** Why something is drawn at full detail or reduces poorly: one message for each cause, usually none. */
    List<String> notes();
}
