package dev.lodestone.internal.evolution.simplify;

import java.util.Arrays;

/**
 * When each vertex is next tried for a collapse. A <i>sweep</i> tries all that are due at one error threshold. It is
 * made of <i>passes</i> over ever fewer ranges of vertices; in the last, one thread has the whole mesh.
 */
final class VertexSchedule {
    final SearchEffort effort;

    /** The error that collapses may have in this sweep. */
    float threshold;

    int pass;
    int lastPass;

    /** The vertices that are left, in rising order. */
    final int[] remaining;

    int remainingCount;

    /** For each vertex, the threshold at which to look at it again. */
    final float[] due;

    private final int[] firstPass;

    VertexSchedule(int vertexCount, SearchEffort effort) {
        this.effort = effort;
        remaining = new int[vertexCount];
        Arrays.setAll(remaining, vertex -> vertex);
        remainingCount = vertexCount;
        due = new float[vertexCount];
        firstPass = new int[vertexCount];
    }

    boolean isDue(int vertex) {
        return due[vertex] <= threshold && firstPass[vertex] <= pass;
    }

    /**
     * A vertex whose faces have changed is skipped for the rest of the sweep. Otherwise each collapse would build on
     * the one before it, and the spheres of {@link Collapses} would span the whole model. Its error seldom falls by
     * much, so it is not due at once.
     */
    void changed(int vertex) {
        due[vertex] = due[vertex] < Float.POSITIVE_INFINITY ? due[vertex] * effort.trust() : 0;
        firstPass[vertex] = lastPass + 1;
    }

    /** The index in {@link #remaining} of the first vertex from this one on. */
    int indexOf(int vertex) {
        int found = Arrays.binarySearch(remaining, 0, remainingCount, vertex);
        return found >= 0 ? found : -found - 1;
    }

    /** Forgets the vertices that have collapsed, and returns the threshold at which the first of the rest is due. */
    float removeCollapsed(CollapseLog log) {
        float least = Float.POSITIVE_INFINITY;
        int kept = 0;
        for (int i = 0; i < remainingCount; i++) {
            int vertex = remaining[i];
            if (!log.has(vertex)) {
                remaining[kept++] = vertex;
                least = due[vertex] < least ? due[vertex] : least;
            }
        }
        remainingCount = kept;
        return least;
    }
}
