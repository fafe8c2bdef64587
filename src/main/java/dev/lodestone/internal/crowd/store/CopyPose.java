package dev.lodestone.internal.crowd.store;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One copy, unpacked. It is mutable so that a loop over a million copies needs only one. */
public final class CopyPose {
    public static final float LEAST_SCALE = 0x1p-15f;
    public static final float MOST_SCALE = 0x1p15f;
    public static final float MOST_TINT = 2;

    /** From further off, the square of a distance would not fit a float. */
    private static final float FARTHEST = 0x1p60f;

    /** Not negative. */
    public int id;

    public final float[] position = new float[3];

    /** A quaternion, as x, y, z and w. It is normalized when it is packed. */
    public final float[] rotation = {0, 0, 0, 1};

    public final float[] scale = {1, 1, 1};

    /** Red, green and blue, which multiply the colour of the copy. */
    public final float[] tint = {1, 1, 1};

    /** Why this cannot be packed, to follow the name of a placement; null if it can. */
    public @Nullable String flaw() {
        if (!isWithin(position, -FARTHEST, FARTHEST)) {
            return "has the position " + text(position) + ", which must be finite and within 1e18";
        }
        double length = rotationLength();
        if (!(length > 0 && Double.isFinite(length))) {
            return "has the rotation " + text(rotation) + ", which must be finite and not all zero";
        }
        if (!isWithin(scale, LEAST_SCALE, MOST_SCALE)) {
            return "has the scale " + text(scale) + ", which must be finite and from 1/32768 to 32768";
        }
        return isWithin(tint, 0, MOST_TINT) ? null : "has the tint " + text(tint) + ", which must be from 0 to 2";
    }

    double rotationLength() {
        double squared = 0;
        for (float part : rotation) {
            squared += (double) part * part;
        }
        return Math.sqrt(squared);
    }

    private static boolean isWithin(float[] values, float least, float most) {
        for (float value : values) {
            if (!(value >= least && value <= most)) {
                return false;
            }
        }
        return true;
    }

    private static String text(float[] values) {
        return Arrays.toString(values).replace('[', '(').replace(']', ')');
    }
}
