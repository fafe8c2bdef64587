package dev.lodestone.internal.patch.bake;

import dev.lodestone.internal.math.Buckets;
import dev.lodestone.internal.work.AllCores;
import dev.lodestone.internal.work.Progress;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Decides where the hierarchy ends. From the coarsest mesh down, it samples each face, and undoes collapses under those
 * that measure worse than the residual. A region that is no elevation of any coarse face so ends in the source's own.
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
    private final SamplingContext plan;
    private final SplitHierarchy hierarchy;
    private final ThreadScratch[] hands;
    private int sampled;

    HierarchyRefiner(SamplingContext plan, SplitHierarchy hierarchy, ThreadScratch[] hands) {
        this.plan = plan;
        this.hierarchy = hierarchy;
        this.hands = hands;
        float scale = (float) plan.scan().mesh.faceCount / LARGE_TRIANGLES;
        lowDegreeUnit = plan.residual() * Math.max(LEAST_SCALE, Math.min(1, scale));
    }

    /** Leaves each finest patch with its points and all its errors. */
    void run(Progress progress) {
        int[] homeless = IntStream.range(0, plan.scan().mesh.vertexCount).toArray();
        float done = 0;
        do {
            float half = (1 - done) / 2;
            // The tile's side is measured first, since that needs no points and finds nearly all that must be split.
            sampleNew(progress.between(done, done + half));
            house(homeless, progress.between(done + half, done + 1.6f * half));
            done += 1.6f * half;
            int measured = hierarchy.patches.size();
            List<PatchDraft> leaves = hierarchy.leaves();
            leaves.stream().filter(this::isTooCoarse).forEach(this::refine);
            homeless = evict(hierarchy.patches.subList(0, measured));
        } while (sampled < hierarchy.patches.size());
    }

    private void sampleNew(Progress progress) {
        for (int round = 0; sampled < hierarchy.patches.size(); round++) {
            PatchDraft[] fresh =
                    hierarchy.patches.subList(sampled, hierarchy.patches.size()).toArray(PatchDraft[]::new);
            sampled += fresh.length;
            // Nothing tells how many rounds there will be; some twenty are usual.
            Progress share = progress.between(round / (round + 8f), (round + 1) / (round + 9f));
            AllCores.each(fresh.length, 4, share, (hand, i) -> hands[hand].sample(fresh[i]));
            Arrays.stream(fresh).filter(this::isTooCoarse).forEach(hierarchy::refine);
        }
    }

    private void house(int[] homeless, Progress progress) {
        CollapseHistory history = hierarchy.history;
        int[] vertices = Arrays.stream(homeless)
                .filter(vertex -> history.collapseOf[vertex] != CollapseHistory.NONE)
                .toArray();
        List<PatchDraft> leaves = hierarchy.leaves();
        Buckets homes = new VertexToPatch(plan, history, leaves).find(vertices, progress.between(0, 0.5f));
        AllCores.each(leaves.size(), 16, progress.between(0.5f, 1), (hand, leaf) -> {
            PatchDraft patch = leaves.get(leaf);
            int known = patch.points.length;
            int added = homes.start[leaf + 1] - homes.start[leaf];
            if (added > 0) {
                patch.points = Arrays.copyOf(patch.points, known + added);
                for (int i = 0; i < added; i++) {
                    patch.points[known + i] = vertices[homes.items[homes.start[leaf] + i]];
                }
                hands[hand].points.measure(patch, patch.points, known, known + added);
            }
        });
    }

    private boolean isTooCoarse(PatchDraft patch) {
        // Colours can change faster than any residual allows, but not faster than the source's vertices follow.
        float error = patch.oversampled ? patch.distance() : patch.error(patch.level());
        boolean coarse = error > plan.residual();
        for (int cap = 0; cap < Math.min(LOW_DEGREE_ERRORS.length, plan.recipe().tileLevel() - 1); cap++) {
            coarse |= patch.error(cap) > Math.max(plan.residual(), LOW_DEGREE_ERRORS[cap] * lowDegreeUnit);
        }
        return coarse && patch.splitBy < 0;
    }

    /** A face of the source is wrong only about points that are not its own, which then get faces of their own. */
    private void refine(PatchDraft patch) {
        if (!hierarchy.refine(patch)) {
            Arrays.stream(patch.points).forEach(hierarchy::restore);
            forget(patch);
        }
    }

    private static int[] evict(List<PatchDraft> patches) {
        IntStream.Builder points = IntStream.builder();
        for (PatchDraft patch : patches) {
            if (patch.splitBy >= 0 && patch.points.length > 0) {
                Arrays.stream(patch.points).forEach(points);
                forget(patch);
            }
        }
        return points.build().sorted().toArray();
    }

    private static void forget(PatchDraft patch) {
        patch.points = PatchDraft.NO_POINTS;
        Arrays.fill(patch.fromSource, 0);
        Arrays.fill(patch.look, 0);
    }
}
