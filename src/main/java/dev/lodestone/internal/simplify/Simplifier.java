package dev.lodestone.internal.simplify;

import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * Simplifies a surface as far as it goes by half-edge collapses, lowest measured error first.
 *
 * <p>In place of a priority queue, a threshold rises in small steps, and each step sweeps the vertices in memory order.
 * That keeps the time near linear. A vertex whose faces have just changed sits out the rest of the sweep; otherwise
 * each collapse would build on the one before it, and the spheres of {@link Collapses} would span the whole model.
 */
public final class Simplifier {
    /** The share of a guessed error that the measured one is seldom below. Until then, measuring is put off. */
    private static final float GUESS_TRUST = 0.9f;

    /** A vertex that measured too high is left until the threshold has risen this much, or its faces have changed. */
    private static final float RETRY = 1.2f;

    /** A sweep that removes this share of the vertices is repeated before the threshold rises. */
    private static final float BUSY_SWEEP = 0.12f;

    /** Guesses know nothing of attributes, which matter most at seams, so more candidates are measured there. */
    private static final int SEAM_CANDIDATES = 3;

    private static final int REPORT_EVERY = 1024;

    private final int candidates;
    private final WorkingMesh mesh;
    private final Fan fan;
    private final Trial trial;
    private final Deviation deviation;
    private final CollapseLog log;
    private final Surgeon surgeon;
    private final LooseParts parts;
    private final Progress progress;

    /** For each vertex, the threshold at which to look at it again. */
    private final float[] due;

    private final int[] changedInSweep;
    private final int[] living;
    /**
     * What a candidate goes through, until one says no. Called one after the other, the JIT inlines them all into one
     * method that takes it as long to compile as a small model takes to bake; behind one call site it takes them
     * singly.
     */
    private final IntPredicate[] stages;

    private float threshold;
    private float error;
    private int candidatesLeft;
    private int livingCount;
    private int sweep;
    private int droppedParts;
    private int visits;

    private Simplifier(Surface surface, int candidates, Progress progress) {
        this.candidates = candidates;
        this.progress = progress.between(0.1f, 1);
        WeldedMesh welded = new WeldedMesh(surface, progress.between(0, 0.06f));
        progress.report(0.06f);
        mesh = new WorkingMesh(surface, welded);
        fan = new Fan(mesh);
        trial = new Trial(mesh, fan);
        deviation = new Deviation(mesh, fan, trial, surface.attributes);
        progress.report(0.09f);
        log = new CollapseLog(welded);
        parts = new LooseParts(welded);
        due = new float[welded.vertexCount];

        changedInSweep = new int[welded.vertexCount];
        living = new int[welded.vertexCount];
        Arrays.setAll(living, vertex -> vertex);
        livingCount = living.length;
        surgeon = new Surgeon(mesh, log, vertex -> {
            due[vertex] = 0;
            changedInSweep[vertex] = sweep;
        });
        stages = new IntPredicate[] {
            trial::layOut,
            slot -> isWithinThreshold(deviation.measureFromSource(threshold)),
            slot -> isWithinThreshold(deviation.measureToSource(threshold)),
            slot -> collapse()
        };
    }

    /**
     * Runs the simplifier.
     *
     * @param candidates how many collapses of each vertex to measure, best guess first
     * @param step the factor by which the threshold rises; closer to 1 is slower and orders the collapses better
     */
    public static Collapses simplify(Surface surface, int candidates, float step, Progress progress) {
        Simplifier simplifier = new Simplifier(surface, candidates, progress);
        simplifier.run(step);
        simplifier.mesh.wedges.mergeOrphans();
        return new Collapses(simplifier.mesh, simplifier.log);
    }

    private void run(float step) {
        while (threshold < Float.POSITIVE_INFINITY) {
            int before = livingCount;
            dropParts();
            sweep();
            if (before - livingCount <= before * BUSY_SWEEP) {
                threshold = Math.max(threshold * step, nextDue());
            }
        }
    }

    private void dropParts() {
        while (droppedParts < parts.order.length && parts.dropError[parts.order[droppedParts]] <= threshold) {
            int piece = parts.order[droppedParts++];
            surgeon.drop(parts.vertices, piece, parts.dropError[piece]);
        }
    }

    private float nextDue() {
        float least = droppedParts < parts.order.length
                ? parts.dropError[parts.order[droppedParts]]
                : Float.POSITIVE_INFINITY;
        for (int i = 0; i < livingCount; i++) {
            least = due[living[i]] < least ? due[living[i]] : least;
        }
        return Math.max(least, Float.MIN_NORMAL);
    }

    private void sweep() {
        sweep++;
        int kept = 0;
        for (int i = 0; i < livingCount; i++) {
            int vertex = living[i];
            if (due[vertex] > threshold || changedInSweep[vertex] == sweep || !visit(vertex)) {
                living[kept++] = vertex;
            }
        }
        livingCount = kept;
    }

    /** Collapses a vertex if that is within the threshold, and returns true; otherwise says when it is due. */
    private boolean visit(int vertex) {
        if (visits++ % REPORT_EVERY == 0) {
            float done = (float) log.count / living.length;
            progress.report(done * done * 0.3f + done * 0.7f);
        }
        due[vertex] = Float.POSITIVE_INFINITY;
        return !mesh.source.pinned[vertex] && fan.gather(vertex) && tryCandidates(vertex);
    }

    private boolean tryCandidates(int vertex) {
        fan.guessErrors();
        candidatesLeft = fan.onSeam ? candidates + SEAM_CANDIDATES : candidates;
        for (int slot = fan.mostPromising(); slot >= 0 && candidatesLeft > 0; slot = fan.mostPromising()) {
            float hope = fan.guess[slot] * GUESS_TRUST;
            fan.guess[slot] = Float.POSITIVE_INFINITY;
            if (hope > threshold) {
                due[vertex] = Math.min(due[vertex], hope);
                return false;
            }
            int passed = 0;
            while (passed < stages.length && stages[passed].test(slot)) {
                passed++;
            }
            if (passed == stages.length) {
                return true;
            }
        }
        return false;
    }

    private boolean isWithinThreshold(float measured) {
        error = measured;
        if (measured > threshold) {
            due[fan.vertex] = Math.min(due[fan.vertex], Math.max(measured, threshold * RETRY));
            candidatesLeft--;
        }
        return measured <= threshold;
    }

    private boolean collapse() {
        deviation.commit();
        surgeon.collapse(fan, trial, error);
        return true;
    }
}
