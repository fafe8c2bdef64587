package dev.lodestone.internal.patch.bake;

import dev.lodestone.internal.math.Vectors;
import dev.lodestone.internal.patch.baked.PatchChannel;
import java.util.ArrayList;
import java.util.List;

/** Interpolates the source's normals and channels (colours, texture coordinates, tangents) at any point of it. */
final class AttributeSampler {
    /** Normals at one position that are closer than this cosine count as one. */
    private static final float SMOOTH = 0.95f;

    final List<PatchChannel> channels = new ArrayList<>();
    final float[][] values;

    /** Of unit length, for each of the model's own vertices. */
    final float[] normals;

    /** For each vertex, whether its corners have different normals. */
    final boolean[] creased;

    private final SourceSurface surface;

    AttributeSampler(SourceSurface surface) {
        this.surface = surface;
        BakeInput model = surface.model;
        model.channels().forEach((kind, given) -> channels.add(PatchChannel.spanning(kind, given)));
        values = model.channels().values().toArray(float[][]::new);
        float[] given = model.normals();
        normals = given == null ? new float[model.positions().length] : given.clone();
        creased = new boolean[surface.mesh.vertexCount];
        for (int vertex = 0; vertex < creased.length; vertex++) {
            int first = surface.cornersOfVertex.start[vertex];
            int reference = surface.source(surface.cornersOfVertex.items[first]) * 3;
            int last = -1;
            for (int i = first; i < surface.cornersOfVertex.start[vertex + 1]; i++) {
                int at = surface.source(surface.cornersOfVertex.items[i]) * 3;
                if (at != last && Vectors.normalize(normals, at) <= Float.MIN_NORMAL) {
                    System.arraycopy(surface.normals, vertex * 3, normals, at, 3);
                }
                creased[vertex] |= at != reference && Vectors.dot(normals, at, normals, reference) < SMOOTH;
                last = at;
            }
        }
    }

    /** Whether there are attributes besides normals, which need samples even where the surface is flat. */
    boolean hasChannels() {
        return !channels.isEmpty();
    }

    void normalAt(SurfacePoint point, float[] out) {
        blend(normals, 3, point, out);
    }

    void valueAt(int channel, SurfacePoint point, float[] out) {
        blend(values[channel], channels.get(channel).kind().size, point, out);
    }

    private void blend(float[] from, int size, SurfacePoint point, float[] out) {
        int first = surface.source(point.face * 3) * size;
        int second = surface.source(point.face * 3 + 1) * size;
        int third = surface.source(point.face * 3 + 2) * size;
        for (int i = 0; i < size; i++) {
            out[i] = from[first + i] * (1 - point.weightA - point.weightB)
                    + from[second + i] * point.weightA
                    + from[third + i] * point.weightB;
        }
    }
}
