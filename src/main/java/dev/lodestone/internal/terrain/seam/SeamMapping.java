package dev.lodestone.internal.terrain.seam;

import dev.lodestone.internal.terrain.field.FieldSide;
import dev.lodestone.internal.terrain.field.Grid;
import dev.lodestone.internal.terrain.query.GridTransform;
import org.jspecify.annotations.Nullable;

/**
 * How an edge of another terrain lies along an edge of this one, in this one's samples and heights.
 *
 * @param start where the other edge begins, along this one
 * @param step the length of one of its cells; negative if it runs the other way
 * @param cellsAcross the width of one of its cells, away from the edge
 * @param base the height of its zero, at its start
 * @param tilt how that rises with each of its samples, which is no more than rounding
 * @param heightScale the length of one of its units of height
 * @param gap the most by which it lies to either side of this edge
 * @param from where the stretch that they share begins
 * @param to where that ends
 */
public record SeamMapping(
        FieldSide side,
        FieldSide otherSide,
        double start,
        double step,
        double cellsAcross,
        double base,
        double tilt,
        double heightScale,
        double gap,
        double from,
        double to) {
    /** Edges meet if they are within this share of the smaller cell, and the rounding of their places. */
    private static final double TOLERANCE = 1 / 256.0;

    /** A few units in the last place of a float. */
    private static final double ROUNDING = 0x1p-21;

    /** The sine of the largest angle between the verticals of two terrains that meet. */
    private static final double MOST_TILT = 1e-3;

    /** Null unless the two stand side by side, and share a stretch of an edge as seen from above. */
    static @Nullable SeamMapping between(GridTransform place, Grid grid, GridTransform otherPlace, Grid other) {
        double[] up = mapped(place, otherPlace, 0, 1, 0, 0);
        double sideways = Math.hypot(up[0] * place.unit(0), up[2] * place.unit(2));
        if (!(sideways < MOST_TILT * up[1] * place.unit(1))) {
            return null;
        }
        for (FieldSide side : FieldSide.ALL) {
            for (FieldSide otherSide : FieldSide.ALL) {
                SeamMapping found = along(side, place, grid, otherSide, otherPlace, other, up);
                if (found != null) {
                    return found;
                }
            }
        }
        return null;
    }

    /** A place along this edge as one along the other. One that misses a sample by rounding is that sample. */
    public double toOther(double along) {
        double place = (along - start) / step;
        return Math.abs(place - Math.rint(place)) < TOLERANCE ? Math.rint(place) : place;
    }

    public double fromOther(double otherAlong) {
        return start + step * otherAlong;
    }

    /** A height of the other terrain, at a place along its edge, as one of this terrain. */
    public double heightFromOther(double otherAlong, double height) {
        return base + tilt * otherAlong + heightScale * height;
    }

    /** The other terrain's full-detail height beside a place of this edge, and some of its own samples inward. */
    double otherHeight(Grid other, double along, double inward) {
        double otherAlong = toOther(along);
        return heightFromOther(otherAlong, otherSide.height(other, otherAlong, inward));
    }

    int firstSample() {
        return (int) Math.ceil(from - TOLERANCE);
    }

    int lastSample() {
        return (int) Math.floor(to + TOLERANCE);
    }

    /** Whether this terrain has the smaller cells along the edge. */
    boolean isFiner() {
        return Math.abs(step) > 1 + TOLERANCE;
    }

    /** Whether the same samples lie beside each other in both, as when the two terrains have moved together. */
    boolean isLike(SeamMapping later) {
        return side == later.side
                && otherSide == later.otherSide
                && Math.abs(start - later.start) < TOLERANCE
                && Math.abs(step / later.step - 1) + Math.abs(cellsAcross / later.cellsAcross - 1) < TOLERANCE
                && Math.abs(heightScale / later.heightScale - 1) < TOLERANCE;
    }

    private static @Nullable SeamMapping along(
            FieldSide side,
            GridTransform place,
            Grid grid,
            FieldSide otherSide,
            GridTransform otherPlace,
            Grid other,
            double[] up) {
        int along = side.isRow ? 0 : 2;
        int across = 2 - along;
        double x = otherSide.x(other, 0, 0);
        double z = otherSide.z(other, 0, 0);
        double[] inward = mapped(place, otherPlace, otherSide.x(other, 0, 1) - x, 0, otherSide.z(other, 0, 1) - z, 0);
        double cellsAcross = side.isFar ? inward[across] : -inward[across];
        if (!(cellsAcross > 0)) {
            return null;
        }
        double[] first = mapped(place, otherPlace, x, 0, z, 1);
        double[] step = mapped(place, otherPlace, otherSide.x(other, 1, 0) - x, 0, otherSide.z(other, 1, 0) - z, 0);
        int length = otherSide.length(other);
        double gap = 0;
        for (int corner = 0; corner < 4; corner++) {
            double height = corner < 2 ? other.min() : other.max();
            double at = first[across] + step[across] * length * (corner % 2) + up[across] * height;
            gap = Math.max(gap, Math.abs(at - side.line(grid)));
        }
        double rounding = ROUNDING * Math.max(magnitude(place, grid), magnitude(otherPlace, other));
        double end = first[along] + step[along] * length;
        double from = Math.max(0, Math.min(first[along], end));
        double to = Math.min(side.length(grid), Math.max(first[along], end));
        boolean meets = gap <= TOLERANCE * Math.min(1, cellsAcross) + rounding / place.unit(across)
                && to - from > 2 * TOLERANCE * Math.min(1, Math.abs(step[along])) + rounding / place.unit(along);
        if (!meets) {
            return null;
        }
        return new SeamMapping(
                side, otherSide, first[along], step[along], cellsAcross, first[1], step[1], up[1], gap, from, to);
    }

    /** About the largest coordinate in the world that goes into placing a terrain. */
    private static double magnitude(GridTransform place, Grid grid) {
        double largest = 0;
        for (int axis = 0; axis < 3; axis++) {
            largest = Math.max(largest, Math.abs(place.worldAxis(axis, 0, 0, 0)));
        }
        return largest + grid.width * place.unit(0) + grid.depth * place.unit(2);
    }

    /** A point of the other grid, if w is 1, or a direction, if it is 0, in this one. */
    private static double[] mapped(GridTransform place, GridTransform other, double x, double y, double z, int w) {
        double[] world = new double[3];
        for (int axis = 0; axis < 3; axis++) {
            world[axis] = other.worldAxis(axis, x, y, z) - (1 - w) * other.worldAxis(axis, 0, 0, 0);
        }
        double[] own = new double[3];
        for (int axis = 0; axis < 3; axis++) {
            own[axis] = place.gridAxis(axis, world[0], world[1], world[2], w);
        }
        return own;
    }
}
