package dev.lodestone.internal.math;

import org.jspecify.annotations.Nullable;

/** A hash map from the cells of an unbounded grid to objects. A look-up allocates nothing. Not thread-safe. */
public final class CellMap<T> {
    private long[] keys;
    private @Nullable Object[] values;
    private int size;

    /** Receives the entries of a map. */
    @FunctionalInterface
    public interface Visitor<T> {
        void visit(int column, int row, T value);
    }

    public CellMap() {
        keys = new long[16];
        values = new Object[16];
    }

    /** A copy, which shares the values. */
    public CellMap(CellMap<T> other) {
        keys = other.keys.clone();
        values = other.values.clone();
        size = other.size;
    }

    public int size() {
        return size;
    }

    @SuppressWarnings("unchecked")
    public @Nullable T get(int column, int row) {
        return (T) values[slotOf(key(column, row))];
    }

    public void put(int column, int row, T value) {
        if (2 * size >= keys.length) {
            long[] oldKeys = keys;
            @Nullable Object[] oldValues = values;
            keys = new long[2 * oldKeys.length];
            values = new Object[keys.length];
            size = 0;
            for (int i = 0; i < oldKeys.length; i++) {
                Object old = oldValues[i];
                if (old != null) {
                    store(oldKeys[i], old);
                }
            }
        }
        store(key(column, row), value);
    }

    public void remove(int column, int row) {
        int slot = slotOf(key(column, row));
        if (values[slot] == null) {
            return;
        }
        values[slot] = null;
        size--;
        // The entries behind it may have been placed past the slot, and could no longer be found.
        for (int next = (slot + 1) & (keys.length - 1); ; next = (next + 1) & (keys.length - 1)) {
            Object moved = values[next];
            if (moved == null) {
                return;
            }
            values[next] = null;
            size--;
            store(keys[next], moved);
        }
    }

    /** In no order. The visitor must not change the map. */
    @SuppressWarnings("unchecked")
    public void forEach(Visitor<T> visitor) {
        for (int i = 0; i < keys.length; i++) {
            Object value = values[i];
            if (value != null) {
                visitor.visit((int) (keys[i] >> 32), (int) keys[i], (T) value);
            }
        }
    }

    private void store(long key, Object value) {
        int slot = slotOf(key);
        size += values[slot] == null ? 1 : 0;
        keys[slot] = key;
        values[slot] = value;
    }

    private int slotOf(long key) {
        int slot = (int) ((key * 0x9E3779B97F4A7C15L) >>> Long.numberOfLeadingZeros(keys.length - 1L));
        while (values[slot] != null && keys[slot] != key) {
            slot = (slot + 1) & (keys.length - 1);
        }
        return slot;
    }

    private static long key(int column, int row) {
        return (long) column << 32 | Integer.toUnsignedLong(row);
    }
}
