package dev.lodestone.internal.terrain.field;

/** The rise of a grid from one sample to the next, by central differences, and by one-sided ones at its edges. */
public final class Slopes {
    private Slopes() {}

    /** The reach is how many samples away the neighbours are: a power of two that divides x and z. */
    public static float alongX(Grid grid, int x, int z, int reach) {
        int before = Math.max(x - reach, 0);
        int after = Math.min(x + reach, grid.width - 1);
        return (grid.vertexHeight(x + reach, z) - grid.vertexHeight(before, z)) / (after - before);
    }

    public static float alongZ(Grid grid, int x, int z, int reach) {
        int before = Math.max(z - reach, 0);
        int after = Math.min(z + reach, grid.depth - 1);
        return (grid.vertexHeight(x, z + reach) - grid.vertexHeight(x, before)) / (after - before);
    }
}
