package dev.lodestone.internal.control;

import dev.lodestone.BakeState;
import dev.lodestone.LodStats;
import java.util.List;
import java.util.Locale;

/** The statistics that every control takes from its state, and their one-line form. */
public abstract class ControlStats implements LodStats {
    /** As the panel counts it too. */
    public static final double MEGABYTE = 1e6;

    private final ControlState state;
    private final DrawTally tally;

    protected ControlStats(ControlState state) {
        this.state = state;
        tally = state.tally;
    }

    @Override
    public final BakeState bakeState() {
        return state.bakeState();
    }

    @Override
    public final float bakeProgress() {
        return state.bakeProgress();
    }

    @Override
    public final List<String> notes() {
        return state.notes();
    }

    @Override
    public long drawnTriangles() {
        return tally.triangles;
    }

    @Override
    public long hiddenTriangles() {
        return tally.hiddenTriangles;
    }

    @Override
    public int drawCalls() {
        return tally.drawCalls;
    }

    @Override
    public String path() {
        return tally.path;
    }

    @Override
    public long updateNanos() {
        return tally.updateNanos;
    }

    @Override
    public long splits() {
        return tally.splits;
    }

    @Override
    public long merges() {
        return tally.merges;
    }

    @Override
    public long cacheHits() {
        return tally.cacheHits;
    }

    @Override
    public long cacheMisses() {
        return tally.cacheMisses;
    }

    /** The last words of the line. */
    protected String status() {
        BakeState bake = bakeState();
        return bake.name().toLowerCase(Locale.ROOT)
                + (bake == BakeState.BAKING ? " " + (int) (100 * bakeProgress()) + "%" : "");
    }

    @Override
    public final String toString() {
        return String.format(
                Locale.ROOT,
                "%,d of %,d triangles in %s, %s, %.1f MB, %s",
                drawnTriangles(),
                sourceTriangles(),
                drawCalls() == 1 ? "1 draw call" : drawCalls() + " draw calls",
                path(),
                gpuBytes() / MEGABYTE,
                status());
    }
}
