package dev.lodestone.internal.terrain.nss;

import dev.lodestone.internal.terrain.bintree.BintreeField;
import dev.lodestone.internal.terrain.field.MappedFile;
import dev.lodestone.internal.terrain.field.MappedWorld;
import dev.lodestone.internal.terrain.field.PagePyramid;
import dev.lodestone.internal.terrain.field.PagedTable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The nested splitting space of every vertex of a height field, in two bytes each (its <i>code</i>). A vertex is in the
 * mesh while the eye is inside its space.
 *
 * <p>A space is a box round the vertex, swollen by a radius that follows from the vertex's error and the view. One
 * stored radius would stop being nested once scaled for another error, so the two are kept apart: nine bits of error,
 * and seven for the box's half height, both as tiny floats rounded up. The box's width follows from the vertex's level.
 * {@code SplittingSpace.glsllib} reads the same table.
 */
public final class SplittingSpaces {
    /** Vertices just beyond the field's far edges still split triangles inside it. They get a row or column a level. */
    public static final int MARGIN = 21;

    static final int HEIGHT_BITS = 7;
    private static final int ERROR_MANTISSA = 4;
    private static final int HEIGHT_MANTISSA = 2;
    private static final int OCTAVES = 32;

    /** Edits may take errors to this power of 2 times the field's range before codes run out, and read as unbounded. */
    private static final int OCTAVES_ABOVE_RANGE = 10;

    private static final float UNBOUNDED = 1e30f;

    public final int width;
    public final int depth;

    /** The codes before any edit, row by row; empty for a world. */
    public final ByteBuffer data;

    /** The value of the smallest exponent; a power of two. */
    public final float unit;

    /**
     * The range of heights before any edit. No box is made to reach further, or rounding up would swell the coarse ones
     * without end; a box that gets to either end counts as going on beyond it.
     */
    public final float floor;

    public final float ceiling;

    private final int lastX;
    private final int lastZ;
    private final PagePyramid layout;
    private final @Nullable MappedFile file;
    private final long fileStart;

    /** Set if the file is this world's own. */
    private final @Nullable MappedWorld world;

    private final @Nullable PagedTable edits;
    private final float[] errors;
    private final float[] halfHeights;

    /** In a file from a position on, laid out as the samples of a world are; with no file, zeros in memory. */
    public SplittingSpaces(BintreeField ground, @Nullable MappedFile file, long fileStart) {
        this.file = file;
        this.fileStart = fileStart;
        world = ground.grid.world != null && ground.grid.world.bytes == file ? ground.grid.world : null;
        lastX = ground.lastX;
        lastZ = ground.lastZ;
        layout = ground.grid.layout;
        width = lastX + 1 + MARGIN;
        depth = lastZ + 1 + MARGIN;
        data = ByteBuffer.allocateDirect(file == null ? width * depth * Character.BYTES : 0)
                .order(ByteOrder.nativeOrder());
        floor = ground.grid.min();
        ceiling = ground.grid.max();
        // A plain has no range to go by, but will be dug and heaped by about the size of its cells.
        float range = Math.max(ceiling - floor, Math.max(Math.min(ground.cellX, ground.cellZ), 1e-20f));
        unit = Math.scalb(1f, Math.getExponent(range) + 1 + OCTAVES_ABOVE_RANGE - OCTAVES);
        errors = values(ERROR_MANTISSA);
        halfHeights = values(HEIGHT_MANTISSA);
        edits = null;
    }

    /** The next version, whose codes can be set while the earlier one is still in use. */
    SplittingSpaces(SplittingSpaces earlier) {
        width = earlier.width;
        depth = earlier.depth;
        data = earlier.data;
        unit = earlier.unit;
        floor = earlier.floor;
        ceiling = earlier.ceiling;
        lastX = earlier.lastX;
        lastZ = earlier.lastZ;
        layout = earlier.layout;
        file = earlier.file;
        fileStart = earlier.fileStart;
        world = earlier.world;
        errors = earlier.errors;
        halfHeights = earlier.halfHeights;
        edits = earlier.edits != null
                ? earlier.edits.fork()
                : new PagedTable(
                        new PagePyramid(lastX + 1, lastZ + 1, 0, PagePyramid.DERIVED_SHIFT),
                        1,
                        (level, i, j, lane) -> earlier.codeOnLevel(level, i, j));
    }

    /** The bytes that the spaces of a field take in a file. */
    public static long fileBytes(BintreeField ground) {
        return ground.grid.layout.size() * Character.BYTES;
    }

    /** How far from a changed sample the spaces of a level can change with it. */
    public static int reachOfChange(int level) {
        return reach(1 << level, false);
    }

    /** The code at a place of a pyramid's level; 0 where that is no vertex of the level's own. */
    public int codeOnLevel(int level, int i, int j) {
        boolean own = ((i | j) & 1) != 0 && matters(i << level, j << level, 1 << level, false, lastX, lastZ);
        return own ? code(i << level, j << level) : 0;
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
        if (edits == null && file == null) {
            return data.getChar(slot(x, z));
        }
        int level = layout.levelOf(x, z);
        if (edits != null) {
            return edits.get(level, x >> level, z >> level, 0);
        }
        long at = filePosition(level, x, z);
        if (world != null) {
            // This reports damage. Nothing could stand in for the code and stay nested, and any code is safe to use.
            world.isSound(at);
        }
        return Objects.requireNonNull(file).getChar(at);
    }

    void setCode(int x, int z, int errorCode, int heightCode) {
        char code = (char) (errorCode << HEIGHT_BITS | heightCode);
        int level = layout.levelOf(x, z);
        if (edits != null) {
            if (code != code(x, z)) {
                edits.overwrite(level, x >> level, z >> level, 0, code);
            }
        } else if (file != null) {
            file.putChar(filePosition(level, x, z), code);
        } else {
            data.putChar(slot(x, z), code);
        }
    }

    public float error(int code) {
        return errors[code >> HEIGHT_BITS];
    }

    public float halfHeight(int code) {
        return halfHeights[code & (halfHeights.length - 1)];
    }

    /** The effective bottom of a box: unbounded if it reaches {@link #floor}. */
    float bottom(float low) {
        return low <= floor ? Float.NEGATIVE_INFINITY : low;
    }

    /** The effective top of a box: {@code highest}, the field's present maximum, if it reaches {@link #ceiling}. */
    float top(float high, float highest) {
        return high >= ceiling ? highest : high;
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

    private long filePosition(int level, int x, int z) {
        return fileStart + layout.index(level, x >> level, z >> level) * Character.BYTES;
    }

    private int slot(int x, int z) {
        int column = x <= lastX ? x : lastX + 1 + Integer.numberOfTrailingZeros(x);
        int row = z <= lastZ ? z : lastZ + 1 + Integer.numberOfTrailingZeros(z);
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
        values[values.length - 1] = UNBOUNDED;
        return values;
    }
}
