package dev.lodestone.internal.grid;

/** The rise of a grid from one sample to the next, by central differences, and by one-sided ones at its edges. */
public final class Slopes {
    private Slopes() {}

    public static float alongX(Grid grid, int x, int z) {
        int before = Math.max(x - 1, 0);
        int after = Math.min(x + 1, grid.width - 1);
        return (grid.height(after, z) - grid.height(before, z)) / (after - before);
    }

    public static float alongZ(Grid grid, int x, int z) {
        int before = Math.max(z - 1, 0);
        int after = Math.min(z + 1, grid.depth - 1);
        return (grid.height(x, after) - grid.height(x, before)) / (after - before);
    }
}
