package dev.lodestone.internal.crowd.select;

import dev.lodestone.internal.crowd.store.CellSet;
import dev.lodestone.internal.crowd.store.CellSlot;
import dev.lodestone.internal.math.Boxes;
import java.util.Arrays;

/** The cells that one pass may see, from near to far, so that the depth test spares most of the far pixels. */
public final class VisibleCells {
    /** Distances are sorted by their exponents and the first three bits after those. */
    private static final int SORT_SHIFT = 20;

    public int count;

    private final float[] bounds = new float[Boxes.FLOATS];
    private final int[] starts = new int[(1 << (Integer.SIZE - 1 - SORT_SHIFT)) + 1];
    private CellSet cells = new CellSet();
    private int[] indices = {};

    /** From the eye to the nearest origin that each cell may have. */
    private float[] distances = {};

    private int[] found = {};
    private float[] foundDistances = {};

    /** Only for as long as the set has not changed. */
    public CellSlot slot(int index) {
        return cells.slot(indices[index]);
    }

    /** One of the numbers of a cell's {@link CellSet#summaries summary}. */
    float summary(int index, int number) {
        return cells.summaries()[indices[index] * CellSet.SUMMARY_FLOATS + number];
    }

    float distance(int index) {
        return distances[index];
    }

    public void gather(CellSet all, CrowdView view, CopyCulling culling) {
        cells = all;
        if (indices.length < cells.size()) {
            int room = cells.size() * 3 / 2;
            indices = new int[room];
            distances = new float[room];
            found = new int[room];
            foundDistances = new float[room];
        }
        Arrays.fill(starts, 0);
        count = 0;
        for (int i = 0; i < cells.size(); i++) {
            cells.bounds(i, view.reach, bounds);
            if (!culling.excludesBox(bounds)) {
                cells.bounds(i, 0, bounds);
                float distance = Boxes.distance(bounds, view.eye, view.axes);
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
            indices[place] = found[i];
            distances[place] = foundDistances[i];
        }
    }

    private static int bucketOf(float distance) {
        return (Float.floatToRawIntBits(distance) & Integer.MAX_VALUE) >> SORT_SHIFT;
    }
}
