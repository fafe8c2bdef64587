package dev.lodestone.internal.math;

import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/** A map from longs, by open addressing, which allocates only as it grows. */
public final class LongMap<V> {
    private long[] keys = new long[16];
    private @Nullable Object[] values = new Object[keys.length];
    private int size;

    public int size() {
        return size;
    }

    @SuppressWarnings("unchecked")
    public @Nullable V get(long key) {
        return (V) values[slotOf(key)];
    }

    public void put(long key, V value) {
        if (2 * size >= keys.length) {
            grow();
        }
        int slot = slotOf(key);
        size += values[slot] == null ? 1 : 0;
        keys[slot] = key;
        values[slot] = value;
    }

    public void remove(long key) {
        int mask = keys.length - 1;
        int hole = slotOf(key);
        if (values[hole] == null) {
            return;
        }
        size--;
        // Later entries of the run move up, unless that would put one before its own first slot.
        for (int slot = (hole + 1) & mask; values[slot] != null; slot = (slot + 1) & mask) {
            if (((slot - firstSlot(keys[slot])) & mask) >= ((slot - hole) & mask)) {
                keys[hole] = keys[slot];
                values[hole] = values[slot];
                hole = slot;
            }
        }
        values[hole] = null;
    }

    /** The visitor must not add or remove any. */
    @SuppressWarnings("unchecked")
    public void forEach(Consumer<V> visitor) {
        for (Object value : values) {
            if (value != null) {
                visitor.accept((V) value);
            }
        }
    }

    /** The same, with their keys. */
    @SuppressWarnings("unchecked")
    void forEachWithKey(ObjLongConsumer<V> visitor) {
        for (int slot = 0; slot < keys.length; slot++) {
            Object value = values[slot];
            if (value != null) {
                visitor.accept((V) value, keys[slot]);
            }
        }
    }

    /** It shares the values. */
    LongMap<V> copy() {
        LongMap<V> copy = new LongMap<>();
        copy.keys = keys.clone();
        copy.values = values.clone();
        copy.size = size;
        return copy;
    }

    private int firstSlot(long key) {
        return (int) (Hashes.mix(0, key) >>> Integer.SIZE) & (keys.length - 1);
    }

    private int slotOf(long key) {
        int slot = firstSlot(key);
        while (values[slot] != null && keys[slot] != key) {
            slot = (slot + 1) & (keys.length - 1);
        }
        return slot;
    }

    private void grow() {
        long[] oldKeys = keys;
        @Nullable Object[] oldValues = values;
        keys = new long[2 * oldKeys.length];
        values = new Object[keys.length];
        for (int i = 0; i < oldKeys.length; i++) {
            if (oldValues[i] != null) {
                int slot = slotOf(oldKeys[i]);
                keys[slot] = oldKeys[i];
                values[slot] = oldValues[i];
            }
        }
    }
}
