package dev.lodestone.internal.evolution.simplify;

import dev.lodestone.internal.math.Boxes;
import dev.lodestone.internal.math.Corners;
import dev.lodestone.internal.math.DisjointSets;
import dev.lodestone.internal.math.RowIds;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Points of the source, with their attributes, that the simplified surface is measured against. The first ones are the
 * wedges (see {@link WeldedMesh}). Each sample that is no longer a corner of the mesh is listed under the simplified
 * face that it was last measured against.
 */
final class SourceSamples {
    /** Where a row holds the diameter of the texture island that the sample lies in. */
    static final int ISLAND = 3;

    static final int FIRST_CHANNEL = 4;

    /**
     * A face whose longest edge is this many times the shortest edge beside it is also sampled at its centre. Otherwise
     * its corners could be measured against a thin neighbour, such as a bevel, while the large face changes its
     * shading.
     */
    private static final float LARGE_FACE = 8;

    /**
     * Samples on each border edge. Its ends may both lie near the simplified surface while its middle spans a notch in
     * that surface.
     */
    private static final int ON_BORDER = 2;

    /** The samples from this one on lie on a border. */
    final int firstOnBorder;

    final SurfaceAttributes.Channel[] channels;
    final int stride;
    final float[] rows;
    final int[] firstOfFace;
    final int[] next;

    /** Null without vertex colours. */
    final @Nullable ColorRuns colorRuns;

    SourceSamples(WeldedMesh mesh, SurfaceAttributes attributes) {
        channels = attributes.channels.toArray(new SurfaceAttributes.Channel[0]);
        stride = attributes.stride;
        int wedgeCount = mesh.wedgeSource.length;
        int[] largeFaces = largeFaces(mesh);
        int[] facingBorder = IntStream.range(0, mesh.opposite.length)
                .filter(corner -> mesh.opposite[corner] < 0)
                .toArray();
        firstOnBorder = wedgeCount + largeFaces.length;
        int count = firstOnBorder + facingBorder.length * ON_BORDER;
        rows = new float[Math.multiplyExact(count, stride)];
        next = RowIds.filled(count, -1);
        firstOfFace = RowIds.filled(mesh.faceCount, -1);
        for (int wedge = 0; wedge < wedgeCount; wedge++) {
            System.arraycopy(mesh.positions, mesh.wedgeVertex[wedge] * 3, rows, wedge * stride, 3);
        }
        for (SurfaceAttributes.Channel channel : attributes.channels) {
            copy(mesh, channel);
        }
        if (attributes.channels.stream().anyMatch(channel -> channel.kind == SurfaceAttributes.Kind.TEXTURE)) {
            measureIslands(mesh);
        }
        List<SurfaceAttributes.Channel> colors = attributes.channels.stream()
                .filter(channel -> channel.kind == SurfaceAttributes.Kind.COLOR)
                .toList();
        colorRuns = colors.isEmpty() ? null : new ColorRuns(mesh, rows, stride, colors);
        for (int i = 0; i < largeFaces.length; i++) {
            sampleFace(mesh, largeFaces[i] * 3, 1 / 3f, 1 / 3f, wedgeCount + i);
        }
        for (int i = 0; i < facingBorder.length * ON_BORDER; i++) {
            float along = (i % ON_BORDER + 1f) / (ON_BORDER + 1);
            sampleFace(mesh, facingBorder[i / ON_BORDER], along, 1 - along, firstOnBorder + i);
        }
    }

    void listUnder(int face, int sample) {
        next[sample] = firstOfFace[face];
        firstOfFace[face] = sample;
    }

    /** A displacement is stored as the position that it leads to. */
    private void copy(WeldedMesh mesh, SurfaceAttributes.Channel channel) {
        boolean posed = channel.kind == SurfaceAttributes.Kind.DISPLACEMENT;
        for (int wedge = 0; wedge < mesh.wedgeSource.length; wedge++) {
            for (int i = 0; i < channel.size; i++) {
                float value = channel.values[mesh.wedgeSource[wedge] * channel.size + i];
                value = posed ? rows[wedge * stride + i] + value * mesh.scale : value;
                // Normal generators leave NaN on degenerate faces; it must not poison the errors around it.
                rows[wedge * stride + channel.offset + i] = Float.isFinite(value) ? value : 0;
            }
        }
    }

    private void measureIslands(WeldedMesh mesh) {
        int[] island = DisjointSets.connectedBy(mesh.cornerWedge, mesh.wedgeSource.length)
                .numbered();
        float[] boxes = Boxes.empty(IntStream.of(island).max().orElse(0) + 1);
        for (int wedge = 0; wedge < island.length; wedge++) {
            Boxes.include(boxes, island[wedge], rows, wedge * stride);
        }
        for (int wedge = 0; wedge < island.length; wedge++) {
            rows[wedge * stride + ISLAND] = Boxes.diagonal(boxes, island[wedge]);
        }
    }

    /** Samples a face at the given weights of the two corners that follow one. */
    private void sampleFace(WeldedMesh mesh, int corner, float weightB, float weightC, int sample) {
        int a = mesh.cornerWedge[corner] * stride;
        int b = mesh.cornerWedge[Corners.next(corner)] * stride;
        int c = mesh.cornerWedge[Corners.previous(corner)] * stride;
        for (int i = 0; i < stride; i++) {
            float origin = rows[a + i];
            rows[sample * stride + i] = origin + (rows[b + i] - origin) * weightB + (rows[c + i] - origin) * weightC;
        }
        listUnder(corner / 3, sample);
    }

    private static int[] largeFaces(WeldedMesh mesh) {
        float[] shortestAt = new float[mesh.vertexCount];
        Arrays.fill(shortestAt, Float.POSITIVE_INFINITY);
        for (int corner = 0; corner < mesh.opposite.length; corner++) {
            if (mesh.opposite[corner] < 0) {
                // Beside a border every face counts as large, since the hole may shift onto it.
                shortestAt[mesh.cornerVertex[Corners.next(corner)]] = 0;
            }
        }
        float[] longestOf = new float[mesh.faceCount];
        for (int corner = 0; corner < mesh.cornerVertex.length; corner++) {
            int a = mesh.cornerVertex[corner];
            int b = mesh.cornerVertex[Corners.next(corner)];
            float length = mesh.distance(a, b);
            shortestAt[a] = Math.min(shortestAt[a], length);
            shortestAt[b] = Math.min(shortestAt[b], length);
            longestOf[corner / 3] = Math.max(longestOf[corner / 3], length);
        }
        return IntStream.range(0, mesh.faceCount)
                .filter(face -> {
                    float limit = longestOf[face] / LARGE_FACE;
                    return shortestAt[mesh.cornerVertex[face * 3]] < limit
                            || shortestAt[mesh.cornerVertex[face * 3 + 1]] < limit
                            || shortestAt[mesh.cornerVertex[face * 3 + 2]] < limit;
                })
                .toArray();
    }
}
