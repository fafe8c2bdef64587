package dev.lodestone.internal.evolution.simplify;

import dev.lodestone.internal.math.Boxes;
import dev.lodestone.internal.math.Corners;
import dev.lodestone.internal.math.RowIds;
import dev.lodestone.internal.math.Vectors;
import java.util.Arrays;

/** Finds the vertices that share a position, forgiving the rounding that exporters leave along seams. */
public final class Welder {
    /** Rounding, as a part of the model's diagonal: a few dozen units in a float's last place. */
    private static final float ROUNDING = 2e-6f;

    /** No vertex moves by more than this part of its shortest edge, so small detail in a vast mesh is not melted. */
    private static final float EDGE_SHARE = 0.01f;

    /** Cells are this many tolerances wide, so that most lookups touch one cell. */
    private static final float CELL = 32;

    private final float[] positions;
    private final float[] tolerance;
    private final float[] box;
    private final float cellsPerUnit;
    private final int[] table;
    private final int[] next;

    private Welder(float[] positions, float[] tolerance) {
        this.positions = positions;
        this.tolerance = tolerance;
        box = Boxes.around(positions);
        float widest = Float.MIN_NORMAL;
        for (float value : tolerance) {
            widest = Math.max(widest, value);
        }
        cellsPerUnit = 1 / Math.max(widest * CELL, Boxes.diagonal(box, 0) * 1e-8f);
        table = RowIds.emptyTable(tolerance.length);
        next = new int[tolerance.length];
    }

    /** For each vertex, the first vertex at its position. */
    public static int[] weld(float[] positions, int[] triangles) {
        return weldWithin(positions, tolerances(positions, triangles));
    }

    /** For each point, the first point that lies within the tolerances of both. */
    public static int[] weldWithin(float[] positions, float[] tolerance) {
        Welder welder = new Welder(positions, tolerance);
        int[] first = new int[tolerance.length];
        Arrays.setAll(first, welder::findOrAdd);
        return first;
    }

    /** How far each vertex may lie from another and still count as the same. */
    public static float[] tolerances(float[] positions, int[] triangles) {
        float rounding = Boxes.diagonal(Boxes.around(positions), 0) * ROUNDING;
        float[] tolerance = new float[positions.length / 3];
        Arrays.fill(tolerance, rounding);
        for (int corner = 0; corner < triangles.length; corner++) {
            int a = triangles[corner];
            int b = triangles[Corners.next(corner)];
            float length = Vectors.distance(positions, a * 3, positions, b * 3);
            // An edge no longer than rounding is itself rounding, as at the pole of a generated sphere.
            if (length > rounding / 8 && length * EDGE_SHARE < rounding) {
                tolerance[a] = Math.min(tolerance[a], length * EDGE_SHARE);
                tolerance[b] = Math.min(tolerance[b], length * EDGE_SHARE);
            }
        }
        return tolerance;
    }

    private int findOrAdd(int vertex) {
        float reach = tolerance[vertex];
        int lastX = cell(vertex, 0, reach);
        int lastY = cell(vertex, 1, reach);
        int lastZ = cell(vertex, 2, reach);
        for (int x = cell(vertex, 0, -reach); x <= lastX; x++) {
            for (int y = cell(vertex, 1, -reach); y <= lastY; y++) {
                for (int z = cell(vertex, 2, -reach); z <= lastZ; z++) {
                    int found = findIn(slot(x, y, z), vertex);
                    if (found >= 0) {
                        return found;
                    }
                }
            }
        }
        int slot = slot(cell(vertex, 0, 0), cell(vertex, 1, 0), cell(vertex, 2, 0));
        next[vertex] = table[slot];
        table[slot] = vertex;
        return vertex;
    }

    private int findIn(int slot, int vertex) {
        for (int other = table[slot]; other >= 0; other = next[other]) {
            float distance = Vectors.distance(positions, vertex * 3, positions, other * 3);
            if (distance <= tolerance[vertex] && distance <= tolerance[other]) {
                return other;
            }
        }
        return -1;
    }

    private int cell(int vertex, int axis, float shift) {
        return (int) (((double) positions[vertex * 3 + axis] - box[axis] + shift) * cellsPerUnit);
    }

    private int slot(int x, int y, int z) {
        return RowIds.mix(RowIds.mix(RowIds.mix(x) + y) + z) & (table.length - 1);
    }
}
