package dev.lodestone.internal.simplify;

import java.util.Arrays;

/**
 * Collapses in the order they were done, each nested around the earlier ones that touched its faces. Error and
 * reach are nested apart, so that the nesting holds for any pixel error, field of view and resolution.
 */
final class CollapseLog {
    final float[] error;
    final float[] spheres;
    final float[] cones;
    int count;

    /** For each vertex, the error and the sphere that its own collapse must contain. */
    private final float[] owedError;

    private final float[] owedSphere;

    CollapseLog(WeldedMesh mesh) {
        error = new float[mesh.vertexCount];
        spheres = new float[mesh.vertexCount * 4];
        cones = new float[mesh.vertexCount * 4];
        owedError = new float[mesh.vertexCount];
        owedSphere = new float[mesh.vertexCount * 4];
        for (int vertex = 0; vertex < mesh.vertexCount; vertex++) {
            System.arraycopy(mesh.positions, vertex * 3, owedSphere, vertex * 4, 3);
        }
    }

    /** Starts a collapse and returns its number. Until {@link #setCone}, its faces may point anywhere. */
    int open(float measured) {
        error[count] = measured;
        spheres[count * 4 + 3] = -1;
        cones[count * 4 + 2] = 1;
        cones[count * 4 + 3] = (float) Math.PI;
        return count++;
    }

    /** The open collapse removes this vertex, so it builds on whatever shaped the vertex's faces. */
    void removes(int vertex) {
        error[count - 1] = Math.max(error[count - 1], owedError[vertex]);
        Spheres.include(spheres, (count - 1) * 4, owedSphere, vertex * 4);
    }

    /** The open collapse changes the surface as far out as this point, a sphere of no radius. */
    void reaches(float[] point) {
        Spheres.include(spheres, (count - 1) * 4, point, 0);
    }

    /** The open collapse, whose sphere is now final, changes a face of this vertex. */
    void touches(int vertex) {
        owedError[vertex] = Math.max(owedError[vertex], error[count - 1]);
        Spheres.include(owedSphere, vertex * 4, spheres, (count - 1) * 4);
    }

    /** Sets the cone of the open collapse around the normals of a fan. */
    void setCone(Fan fan) {
        int at = (count - 1) * 4;
        cones[at + 2] = 0;
        for (int face = 0; face < fan.faceCount; face++) {
            fan.facet[face].addNormalTo(cones, at, 1);
        }
        if (Vectors.normalize(cones, at) <= Float.MIN_NORMAL) {
            cones[at + 2] = 1;
            return;
        }
        float least = 1;
        for (int face = 0; face < fan.faceCount; face++) {
            Facet facet = fan.facet[face];
            least = facet.area > 0 ? Math.min(least, facet.along(cones[at], cones[at + 1], cones[at + 2])) : least;
        }
        cones[at + 3] = Vectors.angleAtMost(least);
    }

    int[] byError() {
        long[] keys = new long[count];
        Arrays.setAll(keys, i -> (long) Float.floatToIntBits(error[i]) << Integer.SIZE | i);
        Arrays.sort(keys);
        return Arrays.stream(keys).mapToInt(key -> (int) key).toArray();
    }
}
