package dev.lodestone.internal.crowd.select;

import dev.lodestone.internal.crowd.store.CellSet;
import dev.lodestone.internal.crowd.store.CellSlot;
import dev.lodestone.internal.crowd.store.CrowdCell;
import dev.lodestone.internal.math.Boxes;
import java.util.Arrays;

/** The cells that one pass may see, from near to far, so that the depth test spares most of the far pixels. */
public final class VisibleCells {
    /** Distances are sorted by their exponents and the first three bits after those. */
    private static final int SORT_SHIFT = 20;

    public int count;

    private final float[] bounds = new float[Boxes.FLOATS];
    private final int[] starts = new int[(1 << Integer.SIZE - 1 - SORT_SHIFT) + 1];
    private CellSlot[] slots = {};

    /** From the eye to the nearest origin that each cell may have. */
    private float[] distances = {};

    private int[] found = {};
    private float[] foundDistances = {};

    public CellSlot slot(int index) {
        return slots[index];
    }

    float distance(int index) {
        return distances[index];
    }

    public void gather(CellSet cells, CrowdView view, CopyCulling culling) {
        if (slots.length < cells.size()) {
            int room = cells.size() * 3 / 2;
            slots = new CellSlot[room];
            distances = new float[room];
            found = new int[room];
            foundDistances = new float[room];
        }
        Arrays.fill(slots, 0, count, null);
        Arrays.fill(starts, 0);
        count = 0;
        for (int i = 0; i < cells.size(); i++) {
            CrowdCell cell = cells.slot(i).cell;
            cell.bounds(view.reach, bounds);
            if (!culling.excludesBox(bounds)) {
                float distance = Boxes.distance(cell.box, view.eye, view.axes);
                if (distance < view.range) {
                    found[count] = i;
                    foundDistances[count++] = distance;
                    starts[bucketOf(distance) + 1]++;
                }
            }
        }
        for (int bucket = 1; bucket < starts.length; bucket++) {
            starts[bucket] += starts[bucket - 1];
        }
        for (int i = 0; i < count; i++) {
            int place = starts[bucketOf(foundDistances[i])]++;
            slots[place] = cells.slot(found[i]);
            distances[place] = foundDistances[i];
        }
    }

    private static int bucketOf(float distance) {
        return (Float.floatToRawIntBits(distance) & Integer.MAX_VALUE) >> SORT_SHIFT;
    }
}
