package dev.lodestone.internal.patch.baked;

/**
 * An attribute that patches carry beside position and normal, packed into one int (a <i>word</i>) for each sample.
 *
 * @param low the value of each of the four components that is stored as 0
 * @param span from there to the largest value
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record PatchChannel(Kind kind, float[] low, float[] span) {
    /** The ordinals are saved. */
    public enum Kind {
        /** Stored as square roots, since eight linear bits would band in the darks. */
        COLOR(4),
        TEX_COORD(2),
        TEX_COORD_2(2),
        TANGENT(4);

        /** The components that share the word. */
        public final int size;

        Kind(int size) {
            this.size = size;
        }

        public boolean isTexCoord() {
            return size == 2;
        }
    }

    /** A channel whose range just holds the values, which have the kind's size. */
    public static PatchChannel spanning(Kind kind, float[] values) {
        float[] low = new float[4];
        float[] span = new float[4];
        for (int component = 0; component < kind.size; component++) {
            float least = kind == Kind.COLOR ? 0 : Float.MAX_VALUE;
            float most = -Float.MAX_VALUE;
            for (int at = component; at < values.length; at += kind.size) {
                least = Math.min(least, values[at]);
                most = Math.max(most, values[at]);
            }
            low[component] = least;
            span[component] = most - least;
        }
        return new PatchChannel(kind, low, span);
    }

    public int pack(float[] values, int at) {
        int word = 0;
        for (int component = 0; component < kind.size; component++) {
            float share = span[component] > 0 ? (values[at + component] - low[component]) / span[component] : 0;
            share = Math.max(0, Math.min(1, share));
            share = kind == Kind.COLOR ? (float) Math.sqrt(share) : share;
            word |= Math.round(share * (float) largest()) << (component * bits());
        }
        return word;
    }

    public float unpack(int word, int component) {
        float share = (word >>> (component * bits()) & largest()) / (float) largest();
        return low[component] + span[component] * (kind == Kind.COLOR ? share * share : share);
    }

    private int bits() {
        return Integer.SIZE / kind.size;
    }

    private int largest() {
        return (1 << bits()) - 1;
    }
}
