package dev.lodestone.internal.terrain.horizon;

import dev.lodestone.internal.terrain.field.Diagonals;
import dev.lodestone.internal.terrain.field.HeightSamples;

/**
 * A straight line over a field, and the lowest or highest ground found along it so far. Its points are numbered from 0
 * to 1; places are in samples.
 */
public final class GroundSegment {
    public double x;
    public double z;
    public double alongX;
    public double alongZ;

    /** Whether the highest ground is wanted, or else the lowest. */
    public boolean upper;

    /** NaN once any part has turned out to be unknown. */
    double extreme;

    /** What {@link #clip} has left. */
    public double from;

    public double to;

    void start(double firstX, double firstZ, double lastX, double lastZ, boolean highest) {
        x = firstX;
        z = firstZ;
        alongX = lastX - firstX;
        alongZ = lastZ - firstZ;
        upper = highest;
        extreme = highest ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }

    /** Finds the part within a rectangle; false if there is none. */
    public boolean clip(double minX, double minZ, double maxX, double maxZ) {
        return clip(minX, minZ, maxX, maxZ, 1);
    }

    /** The same for a line that goes on up to another number than 1. */
    boolean clip(double minX, double minZ, double maxX, double maxZ, double end) {
        from = 0;
        to = end;
        keepPositive(x - minX, alongX);
        keepPositive(maxX - x, -alongX);
        keepPositive(z - minZ, alongZ);
        keepPositive(maxZ - z, -alongZ);
        return from <= to;
    }

    /** Cuts off the part where a linear function of the points' numbers is negative. */
    void keepPositive(double atStart, double rise) {
        if (rise > 0) {
            from = Math.max(from, -atStart / rise);
        } else if (rise < 0) {
            to = Math.min(to, -atStart / rise);
        } else if (atStart < 0) {
            to = -1;
        }
    }

    /** Makes the part that {@link #clip} has left the whole. */
    void trim() {
        x += from * alongX;
        z += from * alongZ;
        alongX *= to - from;
        alongZ *= to - from;
    }

    /** The dot product of a direction with the way from a place to one of the points. */
    public double offset(double point, double originX, double originZ, double directionX, double directionZ) {
        return (x + point * alongX - originX) * directionX + (z + point * alongZ - originZ) * directionZ;
    }

    /** Takes in a height that may be off by an error. */
    public void include(double height, double error) {
        extreme = upper ? Math.max(extreme, height + error) : Math.min(extreme, height - error);
    }

    /**
     * Takes in the triangles of a grid along a line. They are planar, so the extremes lie at the line's ends and where
     * it crosses a row, a column or a diagonal.
     *
     * @param lastCell the grid's last cell along x and along z
     * @param line its first point and the way to its last, in the grid's samples
     */
    public void includeGrid(HeightSamples grid, int[] lastCell, double[] line, double error) {
        include(heightAt(grid, lastCell, line, 0), error);
        include(heightAt(grid, lastCell, line, 1), error);
        for (int family = 0; family < 4; family++) {
            // Diagonals join samples with an even x + z, so only every second one is there.
            double weightX = family == 0 ? 1 : family == 1 ? 0 : 0.5;
            double weightZ = family == 0 ? 0 : family == 1 ? 1 : family == 2 ? 0.5 : -0.5;
            double start = line[0] * weightX + line[1] * weightZ;
            double rise = line[2] * weightX + line[3] * weightZ;
            double end = Math.max(start, start + rise);
            for (double crossed = Math.floor(Math.min(start, start + rise)) + 1; crossed < end; crossed++) {
                include(heightAt(grid, lastCell, line, (crossed - start) / rise), error);
            }
        }
    }

    private static double heightAt(HeightSamples grid, int[] lastCell, double[] line, double point) {
        double atX = line[0] + point * line[2];
        double atZ = line[1] + point * line[3];
        return Diagonals.interpolate(
                grid, Math.min((int) atX, lastCell[0]), Math.min((int) atZ, lastCell[1]), atX, atZ);
    }
}
