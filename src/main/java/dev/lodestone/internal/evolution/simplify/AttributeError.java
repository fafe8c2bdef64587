package dev.lodestone.internal.evolution.simplify;

import dev.lodestone.internal.evolution.simplify.SurfaceAttributes.Channel;
import dev.lodestone.internal.evolution.simplify.SurfaceAttributes.Kind;
import dev.lodestone.internal.math.Corners;

/**
 * How much a face of a {@link TrialCollapse} misrepresents the normal, colour or texture coordinates of a source
 * sample, as a squared length. Channels of three floats are written out, since a loop so short costs more than its
 * body.
 */
final class AttributeError {
    /** No point of a face is further from its edge than this part of its width, however wrong its texture is. */
    private static final float TO_EDGE = 0.5f;

    /**
     * Over a texture island too small to see, a face may show another texture until this part of its width is the
     * error.
     */
    private static final float OVER_SMALL_ISLAND = 0.25f;

    /** A scan's normals count in full up to this error, as a part of the model's diagonal. */
    private static final float FINE_RELIEF = 1f / 800;

    private final WorkingMesh mesh;
    private final TrialCollapse trial;
    private final float[] rows;
    private final int stride;
    private final Channel[] channels;

    /** For each face and each float of a row: its value at the first corner, and the steps to the other two. */
    private final float[] planes;

    /** For each face and channel, what turns a squared difference into a squared length. */
    private final float[] factors;

    AttributeError(WorkingMesh mesh, TrialCollapse trial, SourceSamples samples) {
        this.mesh = mesh;
        this.trial = trial;
        rows = samples.rows;
        stride = samples.stride;
        channels = samples.channels;
        planes = new float[VertexFan.MAX_FACES * stride * 3];
        factors = new float[VertexFan.MAX_FACES * channels.length];
    }

    /** Call after each {@link TrialCollapse#layOut}. */
    void prepare(float limit) {
        float reliefShare = PreparedTriangle.share(FINE_RELIEF * mesh.source.diagonal, limit);
        for (int face = 0; face < trial.count; face++) {
            PreparedTriangle triangle = trial.triangle[face];
            for (int i = 0; i < channels.length; i++) {
                Channel channel = channels[i];
                float spread = fitPlanes(channel, face);
                float factor = 1;
                if (channel.kind == Kind.TEXTURE) {
                    factor = triangle.edgesSquared() / (spread + Float.MIN_NORMAL);
                } else if (channel.kind != Kind.DISPLACEMENT) {
                    factor = triangle.widthSquared() * (channel.kind == Kind.RELIEF ? reliefShare : 1);
                }
                factors[face * channels.length + i] = factor * channel.weight * channel.weight;
            }
        }
    }

    /**
     * The larger of a sample's squared distance and its attribute errors, at the face's nearest point as just found.
     */
    float including(float distanceSquared, int face, int row) {
        PreparedTriangle triangle = trial.triangle[face];
        float worst = distanceSquared;
        for (int i = 0; i < channels.length; i++) {
            Channel channel = channels[i];
            float squared = 0;
            if (channel.size == 3) {
                squared = squaredDifference(face, row, channel.offset)
                        + squaredDifference(face, row, channel.offset + 1)
                        + squaredDifference(face, row, channel.offset + 2);
            } else {
                for (int at = channel.offset; at < channel.offset + channel.size; at++) {
                    squared += squaredDifference(face, row, at);
                }
            }
            squared *= factors[face * channels.length + i];
            if (channel.kind == Kind.TEXTURE && squared > worst) {
                squared = Math.min(squared, mostSlideSquared(triangle, row) * channel.weight * channel.weight);
            }
            worst = Math.max(worst, squared);
        }
        return worst;
    }

    private float squaredDifference(int face, int row, int at) {
        PreparedTriangle triangle = trial.triangle[face];
        int plane = (face * stride + at) * 3;
        float difference = rows[row + at]
                - planes[plane]
                - triangle.weightA * planes[plane + 1]
                - triangle.weightB * planes[plane + 2];
        return difference * difference;
    }

    private float mostSlideSquared(PreparedTriangle triangle, int row) {
        float island = rows[row + SourceSamples.ISLAND];
        float width = triangle.widthSquared();
        return Math.max(
                Math.min(island * island, width * TO_EDGE * TO_EDGE), width * OVER_SMALL_ISLAND * OVER_SMALL_ISLAND);
    }

    /** Fills in a channel's planes over a face, and returns the sum of the squares of their steps. */
    private float fitPlanes(Channel channel, int face) {
        int corner = trial.corner[face];
        int[] rowOf = mesh.wedges.paintSource;
        int[] atTarget = trial.paintWedge;
        if (channel.kind == Kind.DISPLACEMENT) {
            rowOf = mesh.wedges.positionSource;
            atTarget = trial.wedge;
        } else if (channel.kind == Kind.SHADE || channel.kind == Kind.RELIEF) {
            rowOf = mesh.wedges.normalSource;
            atTarget = trial.normalWedge;
        }
        int origin = rowOf[atTarget[face]] * stride;
        int a = rowOf[mesh.cornerWedge[Corners.next(corner)]] * stride;
        int b = rowOf[mesh.cornerWedge[Corners.previous(corner)]] * stride;
        int at = channel.offset;
        if (channel.size == 3) {
            return fitPlanes(face, at, origin, a, b)
                    + fitPlanes(face, at + 1, origin, a, b)
                    + fitPlanes(face, at + 2, origin, a, b);
        }
        float spread = 0;
        for (; at < channel.offset + channel.size; at++) {
            spread += fitPlanes(face, at, origin, a, b);
        }
        return spread;
    }

    private float fitPlanes(int face, int at, int origin, int a, int b) {
        int plane = (face * stride + at) * 3;
        float toA = rows[a + at] - rows[origin + at];
        float toB = rows[b + at] - rows[origin + at];
        planes[plane] = rows[origin + at];
        planes[plane + 1] = toA;
        planes[plane + 2] = toB;
        return toA * toA + toB * toB;
    }
}
