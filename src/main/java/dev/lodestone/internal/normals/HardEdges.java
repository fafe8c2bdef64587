package dev.lodestone.internal.normals;

import dev.lodestone.internal.math.Corners;
import dev.lodestone.internal.math.RowIds;
import dev.lodestone.internal.math.Vectors;
import java.util.stream.IntStream;

/** Finds the edges across which a mesh's normals jump. */
public final class HardEdges {
    /** Normals at one position make a hard edge if they are some 10 degrees apart. Opposite ones are two sides. */
    private static final float SMOOTH_COSINE = 0.985f;

    private HardEdges() {}

    /** The corners at which such an edge starts. */
    public static int[] of(float[] positions, int[] triangles, float[] normals) {
        int[] welded = RowIds.refine(new int[positions.length / 3], positions, 3);
        boolean[] hard = new boolean[welded.length];
        for (int vertex = 0; vertex < welded.length; vertex++) {
            int own = vertex * 3;
            int first = welded[vertex] * 3;
            double lengths = Vectors.dot(normals, own, normals, own) * Vectors.dot(normals, first, normals, first);
            hard[welded[vertex]] |=
                    Math.abs(Vectors.dot(normals, own, normals, first)) < SMOOTH_COSINE * Math.sqrt(lengths);
        }
        return IntStream.range(0, triangles.length)
                .filter(corner -> hard[welded[triangles[corner]]] && hard[welded[triangles[Corners.next(corner)]]])
                .toArray();
    }
}
