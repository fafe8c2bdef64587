package dev.lodestone.internal.crowd.store;

import dev.lodestone.internal.math.Boxes;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Orders the copies of a cell so that its first few are spread as all are. Copies at random overlap, and those in rows
 * do not, so a random sample of rows would cover less when it is grown. Rows therefore get an order that keeps its
 * samples apart, and all else a random one.
 *
 * <p>The low half of each element of an order is a copy, and the high half is room for a key to sort by.
 */
final class CopyOrder {
    /** Of as many squares as there are copies, 63% hold one if those lie at random, and nearly all if in rows. */
    private static final float FILLED_BY_ROWS = 0.75f;

    /** 2³² over the golden ratio. Its multiples are as evenly spread as any can be. */
    private static final int GOLDEN = 0x9e3779b9;

    private static final int CURVE_BITS = 8;

    private CopyOrder() {}

    static void sort(int[] records, long[] order, int from, int to) {
        float[] box = boxOf(records, order, from, to);
        if (to - from > 1 && liesInRows(records, order, from, to, box)) {
            float side = Math.max(Boxes.side(box, 0, 0), Boxes.side(box, 0, 2));
            for (int i = from; i < to; i++) {
                int x = squareOf(records, order[i], 0, box, side, 1 << CURVE_BITS);
                int z = squareOf(records, order[i], 2, box, side, 1 << CURVE_BITS);
                order[i] = keyed(alongHilbertCurve(x, z), order[i]);
            }
            Arrays.sort(order, from, to);
            for (int i = from; i < to; i++) {
                order[i] = keyed((i - from) * GOLDEN, order[i]);
            }
        } else {
            // It follows from the ids, so that an edit leaves it as it is for the other copies.
            for (int i = from; i < to; i++) {
                order[i] = keyed(scramble(CopyPacking.id(records, (int) order[i])), order[i]);
            }
        }
        Arrays.sort(order, from, to);
    }

    static float[] boxOf(int[] records, long[] order, int from, int to) {
        float[] box = Boxes.empty(1);
        float[] point = new float[3];
        for (int i = from; i < to; i++) {
            for (int axis = 0; axis < 3; axis++) {
                point[axis] = CopyPacking.position(records, (int) order[i], axis);
            }
            Boxes.include(box, 0, point, 0);
        }
        return box;
    }

    static long keyed(int key, long element) {
        return (long) key << 32 | (element & 0xffffffffL);
    }

    /** The finalizer of MurmurHash3. */
    static int scramble(int value) {
        int mixed = (value ^ value >>> 16) * 0x85ebca6b;
        mixed = (mixed ^ mixed >>> 13) * 0xc2b2ae35;
        return mixed ^ mixed >>> 16;
    }

    /** As seen from above. */
    private static boolean liesInRows(int[] records, long[] order, int from, int to, float[] box) {
        float width = Boxes.side(box, 0, 0);
        float depth = Boxes.side(box, 0, 2);
        int count = to - from;
        int columns = (int) Math.max(1, Math.min(count, Math.round(Math.sqrt(count * (double) width / depth))));
        int rows = count / columns;
        BitSet filled = new BitSet(count);
        for (int i = from; i < to; i++) {
            filled.set(squareOf(records, order[i], 2, box, depth, rows) * columns
                    + squareOf(records, order[i], 0, box, width, columns));
        }
        return filled.cardinality() > FILLED_BY_ROWS * columns * rows;
    }

    private static int squareOf(int[] records, long element, int axis, float[] box, float side, int squares) {
        return Math.min(
                squares - 1, (int) ((CopyPacking.position(records, (int) element, axis) - box[axis]) / side * squares));
    }

    private static int alongHilbertCurve(int column, int row) {
        int x = column;
        int y = row;
        int along = 0;
        for (int half = 1 << (CURVE_BITS - 1); half > 0; half >>= 1) {
            boolean right = (x & half) != 0;
            boolean upper = (y & half) != 0;
            along += half * half * (right ? (upper ? 2 : 3) : (upper ? 1 : 0));
            if (!upper) {
                int turned = right ? ~y : y;
                y = right ? ~x : x;
                x = turned;
            }
        }
        return along;
    }
}
