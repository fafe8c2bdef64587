package dev.lodestone.internal.math;

/** The numbers 0 to n-1 grouped by a key, each group in rising order: a counting sort. */
public final class Buckets {
    /** Where the items of each key begin; one longer than there are keys. */
    public final int[] start;

    public final int[] items;

    /**
     * Groups the indices of {@code keys} by their value, which is below {@code keyCount}. Negative keys are left out.
     */
    public Buckets(int[] keys, int keyCount) {
        start = new int[keyCount + 1];
        for (int key : keys) {
            if (key >= 0) {
                start[key]++;
            }
        }
        for (int key = 1; key <= keyCount; key++) {
            start[key] += start[key - 1];
        }
        items = new int[start[keyCount]];
        for (int item = keys.length - 1; item >= 0; item--) {
            if (keys[item] >= 0) {
                items[--start[keys[item]]] = item;
            }
        }
    }
}
