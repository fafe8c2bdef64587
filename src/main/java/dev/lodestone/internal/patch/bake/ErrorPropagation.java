package dev.lodestone.internal.patch.bake;

import dev.lodestone.internal.math.Buckets;
import dev.lodestone.internal.patch.bake.SplitHierarchy.Split;
import dev.lodestone.internal.work.AllCores;
import dev.lodestone.internal.work.Progress;
import java.util.Arrays;
import java.util.List;

/**
 * Passes the source's vertices up the hierarchy, from the fine faces of each vertex split to its coarse ones, and
 * measures those against them. So whichever faces a view draws, each source vertex was measured against one of them.
 */
final class ErrorPropagation {
    private final SplitHierarchy hierarchy;
    private final ThreadScratch[] scratches;
    private final SamplingContext context;

    ErrorPropagation(SamplingContext context, SplitHierarchy hierarchy, ThreadScratch[] scratches) {
        this.context = context;
        this.hierarchy = hierarchy;
        this.scratches = scratches;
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
            AllCores.each(byPass.start[pass + 1] - start, 1, progress.between(done, done), (thread, i) -> {
                propagate(hierarchy.splits.get(byPass.items[start + i]), scratches[thread]);
            });
        }
    }

    private void propagate(Split split, ThreadScratch scratch) {
        List<PatchDraft> fine = hierarchy.fine(split);
        int[] vertices = new int
                [1
                        + fine.stream()
                                .mapToInt(patch -> patch.sourceVertices.length)
                                .sum()];
        int count = 0;
        for (PatchDraft patch : fine) {
            System.arraycopy(patch.sourceVertices, 0, vertices, count, patch.sourceVertices.length);
            count += patch.sourceVertices.length;
            patch.sourceVertices = PatchDraft.NO_VERTICES;
        }
        vertices[count] = hierarchy.history.vertex[split.collapse()];

        PatchFit[] fits = split.coarse().stream()
                .map(patch -> new PatchFit(context).of(patch))
                .toArray(PatchFit[]::new);
        int[] owners = new int[vertices.length];
        for (int i = 0; i < vertices.length; i++) {
            owners[i] = bestPatch(vertices[i], fits, i == 0 ? 0 : owners[i - 1]);
        }
        Buckets byOwner = new Buckets(owners, fits.length);
        for (int owner = 0; owner < fits.length; owner++) {
            PatchDraft patch = split.coarse().get(owner);
            patch.sourceVertices = new int[byOwner.start[owner + 1] - byOwner.start[owner]];
            for (int i = 0; i < patch.sourceVertices.length; i++) {
                patch.sourceVertices[i] = vertices[byOwner.items[byOwner.start[owner] + i]];
            }
            scratch.vertexErrors.measure(patch, patch.sourceVertices, 0, patch.sourceVertices.length);
        }
    }

    private static int bestPatch(int vertex, PatchFit[] fits, int guess) {
        int best = guess;
        float least = Float.POSITIVE_INFINITY;
        for (int turn = 0; turn < fits.length; turn++) {
            int owner = (guess + turn) % fits.length;
            float squared = fits[owner].distanceSquared(vertex);
            if (fits[owner].covers) {
                return owner;
            }
            best = squared < least ? owner : best;
            least = Math.min(least, squared);
        }
        return best;
    }
}
