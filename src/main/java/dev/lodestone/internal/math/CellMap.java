package dev.lodestone.internal.math;

import org.jspecify.annotations.Nullable;

/** A hash map from the cells of an unbounded grid to objects. A look-up allocates nothing. Not thread-safe. */
public final class CellMap<T> {
    private final LongMap<T> entries;

    /** Receives the entries of a map. */
    @FunctionalInterface
    public interface Visitor<T> {
        void visit(int column, int row, T value);
    }

    public CellMap() {
        entries = new LongMap<>();
    }

    /** A copy, which shares the values. */
    public CellMap(CellMap<T> other) {
        entries = other.entries.copy();
    }

    public int size() {
        return entries.size();
    }

    public @Nullable T get(int column, int row) {
        return entries.get(key(column, row));
    }

    public void put(int column, int row, T value) {
        entries.put(key(column, row), value);
    }

    public void remove(int column, int row) {
        entries.remove(key(column, row));
    }

    /** In no order. The visitor must not change the map. */
    public void forEach(Visitor<T> visitor) {
        entries.forEachWithKey((value, key) -> visitor.visit((int) (key >> 32), (int) key, value));
    }

    private static long key(int column, int row) {
        return (long) column << 32 | Integer.toUnsignedLong(row);
    }
}
