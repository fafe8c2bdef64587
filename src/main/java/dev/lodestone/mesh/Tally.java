package dev.lodestone.mesh;

/** What the Geometries of one model added up to in the main pass of the last view. */
final class Tally {
    long triangles;
    int drawCalls;
    Path path = Path.NONE;

    /** Whether an upload or a capture for that view is still to come. */
    boolean working;

    private long mostTriangles;

    void clear() {
        triangles = 0;
        drawCalls = 0;
        path = Path.NONE;
        working = false;
        mostTriangles = -1;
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
