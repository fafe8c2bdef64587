package dev.lodestone.internal.evolution.simplify;

import dev.lodestone.internal.math.Boxes;
import dev.lodestone.internal.math.Buckets;
import dev.lodestone.internal.math.DisjointSets;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The connected pieces of a mesh, and the error at which each may vanish.
 *
 * <p>A piece on its own goes when it is itself smaller than the error. Pieces in a clump, such as leaves, make up a
 * shape that is far larger than any of them, so they are thinned instead: one goes when a larger one is within the
 * error. Where they are enough for {@link ClumpThinning}, that replaces what is decided here.
 */
final class LooseParts {
    /** A piece is in a clump when this many of its size share a grid cell 2^{@link #CLUMP_CELL} times that size. */
    private static final int FEWEST_IN_CELL = 4;

    private static final int CLUMP_CELL = 2;
    private static final int FINEST_LEVEL = -20;

    /** The vertices of each piece. */
    final Buckets vertices;

    final float[] dropError;

    /** The pieces, by rising {@link #dropError}. */
    final int[] order;

    private final float[] boxes;

    private record Cell(int level, long x, long y, long z) {}

    LooseParts(WeldedMesh mesh) {
        int[] piece =
                DisjointSets.connectedBy(mesh.cornerVertex, mesh.vertexCount).numbered();
        int count = IntStream.of(piece).max().orElse(-1) + 1;
        vertices = new Buckets(piece, count);
        boxes = Boxes.empty(count);
        for (int vertex = 0; vertex < piece.length; vertex++) {
            Boxes.include(boxes, piece[vertex], mesh.positions, vertex * 3);
        }
        dropError = new float[count];
        int[] largestFirst = sorted(count, Comparator.comparingDouble(i -> -Boxes.diagonal(boxes, i)));
        findDropErrors(largestFirst);
        if (count > 0) {
            dropError[largestFirst[0]] = Float.POSITIVE_INFINITY;
        }
        for (int vertex = 0; vertex < piece.length; vertex++) {
            if (mesh.pinned[vertex]) {
                dropError[piece[vertex]] = Float.POSITIVE_INFINITY;
            }
        }
        order = sorted(count, Comparator.comparingDouble(i -> dropError[i]));
    }

    private void findDropErrors(int[] largestFirst) {
        Map<Cell, Integer> piecesInCell = new HashMap<>();
        for (int piece : largestFirst) {
            piecesInCell.merge(cell(piece, level(piece) + CLUMP_CELL), 1, Integer::sum);
        }
        Set<Cell> taken = new HashSet<>();
        for (int piece : largestFirst) {
            dropError[piece] = Boxes.diagonal(boxes, piece);
            if (piecesInCell.getOrDefault(cell(piece, level(piece) + CLUMP_CELL), 0) >= FEWEST_IN_CELL) {
                int level = level(piece);
                // The mesh is under 2 units across, so a cell of level 2 is as large as any need be.
                while (level < 2 && taken.add(cell(piece, level))) {
                    level++;
                }
                dropError[piece] += (float) Math.scalb(Math.sqrt(3), level);
            }
        }
    }

    private int level(int piece) {
        return Math.max(FINEST_LEVEL, Math.getExponent(Boxes.diagonal(boxes, piece)));
    }

    private Cell cell(int piece, int level) {
        long[] at = new long[3];
        Arrays.setAll(at, axis -> (long) Math.floor(Math.scalb((double) Boxes.centre(boxes, piece, axis), -level)));
        return new Cell(level, at[0], at[1], at[2]);
    }

    private static int[] sorted(int count, Comparator<Integer> order) {
        return IntStream.range(0, count).boxed().sorted(order).mapToInt(i -> i).toArray();
    }
}
