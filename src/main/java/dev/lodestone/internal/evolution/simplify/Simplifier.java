package dev.lodestone.internal.evolution.simplify;

import dev.lodestone.internal.work.ParallelLoop;
import dev.lodestone.internal.work.Progress;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * Simplifies a surface as far as it goes by half-edge collapses, lowest measured error first.
 *
 * <p>In place of a priority queue, a threshold rises in small steps, and each step sweeps the vertices in memory order.
 * That keeps the time near linear. A sweep first takes many ranges of vertices side by side, which Morton order makes
 * compact, and then fewer and wider ones for the vertices at their boundaries. The ranges follow from the mesh alone,
 * so the result is the same on any number of cores.
 */
public final class Simplifier {
    /** Each pass of a sweep has this many times fewer ranges than the one before. */
    private static final int WIDENING = 4;

    /** With fewer source vertices than this, a range is less work than waking a thread for it. */
    private static final int SMALLEST_RANGE = 2048;

    /**
     * As vertices are removed, more of each range borders on another. So n ranges are used only while each has n times
     * this many left.
     */
    private static final int FEWEST_REMAINING = 32;

    /** The mesh is compacted whenever it has shrunk to this share. */
    private static final float COMPACT_AT = 0.7f;

    private final ParallelLoop loop;
    private final Progress progress;
    private final WorkingMesh mesh;
    private final SourceSamples samples;
    private final CollapseLog log;
    private final VertexSchedule schedule;
    private final CollapseApplier applier;
    private final LooseParts parts;
    private final Queue<RangeSweeper> idle = new ConcurrentLinkedQueue<>();
    private int droppedParts;

    private Simplifier(
            InputSurface surface, WeldedMesh welded, SearchEffort effort, ParallelLoop loop, Progress progress) {
        this.loop = loop;
        this.progress = progress.between(0.1f, 1);
        progress.report(0.06f);
        mesh = new WorkingMesh(surface, welded);
        samples = new SourceSamples(welded, surface.attributes);
        progress.report(0.09f);
        log = new CollapseLog(welded);
        parts = new LooseParts(welded);
        schedule = new VertexSchedule(welded.vertexCount, effort);
        applier = new CollapseApplier(mesh, log, schedule);
    }

    /** Runs the simplifier on the calling thread. */
    public static Collapses simplify(InputSurface surface, SearchEffort effort, Progress progress) {
        return simplify(surface, effort, ParallelLoop.ON_THIS_THREAD, progress);
    }

    /** Runs the simplifier on the threads of a loop. */
    public static Collapses simplify(InputSurface surface, SearchEffort effort, ParallelLoop loop, Progress progress) {
        WeldedMesh welded = new WeldedMesh(surface, progress.between(0, 0.06f));
        TwoSidedFaces sides = TwoSidedFaces.of(surface, welded);
        if (sides == null) {
            return new Simplifier(surface, welded, effort, loop, progress).run(effort);
        }
        WeldedMesh front = new WeldedMesh(sides.front, progress.between(0.06f, 0.06f));
        return sides.mirror(new Simplifier(sides.front, front, effort, loop, progress).run(effort));
    }

    private Collapses run(SearchEffort effort) {
        int compactedAt = schedule.remainingCount;
        while (schedule.threshold < Float.POSITIVE_INFINITY) {
            int before = schedule.remainingCount;
            if (before < compactedAt * COMPACT_AT) {
                mesh.compact(samples.firstOfFace);
                compactedAt = before;
            }
            while (nextDrop() <= schedule.threshold) {
                applier.drop(parts.vertices, parts.order[droppedParts], nextDrop());
                droppedParts++;
            }
            sweep();
            float nextDue = Math.min(schedule.removeCollapsed(log), nextDrop());
            if (before - schedule.remainingCount <= before * effort.repeatShare()) {
                schedule.threshold = Math.max(schedule.threshold * effort.step(), Math.max(nextDue, Float.MIN_NORMAL));
            }
        }
        mesh.wedges.finish();
        return new Collapses(mesh, log);
    }

    private float nextDrop() {
        return droppedParts < parts.order.length ? parts.dropError[parts.order[droppedParts]] : Float.POSITIVE_INFINITY;
    }

    private void sweep() {
        float done = 1 - (float) schedule.remainingCount / Math.max(1, mesh.source.vertexCount);
        Progress soFar = fraction -> progress.report(done * done * 0.3f + done * 0.7f);
        double most = Math.min(
                (double) mesh.source.vertexCount / SMALLEST_RANGE,
                Math.sqrt((double) schedule.remainingCount / FEWEST_REMAINING));
        mesh.wedges.reserveForSweep();
        int ranges = 1;
        schedule.lastPass = schedule.pass;
        for (int more = 2; more <= most; more *= WIDENING) {
            ranges = more;
            schedule.lastPass++;
        }
        for (; ranges > 1; ranges /= WIDENING, schedule.pass++) {
            int count = ranges;
            loop.each(count, soFar, range -> sweepRange(range, count, Progress.NONE));
        }
        soFar.report(0);
        sweepRange(0, 1, soFar);
        schedule.pass++;
    }

    private void sweepRange(int range, int ranges, Progress listener) {
        RangeSweeper sweeper = idle.poll();
        if (sweeper == null) {
            sweeper = new RangeSweeper(mesh, samples, schedule, applier);
        }
        long count = mesh.source.vertexCount;
        sweeper.sweep((int) (count * range / ranges), (int) (count * (range + 1) / ranges), listener);
        idle.add(sweeper);
    }
}
