package dev.lodestone.height;

import dev.lodestone.internal.terrain.world.RepeatableHeights;
import java.util.List;

/** Heights that are asked for one by one, row by row. */
record Sampling(RepeatableHeights.Extent extent, RepeatableHeights.Findings findings, WorldFile.Sampler sampler)
        implements RepeatableHeights {
    Sampling(int width, int depth, List<Steps> steps, Findings findings, WorldFile.Sampler sampler) {
        this(new Extent(width, depth, steps), findings, sampler);
    }

    @Override
    public Findings pour(Sink sink) {
        float[] row = new float[extent.width()];
        for (int z = 0; z < extent.depth(); z++) {
            for (int x = 0; x < row.length; x++) {
                row[x] = sampler.height(x, z);
                if (!(Math.abs(row[x]) < Rows.HUGE)) {
                    throw new IllegalArgumentException(
                            "sample (" + x + ", " + z + ") must be finite and below 1e38, but is " + row[x]);
                }
            }
            sink.take(0, z, row, row.length);
        }
        return findings;
    }
}
