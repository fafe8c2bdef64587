package dev.lodestone.internal.crowd.select;

import dev.lodestone.internal.crowd.store.CrowdCell;

/**
 * How many of a cell's copies are drawn as impostors, and how much those grow to cover what all would, after Cook,
 * Halstead, Planck and Ryu, "Stochastic Simplification of Aggregate Detail". The last quarter of those drawn narrow to
 * nothing, so that copies come and go gradually.
 */
public final class CellThinning {
    /** Impostors are kept on the GPU, and drawn, in blocks of this many. */
    public static final int BLOCK = 16;

    public static final int BLOCK_TRIANGLES = 2 * BLOCK;

    /** With its ramp this fills one block, which costs the same however few it shows. */
    private static final float FEWEST = 14;

    private static final float RAMP_SHARE = 0.25f;

    /** The copy with the index i has the share {@code (end - i - 0.5) / ramp} of its width, up to all of it. */
    public float end;

    public float ramp;

    /** The factor on the area of each. */
    public float growth;

    public int blocks;

    /** The share of its copies that a cell must hold for this share of them to be drawn. */
    public static float heldFor(float share) {
        return Math.min(1, share * (1 + RAMP_SHARE));
    }

    /** The share may be above 1; no copy is narrowed from 8/7 on. */
    public void set(CrowdCell cell, float share) {
        float wanted = wanted(cell, share);
        ramp = wanted * RAMP_SHARE;
        end = wanted + ramp / 2;
        blocks = blocks(cell, share);
        growth = cell.standsFor / (widthsUpTo(end) - widthsUpTo(end - cell.count));
    }

    public static int blocks(CrowdCell cell, float share) {
        int drawn = Math.min(cell.count, (int) (wanted(cell, share) * (1 + RAMP_SHARE / 2) + 0.5f));
        return (drawn + BLOCK - 1) / BLOCK;
    }

    private static float wanted(CrowdCell cell, float share) {
        return Math.max(FEWEST, Math.min(share * cell.standsFor, 2 * cell.count));
    }

    /** The sum of the widths over the last {@code length} indices before the end. */
    private float widthsUpTo(float length) {
        return length <= 0 ? 0 : length < ramp ? length * length / (2 * ramp) : length - ramp / 2;
    }
}
