package dev.lodestone.internal.evolve;

import dev.lodestone.internal.simplify.Buckets;

/**
 * Orders triangles for the vertex cache, in linear time: Sander, Nehab and Barczak, "Fast Triangle Reordering for
 * Vertex Locality and Reduced Overdraw".
 */
final class Tipsify {
    /** Small enough for every GPU; assuming too large a cache costs far more than assuming too small a one. */
    static final int CACHE_SIZE = 16;

    private final int[] localOf;

    /** Orders any number of lists over the vertices below {@code vertexCount}, one at a time. */
    Tipsify(int vertexCount) {
        localOf = new int[vertexCount];
    }

    int[] order(int[] triangles) {
        // Renumbering keeps the work proportional to this list, however large the whole mesh is.
        int[] local = new int[triangles.length];
        int[] global = new int[triangles.length];
        int count = 0;
        for (int corner = 0; corner < triangles.length; corner++) {
            int vertex = triangles[corner];
            if (localOf[vertex] >= count || global[localOf[vertex]] != vertex) {
                localOf[vertex] = count;
                global[count++] = vertex;
            }
            local[corner] = localOf[vertex];
        }
        int[] ordered = new Pass(local, count).run();
        for (int corner = 0; corner < ordered.length; corner++) {
            ordered[corner] = global[ordered[corner]];
        }
        return ordered;
    }

    private static final class Pass {
        private final int[] triangles;
        private final Buckets corners;
        private final int[] waiting;
        private final int[] cachedAt;
        private final boolean[] emitted;
        private final int[] ordered;
        private final int[] deadEnds;
        private int length;
        private int deadEndCount;
        private int time = CACHE_SIZE + 1;
        private int cursor;

        Pass(int[] triangles, int vertexCount) {
            this.triangles = triangles;
            corners = new Buckets(triangles, vertexCount);
            waiting = new int[vertexCount];
            for (int vertex : triangles) {
                waiting[vertex]++;
            }
            cachedAt = new int[vertexCount];
            emitted = new boolean[triangles.length / 3];
            ordered = new int[triangles.length];
            deadEnds = new int[triangles.length];
        }

        int[] run() {
            int pivot = 0;
            while (length < ordered.length) {
                int fanStart = length;
                for (int i = corners.start[pivot]; i < corners.start[pivot + 1]; i++) {
                    emit(corners.items[i] / 3);
                }
                pivot = nextPivot(fanStart);
            }
            return ordered;
        }

        private void emit(int face) {
            if (emitted[face]) {
                return;
            }
            emitted[face] = true;
            for (int corner = face * 3; corner < face * 3 + 3; corner++) {
                int vertex = triangles[corner];
                ordered[length++] = vertex;
                deadEnds[deadEndCount++] = vertex;
                waiting[vertex]--;
                if (time - cachedAt[vertex] > CACHE_SIZE) {
                    cachedAt[vertex] = time++;
                }
            }
        }

        /** The oldest vertex of the last fan whose own fan will still fit in the cache. */
        private int nextPivot(int fanStart) {
            int best = -1;
            int bestAge = -1;
            for (int i = fanStart; i < length; i++) {
                int vertex = ordered[i];
                int age = time - cachedAt[vertex];
                int priority = age + 2 * waiting[vertex] <= CACHE_SIZE ? age : 0;
                if (waiting[vertex] > 0 && priority > bestAge) {
                    best = vertex;
                    bestAge = priority;
                }
            }
            return best >= 0 ? best : leaveDeadEnd();
        }

        private int leaveDeadEnd() {
            while (deadEndCount > 0) {
                int vertex = deadEnds[--deadEndCount];
                if (waiting[vertex] > 0) {
                    return vertex;
                }
            }
            while (cursor < waiting.length - 1 && waiting[cursor] == 0) {
                cursor++;
            }
            return cursor;
        }
    }
}
