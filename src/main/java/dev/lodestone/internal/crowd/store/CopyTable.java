package dev.lodestone.internal.crowd.store;

import static dev.lodestone.internal.crowd.store.CopyPacking.WORDS;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.ObjIntConsumer;

/**
 * Copies that can be added, changed and removed by id, each at a cost that does not grow with their number. The edits
 * reach a {@link CellSet} when they are published.
 *
 * <p>The low bits of an id are a row of this table. The high ones count how often that row has been used, so that the
 * id of a removed copy does not at once name another.
 */
public final class CopyTable {
    public static final int MOST_COPIES = 1 << 24;

    private static final int ROW = MOST_COPIES - 1;

    /** In a row: the rest of it is an index among the pending copies, and not a leaf and a slot. */
    private static final int PENDING = 1 << 30;

    private static final int FREE = -1;

    /** The tree is made anew once its leaves are on average less than this full. */
    private static final int FEWEST_IN_LEAF = CellTree.MOST_IN_LEAF / 8;

    private static final int[] NONE = {};

    private final CellSet cells;
    private final int[] scratch = new int[WORDS];
    private CellTree tree;
    private int[] rows = NONE;
    private int usedRows;

    /** The next id of each free row. */
    private int[] freeIds = NONE;

    private int freeCount;

    /** Copies that have yet to be sorted into the tree. */
    private int[] pending = NONE;

    private int pendingCount;
    private int size;
    private boolean changed;

    public CopyTable(CellSet cells) {
        this.cells = cells;
        tree = new CellTree(cells, this::moved);
    }

    public int size() {
        return size;
    }

    public boolean contains(int id) {
        int row = id & ROW;
        return id >= 0
                && row < usedRows
                && rows[row] != FREE
                && CopyPacking.id(recordsAt(rows[row]), slotAt(rows[row])) == id;
    }

    /**
     * Adds all of some copies and returns their ids, or else adds none.
     *
     * @param source writes the pose of the copy with an index; it must not change this table
     * @throws IllegalArgumentException naming the index of a pose that has a flaw
     * @throws IllegalStateException if there would be more than {@link #MOST_COPIES}
     */
    public int[] addAll(int count, ObjIntConsumer<CopyPose> source) {
        if (count > MOST_COPIES - size) {
            throw new IllegalStateException(String.format(
                    Locale.ROOT,
                    "A crowd holds at most %,d copies; this one has %,d, and cannot take %,d more; use another",
                    MOST_COPIES,
                    size,
                    count));
        }
        pending = withRoom(pending, (pendingCount + count) * WORDS);
        CopyPose pose = new CopyPose();
        int[] ids = new int[count];
        for (int i = 0; i < count; i++) {
            source.accept(pose, i);
            requireSound(pose, "Placement ", i);
            ids[i] = i < freeCount ? freeIds[freeCount - 1 - i] : usedRows + i - freeCount;
            pose.id = ids[i];
            CopyPacking.pack(pose, pending, pendingCount + i);
        }
        usedRows += Math.max(0, count - freeCount);
        freeCount = Math.max(0, freeCount - count);
        rows = withRoom(rows, usedRows);
        for (int id : ids) {
            rows[id & ROW] = PENDING | pendingCount++;
        }
        size += count;
        changed |= count > 0;
        return ids;
    }

    /** The id must be one that the table {@link #contains}. */
    public CopyPose read(int id, CopyPose into) {
        return CopyPacking.unpack(recordsAt(rows[id & ROW]), slotAt(rows[id & ROW]), into);
    }

    /** Replaces the copy that has the pose's id, or refuses a flawed pose with an IllegalArgumentException. */
    public void set(CopyPose pose) {
        requireSound(pose, "The new placement of copy ", pose.id);
        CopyPacking.pack(pose, scratch, 0);
        int place = rows[pose.id & ROW];
        if ((place & PENDING) == 0 && tree.leafAt(scratch, 0) != leafAt(place)) {
            CellTree.markRemoved(draftAt(place), slotAt(place));
            pending = withRoom(pending, (pendingCount + 1) * WORDS);
            place = PENDING | pendingCount++;
            rows[pose.id & ROW] = place;
        }
        System.arraycopy(scratch, 0, draftAt(place), slotAt(place) * WORDS, WORDS);
        changed = true;
    }

    /** The id must be one that the table {@link #contains}. */
    public void remove(int id) {
        CellTree.markRemoved(draftAt(rows[id & ROW]), slotAt(rows[id & ROW]));
        free(id);
        size--;
        changed = true;
    }

    public void clear() {
        int[] ids = ids();
        for (int i = ids.length - 1; i >= 0; i--) {
            free(ids[i]);
        }
        size = 0;
        restart(NONE);
    }

    /** In the order of their rows, which is that of adding until a copy is removed. */
    public int[] ids() {
        int[] ids = new int[size];
        int found = 0;
        for (int row = 0; row < usedRows; row++) {
            if (rows[row] != FREE) {
                ids[found++] = CopyPacking.id(recordsAt(rows[row]), slotAt(rows[row]));
            }
        }
        return ids;
    }

    /** Brings the cells up to date. With no edits to publish, it allocates nothing. */
    public void publish() {
        if (!changed) {
            return;
        }
        if (tree.leaves.size() > 2 + size / FEWEST_IN_LEAF) {
            restart(records());
        }
        tree.publish(pending, pendingCount);
        pending = NONE;
        pendingCount = 0;
        changed = false;
    }

    /** All copies in the layout of {@link CopyPacking}, in the order of {@link #ids}. */
    public int[] records() {
        int[] records = new int[size * WORDS];
        int found = 0;
        for (int row = 0; row < usedRows; row++) {
            if (rows[row] != FREE) {
                System.arraycopy(recordsAt(rows[row]), slotAt(rows[row]) * WORDS, records, found++ * WORDS, WORDS);
            }
        }
        return records;
    }

    /** The ids that the next copies will get, the last first. */
    public int[] freeIds() {
        return Arrays.copyOf(freeIds, freeCount);
    }

    /**
     * Makes this table what another's {@link #records} and {@link #freeIds} describe, and keeps both arrays. If they
     * make no sense it throws an IllegalArgumentException, and stays as it is.
     */
    public void restore(int[] records, int[] free) {
        int count = records.length / WORDS;
        if (records.length % WORDS != 0 || count + free.length > MOST_COPIES) {
            throw new IllegalArgumentException(records.length + " words are no list of copies");
        }
        int[] places = new int[count + free.length];
        CopyPose pose = new CopyPose();
        for (int i = 0; i < places.length; i++) {
            int id = i < count ? CopyPacking.unpack(records, i, pose).id : free[i - count];
            requireSound(pose, "Placement ", i);
            if (id < 0 || (id & ROW) >= places.length || places[id & ROW] != 0) {
                throw new IllegalArgumentException("Placement " + i + " has the id " + id + ", which cannot be");
            }
            places[id & ROW] = i < count ? PENDING | i : FREE;
        }
        rows = places;
        usedRows = places.length;
        freeIds = free;
        freeCount = free.length;
        size = count;
        restart(records);
    }

    /** Drops the tree, and makes the given copies the pending ones. */
    private void restart(int[] records) {
        cells.clear();
        tree = new CellTree(cells, this::moved);
        pending = records;
        pendingCount = records.length / WORDS;
        for (int copy = 0; copy < pendingCount; copy++) {
            rows[CopyPacking.id(records, copy) & ROW] = PENDING | copy;
        }
        changed = true;
    }

    private void free(int id) {
        rows[id & ROW] = FREE;
        freeIds = withRoom(freeIds, freeCount + 1);
        freeIds[freeCount++] = (id + MOST_COPIES) & Integer.MAX_VALUE;
    }

    private void moved(int id, int leaf, int slot) {
        rows[id & ROW] = leaf << CellTree.SLOT_BITS | slot;
    }

    private CellTree.Branch leafAt(int place) {
        return tree.leaves.get(place >> CellTree.SLOT_BITS);
    }

    private int[] recordsAt(int place) {
        return (place & PENDING) != 0 ? pending : leafAt(place).records();
    }

    private int[] draftAt(int place) {
        return (place & PENDING) != 0 ? pending : tree.draftOf(leafAt(place));
    }

    private static int slotAt(int place) {
        return place & ((place & PENDING) != 0 ? PENDING - 1 : CellTree.MOST_IN_LEAF - 1);
    }

    private static void requireSound(CopyPose pose, String name, int number) {
        String flaw = pose.flaw();
        if (flaw != null) {
            throw new IllegalArgumentException(name + number + " " + flaw);
        }
    }

    private static int[] withRoom(int[] array, int length) {
        return length <= array.length ? array : Arrays.copyOf(array, Math.max(length, array.length * 3 / 2));
    }
}
