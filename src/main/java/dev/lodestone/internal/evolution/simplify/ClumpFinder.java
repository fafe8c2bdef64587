package dev.lodestone.internal.evolution.simplify;

import dev.lodestone.internal.math.Boxes;
import dev.lodestone.internal.math.Buckets;
import dev.lodestone.internal.math.DisjointSets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Finds the <i>clumps</i> of a mesh: many loose pieces of about one size that lie close together, and so make up a
 * shape that is far larger than any of them.
 */
final class ClumpFinder {
    private static final int FEWEST_PIECES = 24;

    /** Pieces are neighbours in a grid whose cells are up to 2 to this power times their size. */
    private static final int CELL_LEVELS = 2;

    /** A piece this many times the usual size, such as a branch among leaves, is no part of the clump. */
    private static final float LARGEST = 3;

    /** Pieces that cover less than this share of their clump's outline are specks, which may just go. */
    private static final float LEAST_COVERAGE = 0.07f;

    private static final int FINEST_LEVEL = -20;

    private final Collapses collapses;
    private final InputSurface surface;
    private final int[] cornerVertex;
    private final int[] pieceOfVertex;
    private final int count;
    private final float[] boxes;
    private final float[] whole;

    /** The part (draw call) of each piece; -1 if it has several, or must stay where it is. */
    private final int[] part;

    /**
     * Some pieces.
     *
     * @param outline about the area inside their outline, from the side where that is largest
     */
    record Clump(List<ClumpPiece> pieces, double outline, float diagonal) {}

    private record GridCell(int part, int level, int x, int y, int z) {}

    ClumpFinder(Collapses collapses, InputSurface surface) {
        this.collapses = collapses;
        this.surface = surface;
        cornerVertex = IntStream.of(collapses.triangles)
                .map(wedge -> collapses.wedgeVertex[wedge])
                .toArray();
        pieceOfVertex = DisjointSets.connectedBy(cornerVertex, collapses.positions.length / 3)
                .numbered();
        count = IntStream.of(pieceOfVertex).max().orElse(-1) + 1;
        boxes = Boxes.empty(count);
        whole = Boxes.around(collapses.positions);
        part = new int[count];
    }

    List<Clump> find() {
        List<Clump> clumps = new ArrayList<>();
        if (count < FEWEST_PIECES) {
            return clumps;
        }
        Buckets wedges = new Buckets(
                IntStream.of(collapses.wedgeVertex).map(at -> pieceOfVertex[at]).toArray(), count);
        Buckets faces = new Buckets(
                IntStream.range(0, collapses.sourceFace.length)
                        .map(face -> pieceOfVertex[cornerVertex[face * 3]])
                        .toArray(),
                count);
        Arrays.setAll(part, piece -> describe(piece, itemsOf(wedges, piece)));
        Buckets linked = new Buckets(linkNeighbours().numbered(), count);
        for (int set = 0; set < count; set++) {
            int[] members = ofUsualSize(itemsOf(linked, set));
            List<ClumpPiece> pieces = IntStream.of(members)
                    .mapToObj(i -> new ClumpPiece(collapses, itemsOf(faces, i), itemsOf(wedges, i)))
                    .filter(ClumpPiece::canMerge)
                    .toList();
            if (pieces.size() >= FEWEST_PIECES) {
                Clump clump = clumpOf(pieces, members);
                double covered = pieces.stream()
                        .mapToDouble(piece -> piece.moments.area * piece.outlineShare)
                        .sum();
                if (covered >= LEAST_COVERAGE * clump.outline()) {
                    clumps.add(clump);
                }
            }
        }
        return clumps;
    }

    /** Bounds a piece, and returns its part. */
    private int describe(int piece, int[] wedges) {
        int common = surface.part[collapses.wedgePositionSource[wedges[0]]];
        for (int wedge : wedges) {
            int source = collapses.wedgePositionSource[wedge];
            Boxes.include(boxes, piece, collapses.positions, collapses.wedgeVertex[wedge] * 3);
            common = surface.part[source] == common && !surface.pinned[source] ? common : -1;
        }
        return common;
    }

    private DisjointSets linkNeighbours() {
        DisjointSets linked = new DisjointSets(count);
        Map<GridCell, Integer> firstInCell = new HashMap<>();
        for (int piece = 0; piece < count; piece++) {
            Integer first = part[piece] < 0 ? null : firstInCell.putIfAbsent(cellOf(piece), piece);
            linked.join(piece, first == null ? piece : first);
        }
        firstInCell.forEach((cell, piece) -> {
            for (int i = 0; i < 13; i++) {
                GridCell beside = new GridCell(
                        cell.part, cell.level, cell.x + i % 3 - 1, cell.y + i / 3 % 3 - 1, cell.z + i / 9 - 1);
                linked.join(piece, firstInCell.getOrDefault(beside, piece));
            }
            GridCell above = new GridCell(cell.part, cell.level + 1, cell.x >> 1, cell.y >> 1, cell.z >> 1);
            linked.join(piece, firstInCell.getOrDefault(above, piece));
        });
        return linked;
    }

    private GridCell cellOf(int piece) {
        int level = Math.max(FINEST_LEVEL, Math.getExponent(Boxes.diagonal(boxes, piece) / Boxes.diagonal(whole, 0)));
        return cellOf(piece, level + CELL_LEVELS);
    }

    private GridCell cellOf(int piece, int level) {
        int[] at = new int[3];
        Arrays.setAll(at, axis -> (int) ((Boxes.centre(boxes, piece, axis) - whole[axis]) / cellSize(level)));
        return new GridCell(part[piece], level, at[0], at[1], at[2]);
    }

    private float cellSize(int level) {
        return Math.scalb(Boxes.diagonal(whole, 0), level);
    }

    /** None if they are too few for a clump. */
    private int[] ofUsualSize(int[] pieces) {
        if (pieces.length < FEWEST_PIECES) {
            return new int[0];
        }
        double[] sizes = IntStream.of(pieces)
                .mapToDouble(piece -> Boxes.diagonal(boxes, piece))
                .sorted()
                .toArray();
        return IntStream.of(pieces)
                .filter(piece -> Boxes.diagonal(boxes, piece) <= LARGEST * sizes[sizes.length / 2])
                .toArray();
    }

    /** The outline is that of an ellipse in their box, or of the cells that they lie in if that is smaller. */
    private Clump clumpOf(List<ClumpPiece> pieces, int[] members) {
        float[] box = Boxes.empty(1);
        IntStream.of(members).forEach(piece -> Boxes.includeBox(box, 0, boxes, piece));
        int level =
                IntStream.of(members).map(piece -> cellOf(piece).level).max().orElseThrow();
        double outline = 0;
        for (int axis = 0; axis < 3; axis++) {
            int along = axis;
            long cells = IntStream.of(members)
                    .mapToObj(piece -> cellOf(piece, level))
                    .map(cell -> new GridCell(0, 0, along == 0 ? cell.z : cell.x, along == 1 ? cell.z : cell.y, 0))
                    .distinct()
                    .count();
            double ellipse = Math.PI / 4 * Boxes.side(box, 0, (axis + 1) % 3) * Boxes.side(box, 0, (axis + 2) % 3);
            outline = Math.max(outline, Math.min(ellipse, (double) cells * cellSize(level) * cellSize(level)));
        }
        return new Clump(pieces, outline, Boxes.diagonal(box, 0));
    }

    private static int[] itemsOf(Buckets buckets, int key) {
        return Arrays.copyOfRange(buckets.items, buckets.start[key], buckets.start[key + 1]);
    }
}
