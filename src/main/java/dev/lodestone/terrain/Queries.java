package dev.lodestone.terrain;

import com.jme3.math.Vector3f;
import dev.lodestone.height.HeightField;
import dev.lodestone.internal.grid.Grid;
import dev.lodestone.internal.grid.Slopes;

/** Reads the full-detail surface of a field between its samples. Coordinates are in samples, and within the field. */
final class Queries {
    private Queries() {}

    static boolean contains(HeightField field, float x, float z) {
        return x >= 0 && z >= 0 && x <= field.width() - 1 && z <= field.depth() - 1;
    }

    /** Each cell is cut along the diagonal whose ends have an even x + z, as the finest drawn triangles are. */
    static float height(HeightField field, float x, float z) {
        int west = Math.min((int) x, field.width() - 2);
        int north = Math.min((int) z, field.depth() - 2);
        // Mirrored where need be, so that the diagonal always starts at (first, north).
        boolean mirrored = (west + north) % 2 != 0;
        int first = mirrored ? west + 1 : west;
        int second = mirrored ? west : west + 1;
        float across = Math.abs(x - first);
        float down = z - north;
        float corner = across > down ? field.sample(second, north) : field.sample(first, north + 1);
        float start = field.sample(first, north);
        return start
                + (corner - start) * Math.max(across, down)
                + (field.sample(second, north + 1) - corner) * Math.min(across, down);
    }

    /** The smooth normal, under a scale. */
    static Vector3f normal(HeightField field, float x, float z, Vector3f scale) {
        Grid grid = Grid.of(field);
        int west = Math.min((int) x, field.width() - 2);
        int north = Math.min((int) z, field.depth() - 2);
        Vector3f normal = new Vector3f(0, 1, 0);
        for (int corner = 0; corner < 4; corner++) {
            int column = west + corner % 2;
            int row = north + corner / 2;
            float weight = (1 - Math.abs(x - column)) * (1 - Math.abs(z - row));
            normal.x -= weight * Slopes.alongX(grid, column, row) / field.cellSizeX();
            normal.z -= weight * Slopes.alongZ(grid, column, row) / field.cellSizeZ();
        }
        return normal.divideLocal(scale).normalizeLocal();
    }

    static float[] samples(HeightField field) {
        Grid grid = Grid.of(field);
        float[] samples = new float[grid.width * grid.depth];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = grid.height(i % grid.width, i / grid.width);
        }
        return samples;
    }
}
