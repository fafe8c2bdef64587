package dev.lodestone.scene;

import dev.lodestone.LodStats;
import dev.lodestone.LodestoneControl;
import dev.lodestone.internal.control.ControlStats;
import dev.lodestone.internal.control.DrawTally;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/** The statistics of all the controls in a scene, added up when they are asked for. */
final class SceneStats extends ControlStats {
    private final SceneState state;

    SceneStats(SceneState state) {
        super(state);
        this.state = state;
    }

    @Override
    public long sourceTriangles() {
        return sum(LodStats::sourceTriangles);
    }

    @Override
    public long drawnTriangles() {
        return state.triangles();
    }

    @Override
    public long hiddenTriangles() {
        return sum(LodStats::hiddenTriangles);
    }

    @Override
    public int drawCalls() {
        return (int) sum(LodStats::drawCalls);
    }

    /** Clones of a model share their bake, so each mesh counts once. */
    @Override
    public long gpuBytes() {
        IdentityHashMap<Object, Long> byMesh = new IdentityHashMap<>();
        long repeated = 0;
        for (ModelGroup group : state.models.groups()) {
            if (group.control != null) {
                long bytes = group.control.getStats().gpuBytes()
                        - group.control.getStats().cacheBytes();
                Long first = byMesh.putIfAbsent(group.geometries.get(0).getMesh(), bytes);
                repeated += first == null ? 0 : Math.min(first, bytes);
            }
        }
        return sum(LodStats::gpuBytes) - repeated;
    }

    @Override
    public long cacheBytes() {
        return sum(LodStats::cacheBytes);
    }

    @Override
    public long updateNanos() {
        return super.updateNanos() + sum(LodStats::updateNanos);
    }

    @Override
    public long splits() {
        return sum(LodStats::splits);
    }

    @Override
    public long merges() {
        return sum(LodStats::merges);
    }

    @Override
    public long cacheHits() {
        return sum(LodStats::cacheHits);
    }

    @Override
    public long cacheMisses() {
        return sum(LodStats::cacheMisses);
    }

    @Override
    public String path() {
        return all().max(Comparator.comparingLong(LodStats::drawnTriangles))
                .map(LodStats::path)
                .orElse(DrawTally.NOT_DRAWN);
    }

    private long sum(ToLongFunction<LodStats> figure) {
        return all().mapToLong(figure).sum();
    }

    /** A disabled control leaves its model to the engine. */
    private Stream<LodStats> all() {
        return state.controls().filter(SceneScope::isDrawing).map(LodestoneControl::getStats);
    }
}
