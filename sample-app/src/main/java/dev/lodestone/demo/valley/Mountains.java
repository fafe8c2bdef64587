package dev.lodestone.demo.valley;

import dev.lodestone.height.HeightField;
import java.util.stream.IntStream;

/**
 * Heights in metres above the lake. Broad ridges are laid out on a coarse grid. That is then doubled
 * again and again, and each time gullies half as wide are cut down the slopes, so that they branch as eroded ones do.
 */
final class Mountains {
    static final int SAMPLES = 2049;
    static final float SIDE = 4096;
    static final float DISTANT_SIDE = 4 * SIDE;

    private static final int DISTANT_SAMPLES = 1025;
    private static final float HIDDEN_HEIGHT = -100;
    private static final int COARSEST = 129;
    private static final float GULLY_CELLS = 9;
    private static final float GULLY_DEPTH = 0.1f;

    /** The x, z, height and radius of each of the peaks that the first view is composed of. */
    private static final float[][] PEAKS = {
        {-150, -1250, 610, 950}, {820, -1050, 450, 850}, {-1050, -800, 430, 800}, {1350, -150, 420, 800},
        {-1650, 350, 240, 700}, {1150, 1450, 460, 900}, {-300, 1750, 300, 700}, {1500, -1500, 400, 800}
    };

    private Mountains() {}

    static HeightField valley() {
        float[] ridges = fill(COARSEST, (x, z) -> ridges(metres(x, COARSEST, SIDE), metres(z, COARSEST, SIDE)));
        float[] eroded = refined(ridges, SAMPLES, SIDE);
        float[] heights = fill(
                SAMPLES,
                (x, z) -> Cave.withKnoll(eroded[z * SAMPLES + x], metres(x, SAMPLES, SIDE), metres(z, SAMPLES, SIDE)));
        return Cave.withHole(HeightField.of(heights, SAMPLES, SAMPLES, SIDE / (SAMPLES - 1)));
    }

    /** Higher ranges that rise from the valley's border. */
    static HeightField beyond(HeightField valley) {
        float[] ridges = fill(COARSEST, (x, z) -> {
            float across = x * 7f / COARSEST;
            float down = z * 7f / COARSEST;
            float crest = 1 - Math.abs(Noise.smooth(across, down, 8));
            float horns = 1
                    - Math.abs(Noise.smooth(2.3f * across, 2.3f * down, 9))
                    - 0.45f * Math.abs(Noise.smooth(4.7f * across, 4.7f * down, 10));
            return 200 + 1150 * crest * crest * (0.2f + 0.8f * horns);
        });
        float[] ranges = refined(ridges, DISTANT_SAMPLES, DISTANT_SIDE);
        float cell = DISTANT_SIDE / (DISTANT_SAMPLES - 1);
        float[] heights = fill(DISTANT_SAMPLES, (column, row) -> {
            float x = metres(column, DISTANT_SAMPLES, DISTANT_SIDE);
            float z = metres(row, DISTANT_SAMPLES, DISTANT_SIDE);
            float outside = Math.max(Math.abs(x), Math.abs(z)) - SIDE / 2;
            if (outside < -cell) {
                return HIDDEN_HEIGHT;
            }
            float border = valley.sample(nearestSample(x), nearestSample(z)) + Math.min(0, outside);
            return border + (ranges[row * DISTANT_SAMPLES + column] - border) * Noise.step(0, 2600, outside);
        });
        return HeightField.of(heights, DISTANT_SAMPLES, DISTANT_SAMPLES, cell);
    }

    private static int nearestSample(float metres) {
        return Math.max(0, Math.min(SAMPLES - 1, Math.round((metres / SIDE + 0.5f) * (SAMPLES - 1))));
    }

    private static float[] refined(float[] ridges, int samples, float metres) {
        float[] heights = ridges;
        for (int side = COARSEST; side < samples; side = 2 * side - 1) {
            float[] finer = doubled(doubled(heights, side, side), 2 * side - 1, side);
            heights = eroded(finer, 2 * side - 1, metres / (2 * side - 2));
        }
        return heights;
    }

    private interface Formula {
        float at(int x, int z);
    }

    private static float[] fill(int side, Formula formula) {
        float[] values = new float[side * side];
        IntStream.range(0, side).parallel().forEach(z -> {
            for (int x = 0; x < side; x++) {
                values[z * side + x] = formula.at(x, z);
            }
        });
        return values;
    }

    private static float metres(int sample, int samples, float side) {
        return (sample / (samples - 1f) - 0.5f) * side;
    }

    private static float ridges(float x, float z) {
        float warpedX = x + 110 * Noise.smooth(x / 520, z / 520, 1);
        float warpedZ = z + 110 * Noise.smooth(x / 520, z / 520, 2);
        float massif = 0;
        for (float[] peak : PEAKS) {
            float inside = Math.max(0, 1 - (float) Math.hypot(warpedX - peak[0], warpedZ - peak[1]) / peak[3]);
            massif = (float) Math.hypot(massif, peak[2] * Math.pow(inside, 1.45));
        }
        float rim = 210 * Noise.step(900, 2000, (float) Math.hypot(x, z - 300));
        float crests =
                1 - Math.abs(Noise.smooth(x / 430, z / 430, 3)) - 0.4f * Math.abs(Noise.smooth(x / 190, z / 190, 4));
        float meadow = 4 + 1.8f * Noise.smooth(x / 170, z / 170, 5) + 0.03f * Math.max(0, z - 560);
        float lake = Noise.step(
                1.2f, 0.75f, (float) Math.hypot((warpedX + 130) / 560, (0.3f * warpedZ + 0.7f * z - 130) / 400));
        float bay = Noise.step(1.3f, 0.4f, (float) Math.hypot((x + 52) / 62, (z - 545) / 100));
        return meadow
                - 16 * Math.max(lake, 0.6f * bay)
                + massif * (0.86f + 0.2f * crests)
                + rim * (0.45f + 0.55f * crests) * Noise.step(500, 0, massif);
    }

    /** Puts a cubic's middle between each two columns. The result is transposed, so a second call does the rows. */
    private static float[] doubled(float[] values, int rows, int columns) {
        float[] result = new float[(2 * columns - 1) * rows];
        for (int x = 0; x < 2 * columns - 1; x++) {
            int before = x / 2;
            int after = (x + 1) / 2;
            for (int row = 0, first = 0; row < rows; row++, first += columns) {
                float inner = values[first + before] + values[first + after];
                float outer =
                        values[first + Math.max(0, before - 1)] + values[first + Math.min(columns - 1, after + 1)];
                result[x * rows + row] = before == after ? inner / 2 : (9 * inner - outer) / 16;
            }
        }
        return result;
    }

    private static float[] eroded(float[] heights, int side, float cell) {
        return fill(side, (x, z) -> {
            float riseX = (heights[z * side + Math.min(side - 1, x + 2)] - heights[z * side + Math.max(0, x - 2)]) / 4;
            float riseZ = (heights[Math.min(side - 1, z + 2) * side + x] - heights[Math.max(0, z - 2) * side + x]) / 4;
            float rise = (float) Math.sqrt(riseX * riseX + riseZ * riseZ) + 1e-6f;
            float height = heights[z * side + x];
            float gully = gully(x / GULLY_CELLS, z / GULLY_CELLS, riseX / rise, riseZ / rise, side);
            float strength = Math.min(rise, 0.9f * cell) * (0.3f + 0.7f * Noise.step(10, 220, height));
            return height + GULLY_DEPTH * GULLY_CELLS * strength * gully;
        });
    }

    /** Zigzags across the slope, out of step from one lattice point to the next; from -1 to 1. */
    private static float gully(float x, float z, float uphillX, float uphillZ, int seed) {
        float sum = 0;
        for (int corner = 0; corner < 4; corner++) {
            int column = (int) x + (corner & 1);
            int row = (int) z + (corner >> 1);
            float phase = 4 + (x - column) * uphillZ - (z - row) * uphillX + Noise.at(column, row, seed);
            float zigzag = 4 * Math.abs(phase - (int) phase - 0.5f) - 1;
            sum += zigzag * Noise.step(1, 0, Math.abs(x - column)) * Noise.step(1, 0, Math.abs(z - row));
        }
        return sum;
    }
}
