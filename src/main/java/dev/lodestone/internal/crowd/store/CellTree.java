package dev.lodestone.internal.crowd.store;

import static dev.lodestone.internal.crowd.store.CopyPacking.WORDS;

import dev.lodestone.internal.math.Boxes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A k-d tree whose leaves are cells. Edits gather in a leaf's draft, and {@link #publish} makes new cells of those. */
final class CellTree {
    static final int SLOT_BITS = 9;
    static final int MOST_IN_LEAF = 1 << SLOT_BITS;

    /** As the first word of a record, where it is no position that a copy may have. */
    private static final int REMOVED = Float.floatToRawIntBits(Float.NaN);

    private static final CrowdCell EMPTY = new CrowdCell(new int[0], 0);

    final List<Branch> leaves = new ArrayList<>();

    private final List<Branch> edited = new ArrayList<>();
    private final Branch root = new Branch(0);
    private final CellSet cells;
    private final Relocation relocation;

    /** Hears where a copy has come to lie. */
    @FunctionalInterface
    interface Relocation {
        void moved(int id, int leaf, int slot);
    }

    /** A leaf, until it is split. */
    static final class Branch {
        final int index;
        CrowdCell cell = EMPTY;
        int @Nullable [] draft;
        int drafted;
        int axis;
        float plane;

        @Nullable
        Branch below;

        @Nullable
        Branch above;

        Branch(int index) {
            this.index = index;
        }

        int[] records() {
            return draft == null ? cell.records : draft;
        }
    }

    CellTree(CellSet cells, Relocation relocation) {
        this.cells = cells;
        this.relocation = relocation;
        leaves.add(root);
    }

    Branch leafAt(int[] records, int copy) {
        Branch at = root;
        while (at.below != null && at.above != null) {
            at = CopyPacking.position(records, copy, at.axis) < at.plane ? at.below : at.above;
        }
        return at;
    }

    /** The records of a leaf, to be changed. */
    int[] draftOf(Branch leaf) {
        if (leaf.draft == null) {
            leaf.draft = leaf.cell.records.clone();
            leaf.drafted = leaf.cell.count;
            edited.add(leaf);
        }
        return leaf.draft;
    }

    static void markRemoved(int[] records, int copy) {
        records[copy * WORDS] = REMOVED;
    }

    static boolean isRemoved(int[] records, int copy) {
        return records[copy * WORDS] == REMOVED;
    }

    /** Sorts more copies into the leaves, and replaces the cell of each leaf that has changed. */
    void publish(int[] added, int count) {
        for (int copy = 0; copy < count; copy++) {
            if (!isRemoved(added, copy)) {
                Branch leaf = leafAt(added, copy);
                int[] draft = draftOf(leaf);
                if (leaf.drafted * WORDS == draft.length) {
                    draft = Arrays.copyOf(draft, (leaf.drafted + leaf.drafted / 2 + 4) * WORDS);
                    leaf.draft = draft;
                }
                System.arraycopy(added, copy * WORDS, draft, leaf.drafted++ * WORDS, WORDS);
            }
        }
        for (Branch leaf : edited) {
            int[] draft = leaf.records();
            long[] order = new long[leaf.drafted];
            int kept = 0;
            for (int copy = 0; copy < leaf.drafted; copy++) {
                if (!isRemoved(draft, copy)) {
                    order[kept++] = copy;
                }
            }
            leaf.draft = null;
            cells.remove(leaf.cell);
            fill(leaf, draft, order, 0, kept);
        }
        edited.clear();
    }

    /** Makes cells of a stretch of an order; see {@link CopyOrder}. */
    private void fill(Branch leaf, int[] records, long[] order, int from, int to) {
        if (to - from <= MOST_IN_LEAF) {
            makeCell(leaf, records, order, from, to);
            return;
        }
        leaf.axis = longestAxis(records, order, from, to);
        for (int i = from; i < to; i++) {
            int bits = records[(int) order[i] * WORDS + leaf.axis];
            order[i] = CopyOrder.keyed(bits < 0 ? bits ^ Integer.MAX_VALUE : bits, order[i]);
        }
        int middle = (from + to) >>> 1;
        select(order, from, to, middle);
        leaf.plane = CopyPacking.position(records, (int) order[middle], leaf.axis);
        leaf.cell = EMPTY;
        Branch below = new Branch(leaf.index);
        Branch above = new Branch(leaves.size());
        leaves.set(below.index, below);
        leaves.add(above);
        leaf.below = below;
        leaf.above = above;
        fill(below, records, order, from, middle);
        fill(above, records, order, middle, to);
    }

    private void makeCell(Branch leaf, int[] records, long[] order, int from, int to) {
        CopyOrder.sort(records, order, from, to);
        int[] sorted = new int[(to - from) * WORDS];
        for (int slot = 0; slot < to - from; slot++) {
            System.arraycopy(records, (int) order[from + slot] * WORDS, sorted, slot * WORDS, WORDS);
            relocation.moved(CopyPacking.id(sorted, slot), leaf.index, slot);
        }
        leaf.cell = new CrowdCell(sorted, 0);
        cells.add(leaf.cell);
    }

    private static int longestAxis(int[] records, long[] order, int from, int to) {
        float[] box = CopyOrder.boxOf(records, order, from, to);
        int longest = Boxes.side(box, 0, 1) > Boxes.side(box, 0, 0) ? 1 : 0;
        return Boxes.side(box, 0, 2) > Boxes.side(box, 0, longest) ? 2 : longest;
    }

    /** Hoare's selection: puts the right value at {@code nth}, the smaller ones before it and the larger after. */
    private static void select(long[] values, int from, int to, int nth) {
        int low = from;
        int high = to - 1;
        while (low < high) {
            long pivot = values[low + Math.floorMod(CopyOrder.scramble(low + high), high - low + 1)];
            int left = low;
            int right = high;
            while (left <= right) {
                while (values[left] < pivot) {
                    left++;
                }
                while (values[right] > pivot) {
                    right--;
                }
                if (left <= right) {
                    long swapped = values[left];
                    values[left++] = values[right];
                    values[right--] = swapped;
                }
            }
            low = nth > right ? left : low;
            high = nth < left ? right : high;
        }
    }
}
