package dev.lodestone.internal.terrain.field;

import org.jspecify.annotations.Nullable;

/**
 * Follows a ray over the full-detail surface of a grid, near to far, skipping the blocks that it passes above or below.
 * In its space, x and z count samples and y is a height.
 */
public final class RayCast {
    /** Blocks and triangles are this much larger, in cells, so that no ray slips through between two. */
    private static final double OVERLAP = 1e-7;

    /** Receives each crossing of the surface. */
    @FunctionalInterface
    public interface Listener {
        /**
         * Returns whether to look for more.
         *
         * @param half which triangle of the cell, as in {@link Diagonals#corner}
         */
        boolean crossed(double along, int cellX, int cellZ, int half);
    }

    private final HeightSamples grid;

    /** Null where nothing is known of the heights until they are read. */
    private final @Nullable HeightRanges ranges;

    private final HolePattern.CellTest holes;
    private final double[] origin;
    private final double[] direction;
    private final Listener listener;

    /** Two crossings that are closer than this are one, seen in both triangles of an edge. */
    private final double apart;

    private double last = Double.NEGATIVE_INFINITY;
    private boolean stopped;
    private double enter;
    private double leave;

    private RayCast(
            HeightSamples grid,
            @Nullable HeightRanges ranges,
            HolePattern.CellTest holes,
            double[] origin,
            double[] direction,
            Listener listener) {
        this.grid = grid;
        this.ranges = ranges;
        this.holes = holes;
        this.origin = origin;
        this.direction = direction;
        this.listener = listener;
        apart = 100 * OVERLAP / Math.max(Math.abs(direction[1]), Math.hypot(direction[0], direction[2]));
    }

    /** Reports the crossings at {@code origin + along * direction} for {@code along} within limits. */
    public static void run(
            Grid grid, Holes holes, double[] origin, double[] direction, double from, double to, Listener listener) {
        RayCast cast = new RayCast(grid, grid.ranges, holes::contains, origin, direction, listener);
        if (cast.isMeaningful()) {
            cast.visit(grid.ranges.topLevel(), 0, 0, from, to);
        }
    }

    /** The same through every cell on the way, for ground that reaches 2 to a power of cells to each side of zero. */
    public static void runCellByCell(
            HeightSamples samples,
            HolePattern.CellTest holes,
            int level,
            double[] origin,
            double[] direction,
            double from,
            double to,
            Listener listener) {
        RayCast cast = new RayCast(samples, null, holes, origin, direction, listener);
        if (cast.isMeaningful()) {
            cast.visitQuarters(level, -1, -1, from, to);
        }
    }

    private boolean isMeaningful() {
        return Double.isFinite(origin[0] + origin[1] + origin[2] + direction[0] + direction[1] + direction[2] + apart);
    }

    private void visit(int level, int i, int j, double from, double to) {
        if (stopped || (ranges != null && !ranges.exists(level, i, j))) {
            return;
        }
        enter = from;
        leave = to;
        clip(0, (i << level) - OVERLAP, ((i + 1) << level) + OVERLAP);
        clip(2, (j << level) - OVERLAP, ((j + 1) << level) + OVERLAP);
        if (ranges != null && enter <= leave && level >= HeightRanges.FIRST_LEVEL) {
            float low = ranges.bound(level, i, j, false);
            float high = ranges.bound(level, i, j, true);
            double rounding = Math.ulp(Math.max(Math.max(-low, high), 1e-6f));
            clip(1, low - rounding, high + rounding);
        }
        double start = enter;
        double end = leave;
        if (!(start <= end)) {
            return;
        }
        if (level == 0) {
            crossCell(i, j, start, end);
            return;
        }
        visitQuarters(level - 1, 2 * i, 2 * j, start, end);
    }

    /** Visits two by two blocks, from a first one on. */
    private void visitQuarters(int level, int i, int j, double start, double end) {
        int nearest = (direction[0] < 0 ? 1 : 0) | (direction[2] < 0 ? 2 : 0);
        for (int k = 0; k < 4; k++) {
            // Of the two quarters beside the nearest, a ray passes through only one.
            int quarter = nearest ^ k;
            visit(level, i + (quarter & 1), j + (quarter >> 1), start, end);
        }
    }

    private void clip(int axis, double low, double high) {
        if (direction[axis] == 0) {
            leave = origin[axis] < low || origin[axis] > high ? Double.NaN : leave;
        } else {
            double atLow = (low - origin[axis]) / direction[axis];
            double atHigh = (high - origin[axis]) / direction[axis];
            enter = Math.max(enter, Math.min(atLow, atHigh));
            leave = Math.min(leave, Math.max(atLow, atHigh));
        }
    }

    private void crossCell(int x, int z, double start, double end) {
        if (holes.isHole(x, z)) {
            return;
        }
        double first = cross(x, z, 0, start, end);
        double second = cross(x, z, 1, start, end);
        int nearer = second < first ? 1 : 0;
        report(nearer == 0 ? first : second, x, z, nearer);
        report(nearer == 0 ? second : first, x, z, 1 - nearer);
    }

    /** Where the ray meets one triangle of a cell; NaN if it does not. */
    private double cross(int x, int z, int half, double start, double end) {
        // Measured from the corner with the right angle, along its two legs.
        int apex = Diagonals.corner(x, z, half, 0);
        int apexX = x + (apex & 1);
        int apexZ = z + (apex >> 1);
        int towardX = 1 - 2 * (apex & 1);
        int towardZ = 1 - 2 * (apex >> 1);
        double height = grid.height(apexX, apexZ);
        double riseX = (grid.height(apexX + towardX, apexZ) - height) * towardX;
        double riseZ = (grid.height(apexX, apexZ + towardZ) - height) * towardZ;
        double above = origin[1] - height - riseX * (origin[0] - apexX) - riseZ * (origin[2] - apexZ);
        double along = above / (riseX * direction[0] + riseZ * direction[2] - direction[1]);
        double legs = (origin[0] + along * direction[0] - apexX) * towardX
                + (origin[2] + along * direction[2] - apexZ) * towardZ;
        return along >= start && along <= end && legs <= 1 + OVERLAP ? along : Double.NaN;
    }

    private void report(double along, int x, int z, int half) {
        if (!stopped && Double.isFinite(along) && Math.abs(along - last) > apart) {
            last = along;
            stopped = !listener.crossed(along, x, z, half);
        }
    }
}
