package dev.lodestone.internal.patch.bake;

import dev.lodestone.internal.work.AllCores;
import java.util.stream.Stream;

/** One thread's samplers and error meters, which hold scratch arrays and so cannot be shared. */
final class ThreadScratch {
    final VertexErrorMeter vertexErrors;

    private final HeightSampler heights;
    private final ChannelSampler channels;
    private final TileErrorMeter tileErrors;

    private ThreadScratch(SamplingContext context) {
        vertexErrors = new VertexErrorMeter(context);
        heights = new HeightSampler(context);
        channels = new ChannelSampler(context);
        tileErrors = new TileErrorMeter(context);
    }

    static ThreadScratch[] perThread(SamplingContext context) {
        return Stream.generate(() -> new ThreadScratch(context))
                .limit(AllCores.THREADS)
                .toArray(ThreadScratch[]::new);
    }

    /** Gives a patch its maps, its bounds and its distance to the source. */
    void sample(PatchDraft patch) {
        heights.sample(patch);
        channels.sample(patch, heights.hits);
        tileErrors.measure(patch, heights.hits);
    }
}
