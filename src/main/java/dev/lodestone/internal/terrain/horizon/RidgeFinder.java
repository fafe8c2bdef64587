package dev.lodestone.internal.terrain.horizon;

import java.util.ArrayList;
import java.util.List;

/**
 * Fills a {@link Horizon} from any number of terrains. Each column is searched along its middle with estimates, and
 * only the few crests that this finds are measured, across the whole column and on the surface that is drawn. So a poor
 * estimate hides less, and never too much.
 *
 * <p>A ray that is above the ground at one depth and below it at a later one has met its top, provided that the ground
 * has no edge or hole in between. So a column is cut into <i>runs</i> at those, and a ridge covers the slopes from the
 * highest ground at the start of its run to the lowest at its crest. That also leaves out the rays that start under
 * the ground, as where the near plane cuts it.
 */
public final class RidgeFinder {
    /** Each estimate is this share of its depth beyond the one before. */
    private static final double STEP = 0.07;

    /** Near the eye, steps grow to this share of a cell, since a cell has no crest inside. */
    private static final double LEAST_STEP_IN_CELLS = 0.25;

    /** A crest is worth measuring if the ground stays below it up to this many times its depth. */
    private static final double SHORTEST_DIP = 1.25;

    private final DepthGaps gaps = new DepthGaps();
    private final List<PlacedGround> upright = new ArrayList<>();
    private final List<PlacedGround> inColumn = new ArrayList<>();

    // The present column.
    private double fromBearing;
    private double toBearing;
    private float top;
    private float highestCrest;

    /** Which of the terrains in the column had the last estimate, and so most likely has the next. */
    private int latest;

    /** The slope of the highest ground at the start of the present run; NaN until that is needed. */
    private float runSlope;

    /** The terrains' transforms must be set for the horizon's view. None of them is kept. */
    public void find(Horizon horizon, List<PlacedGround> terrains) {
        horizon.clear();
        for (int i = 0; i < terrains.size(); i++) {
            if (terrains.get(i).place()) {
                upright.add(terrains.get(i));
            }
        }
        for (int column = 0; column < HorizonView.COLUMNS; column++) {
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
        toBearing = view.bearing(column + 1);
        top = Float.NEGATIVE_INFINITY;
        highestCrest = Float.NEGATIVE_INFINITY;
        latest = 0;
        inColumn.clear();
        double farthest = 0;
        for (int i = 0; i < upright.size(); i++) {
            PlacedGround ground = upright.get(i);
            if (ground.firstBearing <= toBearing && ground.lastBearing >= fromBearing) {
                inColumn.add(ground);
                top = Math.max(top, ground.top);
                farthest = Math.max(farthest, ground.farthest);
            }
        }
        gaps.clear(Math.min(farthest, view.farDepth));
        for (int i = 0; i < inColumn.size(); i++) {
            inColumn.get(i).addGaps(fromBearing, toBearing, view.nearDepth, gaps);
        }
    }

    private void searchRun(Horizon horizon, int column, double start, double end) {
        runSlope = Float.NaN;
        double crest = 0;
        double crestStep = 0;
        double depth = start;
        // Beyond where the highest ground of all would be hidden, there is no crest to find.
        while (depth < end && (float) (top / (top > 0 ? depth : end)) > highestCrest) {
            double step = Math.max(
                    STEP * depth,
                    Math.min(depth, LEAST_STEP_IN_CELLS * inColumn.get(latest).cellSize()));
            depth = Math.min(depth + step, end);
            float slope = slopeNear(depth, step);
            if (slope > highestCrest) {
                if (crest > 0 && depth - step > SHORTEST_DIP * crest) {
                    measure(horizon, column, start, refined(crest, crestStep, start, end));
                }
                highestCrest = slope;
                crest = depth;
                crestStep = step;
            } else if (Float.isNaN(slope) && crest == 0) {
                return;
            }
        }
        if (crest > 0) {
            measure(horizon, column, start, refined(crest, crestStep, start, end));
        }
    }

    /** Climbs toward the very crest, by halves of a step. */
    private double refined(double crest, double step, double start, double end) {
        double best = crest;
        float bestSlope = highestCrest;
        for (double reach = step / 2; reach > step / 10; reach /= 2) {
            double around = best;
            for (int side = -1; side <= 1; side += 2) {
                double depth = Math.max(start, Math.min(around + side * reach, end));
                float slope = slopeNear(depth, reach);
                if (slope > bestSlope) {
                    bestSlope = slope;
                    best = depth;
                }
            }
        }
        return best;
    }

    private void measure(Horizon horizon, int column, double start, double crest) {
        if (Float.isNaN(runSlope)) {
            runSlope = slopeBound(start, true);
        }
        float slope = slopeBound(crest, false);
        if (Float.isFinite(runSlope + slope)) {
            horizon.add(column, Math.nextUp((float) crest), runSlope, slope);
        }
    }

    private float slopeNear(double depth, double spacing) {
        for (int tried = 0; tried < inColumn.size(); tried++) {
            float height = inColumn.get(latest).heightNear((fromBearing + toBearing) / 2, depth, spacing);
            if (!Float.isNaN(height)) {
                return height / (float) depth;
            }
            latest = latest + 1 == inColumn.size() ? 0 : latest + 1;
        }
        return Float.NaN;
    }

    /** Over all terrains. Within a run, any that lies under a part of the column goes on under all of it. */
    private float slopeBound(double depth, boolean upper) {
        float extreme = upper ? Float.NEGATIVE_INFINITY : Float.POSITIVE_INFINITY;
        for (int i = 0; i < inColumn.size(); i++) {
            float height = inColumn.get(i).bound(fromBearing, toBearing, depth, upper);
            extreme = upper ? Math.max(extreme, height) : Math.min(extreme, height);
        }
        return extreme / (float) depth;
    }
}
