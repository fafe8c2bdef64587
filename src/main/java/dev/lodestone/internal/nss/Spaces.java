package dev.lodestone.internal.nss;

import dev.lodestone.internal.bintree.Ground;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * The nested splitting space of every vertex of a height field, in two bytes each.
 *
 * <p>A space is a box round the vertex, swollen by a radius that follows from the vertex's error and the view. One
 * stored radius would stop being nested once scaled for another error, so the two are kept apart: nine bits of error,
 * and seven for the box's half height, both as tiny floats rounded up. The box's width follows from the vertex's level.
 * {@code SplittingSpace.glsllib} reads the same table.
 */
public final class Spaces {
    /** Vertices just beyond the field's far edges still split triangles inside it. They get a row or column a level. */
    public static final int MARGIN = 21;

    static final int HEIGHT_BITS = 7;
    private static final int ERROR_MANTISSA = 4;
    private static final int HEIGHT_MANTISSA = 2;
    private static final int OCTAVES = 32;

    /** The largest value is at least eight times the field's range of heights. */
    private static final int OCTAVES_BELOW_RANGE = 28;

    public final int width;
    public final int depth;
    public final ByteBuffer data;

    /** The value of the smallest exponent; a power of two. */
    public final float unit;

    private final Ground ground;
    private final float[] errors;
    private final float[] halfHeights;

    Spaces(Ground ground) {
        this.ground = ground;
        width = ground.lastX + 1 + MARGIN;
        depth = ground.lastZ + 1 + MARGIN;
        data = ByteBuffer.allocateDirect(width * depth * Character.BYTES).order(ByteOrder.nativeOrder());
        float range = Math.max(ground.grid.max() - ground.grid.min(), 1e-20f);
        unit = Math.scalb(1f, Math.getExponent(range) + 1 - OCTAVES_BELOW_RANGE);
        errors = values(ERROR_MANTISSA);
        halfHeights = values(HEIGHT_MANTISSA);
    }

    /**
     * The half width of a box, for a vertex of a node of the given half size. It reaches all the vertex's descendants.
     */
    static int reach(int halfSize, boolean side) {
        return halfSize * (side ? 2 : 3);
    }

    /** Whether the diamond that a vertex splits shares any area with the rectangle up to the given corner. */
    static boolean matters(int x, int z, int halfSize, boolean side, int lastX, int lastZ) {
        int beyondX = Math.max(0, x - lastX);
        int beyondZ = Math.max(0, z - lastZ);
        return x >= 0 && z >= 0 && (side ? beyondX + beyondZ : Math.max(beyondX, beyondZ)) < halfSize;
    }

    int code(int x, int z) {
        return data.getChar(slot(x, z));
    }

    void setCode(int x, int z, int errorCode, int heightCode) {
        data.putChar(slot(x, z), (char) (errorCode << HEIGHT_BITS | heightCode));
    }

    float error(int code) {
        return errors[code >> HEIGHT_BITS];
    }

    float halfHeight(int code) {
        return halfHeights[code & (halfHeights.length - 1)];
    }

    int errorCode(float error) {
        return roundedUp(error, ERROR_MANTISSA);
    }

    /** The least half height that, in float arithmetic, reaches from a vertex's height to both ends of a range. */
    int heightCode(float height, float low, float high) {
        int code = roundedUp(Math.max(height - low, high - height), HEIGHT_MANTISSA);
        while (code < halfHeights.length - 1
                && (height - halfHeights[code] > low || height + halfHeights[code] < high)) {
            code++;
        }
        return code;
    }

    private int slot(int x, int z) {
        int column = x <= ground.lastX ? x : ground.lastX + 1 + Integer.numberOfTrailingZeros(x);
        int row = z <= ground.lastZ ? z : ground.lastZ + 1 + Integer.numberOfTrailingZeros(z);
        return (row * width + column) * Character.BYTES;
    }

    /**
     * A float's bits rise with its value, so its leading bits, rounded up, are the code. NaN and less than 0 give 0.
     */
    private int roundedUp(float value, int mantissaBits) {
        if (!(value > 0)) {
            return 0;
        }
        int dropped = 23 - mantissaBits;
        int above = Float.floatToRawIntBits(value) - Float.floatToRawIntBits(unit);
        return Math.max(1, Math.min((above + (1 << dropped) - 1) >> dropped, (OCTAVES << mantissaBits) - 1));
    }

    private float[] values(int mantissaBits) {
        float[] values = new float[OCTAVES << mantissaBits];
        for (int code = 1; code < values.length; code++) {
            values[code] = Float.intBitsToFloat(Float.floatToRawIntBits(unit) + (code << (23 - mantissaBits)));
        }
        return values;
    }
}
