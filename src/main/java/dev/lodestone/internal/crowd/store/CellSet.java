package dev.lodestone.internal.crowd.store;

import dev.lodestone.internal.math.Boxes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;

/** The cells of one model under one control, in the space of that control's Node. It belongs to one thread. */
public final class CellSet {
    /** The floats of a summary: a cell's box, and then what the three indices name. */
    public static final int SUMMARY_FLOATS = Boxes.FLOATS + 3;

    public static final int LARGEST_SCALE = Boxes.FLOATS;
    public static final int COUNT = Boxes.FLOATS + 1;
    public static final int STANDS_FOR = Boxes.FLOATS + 2;

    private float[] summaries = {};
    private final List<CellSlot> slots = new ArrayList<>();
    private final IdentityHashMap<CrowdCell, CellSlot> byCell = new IdentityHashMap<>();
    private final float[] bounds = new float[Boxes.FLOATS];
    private long held;
    private double represented;
    private long version;

    /** Hears of one copy. It must not change the set. */
    @FunctionalInterface
    public interface CopyVisitor {
        void visit(CrowdCell cell, int copy);
    }

    /** Does nothing with an empty cell, or one that is there already. */
    public void add(CrowdCell cell) {
        if (cell.count > 0 && !byCell.containsKey(cell)) {
            CellSlot slot = new CellSlot(cell, slots.size());
            byCell.put(cell, slot);
            slots.add(slot);
            summarize(slot);
            held += cell.count;
            represented += cell.standsFor;
            version++;
        }
    }

    /** Does nothing with a cell that is not there. */
    public void remove(CrowdCell cell) {
        CellSlot slot = byCell.remove(cell);
        if (slot != null) {
            CellSlot last = slots.remove(slots.size() - 1);
            if (last != slot) {
                last.index = slot.index;
                slots.set(slot.index, last);
                summarize(last);
            }
            slot.index = -1;
            held -= cell.count;
            represented = slots.isEmpty() ? 0 : represented - cell.standsFor;
            version++;
        }
    }

    public void clear() {
        while (!slots.isEmpty()) {
            remove(slots.get(slots.size() - 1).cell);
        }
    }

    public int size() {
        return slots.size();
    }

    public CellSlot slot(int index) {
        return slots.get(index);
    }

    /** Those of all cells side by side, to be read only. Culling would otherwise spend its time on cache misses. */
    public float[] summaries() {
        return summaries;
    }

    /** Rises with every change. */
    public long version() {
        return version;
    }

    /** The copies that its cells hold. */
    public long heldCopies() {
        return held;
    }

    /** The copies that its cells stand for. */
    public long representedCopies() {
        return Math.round(represented);
    }

    /** Writes the box of all copies of a model that lies within {@code reach} of its origin. It may be empty. */
    public void bounds(float reach, float[] into) {
        Boxes.clear(into);
        for (int i = 0; i < slots.size(); i++) {
            bounds(i, reach, bounds);
            Boxes.includeBox(into, 0, bounds, 0);
        }
    }

    /** The same for one cell. */
    public void bounds(int index, float reach, float[] into) {
        int at = index * SUMMARY_FLOATS;
        float margin = reach * summaries[at + LARGEST_SCALE];
        for (int axis = 0; axis < 3; axis++) {
            into[axis] = summaries[at + axis] - margin;
            into[axis + 3] = summaries[at + axis + 3] + margin;
        }
    }

    /**
     * Visits the copies that may touch a box, for a model that lies within {@code reach} of its origin. With a reach of
     * 0, those are the copies whose origins are in it.
     */
    public void forEachInBox(float[] box, float reach, CopyVisitor visitor) {
        forEachNearBox(box, 0, reach, visitor);
    }

    /** The same for a sphere. */
    public void forEachNear(float x, float y, float z, float radius, float reach, CopyVisitor visitor) {
        forEachNearBox(new float[] {x, y, z, x, y, z}, radius, reach, visitor);
    }

    private void summarize(CellSlot slot) {
        int at = slot.index * SUMMARY_FLOATS;
        if (at == summaries.length) {
            summaries = Arrays.copyOf(summaries, 2 * at + SUMMARY_FLOATS);
        }
        System.arraycopy(slot.cell.box, 0, summaries, at, Boxes.FLOATS);
        summaries[at + LARGEST_SCALE] = slot.cell.largestScale;
        summaries[at + COUNT] = (float) slot.cell.count;
        summaries[at + STANDS_FOR] = slot.cell.standsFor;
    }

    private void forEachNearBox(float[] box, float radius, float reach, CopyVisitor visitor) {
        for (int i = 0; i < slots.size(); i++) {
            CrowdCell cell = slots.get(i).cell;
            float apart = 0;
            for (int axis = 0; axis < 3; axis++) {
                apart = Math.max(apart, Math.max(box[axis] - cell.box[axis + 3], cell.box[axis] - box[axis + 3]));
            }
            for (int copy = 0; apart <= radius + reach * cell.largestScale && copy < cell.count; copy++) {
                float x = Boxes.gap(box, 0, 0, cell.position(copy, 0));
                float y = Boxes.gap(box, 0, 1, cell.position(copy, 1));
                float z = Boxes.gap(box, 0, 2, cell.position(copy, 2));
                float allowed = radius + reach * cell.scale(copy);
                if (x * x + y * y + z * z <= allowed * allowed) {
                    visitor.visit(cell, copy);
                }
            }
        }
    }
}
