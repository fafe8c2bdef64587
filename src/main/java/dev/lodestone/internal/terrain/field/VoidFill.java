package dev.lodestone.internal.terrain.field;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.BitSet;

/**
 * Stretches a membrane over the voids (missing samples) of a grid, in place, by cascadic multigrid: halve the grid
 * until no void is left, then at each finer level start from the coarser answer and relax it. The work is linear in the
 * number of samples.
 */
final class VoidFill {
    /** Updates a level may spend. Small voids converge fully; vast ones rely on the coarser levels. */
    private static final int UPDATES_PER_LEVEL = 3_000_000;

    private static final int MAX_FAST_SWEEPS = 100;
    private static final float OVER_RELAXATION = 1.7f;

    /** Plain sweeps at the end remove the ripple that over-relaxation and interpolation leave. */
    private static final int SMOOTHING_SWEEPS = 3;

    private final ByteBuffer data;
    private final boolean floats;
    private final int width;
    private final int depth;
    private final BitSet voids;
    private final float low;
    private final float high;

    private VoidFill(ByteBuffer data, boolean floats, int width, int depth, BitSet voids, float low, float high) {
        this.data = data;
        this.floats = floats;
        this.width = width;
        this.depth = depth;
        this.voids = voids;
        this.low = low;
        this.high = high;
    }

    /** Overwrites the voids with values from low to high, in stored units. At least one sample must be valid. */
    static void fill(ByteBuffer data, boolean floats, int width, int depth, BitSet voids, float low, float high) {
        new VoidFill(data, floats, width, depth, voids, low, high).solve();
    }

    private void solve() {
        if (voids.isEmpty()) {
            return;
        }
        VoidFill coarse = halve();
        coarse.solve();
        for (int i = voids.nextSetBit(0); i >= 0; i = voids.nextSetBit(i + 1)) {
            int z = i / width;
            set(i, coarse.interpolate((i - z * width) * 0.5f - 0.25f, z * 0.5f - 0.25f));
        }
        for (int sweep = Math.min(MAX_FAST_SWEEPS, UPDATES_PER_LEVEL / voids.cardinality()); sweep > 0; sweep--) {
            relax(OVER_RELAXATION);
        }
        for (int sweep = 0; sweep < SMOOTHING_SWEEPS; sweep++) {
            relax(1);
        }
    }

    /** Averages the valid samples of each 2 x 2 block; a block with none is a void. */
    private VoidFill halve() {
        int halfWidth = (width + 1) / 2;
        int halfDepth = (depth + 1) / 2;
        ByteBuffer means =
                ByteBuffer.allocate(halfWidth * halfDepth * Float.BYTES).order(ByteOrder.nativeOrder());
        VoidFill coarse = new VoidFill(means, true, halfWidth, halfDepth, new BitSet(), low, high);
        for (int z = 0; z < halfDepth; z++) {
            for (int x = 0; x < halfWidth; x++) {
                double sum = 0;
                int count = 0;
                for (int corner = 0; corner < 4; corner++) {
                    int i = Math.min(2 * z + (corner >> 1), depth - 1) * width
                            + Math.min(2 * x + (corner & 1), width - 1);
                    if (!voids.get(i)) {
                        sum += get(i);
                        count++;
                    }
                }
                if (count == 0) {
                    coarse.voids.set(z * halfWidth + x);
                } else {
                    coarse.set(z * halfWidth + x, sum / count);
                }
            }
        }
        return coarse;
    }

    private double interpolate(float x, float z) {
        int left = (int) x;
        int top = (int) z;
        int right = Math.min(left + 1, width - 1);
        int bottom = Math.min(top + 1, depth - 1);
        double across = x < 0 ? 0 : x - (float) left;
        double down = z < 0 ? 0 : z - (float) top;
        double upper = get(top * width + left) * (1 - across) + get(top * width + right) * across;
        double lower = get(bottom * width + left) * (1 - across) + get(bottom * width + right) * across;
        return upper * (1 - down) + lower * down;
    }

    /** One Gauss-Seidel sweep. A sample stands in for a neighbour beyond the edge, so the membrane ends level there. */
    private void relax(float factor) {
        int count = width * depth;
        for (int run = voids.nextSetBit(0); run >= 0; ) {
            int rowStart = run - run % width;
            int rowEnd = rowStart + width;
            int up = rowStart > 0 ? width : 0;
            int down = rowEnd < count ? width : 0;
            int i = run;
            for (; i < rowEnd && voids.get(i); i++) {
                double own = get(i);
                double around =
                        get(Math.max(i - 1, rowStart)) + get(Math.min(i + 1, rowEnd - 1)) + get(i - up) + get(i + down);
                set(i, own + factor * (around * 0.25 - own));
            }
            run = voids.nextSetBit(i);
        }
    }

    private double get(int index) {
        return floats ? data.getFloat(index << 2) : data.getChar(index << 1);
    }

    private void set(int index, double value) {
        double within = value < low ? low : value > high ? high : value;
        if (floats) {
            data.putFloat(index << 2, (float) within);
        } else {
            data.putChar(index << 1, (char) (within + 0.5));
        }
    }
}
