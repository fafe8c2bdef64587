package dev.lodestone.internal.patch.bake;

import dev.lodestone.internal.work.Crew;
import java.util.stream.Stream;

/** One thread's tools. */
final class Hand {
    final PointGauge points;

    private final HeightSampler heights;
    private final LookSampler looks;
    private final TileGauge tiles;

    private Hand(Plan plan) {
        points = new PointGauge(plan);
        heights = new HeightSampler(plan);
        looks = new LookSampler(plan);
        tiles = new TileGauge(plan);
    }

    static Hand[] forCrew(Plan plan) {
        return Stream.generate(() -> new Hand(plan)).limit(Crew.HANDS).toArray(Hand[]::new);
    }

    /** Gives a patch its maps, its bounds and its distance to the source. */
    void sample(Patch patch) {
        heights.sample(patch);
        looks.sample(patch, heights.spots);
        tiles.measure(patch, heights.spots);
    }
}
