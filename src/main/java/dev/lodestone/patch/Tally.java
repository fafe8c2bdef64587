package dev.lodestone.patch;

/** What a control has drawn in the main pass of the last view, and its running totals. */
final class Tally {
    long triangles;
    int drawCalls;
    int patches;
    int frontFaces;
    int degree;

    /** Whether the cache was too small for the view, so that some maps passed through it. */
    boolean streamed;

    /** Whether a split is waiting for its maps. */
    boolean working;

    long updateNanos;
    long splits;
    long merges;
    long cacheHits;
    long cacheMisses;

    void startView() {
        triangles = 0;
        drawCalls = 0;
        patches = 0;
        frontFaces = 0;
        degree = 0;
        streamed = false;
    }
}
