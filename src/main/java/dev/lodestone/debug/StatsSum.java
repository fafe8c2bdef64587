package dev.lodestone.debug;

import dev.lodestone.BakeState;
import dev.lodestone.LodStats;
import dev.lodestone.LodestoneControl;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The statistics of some controls at one moment, added up. */
final class StatsSum {
    /** Where controls differ, the state that comes first here is shown. */
    private static final List<BakeState> BY_URGENCY =
            List.of(BakeState.BAKING, BakeState.FAILED, BakeState.CANCELLED, BakeState.READY);

    final int controls;
    final Set<String> notes = new LinkedHashSet<>();

    long source;
    long drawn;
    long hidden;
    long drawCalls;
    long updateNanos;
    long splits;
    long merges;
    long cacheBytes;
    long cacheHits;
    long cacheMisses;

    /** Instances share their baked data, so a sum would mislead: this is the largest. */
    long gpuBytes;

    /** The draw path of the control that draws most. */
    String path = "";

    BakeState state = BakeState.READY;
    float progress;
    boolean settled = true;

    StatsSum(List<LodestoneControl> all) {
        controls = all.size();
        long most = -1;
        double baked = 0;
        for (LodestoneControl control : all) {
            LodStats stats = control.getStats();
            long triangles = stats.sourceTriangles();
            source += triangles;
            baked += (double) stats.bakeProgress() * triangles;
            drawn += stats.drawnTriangles();
            hidden += stats.hiddenTriangles();
            drawCalls += stats.drawCalls();
            updateNanos += stats.updateNanos();
            splits += stats.splits();
            merges += stats.merges();
            cacheBytes += stats.cacheBytes();
            cacheHits += stats.cacheHits();
            cacheMisses += stats.cacheMisses();
            gpuBytes = Math.max(gpuBytes, stats.gpuBytes());
            if (stats.drawnTriangles() > most) {
                most = stats.drawnTriangles();
                path = stats.path();
            }
            state = BY_URGENCY.get(Math.min(BY_URGENCY.indexOf(state), BY_URGENCY.indexOf(stats.bakeState())));
            settled &= control.isSettled();
            notes.addAll(stats.notes());
        }
        progress = source == 0 ? 0 : (float) (baked / source);
    }
}
