package dev.lodestone.internal.terrain.endless;

import dev.lodestone.internal.math.CellMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * The pages of one endless terrain that its shaders read normals from, each in a numbered slot. They are made in the
 * background as views require them, and give way once none does. A <i>round</i> is the time between two calls of
 * {@link #admit}; whatever is in use must be required in each.
 */
public final class PageSlots {
    private static final Logger LOG = Logger.getLogger(PageSlots.class.getName());

    /** Enough to keep the workers busy for a frame; few enough that a frame uploads them without a hitch. */
    private static final int MOST_UNDER_WAY = 48;

    /** The slots whose pages have changed, for whoever sends them to clear. */
    public final BitSet changed = new BitSet();

    private final List<Slot> slots = new ArrayList<>();
    private final List<CellMap<Slot>> levels = new ArrayList<>();
    private final Queue<Slot> arrivals = new ConcurrentLinkedQueue<>();
    private volatile @Nullable String failure;
    private int capacity;
    private int underWay;
    private int cursor;
    private long round = 2;
    private boolean full;
    private boolean waiting;

    private static final class Slot {
        final int number;
        final int level;
        final int column;
        final int row;
        long used;
        boolean reading;

        @Nullable
        SamplePage page;

        /** Written by a worker, before it queues the slot. */
        @Nullable
        SamplePage arrived;

        Slot(int number, int level, int column, int row) {
            this.number = number;
            this.level = level;
            this.column = column;
            this.row = row;
        }
    }

    public PageSlots() {
        for (int level = 0; level < SamplePage.LEVELS; level++) {
            levels.add(new CellMap<>());
        }
    }

    public int capacity() {
        return capacity;
    }

    public void growTo(int moreSlots) {
        capacity = moreSlots;
        changed.set(0, slots.size());
    }

    /** Whether a page found no slot in this round. */
    public boolean isFull() {
        return full;
    }

    public @Nullable String failure() {
        return failure;
    }

    public @Nullable SamplePage pageIn(int slot) {
        return slot < slots.size() ? slots.get(slot).page : null;
    }

    /** Takes in the pages that have been made, and starts a new round. */
    public void admit() {
        for (Slot slot = arrivals.poll(); slot != null; slot = arrivals.poll()) {
            slot.page = slot.arrived == null ? slot.page : slot.arrived;
            slot.reading = false;
            underWay--;
            changed.set(slot.number);
        }
        round++;
        full = false;
    }

    /** Whether a page that was required since the last call is still to come. */
    boolean takeWaiting() {
        boolean result = waiting && failure == null;
        waiting = false;
        return result;
    }

    /** The slot of a page, which may still lack the latest edits; -1 until it is there. */
    int require(EndlessSnapshot ground, int level, int column, int row) {
        Slot slot = levels.get(level).get(column, row);
        boolean mayRead = underWay < MOST_UNDER_WAY && failure == null;
        if (slot == null && mayRead && !full) {
            slot = take(level, column, row);
        }
        if (slot == null) {
            waiting |= !full;
            return -1;
        }
        slot.used = round;
        if (slot.page == null || slot.page.stamp != ground.edits.stamp(level, column, row)) {
            waiting = true;
            if (mayRead && !slot.reading) {
                read(slot, ground);
            }
        }
        return slot.page == null ? -1 : slot.number;
    }

    /** The height near a place in samples, from the finest page that is there; NaN if there is none. */
    float heightNear(double x, double z) {
        for (int level = 0; level < levels.size(); level++) {
            double side = SamplePage.CELLS << level;
            Slot slot = levels.get(level).get((int) Math.floor(x / side), (int) Math.floor(z / side));
            if (slot != null && slot.page != null) {
                return slot.page.heightNear(x, z);
            }
        }
        return Float.NaN;
    }

    private @Nullable Slot take(int level, int column, int row) {
        int number = slots.size() < capacity ? slots.size() : evict();
        if (number < 0) {
            full = true;
            return null;
        }
        Slot slot = new Slot(number, level, column, row);
        if (number == slots.size()) {
            slots.add(slot);
        } else {
            slots.set(number, slot);
        }
        levels.get(level).put(column, row, slot);
        return slot;
    }

    /** Frees the next slot, in turn, that neither this round nor the last has required; -1 if there is none. */
    private int evict() {
        for (int tried = 0; tried < slots.size(); tried++) {
            cursor = (cursor + 1) % slots.size();
            Slot slot = slots.get(cursor);
            if (slot.used < round - 1 && !slot.reading) {
                levels.get(slot.level).remove(slot.column, slot.row);
                return cursor;
            }
        }
        return -1;
    }

    private void read(Slot slot, EndlessSnapshot ground) {
        slot.reading = true;
        underWay++;
        SourcePages.WORKERS.execute(() -> {
            try {
                slot.arrived = ground.page(slot.level, slot.column, slot.row);
            } catch (RuntimeException | Error e) {
                failure = "could not make a page of normals, and is shaded coarsely: " + e;
                LOG.log(Level.WARNING, "An endless terrain " + failure, e);
            } finally {
                arrivals.add(slot);
            }
        });
    }
}
