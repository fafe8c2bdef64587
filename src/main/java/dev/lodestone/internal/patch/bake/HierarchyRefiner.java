package dev.lodestone.internal.patch.bake;

import dev.lodestone.internal.math.Buckets;
import dev.lodestone.internal.work.AllCores;
import dev.lodestone.internal.work.Progress;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Decides where the hierarchy ends. From the coarsest mesh down, it samples each face, and undoes collapses under those
 * that measure worse than the <i>residual</i>, the error that the finest level may have. A region that is not a height
 * field over any coarse face ends up with the source's own faces.
 */
final class HierarchyRefiner {
    /**
     * In residuals, the errors that the finest faces may have when flat, and at the next degrees. One large face,
     * however well its full tile fits, would otherwise keep the whole model from a low degree when it is far away.
     */
    private static final float[] LOW_DEGREE_ERRORS = {24, 10, 4.6f};

    /**
     * Those hold for a model of this many triangles. A smaller one has memory to spare, and gets less in proportion.
     */
    private static final float LARGE_TRIANGLES = 1_000_000;

    private static final float LEAST_SCALE = 0.2f;

    private final float lowDegreeUnit;
    private final SamplingContext context;
    private final SplitHierarchy hierarchy;
    private final ThreadScratch[] scratches;
    private int sampled;

    HierarchyRefiner(SamplingContext context, SplitHierarchy hierarchy, ThreadScratch[] scratches) {
        this.context = context;
        this.hierarchy = hierarchy;
        this.scratches = scratches;
        float scale = (float) context.surface().mesh.faceCount / LARGE_TRIANGLES;
        lowDegreeUnit = context.residual() * Math.max(LEAST_SCALE, Math.min(1, scale));
    }

    /** Leaves each finest patch with its source vertices and all its errors. */
    void run(Progress progress) {
        int[] unassigned =
                IntStream.range(0, context.surface().mesh.vertexCount).toArray();
        float done = 0;
        do {
            float half = (1 - done) / 2;
            // The distance from tile to source comes first, as it needs no source vertices and finds nearly all that
            // must be split.
            sampleNew(progress.between(done, done + half));
            assignVertices(unassigned, progress.between(done + half, done + 1.6f * half));
            done += 1.6f * half;
            int measured = hierarchy.patches.size();
            List<PatchDraft> leaves = hierarchy.leaves();
            leaves.stream().filter(this::isTooCoarse).forEach(this::refine);
            unassigned = takeVerticesOfSplitPatches(hierarchy.patches.subList(0, measured));
        } while (sampled < hierarchy.patches.size());
    }

    private void sampleNew(Progress progress) {
        for (int round = 0; sampled < hierarchy.patches.size(); round++) {
            PatchDraft[] fresh =
                    hierarchy.patches.subList(sampled, hierarchy.patches.size()).toArray(PatchDraft[]::new);
            sampled += fresh.length;
            // Nothing tells how many rounds there will be; some twenty are usual.
            Progress share = progress.between(round / (round + 8f), (round + 1) / (round + 9f));
            AllCores.each(fresh.length, 4, share, (thread, i) -> scratches[thread].sample(fresh[i]));
            Arrays.stream(fresh).filter(this::isTooCoarse).forEach(hierarchy::refine);
        }
    }

    private void assignVertices(int[] unassigned, Progress progress) {
        CollapseHistory history = hierarchy.history;
        int[] vertices = Arrays.stream(unassigned)
                .filter(vertex -> history.collapseOf[vertex] != CollapseHistory.NONE)
                .toArray();
        List<PatchDraft> leaves = hierarchy.leaves();
        Buckets byLeaf = new VertexToPatch(context, history, leaves).find(vertices, progress.between(0, 0.5f));
        AllCores.each(leaves.size(), 16, progress.between(0.5f, 1), (thread, leaf) -> {
            PatchDraft patch = leaves.get(leaf);
            int known = patch.sourceVertices.length;
            int added = byLeaf.start[leaf + 1] - byLeaf.start[leaf];
            if (added > 0) {
                patch.sourceVertices = Arrays.copyOf(patch.sourceVertices, known + added);
                for (int i = 0; i < added; i++) {
                    patch.sourceVertices[known + i] = vertices[byLeaf.items[byLeaf.start[leaf] + i]];
                }
                scratches[thread].vertexErrors.measure(patch, patch.sourceVertices, known, known + added);
            }
        });
    }

    private boolean isTooCoarse(PatchDraft patch) {
        // Colours can change faster than any residual allows, but not faster than the source's vertices follow.
        float error = patch.oversampled ? patch.distance() : patch.error(patch.level());
        boolean coarse = error > context.residual();
        for (int cap = 0;
                cap < Math.min(LOW_DEGREE_ERRORS.length, context.options().tileLevel() - 1);
                cap++) {
            coarse |= patch.error(cap) > Math.max(context.residual(), LOW_DEGREE_ERRORS[cap] * lowDegreeUnit);
        }
        return coarse && patch.splitBy < 0;
    }

    /**
     * A source face cannot be split. Its error comes from other vertices assigned to it, so their collapses are undone
     * instead.
     */
    private void refine(PatchDraft patch) {
        if (!hierarchy.refine(patch)) {
            Arrays.stream(patch.sourceVertices).forEach(hierarchy::restore);
            clearVertices(patch);
        }
    }

    private static int[] takeVerticesOfSplitPatches(List<PatchDraft> patches) {
        IntStream.Builder freed = IntStream.builder();
        for (PatchDraft patch : patches) {
            if (patch.splitBy >= 0 && patch.sourceVertices.length > 0) {
                Arrays.stream(patch.sourceVertices).forEach(freed);
                clearVertices(patch);
            }
        }
        return freed.build().sorted().toArray();
    }

    private static void clearVertices(PatchDraft patch) {
        patch.sourceVertices = PatchDraft.NO_VERTICES;
        Arrays.fill(patch.fromSource, 0);
        Arrays.fill(patch.attributeError, 0);
    }
}
