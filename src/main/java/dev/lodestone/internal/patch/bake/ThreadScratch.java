package dev.lodestone.internal.patch.bake;

import dev.lodestone.internal.work.AllCores;
import java.util.stream.Stream;

/** One thread's tools. */
final class ThreadScratch {
    final VertexErrorMeter points;

    private final HeightSampler heights;
    private final ChannelSampler looks;
    private final TileErrorMeter tiles;

    private ThreadScratch(SamplingContext plan) {
        points = new VertexErrorMeter(plan);
        heights = new HeightSampler(plan);
        looks = new ChannelSampler(plan);
        tiles = new TileErrorMeter(plan);
    }

    static ThreadScratch[] forCrew(SamplingContext plan) {
        return Stream.generate(() -> new ThreadScratch(plan))
                .limit(AllCores.HANDS)
                .toArray(ThreadScratch[]::new);
    }

    /** Gives a patch its maps, its bounds and its distance to the source. */
    void sample(PatchDraft patch) {
        heights.sample(patch);
        looks.sample(patch, heights.spots);
        tiles.measure(patch, heights.spots);
    }
}
