package dev.lodestone.internal.control;

/** What one control drew in the main pass of the last view, and its running totals over all views. */
public class DrawTally {
    public static final String NOT_DRAWN = "not drawn";
    public static final String FULL_DETAIL = "full detail";
    public static final String INSTANCED = "instanced";

    /** Whether any view of this frame still waits for an upload, a program or finer detail. */
    public boolean working;

    public long updateNanos;
    public long splits;
    public long merges;
    public long cacheHits;
    public long cacheMisses;

    /** Those in the frustum that were left out, since terrain hides them. */
    public long hiddenTriangles;

    long triangles;
    int drawCalls;

    /** How the Geometry with the most triangles was drawn. */
    String path = NOT_DRAWN;

    private long mostTriangles;
    private long stamp;

    /**
     * Starts over if the pass belongs to another view, as when a reflection was drawn in the middle of the main one.
     */
    public final void turnTo(long viewStamp) {
        if (stamp != viewStamp) {
            stamp = viewStamp;
            clear();
        }
    }

    /** Forgets the last view, and keeps the totals. */
    public void clear() {
        triangles = 0;
        hiddenTriangles = 0;
        drawCalls = 0;
        path = NOT_DRAWN;
        mostTriangles = -1;
    }

    /** A call that draws the copies of several controls counts for one of them, so that their sum is right. */
    public final void addCalls(int moreCalls) {
        drawCalls += moreCalls;
    }

    final void takeBack(long someTriangles) {
        triangles -= someTriangles;
        mostTriangles = -1;
    }

    public final void add(String how, long moreTriangles, int moreCalls) {
        triangles += moreTriangles;
        drawCalls += moreCalls;
        if (moreTriangles > mostTriangles) {
            mostTriangles = moreTriangles;
            path = how;
        }
    }
}
