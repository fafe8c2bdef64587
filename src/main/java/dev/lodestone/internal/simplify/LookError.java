package dev.lodestone.internal.simplify;

/** How much a face of a {@link Trial} misrepresents the attributes of a sample, as a squared length. */
final class LookError {
    /** No point of a face is further from its edge than this part of its width, however wrong its texture is. */
    private static final float TO_EDGE = 0.5f;

    /** Over an island too small to see, a face may show another texture until this part of its width is the error. */
    private static final float OVER_SMALL_ISLAND = 0.25f;

    /** Relief counts in full up to this error, as a part of the model's diagonal. */
    private static final float FINE_RELIEF = 1f / 800;

    private final WorkingMesh mesh;
    private final Trial trial;
    private final float[] rows;
    private final int stride;
    private final Attributes.Channel[] channels;

    /** Where the three corners of each face have their look, and their place, in the sample rows. */
    private final int[] lookRows = new int[Fan.MAX_FACES * 3];

    private final int[] placeRows = new int[Fan.MAX_FACES * 3];

    private float reliefShare;

    LookError(WorkingMesh mesh, Trial trial, Samples samples, Attributes attributes) {
        this.mesh = mesh;
        this.trial = trial;
        rows = samples.rows;
        stride = samples.stride;
        channels = attributes.channels.toArray(new Attributes.Channel[0]);
    }

    /** Must follow each new layout of the trial. */
    void prepare(float limitSquared) {
        reliefShare = Math.min(1, FINE_RELIEF * mesh.source.diagonal / (float) Math.sqrt(limitSquared));
        for (int face = 0; channels.length > 0 && face < trial.count; face++) {
            int corner = trial.corner[face];
            int a = mesh.cornerWedge[Corners.next(corner)];
            int b = mesh.cornerWedge[Corners.previous(corner)];
            locate(face * 3, trial.wedge[face], trial.keepsLook[face] ? mesh.cornerWedge[corner] : trial.wedge[face]);
            locate(face * 3 + 1, a, a);
            locate(face * 3 + 2, b, b);
        }
    }

    /** The larger of a sample's squared distance to the point that the face has just found, and its other errors. */
    float including(float distanceSquared, int face, int row) {
        float worst = distanceSquared;
        for (Attributes.Channel channel : channels) {
            float squared;
            if (channel.kind == Attributes.Kind.SHADE) {
                squared = differenceSquared(channel, face, row) * widthSquared(face);
            } else if (channel.kind == Attributes.Kind.RELIEF) {
                squared = differenceSquared(channel, face, row) * widthSquared(face) * reliefShare;
            } else if (channel.kind == Attributes.Kind.TEXTURE) {
                squared = slideSquared(channel, face, row);
            } else {
                squared = posedSquared(channel, face, row);
            }
            squared *= channel.weight * channel.weight;
            worst = squared > worst ? squared : worst;
        }
        return worst;
    }

    private void locate(int at, int placeOf, int lookOf) {
        placeRows[at] = mesh.wedges.place[placeOf] * stride;
        lookRows[at] = mesh.wedges.look[lookOf] * stride;
    }

    private float widthSquared(int face) {
        Facet facet = trial.facet[face];
        return facet.area * facet.roundness();
    }

    private float differenceSquared(Attributes.Channel channel, int face, int row) {
        float sum = 0;
        for (int at = channel.offset; at < channel.offset + channel.size; at++) {
            float difference = rows[row + at] - interpolate(lookRows, face, at);
            sum += difference * difference;
        }
        return sum;
    }

    private float slideSquared(Attributes.Channel channel, int face, int row) {
        float difference = differenceSquared(channel, face, row);
        if (difference == 0) {
            return 0;
        }
        float extent = 0;
        for (int at = channel.offset; at < channel.offset + channel.size; at++) {
            float a = rows[lookRows[face * 3 + 1] + at] - rows[lookRows[face * 3] + at];
            float b = rows[lookRows[face * 3 + 2] + at] - rows[lookRows[face * 3] + at];
            extent += a * a + b * b;
        }
        float[] edges = trial.facet[face].vectors;
        float size = Vectors.dot(edges, Facet.EDGE_A, edges, Facet.EDGE_A)
                + Vectors.dot(edges, Facet.EDGE_B, edges, Facet.EDGE_B);
        float island = rows[row + Samples.ISLAND];
        float width = widthSquared(face);
        float most = Math.max(
                Math.min(island * island, width * TO_EDGE * TO_EDGE), width * OVER_SMALL_ISLAND * OVER_SMALL_ISLAND);
        return difference * size >= most * extent ? most : difference * size / extent;
    }

    private float posedSquared(Attributes.Channel channel, int face, int row) {
        float sum = 0;
        for (int axis = 0; axis < 3; axis++) {
            float apart = rows[row + axis] - mesh.positions[trial.target * 3 + axis] - trial.facet[face].found(axis);
            apart += rows[row + channel.offset + axis] - interpolate(placeRows, face, channel.offset + axis);
            sum += apart * apart;
        }
        return sum;
    }

    private float interpolate(int[] cornerRows, int face, int at) {
        Facet facet = trial.facet[face];
        float origin = rows[cornerRows[face * 3] + at];
        return origin
                + facet.weightA * (rows[cornerRows[face * 3 + 1] + at] - origin)
                + facet.weightB * (rows[cornerRows[face * 3 + 2] + at] - origin);
    }
}
