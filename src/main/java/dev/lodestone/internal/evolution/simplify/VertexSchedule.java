package dev.lodestone.internal.evolution.simplify;

import java.util.Arrays;

/** When each vertex is to be looked at. A sweep is made of passes, and in its last one thread has the whole mesh. */
final class VertexSchedule {
    final SearchEffort effort;

    /** The error that collapses may have in this sweep. */
    float threshold;

    int pass;
    int lastPass;

    /** The vertices that are left, in rising order. */
    final int[] living;

    int livingCount;

    /** For each vertex, the threshold at which to look at it again. */
    final float[] due;

    private final int[] firstPass;

    VertexSchedule(int vertexCount, SearchEffort effort) {
        this.effort = effort;
        living = new int[vertexCount];
        Arrays.setAll(living, vertex -> vertex);
        livingCount = vertexCount;
        due = new float[vertexCount];
        firstPass = new int[vertexCount];
    }

    boolean isDue(int vertex) {
        return due[vertex] <= threshold && firstPass[vertex] <= pass;
    }

    /**
     * A vertex whose faces have changed sits out the rest of the sweep. Otherwise each collapse would build on the one
     * before it, and the spheres of {@link Collapses} would span the whole model. Its error seldom falls by much, so
     * it is not due at once.
     */
    void changed(int vertex) {
        due[vertex] = due[vertex] < Float.POSITIVE_INFINITY ? due[vertex] * effort.trust() : 0;
        firstPass[vertex] = lastPass + 1;
    }

    /** The place in {@link #living} of the first vertex from this one on. */
    int placeOf(int vertex) {
        int found = Arrays.binarySearch(living, 0, livingCount, vertex);
        return found >= 0 ? found : -found - 1;
    }

    /** Forgets the vertices that have collapsed, and returns the threshold at which the first of the rest is due. */
    float strikeOff(CollapseLog log) {
        float least = Float.POSITIVE_INFINITY;
        int kept = 0;
        for (int i = 0; i < livingCount; i++) {
            int vertex = living[i];
            if (!log.has(vertex)) {
                living[kept++] = vertex;
                least = due[vertex] < least ? due[vertex] : least;
            }
        }
        livingCount = kept;
        return least;
    }
}
