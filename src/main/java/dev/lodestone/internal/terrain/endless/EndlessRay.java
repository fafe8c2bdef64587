package dev.lodestone.internal.terrain.endless;

import dev.lodestone.internal.terrain.field.HeightSamples;
import dev.lodestone.internal.terrain.field.RayCast;
import java.util.Arrays;

/**
 * Follows a ray over endless ground, cell by cell, since nothing bounds a function where it has not been asked. In its
 * space, x and z count samples and y is a height.
 */
final class EndlessRay implements HeightSamples {
    /** The most cells that any ray is followed across. */
    private static final double LONGEST = 1 << 18;

    /** A longer ray crosses at least this many, before it is given up for having left the range of known heights. */
    private static final double SHORTEST = 1 << 12;

    /** The corners of a cell are asked for again by its second triangle and by the next cells. */
    private static final int REMEMBERED_SIDE = 4;

    private final EndlessSnapshot ground;
    private final double[] origin;
    private final double[] direction;
    private final long[] places = new long[REMEMBERED_SIDE * REMEMBERED_SIDE];
    private final float[] heights = new float[places.length];

    EndlessRay(EndlessSnapshot ground, double[] origin, double[] direction) {
        this.ground = ground;
        this.origin = origin;
        this.direction = direction;
        Arrays.fill(places, Long.MIN_VALUE);
    }

    /** A line that has no start either is followed for a stretch to both sides of where it meets the ground. */
    void cast(double from, double to, RayCast.Listener listener) {
        double perCell = 1 / Math.hypot(direction[0], direction[2]);
        if (to - from <= LONGEST * perCell) {
            run(from, to, listener);
            return;
        }
        boolean line = -from > LONGEST * perCell;
        double start = line ? nearGround() - SHORTEST * perCell : from;
        double length = line ? 2 * SHORTEST * perCell : Math.max(SHORTEST * perCell, leavesHeights(start) - start);
        run(start, start + Math.min(length, LONGEST * perCell), (along, x, z, half) -> {
            listener.crossed(along, x, z, half);
            return false;
        });
    }

    @Override
    public float height(int x, int z) {
        int slot = (z & (REMEMBERED_SIDE - 1)) * REMEMBERED_SIDE + (x & (REMEMBERED_SIDE - 1));
        long place = (long) x << Integer.SIZE | Integer.toUnsignedLong(z);
        if (places[slot] != place) {
            places[slot] = place;
            heights[slot] = ground.height(x, z);
        }
        return heights[slot];
    }

    private void run(double from, double to, RayCast.Listener listener) {
        RayCast.runCellByCell(this, ground::isHole, EndlessSnapshot.EDGE_SHIFT, origin, direction, from, to, listener);
    }

    /** Where it is beyond every height known, by half as much again as those span. */
    private double leavesHeights(double start) {
        double under = groundAt(start);
        double low = Math.min(under, ground.lowestSeen());
        double high = Math.max(under, ground.highestSeen());
        double beyond = direction[1] > 0 ? high + (high - low) / 2 : low - (high - low) / 2;
        return direction[1] == 0 ? Double.POSITIVE_INFINITY : (beyond - origin[1]) / direction[1];
    }

    private double nearGround() {
        double along = 0;
        for (int step = 0; step < 3 && direction[1] != 0; step++) {
            along = (groundAt(along) - origin[1]) / direction[1];
        }
        return along;
    }

    private double groundAt(double along) {
        double x = origin[0] + along * direction[0];
        double z = origin[2] + along * direction[2];
        return ground.contains(x, z) ? ground.surfaceHeight(x, z) : 0;
    }
}
