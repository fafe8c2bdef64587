package dev.lodestone.demo.flight;

import dev.lodestone.height.HeightField;
import java.util.Arrays;

/** Keeps snow to the peaks. At one fixed altitude, a high plateau would be white all over. */
public final class Snow {
    private static final float LOWEST_LINE = 0.62f;
    private static final int PROBES_A_SIDE = 64;
    private static final float BARE_SHARE = 0.88f;

    /** How far below the line the terrain material lets snow lie on level ground. */
    private static final float DRIFT = 0.12f;

    private Snow() {}

    /** Returns the terrain material's {@code SnowLine}: 0 at the lowest sample and 1 at the highest. */
    public static float line(HeightField field) {
        float[] heights = new float[PROBES_A_SIDE * PROBES_A_SIDE];
        for (int i = 0; i < heights.length; i++) {
            int column = i % PROBES_A_SIDE;
            int row = i / PROBES_A_SIDE;
            heights[i] = field.sample(column * field.width() / PROBES_A_SIDE, row * field.depth() / PROBES_A_SIDE);
        }
        Arrays.sort(heights);
        float bare = heights[(int) (BARE_SHARE * heights.length)] - field.minHeight();
        return bare == 0 ? LOWEST_LINE : Math.max(LOWEST_LINE, bare / (field.maxHeight() - field.minHeight()) + DRIFT);
    }
}
