package dev.lodestone.internal.terrain.query;

import com.jme3.math.Vector3f;
import dev.lodestone.internal.terrain.field.Diagonals;
import dev.lodestone.internal.terrain.field.Grid;
import dev.lodestone.internal.terrain.field.GroundSnapshot;

/** Reads the full-detail surface of a grid between its samples. Coordinates are in samples, and within the grid. */
public final class SurfaceInterpolation {
    private SurfaceInterpolation() {}

    public static double height(Grid grid, double x, double z) {
        return Diagonals.interpolate(grid, Math.min((int) x, grid.width - 2), Math.min((int) z, grid.depth - 2), x, z);
    }

    /** The smooth normal, in a space where cells are 1 wide, and not of unit length. */
    public static Vector3f normal(GroundSnapshot ground, double x, double z, Vector3f store) {
        return store.set((float) -ground.slope(true, x, z), 1, (float) -ground.slope(false, x, z));
    }
}
