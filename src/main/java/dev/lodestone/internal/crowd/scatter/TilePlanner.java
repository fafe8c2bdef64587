package dev.lodestone.internal.crowd.scatter;

import java.util.List;

/**
 * Chooses the tiles that some eyes need: the coarsest that hold all the copies that are drawn. Where those would be too
 * many, it brings in the distance within which tiles are whole.
 */
final class TilePlanner {
    /** An empty tile takes time to make too, so it counts as this full. */
    private static final double LEAST_FILL = 0.125;

    /** The shares of the limit up to which that distance stays, and up to which it grows. */
    private static final double KEPT_LOAD = 0.9;

    private static final double RAISED_LOAD = 0.8;

    /** The distances that are tried are a quarter of an octave apart. */
    private static final int STEPS_AN_OCTAVE = 4;

    /** Tiles are whole within this distance at most; infinite while the limit does not bind. */
    double wholeWithin = Double.POSITIVE_INFINITY;

    /** Counts the plans. */
    long plan;

    private final CopyPlacer placer;
    private final List<ScatterEye> eyes;
    private final double spacing;

    /** Each eye's height above the ground. */
    private final double[] altitudes;

    private double estimate;
    private double allowed;
    private boolean thinnedSooner;

    TilePlanner(CopyPlacer placer, List<ScatterEye> eyes, long plan) {
        this.placer = placer;
        this.eyes = eyes;
        this.plan = plan;
        spacing = placer.site.spacing;
        altitudes = eyes.stream()
                .mapToDouble(eye -> Math.abs(eye.y() - placer.heightNear(eye.x(), eye.z())))
                .toArray();
    }

    /**
     * Marks the tiles.
     *
     * @param before the {@link #wholeWithin} of the last plan
     */
    void choose(List<ScatterTile> roots, int mostCopies, double before) {
        double fitting = 0;
        for (int step = 0; ; step++) {
            wholeWithin = spacing * Math.pow(2, (double) step / STEPS_AN_OCTAVE);
            if (!mark(roots, mostCopies * (wholeWithin > before ? RAISED_LOAD : KEPT_LOAD))) {
                wholeWithin = Math.max(fitting, spacing);
                mark(roots, Double.POSITIVE_INFINITY);
                return;
            }
            if (!thinnedSooner) {
                wholeWithin = Double.POSITIVE_INFINITY;
                return;
            }
            fitting = wholeWithin;
        }
    }

    /** Gives up, and returns false, once the tiles would hold more than some number. */
    private boolean mark(List<ScatterTile> roots, double most) {
        estimate = 0;
        allowed = most;
        thinnedSooner = false;
        roots.forEach(this::mark);
        return estimate <= allowed;
    }

    private void mark(ScatterTile tile) {
        tile.plan = plan;
        tile.inRange = false;
        tile.wanted = false;
        tile.distance = Double.POSITIVE_INFINITY;
        if (estimate > allowed || !tile.meets(placer.site.squares)) {
            return;
        }
        boolean tooCoarse = false;
        boolean refined = false;
        for (int i = 0; i < eyes.size(); i++) {
            ScatterEye eye = eyes.get(i);
            double distance = distance(tile, eye, altitudes[i]);
            if (distance < eye.range()) {
                tile.inRange = true;
                tile.distance = Math.min(tile.distance, distance);
                if (tile.level > eye.leastLevel() && distance < Math.scalb(eye.wholeWithin(), tile.level - 1)) {
                    tooCoarse = true;
                    // A tile that an eye is in gives way too once the distance is small, so that any limit can be met.
                    refined |= Math.max(distance, tile.side() * spacing / 8) < Math.scalb(wholeWithin, tile.level - 1);
                }
            }
        }
        if (refined) {
            tile.split().forEach(this::mark);
        } else if (tile.inRange) {
            tile.wanted = true;
            thinnedSooner |= tooCoarse;
            estimate += ScatterTile.POINTS * (Double.isNaN(tile.fill) ? 1 : Math.max(LEAST_FILL, tile.fill));
        }
    }

    /** No copy of the tile is nearer to the eye, wherever that was before its place was rounded. */
    private double distance(ScatterTile tile, ScatterEye eye, double altitude) {
        double half = (tile.side() / 2.0 + ScatterPattern.OVERHANG) * spacing;
        double x = Math.max(0, Math.abs((tile.squares.minX() + tile.side() / 2.0) * spacing - eye.x()) - half);
        double z = Math.max(0, Math.abs((tile.squares.minZ() + tile.side() / 2.0) * spacing - eye.z()) - half);
        double rounding = ScatterEye.STEP * spacing;
        double y = 0;
        // Most of a wider tile is out of sight, and the user's code need not be asked for ground there.
        if (Math.sqrt(x * x + z * z) - rounding < eye.range() && half < eye.range()) {
            tile.survey(placer);
            // A survey can miss a peak, but not the one that the eye stands on.
            y = Math.min(altitude, Math.max(0, Math.max(tile.low - eye.y(), eye.y() - tile.high)));
        }
        return Math.max(0, Math.sqrt(x * x + y * y + z * z) - rounding);
    }
}
