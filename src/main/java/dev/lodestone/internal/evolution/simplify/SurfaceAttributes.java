package dev.lodestone.internal.evolution.simplify;

import java.util.ArrayList;
import java.util.List;

/** Per-vertex data whose change is turned into a length, so that it can be compared with a distance. */
public final class SurfaceAttributes {
    /** How a difference in a channel becomes a length. */
    public enum Kind {
        /** A normal: the difference, times the weight, times the width of the face that shows it. */
        SHADE,
        /**
         * The normals of a scan: as {@link #SHADE}, but counting for less as the model gets small and its relief turns
         * to noise.
         */
        RELIEF,
        /** A colour: as {@link #SHADE}, and also how far it is from where the source has it. */
        COLOR,
        /** Texture coordinates: how far the texture slides over the surface. */
        TEXTURE,
        /** An offset to the position in some pose: the distance between the surfaces in that pose. */
        DISPLACEMENT
    }

    static final class Channel {
        final Kind kind;
        final float[] values;
        final int size;
        final int offset;
        final float weight;

        Channel(Kind kind, float[] values, int size, int offset, float weight) {
            this.kind = kind;
            this.values = values;
            this.size = size;
            this.offset = offset;
            this.weight = weight;
        }
    }

    final List<Channel> channels = new ArrayList<>();

    /** Floats in the row of one sample: its position, the size of its texture island, then every channel. */
    int stride = SourceSamples.FIRST_CHANNEL;

    /** Adds a channel of {@code size} floats a vertex. A displacement has three. */
    public SurfaceAttributes add(Kind kind, float[] values, int size, float weight) {
        channels.add(new Channel(kind, values, size, stride, weight));
        stride += size;
        return this;
    }

    /** Turns each {@link Kind#RELIEF} into a {@link Kind#SHADE}, for a surface that proves to be no scan. */
    public void weighReliefAsShade() {
        channels.replaceAll(one ->
                one.kind == Kind.RELIEF ? new Channel(Kind.SHADE, one.values, one.size, one.offset, one.weight) : one);
    }
}
