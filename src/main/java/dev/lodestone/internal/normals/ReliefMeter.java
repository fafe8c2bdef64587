package dev.lodestone.internal.normals;

import dev.lodestone.internal.math.Boxes;
import dev.lodestone.internal.math.Vectors;

/** Tells a surface with relief from one that is smooth or flat between its hard edges, whose vertex normals will do. */
final class ReliefMeter {
    /** About the size of a triangle when the model is some hundreds of pixels across. */
    private static final int CELLS_ALONG_DIAGONAL = 48;

    private static final float SPACING = 0.35f;

    /** A normal is relief if it is 6 degrees from the mean of its cell. A sphere's never is. */
    private static final float SMOOTH_COSINE = 0.9945f;

    private static final float FOLD_COSINE = 0.7f;

    /** More hard edge than this in a cell, in cells, is small facets, which count as relief. */
    private static final float FACETED = 8;

    /** The row of a cell is the sum of its normals, and then the length of its hard edges. */
    private static final int STRIDE = 4;

    private final CellTable cells = new CellTable(STRIDE);
    private double relief;
    private double total;
    private double folds;

    ReliefMeter(ShadedSurface surface) {
        float cell = Boxes.diagonal(surface.box, 0) / CELLS_ALONG_DIAGONAL;
        surface.sampleFaces(cell, SPACING, this::addNormal);
        surface.sampleHardEdges(cell, SPACING, (point, normal, length) -> {
            int row = rowOf(point);
            cells.rows[row + 3] += length;
        });
        surface.sampleFaces(cell, SPACING, this::compare);
    }

    /** The share of the area that is relief. */
    double reliefShare() {
        return total > 0 ? relief / total : 0;
    }

    /** The share that is steep relief, which hides what lies behind it. */
    double foldShare() {
        return total > 0 ? folds / total : 0;
    }

    /** The two sides of a sheet count as one. */
    private void addNormal(float[] point, float[] normal, float area) {
        int row = rowOf(point);
        Vectors.addScaled(normal, 0, Vectors.dot(normal, 0, cells.rows, row) < 0 ? -area : area, cells.rows, row);
    }

    private void compare(float[] point, float[] normal, float area) {
        int row = rowOf(point);
        float[] rows = cells.rows;
        float length = Vectors.length(rows[row], rows[row + 1], rows[row + 2]);
        float along = Math.abs(Vectors.dot(normal, 0, rows, row));
        if (rows[row + 3] == 0 || rows[row + 3] > FACETED) {
            relief += along < SMOOTH_COSINE * length ? area : 0;
            folds += along < FOLD_COSINE * length ? area : 0;
        }
        total += area;
    }

    private int rowOf(float[] point) {
        return cells.add(NormalVolume.key((int) point[0], (int) point[1], (int) point[2], 0)) * STRIDE;
    }
}
