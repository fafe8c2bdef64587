package dev.lodestone.internal.evolution.simplify;

import dev.lodestone.internal.math.Buckets;
import dev.lodestone.internal.math.RowIds;
import dev.lodestone.internal.math.Spheres;
import dev.lodestone.internal.math.Vectors;
import java.util.Arrays;

/**
 * The collapses done so far. Each is <i>nested</i> around the earlier ones that touched its faces: its error is no less
 * than theirs, and its bounding sphere contains theirs. Errors and spheres are nested separately, so that the nesting
 * holds for any pixel error, field of view and resolution.
 *
 * <p>A collapse has the number of the vertex that it removes, so threads need not agree on one. Until the vertex is
 * removed, its entry holds the error and the sphere that the collapse will have to contain.
 */
final class CollapseLog {
    final float[] error;
    final float[] spheres;
    final float[] cones;

    /** The pass in which each collapse was done, or -1. None builds on another of the same pass. */
    private final int[] pass;

    private final float[] positions;

    CollapseLog(WeldedMesh mesh) {
        positions = mesh.positions;
        error = new float[mesh.vertexCount];
        spheres = new float[mesh.vertexCount * 4];
        cones = new float[mesh.vertexCount * 4];
        pass = RowIds.filled(mesh.vertexCount, -1);
        for (int vertex = 0; vertex < mesh.vertexCount; vertex++) {
            System.arraycopy(positions, vertex * 3, spheres, vertex * 4, 3);
        }
    }

    boolean has(int collapse) {
        return pass[collapse] >= 0;
    }

    /** Starts a collapse. Until {@link #setCone}, its faces may point anywhere. */
    void open(int collapse, float measured, int inPass) {
        pass[collapse] = inPass;
        error[collapse] = Math.max(error[collapse], measured);
        cones[collapse * 4 + 2] = 1;
        cones[collapse * 4 + 3] = (float) Math.PI;
    }

    /** Grows a collapse's sphere to hold a vertex of the faces that it changes. */
    void includeVertex(int collapse, int vertex) {
        Spheres.include(
                spheres, collapse * 4, positions[vertex * 3], positions[vertex * 3 + 1], positions[vertex * 3 + 2], 0);
    }

    /** Makes one entry contain another. */
    void nest(int outer, int inner) {
        error[outer] = Math.max(error[outer], error[inner]);
        Spheres.include(spheres, outer * 4, spheres, inner * 4);
    }

    /** Sets the cone of a fan's collapse around its normals. */
    void setCone(VertexFan fan) {
        int at = fan.vertex * 4;
        cones[at + 2] = 0;
        for (int face = 0; face < fan.faceCount; face++) {
            fan.triangle[face].addNormalTo(cones, at, 1);
        }
        if (Vectors.normalize(cones, at) <= Float.MIN_NORMAL) {
            cones[at + 2] = 1;
            return;
        }
        float least = 1;
        for (int face = 0; face < fan.faceCount; face++) {
            PreparedTriangle triangle = fan.triangle[face];
            least = triangle.area > 0
                    ? Math.min(least, triangle.along(cones[at], cones[at + 1], cones[at + 2]))
                    : least;
        }
        cones[at + 3] = Vectors.angleAtMost(least);
    }

    /** The collapses by rising error, each after those that it builds on. */
    int[] byError() {
        int[] done = new Buckets(pass, Arrays.stream(pass).max().orElse(0) + 1).items;
        long[] keys = new long[done.length];
        Arrays.setAll(keys, i -> (long) Float.floatToIntBits(error[done[i]]) << Integer.SIZE | i);
        Arrays.sort(keys);
        return Arrays.stream(keys).mapToInt(key -> done[(int) key]).toArray();
    }
}
