package dev.lodestone.internal.terrain.world;

import dev.lodestone.internal.terrain.field.MapPlacement;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Heights that can be gone through any number of times, a part at a time. */
public interface RepeatableHeights {
    /** Takes the heights of a stretch of one row. Of two stretches that overlap, the later wins. */
    @FunctionalInterface
    interface RowSink {
        void take(int firstX, int z, float[] heights, int count);
    }

    /**
     * How samples are stored in two bytes, if they all fit.
     *
     * @param scale a height is {@code element * scale + offset}
     */
    record Quantization(float scale, float offset) {}

    /** What is known before the first height. The quantizations are those that the samples may fit. */
    record SourceExtent(int width, int depth, List<Quantization> likelyQuantizations) {}

    /** What is known only after the last height. */
    record SourceSummary(
            float cellX,
            float cellZ,
            int voidCount,
            @Nullable MapPlacement placement) {}

    /** It is asked for once, before any {@link #copyTo}. */
    SourceExtent extent() throws IOException;

    /** Hands over every sample, all finite. */
    SourceSummary copyTo(RowSink sink) throws IOException;
}
