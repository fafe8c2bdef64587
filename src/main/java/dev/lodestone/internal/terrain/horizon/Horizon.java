package dev.lodestone.internal.terrain.horizon;

import static dev.lodestone.internal.terrain.horizon.HorizonView.COLUMNS;

import java.util.Arrays;

/**
 * For each column of a view, its <i>ridges</i>, nearest first. A ridge is a depth and a range of slopes: every ray of
 * the column within that range has met the top of the ground by that depth.
 */
public final class Horizon {
    /** Further ones only take the place of the last. */
    private static final int MOST_RIDGES = 16;

    private static final int RIDGE_FLOATS = 3;

    public final HorizonView view = new HorizonView();

    private final float[] ridges = new float[COLUMNS * MOST_RIDGES * RIDGE_FLOATS];
    private final byte[] counts = new byte[COLUMNS];
    private float nearest = Float.POSITIVE_INFINITY;

    public boolean isEmpty() {
        return nearest == Float.POSITIVE_INFINITY;
    }

    /** Whether every point of a box is behind a ridge. */
    public boolean hides(
            HorizonTransform from, float minX, float minY, float minZ, float maxX, float maxY, float maxZ) {
        float x = (float) (0.5 * ((double) minX + maxX) - from.eye[0]);
        float y = (float) (0.5 * ((double) minY + maxY) - from.eye[1]);
        float z = (float) (0.5 * ((double) minZ + maxZ) - from.eye[2]);
        float halfX = 0.5f * (maxX - minX);
        float halfY = 0.5f * (maxY - minY);
        float halfZ = 0.5f * (maxZ - minZ);
        float[] m = from.rows;
        float depth = m[6] * x + m[7] * y + m[8] * z;
        float front = depth - Math.abs(m[6]) * halfX - Math.abs(m[7]) * halfY - Math.abs(m[8]) * halfZ - from.rounding;
        if (!(front > nearest)) {
            return false;
        }
        float perFront = 1 / front;
        float perDepth = 1 / depth;
        float bearing = (m[0] * x + m[1] * y + m[2] * z) * perDepth;
        float slope = (m[3] * x + m[4] * y + m[5] * z) * perDepth;
        float margin = (view.pixel + from.rounding * perFront) * (1 + bearing * bearing + slope * slope);
        // Extents are taken from the ray through the middle, so that depth along that ray adds nothing to them.
        float wide = margin
                + perFront
                        * (Math.abs(m[0] - bearing * m[6]) * halfX
                                + Math.abs(m[1] - bearing * m[7]) * halfY
                                + Math.abs(m[2] - bearing * m[8]) * halfZ);
        float tall = margin
                + perFront
                        * (Math.abs(m[3] - slope * m[6]) * halfX
                                + Math.abs(m[4] - slope * m[7]) * halfY
                                + Math.abs(m[5] - slope * m[8]) * halfZ);
        float before = 1 / (perFront + view.depthResolution);
        return covers(bearing - wide, bearing + wide, before, slope - tall, slope + tall);
    }

    void clear() {
        Arrays.fill(counts, (byte) 0);
        nearest = Float.POSITIVE_INFINITY;
    }

    /** Adds a ridge beyond those that a column has. It includes the one before, if their slopes overlap. */
    void add(int column, float depth, float lowSlope, float highSlope) {
        int count = counts[column];
        int last = (column * MOST_RIDGES + count - 1) * RIDGE_FLOATS;
        boolean joins = count > 0 && lowSlope <= ridges[last + 2] && highSlope >= ridges[last + 1];
        if (!(lowSlope < highSlope) || (joins && highSlope <= ridges[last + 2])) {
            return;
        }
        int at = count < MOST_RIDGES ? last + RIDGE_FLOATS : last;
        ridges[at + 1] = joins ? Math.min(lowSlope, ridges[last + 1]) : lowSlope;
        ridges[at + 2] = highSlope;
        ridges[at] = depth;
        counts[column] = (byte) Math.min(count + 1, MOST_RIDGES);
        nearest = Math.min(nearest, depth);
    }

    private boolean covers(float fromBearing, float toBearing, float depth, float lowSlope, float highSlope) {
        float first = (fromBearing - view.firstBearing) / view.columnWidth;
        float last = (toBearing - view.firstBearing) / view.columnWidth;
        if (!(view.coversFrustum ? last >= 0 && first < COLUMNS : first >= 0 && last < COLUMNS)) {
            return false;
        }
        int end = Math.min((int) last, COLUMNS - 1);
        for (int column = Math.max((int) first, 0); column <= end; column++) {
            int at = column * MOST_RIDGES * RIDGE_FLOATS;
            int stop = at + counts[column] * RIDGE_FLOATS;
            while (at < stop && !(highSlope < ridges[at + 2] && lowSlope > ridges[at + 1])) {
                at += RIDGE_FLOATS;
            }
            if (at == stop || !(ridges[at] < depth)) {
                return false;
            }
        }
        return true;
    }
}
