package dev.lodestone.internal.terrain.horizon;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Fills a {@link Horizon} from any number of terrains. Each pair of columns is searched along its middle with
 * estimates, and only the few crests that this finds are measured, across each column and on the surface that is drawn.
 * So a poor estimate hides less, and never too much.
 *
 * <p>A ray that is above the ground at one depth and below it at a later one has met its top, provided that the ground
 * has no edge or hole in between. So a column is cut into <i>runs</i> at those, and a ridge covers the slopes from the
 * highest ground at the start of its run to the lowest at its crest. That also leaves out the rays that start under
 * the ground, as where the near plane cuts it.
 */
public final class RidgeFinder {
    /** Estimates are made this many at a time. */
    static final int BATCH = 24;

    /** Each estimate is this share of its depth beyond the one before. */
    private static final double STEP = 0.07;

    /** Near the eye, steps grow to this share of a cell, since a cell has no crest inside. */
    private static final double LEAST_STEP_IN_CELLS = 0.25;

    /** A crest is worth measuring if the ground stays below it up to this many times its depth. */
    private static final double SHORTEST_DIP = 1.25;

    /** And if it drops below it by this many pixels. From the air, most crests hide less. */
    private static final float SHALLOWEST_DIP = 6;

    /** A crest is placed by this many more estimates, spread between its neighbours. */
    private static final int AROUND_CREST = 9;

    private final DepthGaps gaps = new DepthGaps();
    private final List<PlacedGround> upright = new ArrayList<>();
    private final List<PlacedGround> inColumn = new ArrayList<>();

    // The present pair of columns.
    private double fromBearing;
    private double toBearing;
    private float top;
    private float highestCrest;

    private double leastStep;

    /**
     * For each of the pair, the slope of the highest ground at the start of the present run; NaN until that is needed.
     */
    private final float[] runSlopes = new float[2];

    private final double[] depths = new double[BATCH];
    private final float[] heights = new float[BATCH];

    // The same, round a crest.
    private final double[] crestDepths = new double[AROUND_CREST];
    private final float[] crestHeights = new float[AROUND_CREST];

    /** The terrains' transforms must be set for the horizon's view. None of them is kept. */
    public void find(Horizon horizon, List<PlacedGround> terrains) {
        horizon.clear();
        for (int i = 0; i < terrains.size(); i++) {
            if (terrains.get(i).place()) {
                upright.add(terrains.get(i));
            }
        }
        for (int column = 0; column < HorizonView.COLUMNS; column += 2) {
            enter(horizon.view, column);
            double start = horizon.view.nearDepth;
            for (int gap = 0; gap <= gaps.count; gap++) {
                double end = gap < gaps.count ? Math.min(gaps.starts[gap], gaps.limit) : gaps.limit;
                if (start < end) {
                    searchRun(horizon, column, start, end);
                }
                start = gap < gaps.count ? Math.max(start, gaps.ends[gap]) : start;
            }
        }
        upright.clear();
        inColumn.clear();
    }

    private void enter(HorizonView view, int column) {
        fromBearing = view.bearing(column);
        toBearing = view.bearing(column + 2);
        top = Float.NEGATIVE_INFINITY;
        highestCrest = Float.NEGATIVE_INFINITY;
        leastStep = Double.POSITIVE_INFINITY;
        inColumn.clear();
        double farthest = 0;
        for (int i = 0; i < upright.size(); i++) {
            PlacedGround ground = upright.get(i);
            if (ground.firstBearing <= toBearing && ground.lastBearing >= fromBearing) {
                inColumn.add(ground);
                top = Math.max(top, ground.top);
                leastStep = Math.min(leastStep, LEAST_STEP_IN_CELLS * ground.cellSize());
                farthest = Math.max(farthest, ground.farthest);
            }
        }
        gaps.clear(Math.min(farthest, view.farDepth));
        for (int i = 0; i < inColumn.size(); i++) {
            inColumn.get(i).addGaps(fromBearing, toBearing, view.nearDepth, gaps);
        }
    }

    private void searchRun(Horizon horizon, int column, double start, double end) {
        Arrays.fill(runSlopes, Float.NaN);
        double crest = 0;
        float lowestBehind = 0;
        double depth = start;
        // Beyond where the highest ground of all would be hidden, there is no crest to find.
        while (depth < end && top / (top > 0 ? depth : end) > highestCrest) {
            double before = depth;
            int count = 0;
            for (; count < BATCH && depth < end; count++) {
                depth += step(depth);
                depths[count] = depth < end ? depth : end;
            }
            estimate(depths, count, heights);
            for (int i = 0; i < count; before = depths[i++]) {
                float slope = heights[i] / (float) depths[i];
                lowestBehind = slope < lowestBehind ? slope : lowestBehind;
                if (slope > highestCrest) {
                    if (crest > 0
                            && before > SHORTEST_DIP * crest
                            && highestCrest - lowestBehind > SHALLOWEST_DIP * horizon.view.pixel) {
                        measure(horizon, column, start, refined(crest, start, end));
                    }
                    highestCrest = slope;
                    lowestBehind = slope;
                    crest = depths[i];
                }
            }
            if (heights[0] == Float.NEGATIVE_INFINITY && crest == 0) {
                return;
            }
        }
        if (crest > 0) {
            measure(horizon, column, start, refined(crest, start, end));
        }
    }

    private double step(double depth) {
        double least = depth < leastStep ? depth : leastStep;
        return STEP * depth > least ? STEP * depth : least;
    }

    private double refined(double crest, double start, double end) {
        double spacing = 2 * step(crest) / (AROUND_CREST + 1);
        for (int i = 0; i < AROUND_CREST; i++) {
            crestDepths[i] = Math.max(start, Math.min(crest + (i - (AROUND_CREST - 1) / 2.0) * spacing, end));
        }
        estimate(crestDepths, AROUND_CREST, crestHeights);
        int best = 0;
        for (int i = 1; i < AROUND_CREST; i++) {
            best = crestHeights[i] * crestDepths[best] > crestHeights[best] * crestDepths[i] ? i : best;
        }
        return crestDepths[best];
    }

    /** The heights are infinitely low where there is no ground. */
    private void estimate(double[] at, int count, float[] into) {
        Arrays.fill(into, Float.NEGATIVE_INFINITY);
        for (int i = 0; i < inColumn.size(); i++) {
            inColumn.get(i).estimate((fromBearing + toBearing) / 2, at, count, into);
        }
    }

    private void measure(Horizon horizon, int firstColumn, double start, double crest) {
        for (int i = 0; i < 2; i++) {
            if (Float.isNaN(runSlopes[i])) {
                runSlopes[i] = slopeBound(horizon.view, firstColumn + i, start, true);
            }
            float slope = slopeBound(horizon.view, firstColumn + i, crest, false);
            if (Float.isFinite(runSlopes[i] + slope)) {
                horizon.add(firstColumn + i, Math.nextUp((float) crest), runSlopes[i], slope);
            }
        }
    }

    /** Over all terrains. Within a run, any that lies under a part of the column goes on under all of it. */
    private float slopeBound(HorizonView view, int column, double depth, boolean upper) {
        float extreme = upper ? Float.NEGATIVE_INFINITY : Float.POSITIVE_INFINITY;
        for (int i = 0; i < inColumn.size(); i++) {
            float height = inColumn.get(i).bound(view.bearing(column), view.bearing(column + 1), depth, upper);
            extreme = upper ? Math.max(extreme, height) : Math.min(extreme, height);
        }
        return extreme / (float) depth;
    }
}
