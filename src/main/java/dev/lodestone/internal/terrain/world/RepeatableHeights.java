package dev.lodestone.internal.terrain.world;

import java.io.IOException;
import java.util.List;

/** Heights that can be gone through any number of times, a part at a time. */
public interface RepeatableHeights {
    /** Takes the heights of a stretch of one row. Of two stretches that overlap, the later wins. */
    @FunctionalInterface
    interface Sink {
        void take(int firstX, int z, float[] heights, int count);
    }

    /**
     * How samples are stored in two bytes, if they all fit.
     *
     * @param scale a height is {@code element * scale + offset}
     */
    record Steps(float scale, float offset) {}

    /** What is known before the first height. The steps are those that the samples are likely to fit. */
    record Extent(int width, int depth, List<Steps> likelySteps) {}

    /** What is known after the last. */
    record Findings(float cellX, float cellZ, int voidCount) {}

    /** It is asked for once, before any pouring. */
    Extent extent() throws IOException;

    /** Hands over every sample, all finite. */
    Findings pour(Sink sink) throws IOException;
}
