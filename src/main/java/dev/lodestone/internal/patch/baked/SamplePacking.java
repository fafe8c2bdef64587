package dev.lodestone.internal.patch.baked;

import dev.lodestone.internal.math.Vectors;

/** The small encodings of the baked data. {@code Patches.glsllib} reads directions and normals. */
public final class SamplePacking {
    /** The length of a unit direction once packed. */
    public static final int DIRECTION_UNIT = 511;

    /** The half angle of a cone that holds every normal. */
    public static final int OPEN_CONE = 255;

    private static final int NORMAL_UNIT = 127;
    private static final int ERROR_SHIFT = 15;

    private SamplePacking() {}

    /** A unit vector as three signed numbers of ten bits. */
    public static int direction(float[] unit, int at) {
        int packed = 0;
        for (int axis = 0; axis < 3; axis++) {
            packed |= (Math.round(unit[at + axis] * DIRECTION_UNIT) & 1023) << (10 * axis);
        }
        return packed;
    }

    /** One component of a packed direction, times {@link #DIRECTION_UNIT}: an integer, so that sums are exact. */
    public static int along(int direction, int axis) {
        return direction << (22 - 10 * axis) >> 22;
    }

    /** A vector's direction on an octahedron, as two signed bytes. */
    public static short normal(float x, float y, float z) {
        float norm = Math.max(Math.abs(x) + Math.abs(y) + Math.abs(z), Float.MIN_NORMAL);
        float u = z < 0 ? Math.copySign(1 - Math.abs(y) / norm, x) : x / norm;
        float v = z < 0 ? Math.copySign(1 - Math.abs(x) / norm, y) : y / norm;
        return (short) ((Math.round(u * NORMAL_UNIT) & 255) | Math.round(v * NORMAL_UNIT) << 8);
    }

    public static void unpackNormal(short packed, float[] out, int at) {
        float u = (byte) packed / (float) NORMAL_UNIT;
        float v = (byte) (packed >> 8) / (float) NORMAL_UNIT;
        float z = 1 - Math.abs(u) - Math.abs(v);
        out[at] = z < 0 ? Math.copySign(1 - Math.abs(v), u) : u;
        out[at + 1] = z < 0 ? Math.copySign(1 - Math.abs(u), v) : v;
        out[at + 2] = z;
        Vectors.normalize(out, at);
    }

    /** A length with eight bits of mantissa, rounded up. Longer ones pack to larger numbers. */
    public static char error(float length) {
        return (char) ((Float.floatToIntBits(length) + (1 << ERROR_SHIFT) - 1) >>> ERROR_SHIFT);
    }

    public static float unpackError(char packed) {
        return Float.intBitsToFloat(packed << ERROR_SHIFT);
    }

    /** The sine of a cone's half angle, from its cosine and rounded up. */
    public static byte cone(float cosine) {
        double sine = Math.sqrt(Math.max(0, 1 - cosine * cosine));
        return (byte) (cosine <= 0 ? OPEN_CONE : Math.min(OPEN_CONE, (int) (sine * OPEN_CONE) + 2));
    }
}
