package dev.lodestone.internal.evolution.simplify;

import dev.lodestone.internal.evolution.simplify.SurfaceAttributes.Channel;
import dev.lodestone.internal.evolution.simplify.SurfaceAttributes.Kind;
import dev.lodestone.internal.math.Corners;

/**
 * How much a face of a {@link TrialCollapse} misrepresents the attributes of a sample, as a squared length. Channels of three
 * floats are written out, since a loop so short costs more than its body.
 */
final class AttributeError {
    /** No point of a face is further from its edge than this part of its width, however wrong its texture is. */
    private static final float TO_EDGE = 0.5f;

    /** Over an island too small to see, a face may show another texture until this part of its width is the error. */
    private static final float OVER_SMALL_ISLAND = 0.25f;

    /** Relief counts in full up to this error, as a part of the model's diagonal. */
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

    /** Must follow each new layout of the trial. */
    void prepare(float limit) {
        float reliefShare = PreparedTriangle.share(FINE_RELIEF * mesh.source.diagonal, limit);
        for (int face = 0; face < trial.count; face++) {
            PreparedTriangle facet = trial.facet[face];
            for (int i = 0; i < channels.length; i++) {
                Channel channel = channels[i];
                float spread = span(channel, face);
                float factor = 1;
                if (channel.kind == Kind.TEXTURE) {
                    factor = facet.edgesSquared() / (spread + Float.MIN_NORMAL);
                } else if (channel.kind != Kind.DISPLACEMENT) {
                    factor = facet.widthSquared() * (channel.kind == Kind.RELIEF ? reliefShare : 1);
                }
                factors[face * channels.length + i] = factor * channel.weight * channel.weight;
            }
        }
    }

    /** The larger of a sample's squared distance to the point that the face has just found, and its other errors. */
    float including(float distanceSquared, int face, int row) {
        PreparedTriangle facet = trial.facet[face];
        float worst = distanceSquared;
        for (int i = 0; i < channels.length; i++) {
            Channel channel = channels[i];
            float squared = 0;
            if (channel.size == 3) {
                squared = miss(face, row, channel.offset)
                        + miss(face, row, channel.offset + 1)
                        + miss(face, row, channel.offset + 2);
            } else {
                for (int at = channel.offset; at < channel.offset + channel.size; at++) {
                    squared += miss(face, row, at);
                }
            }
            squared *= factors[face * channels.length + i];
            if (channel.kind == Kind.TEXTURE && squared > worst) {
                squared = Math.min(squared, mostSlide(facet, row) * channel.weight * channel.weight);
            }
            worst = Math.max(worst, squared);
        }
        return worst;
    }

    private float miss(int face, int row, int at) {
        PreparedTriangle facet = trial.facet[face];
        int plane = (face * stride + at) * 3;
        float difference =
                rows[row + at] - planes[plane] - facet.weightA * planes[plane + 1] - facet.weightB * planes[plane + 2];
        return difference * difference;
    }

    private float mostSlide(PreparedTriangle facet, int row) {
        float island = rows[row + SourceSamples.ISLAND];
        float width = facet.widthSquared();
        return Math.max(
                Math.min(island * island, width * TO_EDGE * TO_EDGE), width * OVER_SMALL_ISLAND * OVER_SMALL_ISLAND);
    }

    /** Fills in a channel's planes over a face, and returns the sum of the squares of their steps. */
    private float span(Channel channel, int face) {
        int corner = trial.corner[face];
        boolean deforms = channel.kind == Kind.DISPLACEMENT;
        int[] rowOf = deforms ? mesh.wedges.place : mesh.wedges.look;
        int origin = rowOf[trial.keepsLook[face] && !deforms ? mesh.cornerWedge[corner] : trial.wedge[face]] * stride;
        int a = rowOf[mesh.cornerWedge[Corners.next(corner)]] * stride;
        int b = rowOf[mesh.cornerWedge[Corners.previous(corner)]] * stride;
        int at = channel.offset;
        if (channel.size == 3) {
            return span(face, at, origin, a, b) + span(face, at + 1, origin, a, b) + span(face, at + 2, origin, a, b);
        }
        float spread = 0;
        for (; at < channel.offset + channel.size; at++) {
            spread += span(face, at, origin, a, b);
        }
        return spread;
    }

    private float span(int face, int at, int origin, int a, int b) {
        int plane = (face * stride + at) * 3;
        float toA = rows[a + at] - rows[origin + at];
        float toB = rows[b + at] - rows[origin + at];
        planes[plane] = rows[origin + at];
        planes[plane + 1] = toA;
        planes[plane + 2] = toB;
        return toA * toA + toB * toB;
    }
}
