package dev.lodestone.internal.terrain.query;

import com.jme3.math.Vector3f;
import dev.lodestone.internal.terrain.field.Diagonals;
import dev.lodestone.internal.terrain.field.Grid;
import dev.lodestone.internal.terrain.field.Slopes;

/** Reads the full-detail surface of a grid between its samples. Coordinates are in samples, and within the grid. */
public final class SurfaceInterpolation {
    private SurfaceInterpolation() {}

    public static double height(Grid grid, double x, double z) {
        int west = Math.min((int) x, grid.width - 2);
        int north = Math.min((int) z, grid.depth - 2);
        // Mirrored where need be, so that the diagonal always starts at (first, north).
        boolean mirrored = !Diagonals.startsAtFirstCorner(west, north);
        int first = mirrored ? west + 1 : west;
        int second = mirrored ? west : west + 1;
        double across = Math.abs(x - first);
        double down = z - north;
        double corner = across > down ? grid.height(second, north) : grid.height(first, north + 1);
        double start = grid.height(first, north);
        return start
                + (corner - start) * Math.max(across, down)
                + (grid.height(second, north + 1) - corner) * Math.min(across, down);
    }

    /** The smooth normal, in a space where cells are 1 wide, and not of unit length. */
    static Vector3f normal(Grid grid, double x, double z, Vector3f store) {
        int west = Math.min((int) x, grid.width - 2);
        int north = Math.min((int) z, grid.depth - 2);
        store.set(0, 1, 0);
        for (int corner = 0; corner < 4; corner++) {
            int column = west + corner % 2;
            int row = north + corner / 2;
            float weight = (float) ((1 - Math.abs(x - column)) * (1 - Math.abs(z - row)));
            store.x -= weight * Slopes.alongX(grid, column, row, 1);
            store.z -= weight * Slopes.alongZ(grid, column, row, 1);
        }
        return store;
    }
}
