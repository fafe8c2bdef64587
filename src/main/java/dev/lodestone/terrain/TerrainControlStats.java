package dev.lodestone.terrain;

import dev.lodestone.internal.control.ControlStats;
import dev.lodestone.internal.terrain.TerrainState;
import dev.lodestone.internal.terrain.draw.TerrainDrawer;
import java.util.function.ToLongFunction;

/** The statistics of a terrain, finite or endless. */
final class TerrainControlStats extends ControlStats implements TerrainStats {
    private final TerrainState state;

    TerrainControlStats(TerrainState state) {
        super(state);
        this.state = state;
    }

    @Override
    public long sourceTriangles() {
        return 2 * state.cellCount();
    }

    @Override
    public long updateNanos() {
        return refiningNanos() + cullingNanos();
    }

    @Override
    public long splits() {
        return state.counters.splits;
    }

    @Override
    public long merges() {
        return state.counters.merges;
    }

    @Override
    public long evaluations() {
        return state.counters.evaluations;
    }

    @Override
    public long nodes() {
        return state.counters.nodes;
    }

    @Override
    public long refiningNanos() {
        return state.counters.refiningNanos;
    }

    @Override
    public long cullingNanos() {
        return state.counters.cullingNanos;
    }

    @Override
    public long gpuBytes() {
        return ofDrawer(TerrainDrawer::gpuBytes) + ofDrawer(TerrainDrawer::holeBytes);
    }

    @Override
    public long builds() {
        return ofDrawer(TerrainDrawer::builds);
    }

    @Override
    public long uploadedBytes() {
        return ofDrawer(TerrainDrawer::uploadedBytes);
    }

    @Override
    public long cacheBytes() {
        return ofDrawer(TerrainDrawer::storedBytes);
    }

    @Override
    public long cacheHits() {
        return ofDrawer(TerrainDrawer::hits);
    }

    @Override
    public long cacheMisses() {
        return builds();
    }

    @Override
    protected String status() {
        return state.isSettled() ? "settled" : "refining";
    }

    private long ofDrawer(ToLongFunction<TerrainDrawer<?>> figure) {
        TerrainDrawer<?> drawer = state.drawer();
        return drawer == null ? 0 : figure.applyAsLong(drawer);
    }
}
