package dev.lodestone.internal.patch.bake;

import dev.lodestone.internal.math.Buckets;
import dev.lodestone.internal.patch.bake.SplitHierarchy.Split;
import dev.lodestone.internal.work.AllCores;
import dev.lodestone.internal.work.Progress;
import java.util.Arrays;
import java.util.List;

/**
 * Hands the source's vertices up the hierarchy, from the fine faces of each split to its coarse ones, and measures
 * those. Every front therefore has, for each vertex, one face that was measured against it.
 */
final class ErrorPropagation {
    private final SplitHierarchy hierarchy;
    private final ThreadScratch[] hands;
    private final SamplingContext plan;

    ErrorPropagation(SamplingContext plan, SplitHierarchy hierarchy, ThreadScratch[] hands) {
        this.plan = plan;
        this.hierarchy = hierarchy;
        this.hands = hands;
    }

    void run(Progress progress) {
        int[] passes = hierarchy.splits.stream()
                .mapToInt(split -> hierarchy.history.pass[split.collapse()])
                .toArray();
        int first = Arrays.stream(passes).min().orElse(0);
        int end = Arrays.stream(passes).max().orElse(0) + 1;
        Buckets byPass = new Buckets(passes, end);
        for (int pass = first; pass < end; pass++) {
            int start = byPass.start[pass];
            float done = (float) (pass - first) / (float) (end - first);
            AllCores.each(byPass.start[pass + 1] - start, 1, progress.between(done, done), (hand, i) -> {
                bequeath(hierarchy.splits.get(byPass.items[start + i]), hands[hand]);
            });
        }
    }

    private void bequeath(Split split, ThreadScratch hand) {
        List<PatchDraft> fine = hierarchy.fine(split);
        int[] points =
                new int[1 + fine.stream().mapToInt(patch -> patch.points.length).sum()];
        int count = 0;
        for (PatchDraft patch : fine) {
            System.arraycopy(patch.points, 0, points, count, patch.points.length);
            count += patch.points.length;
            patch.points = PatchDraft.NO_POINTS;
        }
        points[count] = hierarchy.history.vertex[split.collapse()];

        PatchFit[] fits = split.coarse().stream()
                .map(patch -> new PatchFit(plan).of(patch))
                .toArray(PatchFit[]::new);
        int[] heirs = new int[points.length];
        for (int i = 0; i < points.length; i++) {
            heirs[i] = heirOf(points[i], fits, i == 0 ? 0 : heirs[i - 1]);
        }
        Buckets shares = new Buckets(heirs, fits.length);
        for (int heir = 0; heir < fits.length; heir++) {
            PatchDraft patch = split.coarse().get(heir);
            patch.points = new int[shares.start[heir + 1] - shares.start[heir]];
            for (int i = 0; i < patch.points.length; i++) {
                patch.points[i] = points[shares.items[shares.start[heir] + i]];
            }
            hand.points.measure(patch, patch.points, 0, patch.points.length);
        }
    }

    private static int heirOf(int vertex, PatchFit[] fits, int guess) {
        int best = guess;
        float least = Float.POSITIVE_INFINITY;
        for (int turn = 0; turn < fits.length; turn++) {
            int heir = (guess + turn) % fits.length;
            float miss = fits[heir].miss(vertex);
            if (fits[heir].over) {
                return heir;
            }
            best = miss < least ? heir : best;
            least = Math.min(least, miss);
        }
        return best;
    }
}
