package dev.lodestone.internal.simplify;

import java.util.Arrays;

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
        float threshold = 0;
        while (threshold < Float.POSITIVE_INFINITY) {
            int before = livingCount;
            dropParts(threshold);
            sweep(threshold);
            if (before - livingCount <= before * BUSY_SWEEP) {
                threshold = Math.max(threshold * step, nextDue());
            }
        }
    }

    private void dropParts(float threshold) {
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

    private void sweep(float threshold) {
        sweep++;
        int kept = 0;
        for (int i = 0; i < livingCount; i++) {
            int vertex = living[i];
            if (due[vertex] > threshold || changedInSweep[vertex] == sweep || !visit(vertex, threshold)) {
                living[kept++] = vertex;
            }
        }
        livingCount = kept;
    }

    /** Collapses a vertex if that is within the threshold, and returns true; otherwise says when it is due. */
    private boolean visit(int vertex, float threshold) {
        if (visits++ % REPORT_EVERY == 0) {
            float done = (float) log.count / living.length;
            progress.report(done * done * 0.3f + done * 0.7f);
        }
        due[vertex] = Float.POSITIVE_INFINITY;
        return !mesh.source.pinned[vertex] && fan.gather(vertex) && tryCandidates(vertex, threshold);
    }

    private boolean tryCandidates(int vertex, float threshold) {
        fan.guessErrors();
        int left = fan.onSeam ? candidates + SEAM_CANDIDATES : candidates;
        for (int slot = fan.mostPromising(); slot >= 0 && left > 0; slot = fan.mostPromising()) {
            float hope = fan.guess[slot] * GUESS_TRUST;
            fan.guess[slot] = Float.POSITIVE_INFINITY;
            if (hope > threshold) {
                due[vertex] = Math.min(due[vertex], hope);
                return false;
            }
            if (trial.layOut(slot)) {
                float error = deviation.measure(threshold);
                if (error <= threshold) {
                    deviation.commit();
                    surgeon.collapse(fan, trial, error);
                    return true;
                }
                due[vertex] = Math.min(due[vertex], Math.max(error, threshold * RETRY));
                left--;
            }
        }
        return false;
    }
}
