package dev.lodestone.internal.terrain.horizon;

/** The ranges of depth in which the ground of one column has an edge or a hole, in the order of their starts. */
final class DepthGaps {
    private static final int MOST = 64;

    /** Keeps what is measured beside a gap clear of it, despite rounding. */
    private static final double CLEARANCE = 1.0005;

    final double[] starts = new double[MOST];
    final double[] ends = new double[MOST];
    int count;

    /** Nothing is known beyond this depth. */
    double limit;

    void clear(double farthest) {
        count = 0;
        limit = farthest;
    }

    void add(double from, double to) {
        double start = from / CLEARANCE;
        double end = to * CLEARANCE;
        if (count > 0 && start >= starts[count - 1] && start <= ends[count - 1]) {
            ends[count - 1] = Math.max(ends[count - 1], end);
            return;
        }
        if (count == MOST) {
            limit = Math.min(limit, starts[--count]);
        }
        int at = count++;
        for (; at > 0 && starts[at - 1] > start; at--) {
            starts[at] = starts[at - 1];
            ends[at] = ends[at - 1];
        }
        starts[at] = start;
        ends[at] = end;
    }
}
