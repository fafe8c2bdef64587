package dev.lodestone.internal.terrain.field;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.FloatBuffer;
import java.util.BitSet;

/**
 * Packs rows of heights straight into the buffer that the grid will keep. Whole numbers are kept modulo 65,536, which
 * loses nothing while they span no more than that, and needs no look ahead; any other value switches to floats.
 */
public final class GridBuilder {
    private static final int MAX_STORED = 0xffff;

    /** Beyond this a float is no longer safely converted to an int. */
    private static final float MAX_WHOLE = 1 << 30;

    /** Filled voids may use up to this many steps between whole numbers, so that gentle slopes have no terraces. */
    private static final int MAX_STEPS = 256;

    private final int width;
    private final int depth;
    private final char[] packedRow;
    private final BitSet voids = new BitSet();
    private ByteBuffer data = ByteBuffer.allocate(0);
    private boolean floats;
    private int rows;
    private float low = Float.POSITIVE_INFINITY;
    private float high = Float.NEGATIVE_INFINITY;

    /** Refuses a bad size with an {@link IllegalArgumentException}. The buffer is allocated with the first row. */
    public GridBuilder(long width, long depth) {
        Grid.checkSize(width, depth);
        this.width = (int) width;
        this.depth = (int) depth;
        packedRow = new char[this.width];
    }

    /** Appends the row that starts at an index of the array. NaN and infinite values are voids. */
    public void addRow(float[] heights, int start) {
        float rowLow = low;
        float rowHigh = high;
        boolean whole = true;
        for (int x = 0; x < width; x++) {
            float height = heights[start + x];
            if (Float.isFinite(height)) {
                int truncated = (int) height;
                packedRow[x] = (char) truncated;
                whole &= (float) truncated == height;
                rowLow = height < rowLow ? height : rowLow;
                rowHigh = height > rowHigh ? height : rowHigh;
            } else {
                voids.set(rows * width + x);
            }
        }
        boolean fits = whole && (double) rowHigh - rowLow <= MAX_STORED && rowLow > -MAX_WHOLE && rowHigh < MAX_WHOLE;
        if (rows == 0) {
            floats = !fits;
            data = Grid.allocate(width * depth, floats);
        } else if (!floats && !fits) {
            switchToFloats();
        }
        if (floats) {
            data.asFloatBuffer().put(rows * width, heights, start, width);
        } else {
            data.asCharBuffer().put(rows * width, packedRow);
        }
        low = rowLow;
        high = rowHigh;
        rows++;
    }

    /** Returns how many of the samples added were voids. */
    public int voidCount() {
        return voids.cardinality();
    }

    /** Fills the voids and hands the buffer over; call it once, after the last row. */
    public Grid build() {
        if (rows != depth) {
            throw new IllegalStateException("Only " + rows + " of " + depth + " rows were added");
        }
        if (low > high) {
            throw new IllegalArgumentException("every sample is a void (NaN or the nodata value)");
        }
        if (!Float.isFinite(high - low)) {
            throw new IllegalArgumentException("heights from " + low + " to " + high + " span more than a float holds");
        }
        int base = 0;
        int steps = 1;
        if (!floats && (low < 0 || high > MAX_STORED || !voids.isEmpty())) {
            base = (int) low;
            while (!voids.isEmpty() && steps < MAX_STEPS && (high - low) * steps * 2 <= MAX_STORED) {
                steps *= 2;
            }
            rebase(base, steps);
        }
        float lowest = (low - (float) base) * steps;
        float highest = (high - (float) base) * steps;
        VoidFill.fill(data, floats, width, depth, voids, lowest, highest);
        return new Grid(width, depth, floats, 1f / steps, (float) base, data, lowest, highest);
    }

    private void rebase(int base, int steps) {
        CharBuffer stored = data.asCharBuffer();
        for (int start = 0; start < width * depth; start += width) {
            stored.get(start, packedRow);
            for (int x = 0; x < width; x++) {
                packedRow[x] = (char) ((packedRow[x] - base) * steps);
            }
            stored.put(start, packedRow);
        }
    }

    private void switchToFloats() {
        CharBuffer stored = data.asCharBuffer();
        data = Grid.allocate(width * depth, true);
        floats = true;
        FloatBuffer wide = data.asFloatBuffer();
        int base = (int) low;
        for (int i = 0; i < rows * width; i++) {
            wide.put(i, (float) (base + ((stored.get(i) - base) & MAX_STORED)));
        }
    }
}
