package dev.lodestone.internal.patch.bake;

import dev.lodestone.internal.evolution.simplify.PreparedTriangle;
import dev.lodestone.internal.math.Corners;
import dev.lodestone.internal.math.Vectors;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * Garland and Heckbert, "Surface Simplification Using Quadric Error Metrics". Each quadric has its own vertex as its
 * origin, which is what lets floats hold the tiny errors of a dense scan.
 */
final class Quadrics {
    /** xx, xy, xz, yy, yz, zz, then x, y, z, the constant and the weight. */
    private static final int FLOATS = 11;

    private final float[] positions;

    /** Where each vertex's terms are. */
    private final int[] rows;

    private final float[] terms;

    private Quadrics(SourceSurface surface, IntPredicate hasQuadric) {
        positions = surface.positions;
        rows = new int[surface.mesh.vertexCount];
        int end = 0;
        for (int vertex = 0; vertex < rows.length; vertex++) {
            rows[vertex] = end;
            end += hasQuadric.test(vertex) ? FLOATS : 0;
        }
        terms = new float[end];
    }

    static Quadrics ofFaces(SourceSurface surface) {
        Quadrics quadrics = new Quadrics(surface, vertex -> true);
        PreparedTriangle triangle = new PreparedTriangle();
        float[] normal = new float[3];
        for (int face = 0; face < surface.mesh.faceCount; face++) {
            surface.loadTriangle(triangle, face);
            Arrays.fill(normal, 0);
            triangle.addNormalTo(normal, 0, 1);
            for (int corner = face * 3; corner < face * 3 + 3; corner++) {
                quadrics.addPlane(surface.corners[corner], normal, 0, triangle.area);
            }
        }
        return quadrics;
    }

    /** Planes that stand upright on borders and seams, for the vertices on those alone. */
    static Quadrics ofFeatures(SourceSurface surface, boolean[] onFeature) {
        Quadrics quadrics = new Quadrics(surface, vertex -> onFeature[vertex]);
        PreparedTriangle triangle = new PreparedTriangle();
        float[] vectors = new float[9];
        for (int corner = 0; corner < surface.corners.length; corner++) {
            if (surface.facesFeature(corner)) {
                int from = surface.corners[Corners.next(corner)];
                int to = surface.corners[Corners.previous(corner)];
                surface.loadTriangle(triangle, corner / 3);
                Arrays.fill(vectors, 0);
                triangle.addNormalTo(vectors, 0, 1);
                Vectors.difference(surface.positions, to * 3, from * 3, vectors, 3);
                Vectors.cross(vectors, 3, vectors, 0, vectors, 6);
                float length = Vectors.normalize(vectors, 6);
                quadrics.addPlane(from, vectors, 6, length);
                quadrics.addPlane(to, vectors, 6, length);
            }
        }
        return quadrics;
    }

    /** The mean squared distance from a target to the planes of a vertex. */
    float cost(int vertex, int target) {
        return Math.max(0, sum(vertex, target)) / Math.max(terms[rows[vertex] + 10], Float.MIN_NORMAL);
    }

    void merge(int vertex, int target) {
        int from = rows[vertex];
        int to = rows[target];
        float x = positions[target * 3] - positions[vertex * 3];
        float y = positions[target * 3 + 1] - positions[vertex * 3 + 1];
        float z = positions[target * 3 + 2] - positions[vertex * 3 + 2];
        for (int term = 0; term < 9; term++) {
            terms[to + term] += terms[from + term];
        }
        terms[to + 6] += terms[from] * x + terms[from + 1] * y + terms[from + 2] * z;
        terms[to + 7] += terms[from + 1] * x + terms[from + 3] * y + terms[from + 4] * z;
        terms[to + 8] += terms[from + 2] * x + terms[from + 4] * y + terms[from + 5] * z;
        terms[to + 9] += sum(vertex, target);
        terms[to + 10] += terms[from + 10];
    }

    private float sum(int vertex, int target) {
        int at = rows[vertex];
        float x = positions[target * 3] - positions[vertex * 3];
        float y = positions[target * 3 + 1] - positions[vertex * 3 + 1];
        float z = positions[target * 3 + 2] - positions[vertex * 3 + 2];
        return x * (terms[at] * x + 2 * (terms[at + 1] * y + terms[at + 2] * z + terms[at + 6]))
                + y * (terms[at + 3] * y + 2 * (terms[at + 4] * z + terms[at + 7]))
                + z * (terms[at + 5] * z + 2 * terms[at + 8])
                + terms[at + 9];
    }

    /** A plane through the vertex itself. */
    private void addPlane(int vertex, float[] normals, int normal, float weight) {
        int at = rows[vertex];
        terms[at + 10] += weight;
        for (int row = 0; row < 3; row++) {
            for (int column = row; column < 3; column++) {
                terms[at++] += normals[normal + row] * normals[normal + column] * weight;
            }
        }
    }
}
