package dev.lodestone.internal.patch.bake;

import dev.lodestone.internal.patch.bake.Hierarchy.Split;
import dev.lodestone.internal.simplify.Buckets;
import dev.lodestone.internal.simplify.Progress;
import dev.lodestone.internal.work.Crew;
import java.util.Arrays;
import java.util.List;

/**
 * Hands the source's vertices up the hierarchy, from the fine faces of each split to its coarse ones, and measures
 * those. Every front therefore has, for each vertex, one face that was measured against it.
 */
final class Heirs {
    private final Hierarchy hierarchy;
    private final Hand[] hands;
    private final Plan plan;

    Heirs(Plan plan, Hierarchy hierarchy, Hand[] hands) {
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
            Crew.each(byPass.start[pass + 1] - start, 1, progress.between(done, done), (hand, i) -> {
                bequeath(hierarchy.splits.get(byPass.items[start + i]), hands[hand]);
            });
        }
    }

    private void bequeath(Split split, Hand hand) {
        List<Patch> fine = hierarchy.fine(split);
        int[] points =
                new int[1 + fine.stream().mapToInt(patch -> patch.points.length).sum()];
        int count = 0;
        for (Patch patch : fine) {
            System.arraycopy(patch.points, 0, points, count, patch.points.length);
            count += patch.points.length;
            patch.points = Patch.NO_POINTS;
        }
        points[count] = hierarchy.history.vertex[split.collapse()];

        Fit[] fits =
                split.coarse().stream().map(patch -> new Fit(plan).of(patch)).toArray(Fit[]::new);
        int[] heirs = new int[points.length];
        for (int i = 0; i < points.length; i++) {
            heirs[i] = heirOf(points[i], fits, i == 0 ? 0 : heirs[i - 1]);
        }
        Buckets shares = new Buckets(heirs, fits.length);
        for (int heir = 0; heir < fits.length; heir++) {
            Patch patch = split.coarse().get(heir);
            patch.points = new int[shares.start[heir + 1] - shares.start[heir]];
            for (int i = 0; i < patch.points.length; i++) {
                patch.points[i] = points[shares.items[shares.start[heir] + i]];
            }
            hand.points.measure(patch, patch.points, 0, patch.points.length);
        }
    }

    private static int heirOf(int vertex, Fit[] fits, int guess) {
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
