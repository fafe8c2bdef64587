package dev.lodestone.mesh;

/** What the Geometries of one model added up to in the main pass of the last view. */
final class Tally {
    long triangles;
    int drawCalls;
    Path path = Path.NONE;

    /** Whether an upload or a capture is still to come for any view of this frame. */
    boolean working;

    // Running totals, over all views.
    long updateNanos;
    long splits;
    long merges;
    long cacheHits;
    long cacheMisses;

    private long mostTriangles;
    private long stamp;

    /**
     * Starts over if the pass belongs to another view, as when a reflection was drawn in the middle of the main one.
     */
    void turnTo(long viewStamp) {
        if (stamp != viewStamp) {
            stamp = viewStamp;
            clear();
        }
    }

    void clear() {
        triangles = 0;
        drawCalls = 0;
        path = Path.NONE;

        mostTriangles = -1;
    }

    void changedFloor(boolean finer) {
        if (finer) {
            splits++;
        } else {
            merges++;
        }
    }

    void add(Path taken, long moreTriangles, int moreCalls) {
        triangles += moreTriangles;
        drawCalls += moreCalls;
        if (moreTriangles > mostTriangles) {
            mostTriangles = moreTriangles;
            path = taken;
        }
    }
}
