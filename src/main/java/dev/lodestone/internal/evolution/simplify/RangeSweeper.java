package dev.lodestone.internal.evolution.simplify;

import dev.lodestone.internal.work.Progress;
import java.util.function.IntPredicate;

/**
 * Goes over a range of vertices, and collapses those that are due and within the threshold. It changes only faces that
 * lie wholly in the range, and reads only faces with a corner there, so sweepers of different ranges never meet.
 */
final class RangeSweeper {
    /** Guesses know nothing of attributes, which matter most at seams, so more candidates are measured there. */
    private static final int SEAM_CANDIDATES = 3;

    private static final int REPORT_EVERY = 1024;

    private final SearchEffort effort;
    private final WorkingMesh mesh;
    private final VertexSchedule agenda;
    private final CollapseApplier surgeon;
    private final VertexFan fan;
    private final TrialCollapse trial;
    private final DeviationMeter deviation;

    /**
     * What a candidate goes through, until one says no. Called one after the other, the JIT inlines them all into one
     * method that takes it as long to compile as a small model takes to bake; behind one call site it takes them
     * singly.
     */
    private final IntPredicate[] stages;

    private float error;
    private float due;
    private int candidatesLeft;

    RangeSweeper(WorkingMesh mesh, SourceSamples samples, VertexSchedule agenda, CollapseApplier surgeon) {
        this.mesh = mesh;
        this.agenda = agenda;
        this.surgeon = surgeon;
        effort = agenda.effort;
        fan = new VertexFan(mesh);
        trial = new TrialCollapse(mesh, fan);
        deviation = new DeviationMeter(mesh, fan, trial, samples);
        stages = new IntPredicate[] {
            trial::layOut,
            slot -> isWithinThreshold(deviation.ofVertex(agenda.threshold)),
            slot -> isWithinThreshold(deviation.withEdges(agenda.threshold)),
            slot -> isWithinThreshold(deviation.withFaces(agenda.threshold)),
            slot -> collapse()
        };
    }

    void sweep(int from, int to, Progress progress) {
        int visits = 0;
        for (int i = agenda.placeOf(from), end = agenda.placeOf(to); i < end; i++) {
            int vertex = agenda.living[i];
            if (agenda.isDue(vertex)) {
                if (++visits % REPORT_EVERY == 0) {
                    progress.report(0);
                }
                due = Float.POSITIVE_INFINITY;
                if (!mesh.source.pinned[vertex] && fan.gather(vertex)) {
                    tryCandidates(from, to);
                }
                agenda.due[vertex] = due;
            }
        }
    }

    private void tryCandidates(int from, int to) {
        fan.guessErrors();
        candidatesLeft = effort.candidates() + (fan.onSeam ? SEAM_CANDIDATES : 0);
        while (candidatesLeft > 0) {
            int slot = fan.mostPromising();
            float hope = slot < 0 ? Float.POSITIVE_INFINITY : fan.guess[slot] * effort.trust();
            if (hope > agenda.threshold || !fan.liesWithin(from, to)) {
                due = Math.min(due, hope);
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
        if (measured > agenda.threshold) {
            due = Math.min(due, Math.max(measured, agenda.threshold * effort.retry()));
            candidatesLeft--;
        }
        return measured <= agenda.threshold;
    }

    private boolean collapse() {
        candidatesLeft = 0;
        if (trial.borrowed && agenda.pass < agenda.lastPass) {
            // Borrowed faces may reach out of the range, so the vertex stays due for a later pass.
            due = 0;
            return false;
        }
        deviation.commit();
        surgeon.collapse(fan, trial, error);
        return true;
    }
}
