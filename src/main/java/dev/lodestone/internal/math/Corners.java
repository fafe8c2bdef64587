package dev.lodestone.internal.math;

/**
 * Corners of triangles: corner {@code c} belongs to face {@code c / 3}. Stepping from corner to corner is branch-free.
 */
public final class Corners {
    private Corners() {}

    public static int next(int corner) {
        return corner + 1 - 3 * (corner % 3 >> 1);
    }

    public static int previous(int corner) {
        return corner - 1 + 3 * ((corner % 3 - 1) >>> 31);
    }

    /** The one of a face's two other corners that is at a vertex. */
    public static int besideAt(int corner, int[] cornerVertex, int vertex) {
        int next = next(corner);
        int previous = previous(corner);
        return previous + (next - previous) * (((cornerVertex[next] ^ vertex) - 1) >>> 31);
    }

    /** Whether three vertices all differ, and so make a triangle that is not degenerate. */
    public static boolean differ(int a, int b, int c) {
        return a != b && b != c && c != a;
    }

    /** For each corner, the corner facing it across the opposite edge, or -1 unless just two faces share that edge. */
    public static int[] opposites(int[] triangles, Buckets cornersOfVertex) {
        int vertexCount = cornersOfVertex.start.length - 1;
        int[] opposite = RowIds.filled(triangles.length, -1);
        int[] seenFrom = RowIds.filled(vertexCount, -1);
        int[] firstFacing = new int[vertexCount];
        for (int vertex = 0; vertex < vertexCount; vertex++) {
            for (int i = cornersOfVertex.start[vertex] * 2; i < cornersOfVertex.start[vertex + 1] * 2; i++) {
                int corner = cornersOfVertex.items[i / 2];
                int facing = i % 2 == 0 ? next(corner) : previous(corner);
                int other = triangles[i % 2 == 0 ? previous(corner) : next(corner)];
                if (other <= vertex) {
                    continue;
                }
                if (seenFrom[other] != vertex) {
                    seenFrom[other] = vertex;
                    firstFacing[other] = facing;
                } else if (firstFacing[other] >= 0) {
                    firstFacing[other] = pair(opposite, firstFacing[other], facing);
                }
            }
        }
        return opposite;
    }

    /**
     * Pairs two corners and returns the first. If that is paired already the edge is non-manifold: the pair is undone,
     * and the result is -1.
     */
    private static int pair(int[] opposite, int first, int facing) {
        if (opposite[first] < 0) {
            opposite[first] = facing;
            opposite[facing] = first;
            return first;
        }
        opposite[opposite[first]] = -1;
        opposite[first] = -1;
        return -1;
    }
}
