package dev.lodestone.internal.grid;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The samples of a height field, in the form that a texture takes. Immutable and safe to share between threads. */
public final class Grid {
    /** The most samples along one side. */
    public static final int MAX_SIDE = 1_000_000;

    /** The most samples in all: as floats, they still fit one buffer. */
    public static final int MAX_SAMPLES = 500_000_000;

    private static volatile @Nullable Function<Object, Grid> accessor;

    /** Samples in a row, at least 2. */
    public final int width;

    /** Rows, at least 2. */
    public final int depth;

    /** Whether elements are 32-bit floats, rather than unsigned 16-bit integers. */
    public final boolean floats;

    /** Height per stored unit: never zero, but possibly negative. */
    public final float scale;

    /** The height of a stored zero. */
    public final float offset;

    /** The elements row by row; direct and in native order. Never write it, nor rely on its position or limit. */
    public final ByteBuffer data;

    // Absolute reads check the limit, which an upload of the public buffer may move.
    private final ByteBuffer view;
    private final float lowestStored;
    private final float highestStored;

    Grid(int width, int depth, boolean floats, float scale, float offset, ByteBuffer data, float low, float high) {
        this.width = width;
        this.depth = depth;
        this.floats = floats;
        this.scale = scale;
        this.offset = offset;
        this.data = data;
        this.view = data.duplicate().clear().order(ByteOrder.nativeOrder());
        this.lowestStored = low;
        this.highestStored = high;
        if (scale == 0 || !Float.isFinite(max() - min())) {
            throw new IllegalArgumentException("with a vertical scale of " + scale + " and an offset of " + offset
                    + ", samples from " + low + " to " + high + " leave the range of a float");
        }
    }

    /** Returns the grid of a {@code HeightField}, a type that this package must not name. */
    public static Grid of(Object heightField) {
        return Objects.requireNonNull(accessor, "no HeightField exists yet").apply(heightField);
    }

    /** Called once by {@code HeightField}, before any instance of it exists. */
    public static void registerAccessor(Function<Object, Grid> gridOfField) {
        accessor = gridOfField;
    }

    /** Throws an {@link IllegalArgumentException} naming the size, unless a grid can have it. */
    public static void checkSize(long width, long depth) {
        if (width < 2 || depth < 2) {
            throw new IllegalArgumentException("width and depth must be at least 2, but are " + width + " x " + depth);
        }
        if (width > MAX_SIDE || depth > MAX_SIDE || width * depth > MAX_SAMPLES) {
            throw new IllegalArgumentException("width and depth of " + width + " x " + depth + " are too large: the"
                    + " limits are " + MAX_SIDE + " a side and " + MAX_SAMPLES + " samples; split it into tiles");
        }
    }

    /** Returns the height of a sample, without checking that x and z lie in the grid. */
    public float height(int x, int z) {
        return stored(z * width + x) * scale + offset;
    }

    /** Copies the heights of a rectangle that lies within the grid, row by row. */
    public void read(int minX, int minZ, int columns, int rows, float[] into) {
        for (int z = 0; z < rows; z++) {
            for (int x = 0; x < columns; x++) {
                into[z * columns + x] = height(minX + x, minZ + z);
            }
        }
    }

    /** Returns the lowest height. */
    public float min() {
        return (scale > 0 ? lowestStored : highestStored) * scale + offset;
    }

    /** Returns the highest height. */
    public float max() {
        return (scale > 0 ? highestStored : lowestStored) * scale + offset;
    }

    /** Returns a grid over the same buffer, whose heights are these times the factor, plus the shift. */
    public Grid scaled(float factor, float shift) {
        float newOffset = (float) ((double) offset * factor + shift);
        return new Grid(width, depth, floats, scale * factor, newOffset, data, lowestStored, highestStored);
    }

    float stored(int index) {
        return floats ? view.getFloat(index << 2) : view.getChar(index << 1);
    }

    static ByteBuffer allocate(int samples, boolean floats) {
        return ByteBuffer.allocateDirect(samples * (floats ? Float.BYTES : Character.BYTES))
                .order(ByteOrder.nativeOrder());
    }
}
