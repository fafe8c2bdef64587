package dev.lodestone.internal.normals;

import dev.lodestone.internal.math.RowIds;
import java.util.Arrays;

/** Numbers the cells of a sparse grid in the order they are added, and keeps a row of floats for each. */
final class CellTable {
    int count;
    int[] keys = new int[64];
    float[] rows;

    private final int stride;
    // Points come in order, so the cell that was last added is often the next.
    private int lastKey;
    private int last;

    private int[] slots = RowIds.emptyTable(keys.length);

    CellTable(int stride) {
        this.stride = stride;
        rows = new float[keys.length * stride];
    }

    /** The number of a cell, or -1. */
    int find(int key) {
        return slots[slotOf(key)];
    }

    /** The number of a cell, whose key is not 0, and whose row starts as zeros. It may replace {@link #rows}. */
    int add(int key) {
        if (key != lastKey) {
            lastKey = key;
            last = findOrAppend(key);
        }
        return last;
    }

    private int findOrAppend(int key) {
        int found = find(key);
        if (found >= 0) {
            return found;
        }
        if (count == keys.length) {
            keys = Arrays.copyOf(keys, count * 2);
            rows = Arrays.copyOf(rows, count * 2 * stride);
            slots = RowIds.emptyTable(keys.length);
            for (int cell = 0; cell < count; cell++) {
                slots[slotOf(keys[cell])] = cell;
            }
        }
        keys[count] = key;
        slots[slotOf(key)] = count;
        return count++;
    }

    private int slotOf(int key) {
        int mask = slots.length - 1;
        int slot = RowIds.mix(key) & mask;
        while (slots[slot] >= 0 && keys[slots[slot]] != key) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }
}
