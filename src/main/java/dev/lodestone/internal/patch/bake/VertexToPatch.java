package dev.lodestone.internal.patch.bake;

import dev.lodestone.internal.math.Buckets;
import dev.lodestone.internal.work.AllCores;
import dev.lodestone.internal.work.Progress;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the finest patch that stands for each source vertex. The search starts where the vertex's collapses have taken
 * it, and spreads over the mesh toward better fits.
 */
final class VertexToPatch {
    private static final int MOST_TRIED = 64;

    private final SamplingContext plan;
    private final List<PatchDraft> leaves;
    private final Buckets cornersOfVertex;

    /** For each vertex, the one that it has merged into. */
    private final int[] survivor;

    VertexToPatch(SamplingContext plan, CollapseHistory history, List<PatchDraft> leaves) {
        this.plan = plan;
        this.leaves = leaves;
        int[] corners = new int[leaves.size() * 3];
        Arrays.setAll(corners, corner -> leaves.get(corner / 3).corners[corner % 3]);
        survivor = new int[history.collapseOf.length];
        cornersOfVertex = new Buckets(corners, survivor.length);
        Arrays.setAll(survivor, vertex -> vertex);
        for (int collapse = history.count - 1; collapse >= 0; collapse--) {
            if (history.collapseOf[history.vertex[collapse]] != CollapseHistory.NONE) {
                survivor[history.vertex[collapse]] = survivor[history.target[collapse]];
            }
        }
    }

    /** Groups vertices by their place among the leaves. The items are places in {@code vertices}. */
    Buckets find(int[] vertices, Progress progress) {
        int[] homes = new int[vertices.length];
        Search[] searches = IntStream.range(0, AllCores.HANDS)
                .mapToObj(hand -> new Search())
                .toArray(Search[]::new);
        int batch = 1024;
        AllCores.each(vertices.length, batch, progress, (hand, i) -> {
            homes[i] = searches[hand].run(vertices[i], i % batch == 0 ? -1 : homes[i - 1]);
        });
        return new Buckets(homes, leaves.size());
    }

    private final class Search {
        private final PatchFit fit = new PatchFit(plan);
        private final int[] tried = new int[MOST_TRIED];
        private final float[] misses = new float[MOST_TRIED];
        private int fitted = -1;
        private int count;
        private int best;
        private float least;

        /** Vertices come in order along a curve, so the last one's home is the first guess. */
        int run(int vertex, int guess) {
            count = 0;
            least = Float.POSITIVE_INFINITY;
            if ((guess >= 0 && tryLeaf(vertex, guess)) || tryAround(vertex, survivor[vertex])) {
                return best;
            }
            for (int next = mostPromising(); next >= 0 && count < MOST_TRIED; next = mostPromising()) {
                for (int corner : leaves.get(tried[next]).corners) {
                    if (tryAround(vertex, corner)) {
                        return best;
                    }
                }
            }
            return best;
        }

        /** Takes the best of the leaves whose neighbours have not been tried. */
        private int mostPromising() {
            int chosen = -1;
            for (int i = 0; i < count; i++) {
                chosen = misses[i] >= 0 && (chosen < 0 || misses[i] < misses[chosen]) ? i : chosen;
            }
            if (chosen >= 0) {
                misses[chosen] = -1;
            }
            return chosen;
        }

        private boolean tryAround(int vertex, int centre) {
            for (int i = cornersOfVertex.start[centre]; i < cornersOfVertex.start[centre + 1]; i++) {
                if (tryLeaf(vertex, cornersOfVertex.items[i] / 3)) {
                    return true;
                }
            }
            return false;
        }

        /** True if there is no need to look further. */
        private boolean tryLeaf(int vertex, int leaf) {
            for (int i = 0; i < count; i++) {
                if (tried[i] == leaf || count == MOST_TRIED) {
                    return false;
                }
            }
            if (leaf != fitted) {
                fit.of(leaves.get(leaf));
                fitted = leaf;
            }
            float miss = fit.miss(vertex);
            boolean good = fit.over && miss <= 4 * plan.residual() * plan.residual();
            if (good || miss < least || count == 0) {
                least = miss;
                best = leaf;
            }
            tried[count] = leaf;
            misses[count++] = miss;
            return good;
        }
    }
}
