package dev.lodestone.internal.crowd.select;

import dev.lodestone.internal.crowd.store.CellSet;
import dev.lodestone.internal.crowd.store.CopyPacking;
import dev.lodestone.internal.crowd.store.CrowdCell;
import java.util.Arrays;

/**
 * The copies that one pass draws as meshes: those up to some remoteness, or as many as a budget allows. They are sorted
 * into <i>bins</i> of remoteness, 16 to an octave, and each part has one level for all the copies in a bin.
 */
public final class NearCopies {
    public static final int BINS = 24 * 16;

    /** More are not drawn as meshes even without a budget, since their list must fit in a texture. */
    public static final int MOST_COPIES = 1 << 20;

    /**
     * Each mesh is chosen on the CPU in every pass, so none counts for fewer triangles than this; and a small one,
     * whose impostor looks much the same, not for fewer than the second.
     */
    private static final int LEAST_COST = 32;

    private static final int LEAST_COST_OF_SMALL = 192;

    /** From this many triangles on, a copy is worth the tighter test. */
    private static final int WORTH_CULLING = 500;

    private static final int BIN_SHIFT = 19;
    private static final int FIRST_BIN = Float.floatToRawIntBits(0x1p-14f) >> BIN_SHIFT;
    private static final int ENTRY_INTS = 3;

    /** From this remoteness on a copy is <i>small</i>: 32 pixels across, or less. */
    static final float SMALL = 1f / 16;

    private static final int FIRST_SMALL_BIN = binOf(SMALL);

    /** How many copies each bin has. */
    public final int[] counts = new int[BINS];

    public int count;

    /** The remoteness from which on copies were left out. */
    public float limit;

    /** The triangles of all, or more where they have very few. */
    public long cost;

    /** The triangles of all. */
    public long triangles;

    private final int[] next = new int[BINS];

    /** The cell, the copy and the bin of each that was found, including those that the budget then ruled out. */
    private int[] entries = new int[64 * ENTRY_INTS];

    private int entryCount;

    /** The least remoteness of a bin's copies. */
    public static float edgeOf(int bin) {
        return bin == 0 ? 0 : Float.intBitsToFloat((FIRST_BIN + bin) << BIN_SHIFT);
    }

    private static int binOf(float remoteness) {
        return Math.max(0, Math.min(BINS - 1, (Float.floatToRawIntBits(remoteness) >> BIN_SHIFT) - FIRST_BIN));
    }

    /**
     * Finds the copies that are less remote than {@code wanted}, and lowers that limit until they cost no more than
     * {@code budget}, as far as it may be lowered. Small copies must make do with {@code budgetWithSmall}.
     */
    void gather(
            VisibleCells cells,
            CrowdDemands demands,
            CopyCulling culling,
            float wanted,
            long budget,
            long budgetWithSmall) {
        CrowdView view = demands.view;
        int[] triangles = demands.triangles;
        float least = demands.leastMeshLimit();
        Arrays.fill(counts, 0);
        limit = wanted;
        cost = 0;
        count = 0;
        entryCount = 0;
        int last = binOf(wanted);
        for (int i = 0; i < cells.count; i++) {
            if (view.remoteness(cells.distance(i), cells.summary(i, CellSet.LARGEST_SCALE)) >= limit) {
                continue;
            }
            addCopies(i, cells.slot(i).cell, view, culling, triangles);
            while (last >= 0
                    && (count > MOST_COPIES
                            || (cost > (last < FIRST_SMALL_BIN ? budget : budgetWithSmall) && edgeOf(last) >= least))) {
                cost -= (long) counts[last] * costIn(last, triangles);
                count -= counts[last];
                counts[last] = 0;
                limit = Math.min(limit, edgeOf(last--));
            }
        }
        this.triangles = 0;
        for (int bin = 0; bin <= last; bin++) {
            this.triangles += (long) counts[bin] * triangles[bin];
        }
    }

    /** Writes the copies for a shader, bin by bin, from the start of an array. */
    public void write(VisibleCells cells, float[] into) {
        int start = 0;
        for (int bin = 0; bin < BINS; bin++) {
            next[bin] = start;
            start += counts[bin];
        }
        for (int at = 0; at < entryCount * ENTRY_INTS; at += ENTRY_INTS) {
            int bin = entries[at + 2];
            if (counts[bin] > 0) {
                cells.slot(entries[at]).cell.writeForShader(entries[at + 1], into, next[bin]++ * CopyPacking.WORDS);
            }
        }
    }

    /** Visits the copies in the order in which they were found, which is roughly from near to far. */
    public void forEach(VisibleCells cells, CellSet.CopyVisitor visitor) {
        for (int at = 0; at < entryCount * ENTRY_INTS; at += ENTRY_INTS) {
            if (counts[entries[at + 2]] > 0) {
                visitor.visit(cells.slot(entries[at]).cell, entries[at + 1]);
            }
        }
    }

    private void addCopies(int index, CrowdCell cell, CrowdView view, CopyCulling culling, int[] triangles) {
        float furthest = Math.min(view.range, limit * cell.largestScale * view.radius / view.pixelPerDistance);
        for (int copy = 0; copy < cell.count; copy++) {
            float x = cell.position(copy, 0);
            float y = cell.position(copy, 1);
            float z = cell.position(copy, 2);
            float squared = view.squaredDistanceTo(x, y, z);
            if (squared >= furthest * furthest) {
                continue;
            }
            float scale = cell.scale(copy);
            float remoteness = view.remoteness((float) Math.sqrt(squared), scale);
            if (remoteness < limit && !culling.excludesSphere(x, y, z, view.reach * scale)) {
                int bin = binOf(remoteness);
                if (triangles[bin] < WORTH_CULLING || !culling.excludesCopy(cell, copy)) {
                    add(index, copy, bin);
                    cost += costIn(bin, triangles);
                }
            }
        }
    }

    private static int costIn(int bin, int[] triangles) {
        return Math.max(bin < FIRST_SMALL_BIN ? LEAST_COST : LEAST_COST_OF_SMALL, triangles[bin]);
    }

    private void add(int cell, int copy, int bin) {
        int at = entryCount++ * ENTRY_INTS;
        if (at == entries.length) {
            entries = Arrays.copyOf(entries, at * 2);
        }
        entries[at] = cell;
        entries[at + 1] = copy;
        entries[at + 2] = bin;
        counts[bin]++;
        count++;
    }
}
