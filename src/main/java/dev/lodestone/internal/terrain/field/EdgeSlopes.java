package dev.lodestone.internal.terrain.field;

import java.nio.FloatBuffer;

/**
 * What a field's normals need of the ground beyond its edges, in heights for each sample. A sample of an edge has two
 * numbers: the slope of the cell beyond it, toward +x or +z, so that a central difference can be taken there; and what
 * to add to its slope along the edge. {@code EdgeSlopes.glsllib} reads the same table, in which the sides follow each
 * other as in {@link FieldSide}. It is not changed once it has been filled.
 */
public final class EdgeSlopes {
    private final int width;
    private final int depth;
    private final float[] table;

    /** Beyond each edge the ground goes on as in its last cell, which leaves the normals as they are. */
    public EdgeSlopes(Grid grid) {
        width = grid.width;
        depth = grid.depth;
        table = new float[4 * (width + depth)];
        for (FieldSide side : FieldSide.ALL) {
            for (int along = 0; along <= side.length(grid); along++) {
                set(side, along, side.slopeAcross(grid, along, 1), 0);
            }
        }
    }

    public void set(FieldSide side, int along, double beyond, double addedAlong) {
        table[index(side, along)] = (float) beyond;
        table[index(side, along) + 1] = (float) addedAlong;
    }

    /** The samples of all four edges. */
    public int size() {
        return table.length / 2;
    }

    public void copyTo(FloatBuffer into) {
        into.put(0, table);
    }

    /** What to add to the smooth slope along x, or else z, that a grid alone has at a place in it. */
    public double correction(Grid grid, boolean alongX, double x, double z) {
        double sum = 0;
        for (int number = 0; number < FieldSide.ALL.size(); number++) {
            FieldSide side = FieldSide.ALL.get(number);
            double along = side.isRow ? x : z;
            double weight = 1 - Math.abs((side.isRow ? z : x) - side.line(grid));
            int first = Math.min((int) along, side.length(grid) - 1);
            for (int sample = first; weight > 0 && sample <= first + 1; sample++) {
                double added = alongX == side.isRow
                        ? table[index(side, sample) + 1]
                        : (table[index(side, sample)] - side.slopeAcross(grid, sample, 1)) / 2;
                sum += weight * (1 - Math.abs(along - sample)) * added;
            }
        }
        return sum;
    }

    private int index(FieldSide side, int along) {
        return 2 * ((side.isRow ? 2 * depth : 0) + (side.isFar ? side.along(width, depth) : 0) + along);
    }
}
