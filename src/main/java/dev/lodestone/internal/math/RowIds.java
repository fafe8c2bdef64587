package dev.lodestone.internal.math;

import java.util.Arrays;

/** Gives equal rows of a table the same id, by hashing. */
public final class RowIds {
    private RowIds() {}

    /**
     * Splits groups by more data: two rows keep a common id only if their values are equal too. Zero equals minus zero.
     *
     * @return for each row, the number of the first row like it
     */
    public static int[] refine(int[] ids, float[] values, int size) {
        int[] table = emptyTable(ids.length);
        int mask = table.length - 1;
        int[] refined = new int[ids.length];
        for (int row = 0; row < ids.length; row++) {
            int hash = mix(ids[row]);
            for (int i = 0; i < size; i++) {
                hash = mix(hash + bits(values[row * size + i]));
            }
            int slot = hash & mask;
            while (table[slot] >= 0 && !(ids[table[slot]] == ids[row] && same(values, size, table[slot], row))) {
                slot = (slot + 1) & mask;
            }
            if (table[slot] < 0) {
                table[slot] = row;
            }
            refined[row] = table[slot];
        }
        return refined;
    }

    /** For each row, the first with the same two numbers. They are split in halves, which floats hold exactly. */
    public static int[] refine(int[] first, int[] second) {
        float[] halves = new float[second.length * 2];
        for (int i = 0; i < second.length; i++) {
            halves[i * 2] = (float) (second[i] >> Short.SIZE);
            halves[i * 2 + 1] = (float) (second[i] & Character.MAX_VALUE);
        }
        return refine(first, halves, 2);
    }

    /** A hash table of -1, with a power of two of slots and at most half full when it holds {@code count}. */
    public static int[] emptyTable(int count) {
        return filled(Integer.highestOneBit(Math.max(count, 1)) * 4, -1);
    }

    /** An array that holds one value throughout. */
    public static int[] filled(int length, int value) {
        int[] array = new int[length];
        Arrays.fill(array, value);
        return array;
    }

    public static int mix(int value) {
        int hash = (value ^ (value >>> 16)) * 0x9E3779B1;
        return hash ^ (hash >>> 15);
    }

    private static int bits(float value) {
        return Float.floatToIntBits(value + 0f);
    }

    private static boolean same(float[] values, int size, int a, int b) {
        for (int i = 0; i < size; i++) {
            if (bits(values[a * size + i]) != bits(values[b * size + i])) {
                return false;
            }
        }
        return true;
    }
}
