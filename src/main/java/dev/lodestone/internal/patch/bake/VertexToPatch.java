package dev.lodestone.internal.patch.bake;

import dev.lodestone.internal.math.Buckets;
import dev.lodestone.internal.work.AllCores;
import dev.lodestone.internal.work.Progress;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Assigns each source vertex to the finest patch (<i>leaf</i>) that it is to be measured against. The search starts at
 * the vertex that it has collapsed into, and spreads over the mesh toward better fits.
 */
final class VertexToPatch {
    private static final int MOST_TRIED = 64;

    private final SamplingContext context;
    private final List<PatchDraft> leaves;
    private final Buckets cornersOfVertex;

    /** For each vertex, the one that it has merged into. */
    private final int[] survivor;

    VertexToPatch(SamplingContext context, CollapseHistory history, List<PatchDraft> leaves) {
        this.context = context;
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

    /** Groups vertices by the index of their leaf. The items are indices into {@code vertices}. */
    Buckets find(int[] vertices, Progress progress) {
        int[] leafOf = new int[vertices.length];
        Search[] searches = IntStream.range(0, AllCores.THREADS)
                .mapToObj(thread -> new Search())
                .toArray(Search[]::new);
        int batch = 1024;
        AllCores.each(vertices.length, batch, progress, (thread, i) -> {
            leafOf[i] = searches[thread].run(vertices[i], i % batch == 0 ? -1 : leafOf[i - 1]);
        });
        return new Buckets(leafOf, leaves.size());
    }

    private final class Search {
        private final PatchFit fit = new PatchFit(context);
        private final int[] tried = new int[MOST_TRIED];
        private final float[] distances = new float[MOST_TRIED];
        private int fitted = -1;
        private int count;
        private int best;
        private float least;

        /** Vertices come in order along a space-filling curve, so the last one's leaf is the first guess. */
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
                chosen = distances[i] >= 0 && (chosen < 0 || distances[i] < distances[chosen]) ? i : chosen;
            }
            if (chosen >= 0) {
                distances[chosen] = -1;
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
            float squared = fit.distanceSquared(vertex);
            boolean good = fit.covers && squared <= 4 * context.residual() * context.residual();
            if (good || squared < least || count == 0) {
                least = squared;
                best = leaf;
            }
            tried[count] = leaf;
            distances[count++] = squared;
            return good;
        }
    }
}
