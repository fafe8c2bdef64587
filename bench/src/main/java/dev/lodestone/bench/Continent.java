package dev.lodestone.bench;

import dev.lodestone.height.WorldFile;
import dev.lodestone.testing.Fields;

/** Whole metres of mountains without end, quick enough to sample a billion times: three scales that never line up. */
final class Continent implements WorldFile.Sampler {
    static final float CELL = 30;

    private static final int SIDE = 1024;
    private static final int STRETCH = 23;

    private final float[] tile = Fields.heights(Fields.mountains(SIDE, SIDE));

    @Override
    public float height(int x, int z) {
        int column = x / STRETCH;
        int row = z / STRETCH;
        float across = (float) (x % STRETCH) / STRETCH;
        float down = (float) (z % STRETCH) / STRETCH;
        float ranges = (at(column, row, SIDE) * (1 - across) + at(column + 1, row, SIDE) * across) * (1 - down)
                + (at(column, row + 1, SIDE) * (1 - across) + at(column + 1, row + 1, SIDE) * across) * down;
        return (float)
                Math.round(70 * ranges + (4 + ranges / 2) * at(x, z, SIDE - 3) + 5 * at(z + 311, x + 97, SIDE - 217));
    }

    /** Mirrored back and forth over a part of the tile, so that it has no seams. */
    private float at(int x, int z, int part) {
        return tile[folded(z, part - 1) * SIDE + folded(x, part - 1)];
    }

    private static int folded(int coordinate, int last) {
        return last - Math.abs(coordinate % (2 * last) - last);
    }
}
