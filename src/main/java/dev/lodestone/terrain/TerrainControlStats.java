package dev.lodestone.terrain;

import dev.lodestone.internal.control.ControlStats;
import dev.lodestone.internal.control.DrawTally;
import dev.lodestone.internal.terrain.TerrainState;
import dev.lodestone.internal.terrain.TileStates;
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
        return 2 * TileStates.sum(state, TerrainState::cellCount);
    }

    @Override
    public long drawnTriangles() {
        long sum = super.drawnTriangles();
        for (int i = 0; i < state.tiles.all.size(); i++) {
            sum += state.tiles.all.get(i).control.getStats().drawnTriangles();
        }
        return sum;
    }

    @Override
    public long hiddenTriangles() {
        return TileStates.sum(state, one -> one.tally.hiddenTriangles);
    }

    @Override
    public int drawCalls() {
        int sum = super.drawCalls();
        for (int i = 0; i < state.tiles.all.size(); i++) {
            sum += state.tiles.all.get(i).control.getStats().drawCalls();
        }
        return sum;
    }

    @Override
    public String path() {
        String path = super.path();
        for (int i = 0; path.equals(DrawTally.NOT_DRAWN) && i < state.tiles.all.size(); i++) {
            path = state.tiles.all.get(i).control.getStats().path();
        }
        return path;
    }

    @Override
    public long updateNanos() {
        return refiningNanos() + cullingNanos();
    }

    @Override
    public long splits() {
        return TileStates.sum(state, one -> one.counters.splits);
    }

    @Override
    public long merges() {
        return TileStates.sum(state, one -> one.counters.merges);
    }

    @Override
    public long evaluations() {
        return TileStates.sum(state, one -> one.counters.evaluations);
    }

    @Override
    public long nodes() {
        return TileStates.sum(state, one -> one.counters.nodes);
    }

    @Override
    public long refiningNanos() {
        return TileStates.sum(state, one -> one.counters.refiningNanos);
    }

    @Override
    public long cullingNanos() {
        return TileStates.sum(state, one -> one.counters.cullingNanos);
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
        return state.control.isSettled() ? "settled" : "refining";
    }

    private long ofDrawer(ToLongFunction<TerrainDrawer<?>> figure) {
        return TileStates.sum(state, one -> {
            TerrainDrawer<?> drawer = one.drawer();
            return drawer == null ? 0 : figure.applyAsLong(drawer);
        });
    }
}
