package dev.lodestone.internal.patch.bake;

import dev.lodestone.internal.math.Vectors;
import dev.lodestone.internal.patch.baked.PatchChannel;
import java.util.ArrayList;
import java.util.List;

/** The source's normals and channels, at any point of it. */
final class AttributeSampler {
    /** Normals at one position that are closer than this cosine count as one. */
    private static final float SMOOTH = 0.95f;

    final List<PatchChannel> channels = new ArrayList<>();
    final float[][] values;

    /** Of unit length, for each of the model's own vertices. */
    final float[] normals;

    /** For each vertex, whether its corners have different normals. */
    final boolean[] creased;

    private final SourceSurface scan;

    AttributeSampler(SourceSurface scan) {
        this.scan = scan;
        BakeInput model = scan.model;
        model.channels().forEach((kind, given) -> channels.add(PatchChannel.spanning(kind, given)));
        values = model.channels().values().toArray(float[][]::new);
        float[] given = model.normals();
        normals = given == null ? new float[model.positions().length] : given.clone();
        creased = new boolean[scan.mesh.vertexCount];
        for (int vertex = 0; vertex < creased.length; vertex++) {
            int first = scan.cornersOfVertex.start[vertex];
            int reference = scan.source(scan.cornersOfVertex.items[first]) * 3;
            int last = -1;
            for (int i = first; i < scan.cornersOfVertex.start[vertex + 1]; i++) {
                int at = scan.source(scan.cornersOfVertex.items[i]) * 3;
                if (at != last && Vectors.normalize(normals, at) <= Float.MIN_NORMAL) {
                    System.arraycopy(scan.normals, vertex * 3, normals, at, 3);
                }
                creased[vertex] |= at != reference && Vectors.dot(normals, at, normals, reference) < SMOOTH;
                last = at;
            }
        }
    }

    /** Whether there is anything to see on flat ground. */
    boolean isPainted() {
        return !channels.isEmpty();
    }

    void normalAt(SurfacePoint spot, float[] out) {
        blend(normals, 3, spot, out);
    }

    void valueAt(int channel, SurfacePoint spot, float[] out) {
        blend(values[channel], channels.get(channel).kind().size, spot, out);
    }

    private void blend(float[] from, int size, SurfacePoint spot, float[] out) {
        int first = scan.source(spot.face * 3) * size;
        int second = scan.source(spot.face * 3 + 1) * size;
        int third = scan.source(spot.face * 3 + 2) * size;
        for (int i = 0; i < size; i++) {
            out[i] = from[first + i] * (1 - spot.weightA - spot.weightB)
                    + from[second + i] * spot.weightA
                    + from[third + i] * spot.weightB;
        }
    }
}
