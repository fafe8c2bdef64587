package dev.lodestone.internal.terrain.field;

import java.util.List;

/**
 * One of the four edges of a field. A place near it is given <i>along</i> it, as a row or a column of the field, and
 * <i>inward</i> from it, both in samples.
 */
public enum FieldSide {
    WEST(false, false),
    EAST(false, true),
    NORTH(true, false),
    SOUTH(true, true);

    public static final List<FieldSide> ALL = List.of(values());

    /** Whether it runs along x, as a row does. */
    public final boolean isRow;

    /** Whether it is the last row or column, and not the first. */
    public final boolean isFar;

    FieldSide(boolean isRow, boolean isFar) {
        this.isRow = isRow;
        this.isFar = isFar;
    }

    /** The last sample along it. */
    public int length(Grid grid) {
        return along(grid.width, grid.depth) - 1;
    }

    /** The cells from it to the opposite edge. */
    public int breadth(Grid grid) {
        return across(grid.width, grid.depth) - 1;
    }

    /** The row or the column that it is. */
    public int line(Grid grid) {
        return isFar ? breadth(grid) : 0;
    }

    public int along(int x, int z) {
        return isRow ? x : z;
    }

    public int across(int x, int z) {
        return isRow ? z : x;
    }

    public double x(Grid grid, double along, double inward) {
        return isRow ? along : isFar ? grid.width - 1 - inward : inward;
    }

    public double z(Grid grid, double along, double inward) {
        return !isRow ? along : isFar ? grid.depth - 1 - inward : inward;
    }

    /** The height at a place, linear between samples; beyond the field, that of the nearest place in it. */
    public double height(Grid grid, double along, double inward) {
        double x = Math.max(0, Math.min(x(grid, along, inward), grid.width - 1));
        double z = Math.max(0, Math.min(z(grid, along, inward), grid.depth - 1));
        return x == (int) x && z == (int) z
                ? grid.height((int) x, (int) z)
                : Diagonals.interpolate(
                        grid, Math.min((int) x, grid.width - 2), Math.min((int) z, grid.depth - 2), x, z);
    }

    /** The mean rise for each sample toward +x or +z, between a place on it and one some samples inward. */
    public double slopeAcross(Grid grid, double along, double reach) {
        return (height(grid, along, reach) - height(grid, along, 0)) / (isFar ? -reach : reach);
    }

    /** Whether a region has a sample that is at most some samples in from it. */
    public boolean isNear(Grid grid, SampleRegion region, int samples) {
        return isFar
                ? across(region.maxX(), region.maxZ()) >= breadth(grid) - samples
                : across(region.minX(), region.minZ()) <= samples;
    }
}
