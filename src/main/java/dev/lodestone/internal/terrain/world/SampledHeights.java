package dev.lodestone.internal.terrain.world;

import dev.lodestone.internal.formats.HeightFileReader;
import java.util.List;

/** Heights that are asked for one by one, row by row. */
public record SampledHeights(
        RepeatableHeights.SourceExtent extent, RepeatableHeights.SourceSummary summary, SampleFunction sampler)
        implements RepeatableHeights {
    /** Gives the height at a column and row. */
    @FunctionalInterface
    public interface SampleFunction {
        float height(int x, int z);
    }

    public SampledHeights(
            int width, int depth, List<Quantization> steps, SourceSummary summary, SampleFunction sampler) {
        this(new SourceExtent(width, depth, steps), summary, sampler);
    }

    @Override
    public SourceSummary copyTo(RowSink sink) {
        float[] row = new float[extent.width()];
        for (int z = 0; z < extent.depth(); z++) {
            for (int x = 0; x < row.length; x++) {
                row[x] = sampler.height(x, z);
                if (!(Math.abs(row[x]) < HeightFileReader.VOID_MAGNITUDE)) {
                    throw new IllegalArgumentException(
                            "sample (" + x + ", " + z + ") must be finite and below 1e38, but is " + row[x]);
                }
            }
            sink.take(0, z, row, row.length);
        }
        return summary;
    }
}
