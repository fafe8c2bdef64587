package dev.lodestone.internal.patch.baked;

import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;

/**
 * The generic tile: the regular grid of triangles that is mapped onto every face. At <i>level</i> L it has n = 2^L
 * segments along an edge, which Livny, Bauman and El-Sana call degree n + 1. Vertex (i, j) weighs the three corners by
 * (n - i - j, i, j) / n. Edge e runs from corner e to the next.
 *
 * <p>A <i>shape</i> is the levels of a face's three edges, three bits each. The face has the highest of them, and the
 * vertices that an edge lacks are moved onto those that it has. {@code Patches.glsllib} does the same.
 */
public final class GenericTile {
    public static final int MOST_LEVEL = 5;
    public static final int SHAPE_BITS = 9;

    /** Triangles are listed in bands this wide, so that a row of one is still in a GPU's cache for the next row. */
    private static final int BAND = 8;

    private static final int[][] TRIANGLES = IntStream.rangeClosed(0, MOST_LEVEL)
            .mapToObj(GenericTile::listTriangles)
            .toArray(int[][]::new);
    private static final AtomicReferenceArray<int[]> STITCHED =
            new AtomicReferenceArray<>((MOST_LEVEL + 1) << SHAPE_BITS);

    private static final AtomicReferenceArray<int[]> PROPER = new AtomicReferenceArray<>(1 << SHAPE_BITS);

    private GenericTile() {}

    public static int samples(int level) {
        int n = 1 << level;
        return (n + 1) * (n + 2) / 2;
    }

    public static int index(int i, int j, int n) {
        return j * (2 * n + 3 - j) / 2 + i;
    }

    /** The vertex that lies some steps along an edge. */
    public static int onEdge(int edge, int steps, int n) {
        return edge == 0 ? steps : edge == 1 ? index(n - steps, steps, n) : index(0, n - steps, n);
    }

    /** The edge that a vertex lies on, or 3 for one inside. */
    public static int edgeOf(int i, int j, int n) {
        return j == 0 ? 0 : i + j == n ? 1 : i == 0 ? 2 : 3;
    }

    public static int edgeLevel(int shape, int edge) {
        return shape >> (3 * edge) & 7;
    }

    public static int level(int shape) {
        return Math.max(edgeLevel(shape, 0), Math.max(edgeLevel(shape, 1), edgeLevel(shape, 2)));
    }

    /** Three vertices for each triangle, with the winding of the corners. Callers must not change it. */
    public static int[] triangles(int level) {
        return TRIANGLES[level];
    }

    /** For each vertex of a tile at or below a face's level, the sample of the face's map that it shows. */
    public static int[] stitched(int shape, int level) {
        int key = level << SHAPE_BITS | shape;
        int[] samples = STITCHED.get(key);
        if (samples == null) {
            samples = stitch(shape, level);
            STITCHED.set(key, samples);
        }
        return samples;
    }

    /**
     * Three samples for each triangle of a face at its own level, except those that moving edge vertices has made
     * degenerate.
     */
    public static int[] properTriangles(int shape) {
        int[] proper = PROPER.get(shape);
        if (proper == null) {
            int[] all = triangles(level(shape));
            int[] samples = stitched(shape, level(shape));
            IntStream.Builder list = IntStream.builder();
            for (int at = 0; at < all.length; at += 3) {
                int a = samples[all[at]];
                int b = samples[all[at + 1]];
                int c = samples[all[at + 2]];
                if (a != b && b != c && c != a) {
                    list.add(a).add(b).add(c);
                }
            }
            proper = list.build().toArray();
            PROPER.set(shape, proper);
        }
        return proper;
    }

    private static int[] stitch(int shape, int level) {
        int n = 1 << level;
        int finer = level(shape) - level;
        int[] samples = new int[samples(level)];
        for (int j = 0; j <= n; j++) {
            for (int i = 0; i + j <= n; i++) {
                samples[index(i, j, n)] = index(i << finer, j << finer, n << finer);
            }
        }
        for (int edge = 0; edge < 3; edge++) {
            int gap = 1 << Math.max(0, level - edgeLevel(shape, edge));
            for (int steps = 1; steps < n; steps++) {
                int kept = (steps + (gap - 1) / 2) & -gap;
                samples[onEdge(edge, steps, n)] = onEdge(edge, kept << finer, n << finer);
            }
        }
        return samples;
    }

    private static int[] listTriangles(int level) {
        int n = 1 << level;
        IntStream.Builder list = IntStream.builder();
        for (int band = 0; band < n; band += BAND) {
            for (int j = 0; j < n; j++) {
                for (int i = band; i < band + BAND && i + j < n; i++) {
                    list.add(index(i, j, n)).add(index(i + 1, j, n)).add(index(i, j + 1, n));
                    if (i + j < n - 1) {
                        list.add(index(i + 1, j, n)).add(index(i + 1, j + 1, n)).add(index(i, j + 1, n));
                    }
                }
            }
        }
        return list.build().toArray();
    }
}
