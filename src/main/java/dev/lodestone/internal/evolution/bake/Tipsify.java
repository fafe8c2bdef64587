package dev.lodestone.internal.evolution.bake;

import dev.lodestone.internal.math.Buckets;
import dev.lodestone.internal.math.RowIds;

/**
 * Orders triangles for the vertex cache, in linear time: Sander, Nehab and Barczak, "Fast Triangle Reordering for
 * Vertex Locality and Reduced Overdraw".
 */
final class Tipsify {
    /** Small enough for every GPU; assuming too large a cache costs far more than assuming too small a one. */
    static final int CACHE_SIZE = 16;

    /** 2^32 over the golden ratio, which spreads runs of numbers evenly over a table. */
    private static final int SCATTER = 0x9E3779B1;

    private Tipsify() {}

    static int[] order(int[] triangles) {
        // Renumbering through a hash table keeps the work proportional to this list, however large the whole mesh is.
        int[] local = new int[triangles.length];
        int[] global = new int[triangles.length];
        int[] table = RowIds.filled(Integer.highestOneBit(triangles.length) * 2, -1);
        int shift = Integer.numberOfLeadingZeros(table.length) + 1;
        int count = 0;
        for (int corner = 0; corner < triangles.length; corner++) {
            int vertex = triangles[corner];
            int slot = (vertex * SCATTER) >>> shift;
            while (table[slot] >= 0 && global[table[slot]] != vertex) {
                slot = (slot + 1) & (table.length - 1);
            }
            if (table[slot] < 0) {
                table[slot] = count;
                global[count++] = vertex;
            }
            local[corner] = table[slot];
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
            for (int vertex = 0; vertex < vertexCount; vertex++) {
                waiting[vertex] = corners.start[vertex + 1] - corners.start[vertex];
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
                int age = time - cachedAt[vertex];
                int missed = isNegative(CACHE_SIZE - age);
                cachedAt[vertex] += age * missed;
                time += missed;
            }
        }

        /** The oldest vertex of the last fan whose own fan will still fit in the cache. */
        private int nextPivot(int fanStart) {
            long best = 0;
            for (int i = fanStart; i < length; i++) {
                int vertex = ordered[i];
                int age = time - cachedAt[vertex];
                int priority = 1 + age * isNegative(age + 2 * waiting[vertex] - CACHE_SIZE - 1);
                long rank = ((long) priority << Integer.SIZE) | (length - i);
                best = Math.max(best, rank * isNegative(-waiting[vertex]));
            }
            return best > 0 ? ordered[length - (int) best] : leaveDeadEnd();
        }

        /** 1 or 0, to multiply by: branches on the cache tests would often be mispredicted. */
        private static int isNegative(int value) {
            return value >>> 31;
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
