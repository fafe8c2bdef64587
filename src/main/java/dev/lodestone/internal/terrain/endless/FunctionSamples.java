package dev.lodestone.internal.terrain.endless;

import dev.lodestone.height.HeightFunction;

/** Samples a user's function at the corners of square cells. */
public final class FunctionSamples extends SampleSource {
    /** Pages of 262,144 cells. Coarser ones would only ask the function about places absurdly far from any eye. */
    private static final int TOP_LEVEL = 12;

    private final HeightFunction function;
    private final double cellSize;

    public FunctionSamples(HeightFunction function, float cellSize) {
        super(TOP_LEVEL);
        this.function = function;
        this.cellSize = cellSize;
    }

    @Override
    float raw(int x, int z) {
        try {
            double height = function.height(x * cellSize, z * cellSize);
            if (isHeight(height)) {
                return (float) height;
            }
            report("returned ", height, x, z);
        } catch (Exception | AssertionError | StackOverflowError | LinkageError e) {
            report("threw ", e, x, z);
        }
        return Float.NaN;
    }

    @Override
    boolean canProbe() {
        return true;
    }

    private void report(String verb, Object outcome, int x, int z) {
        if (failure() == null) {
            fail("its function " + verb + outcome + " at x = " + x * cellSize + ", z = " + z * cellSize);
        }
    }
}
