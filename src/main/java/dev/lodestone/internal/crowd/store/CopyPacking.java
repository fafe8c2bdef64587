package dev.lodestone.internal.crowd.store;

/**
 * The 32 bytes that hold a copy, in memory and in files. Three words are its position as floats. Each of the other five
 * has 24 bits of rotation, scale or tint, which a float holds exactly, so that a shader needs no bit casts; and the top
 * bytes of four of them are the id. {@code CrowdCopies.glsllib} reads the same layout.
 */
public final class CopyPacking {
    public static final int WORDS = 8;
    public static final int BYTES = WORDS * Integer.BYTES;

    private static final int ROTATION = 3;
    private static final int SCALE = 5;
    private static final int TINT = 7;
    private static final int LOW_24 = 0xffffff;

    /** The largest part of a unit quaternion is left out. The others lie within ±√½, and take 15 bits each. */
    private static final int ROTATION_ZERO = 16384;

    private static final float ROTATION_STEPS = (float) (16383 * Math.sqrt(2));

    /** A scale is held as its logarithm in 16 bits, so powers of two are exact and the rest within 0.02%. */
    private static final int SCALE_ONE = 32768;

    private static final int STEPS_AN_OCTAVE = 2048;
    private static final float[] OCTAVE = new float[STEPS_AN_OCTAVE];
    private static final float TINT_ONE = 127;

    static {
        for (int step = 0; step < STEPS_AN_OCTAVE; step++) {
            OCTAVE[step] = (float) StrictMath.pow(2, (double) step / STEPS_AN_OCTAVE);
        }
    }

    private CopyPacking() {}

    /** The pose must have no {@link CopyPose#flaw}. */
    public static void pack(CopyPose pose, int[] records, int copy) {
        int at = copy * WORDS;
        for (int axis = 0; axis < 3; axis++) {
            records[at + axis] = Float.floatToRawIntBits(pose.position[axis]);
        }
        packRotation(pose, records, at + ROTATION);
        int x = scaleStep(pose.scale[0]);
        int y = pose.scale[1] == pose.scale[0] ? x : scaleStep(pose.scale[1]);
        int z = pose.scale[2] == pose.scale[0] ? x : scaleStep(pose.scale[2]);
        records[at + SCALE] = x | (z >> 8) << 16;
        records[at + SCALE + 1] = y | (z & 255) << 16;
        records[at + TINT] = 0;
        for (int channel = 0; channel < 3; channel++) {
            records[at + TINT] |= Math.round(pose.tint[channel] * TINT_ONE) << (8 * channel);
        }
        for (int part = 0; part < Integer.BYTES; part++) {
            records[at + ROTATION + part] |= pose.id >>> (8 * part) << 24;
        }
    }

    public static CopyPose unpack(int[] records, int copy, CopyPose into) {
        int at = copy * WORDS;
        into.id = id(records, copy);
        for (int axis = 0; axis < 3; axis++) {
            into.position[axis] = position(records, copy, axis);
            into.scale[axis] = scaleOf(scaleStep(records, at, axis));
            into.tint[axis] = Math.min(CopyPose.MOST_TINT, (records[at + TINT] >> (8 * axis) & 255) / TINT_ONE);
        }
        unpackRotation(records[at + ROTATION], records[at + ROTATION + 1], into.rotation);
        return into;
    }

    public static int id(int[] records, int copy) {
        int id = 0;
        for (int part = 0; part < Integer.BYTES; part++) {
            id |= records[copy * WORDS + ROTATION + part] >>> 24 << (8 * part);
        }
        return id;
    }

    public static float position(int[] records, int copy, int axis) {
        return Float.intBitsToFloat(records[copy * WORDS + axis]);
    }

    public static float largestScale(int[] records, int copy) {
        int at = copy * WORDS;
        return scaleOf(
                Math.max(scaleStep(records, at, 0), Math.max(scaleStep(records, at, 1), scaleStep(records, at, 2))));
    }

    /** A word as a shader gets it. */
    static float asFloat(int[] records, int copy, int word) {
        int bits = records[copy * WORDS + word];
        return word < ROTATION ? Float.intBitsToFloat(bits) : (float) (bits & LOW_24);
    }

    private static void packRotation(CopyPose pose, int[] records, int at) {
        float[] parts = pose.rotation;
        int largest = 3;
        for (int part = 0; part < 3; part++) {
            largest = Math.abs(parts[part]) > Math.abs(parts[largest]) ? part : largest;
        }
        double steps = Math.copySign(ROTATION_STEPS / pose.rotationLength(), parts[largest]);
        int first = ROTATION_ZERO + (int) Math.round(parts[(largest + 1) & 3] * steps);
        int second = ROTATION_ZERO + (int) Math.round(parts[(largest + 2) & 3] * steps);
        int third = ROTATION_ZERO + (int) Math.round(parts[(largest + 3) & 3] * steps);
        records[at] = first | largest << 15 | (third >> 8) << 17;
        records[at + 1] = second | (third & 255) << 15;
    }

    private static void unpackRotation(int low, int high, float[] parts) {
        int largest = low >> 15 & 3;
        float first = ((low & 32767) - ROTATION_ZERO) / ROTATION_STEPS;
        float second = ((high & 32767) - ROTATION_ZERO) / ROTATION_STEPS;
        float third = (((low >> 17 & 127) << 8 | (high >> 15 & 255)) - ROTATION_ZERO) / ROTATION_STEPS;
        parts[largest] = (float) Math.sqrt(Math.max(0, 1 - first * first - second * second - third * third));
        parts[(largest + 1) & 3] = first;
        parts[(largest + 2) & 3] = second;
        parts[(largest + 3) & 3] = third;
    }

    private static int scaleStep(float scale) {
        return SCALE_ONE + (int) Math.round(Math.log(scale) * (STEPS_AN_OCTAVE / Math.log(2)));
    }

    private static int scaleStep(int[] records, int at, int axis) {
        return axis < 2
                ? records[at + SCALE + axis] & 65535
                : (records[at + SCALE] >> 16 & 255) << 8 | (records[at + SCALE + 1] >> 16 & 255);
    }

    private static float scaleOf(int step) {
        int exponent = step / STEPS_AN_OCTAVE - SCALE_ONE / STEPS_AN_OCTAVE;
        return OCTAVE[step % STEPS_AN_OCTAVE] * Float.intBitsToFloat((Float.MAX_EXPONENT + exponent) << 23);
    }
}
