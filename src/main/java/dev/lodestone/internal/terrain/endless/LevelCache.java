package dev.lodestone.internal.terrain.endless;

import dev.lodestone.internal.math.CellMap;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the most recently used squares of a pyramid. A square is made once, by the first thread that asks for it, and
 * only threads that want the same one wait. Finding one that is there allocates nothing.
 */
final class LevelCache<T> {
    /** Makes a square. */
    @FunctionalInterface
    interface Maker<T> {
        T make(int level, int column, int row);
    }

    private static final class Entry<T> {
        final int level;
        final int column;
        final int row;
        long used;
        volatile @Nullable T value;

        Entry(int level, int column, int row) {
            this.level = level;
            this.column = column;
            this.row = row;
        }
    }

    private final int capacity;
    private final Maker<T> maker;
    private final List<CellMap<Entry<T>>> levels = new ArrayList<>();
    private final List<Entry<T>> all = new ArrayList<>();
    private long clock;

    LevelCache(int capacity, Maker<T> maker) {
        this.capacity = capacity;
        this.maker = maker;
    }

    T get(int level, int column, int row) {
        Entry<T> entry = entry(level, column, row);
        T value = entry.value;
        if (value != null) {
            return value;
        }
        synchronized (entry) {
            value = entry.value;
            if (value == null) {
                value = maker.make(level, column, row);
                entry.value = value;
            }
            return value;
        }
    }

    private synchronized Entry<T> entry(int level, int column, int row) {
        while (levels.size() <= level) {
            levels.add(new CellMap<>());
        }
        Entry<T> entry = levels.get(level).get(column, row);
        if (entry == null) {
            entry = new Entry<>(level, column, row);
            levels.get(level).put(column, row, entry);
            if (all.size() < capacity) {
                all.add(entry);
            } else {
                Entry<T> gone = all.set(oldest(), entry);
                levels.get(gone.level).remove(gone.column, gone.row);
            }
        }
        entry.used = ++clock;
        return entry;
    }

    private int oldest() {
        int oldest = 0;
        for (int i = 1; i < all.size(); i++) {
            oldest = all.get(i).used < all.get(oldest).used ? i : oldest;
        }
        return oldest;
    }
}
