package dev.lodestone.internal.evolution.simplify;

import dev.lodestone.internal.work.Progress;
import java.util.function.IntPredicate;

/**
 * Goes over a range of vertices, and collapses those that the {@link VertexSchedule} has due and whose error is within
 * its threshold. It changes only faces that lie wholly in the range, and reads only faces with a corner there, so
 * different ranges can be swept in parallel.
 */
final class RangeSweeper {
    /** Quadric estimates ignore attributes, which matter most at seams, so more candidates are measured there. */
    private static final int SEAM_CANDIDATES = 3;

    private static final int REPORT_EVERY = 1024;

    private final SearchEffort effort;
    private final WorkingMesh mesh;
    private final VertexSchedule schedule;
    private final CollapseApplier applier;
    private final VertexFan fan;
    private final TrialCollapse trial;
    private final DeviationMeter deviation;

    /**
     * The steps for a candidate collapse, run until one returns false. They are an array so that the JIT compiles them
     * singly: inlined into one method, they take as long to compile as a small model takes to bake.
     */
    private final IntPredicate[] stages;

    private float error;
    private float due;
    private int candidatesLeft;

    RangeSweeper(WorkingMesh mesh, SourceSamples samples, VertexSchedule schedule, CollapseApplier applier) {
        this.mesh = mesh;
        this.schedule = schedule;
        this.applier = applier;
        effort = schedule.effort;
        fan = new VertexFan(mesh);
        trial = new TrialCollapse(mesh, fan);
        deviation = new DeviationMeter(mesh, fan, trial, samples);
        stages = new IntPredicate[] {
            trial::layOut,
            slot -> isWithinThreshold(deviation.ofVertex(schedule.threshold)),
            slot -> isWithinThreshold(deviation.withEdges(schedule.threshold)),
            slot -> isWithinThreshold(deviation.withFaces(schedule.threshold)),
            slot -> collapse()
        };
    }

    void sweep(int from, int to, Progress progress) {
        int visits = 0;
        for (int i = schedule.indexOf(from), end = schedule.indexOf(to); i < end; i++) {
            int vertex = schedule.remaining[i];
            if (schedule.isDue(vertex)) {
                if (++visits % REPORT_EVERY == 0) {
                    progress.report(0);
                }
                due = Float.POSITIVE_INFINITY;
                if (!mesh.source.pinned[vertex] && fan.gather(vertex)) {
                    tryCandidates(from, to);
                }
                schedule.due[vertex] = due;
            }
        }
    }

    private void tryCandidates(int from, int to) {
        fan.guessErrors();
        candidatesLeft = effort.candidates() + (fan.onSeam ? SEAM_CANDIDATES : 0);
        while (candidatesLeft > 0) {
            int slot = fan.mostPromising();
            float expected = slot < 0 ? Float.POSITIVE_INFINITY : fan.guess[slot] * effort.trust();
            if (expected > schedule.threshold || !fan.liesWithin(from, to)) {
                due = Math.min(due, expected);
                return;
            }
            fan.guess[slot] = Float.POSITIVE_INFINITY;
            int passed = 0;
            while (passed < stages.length && stages[passed].test(slot)) {
                passed++;
            }
        }
    }

    private boolean isWithinThreshold(float measured) {
        error = measured;
        if (measured > schedule.threshold) {
            due = Math.min(due, Math.max(measured, schedule.threshold * effort.retry()));
            candidatesLeft--;
        }
        return measured <= schedule.threshold;
    }

    private boolean collapse() {
        candidatesLeft = 0;
        if (trial.usesTargetFaces && schedule.pass < schedule.lastPass) {
            // The target's faces may reach out of the range, so the vertex stays due for a later pass.
            due = 0;
            return false;
        }
        deviation.commit();
        applier.collapse(fan, trial, error);
        return true;
    }
}
