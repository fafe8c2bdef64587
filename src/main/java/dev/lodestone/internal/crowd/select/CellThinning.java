package dev.lodestone.internal.crowd.select;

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

    /** More copies may be asked for than the cell has; none is narrowed from 8/7 of them on. */
    public void set(int held, float standsFor, float asked) {
        float wanted = wanted(held, asked);
        ramp = wanted * RAMP_SHARE;
        end = wanted + ramp / 2;
        blocks = blocks(held, asked);
        growth = standsFor / (widthsUpTo(end) - widthsUpTo(end - held));
    }

    /** The blocks that a cell takes which holds some copies, and of which some are asked for. */
    public static int blocks(int held, float asked) {
        int drawn = Math.min(held, (int) (wanted(held, asked) * (1 + RAMP_SHARE / 2) + 0.5f));
        return (drawn + BLOCK - 1) / BLOCK;
    }

    private static float wanted(int held, float asked) {
        return asked < FEWEST ? FEWEST : asked < 2 * held + FEWEST ? asked : 2 * held + FEWEST;
    }

    /** The sum of the widths over the last {@code length} indices before the end. */
    private float widthsUpTo(float length) {
        return length <= 0 ? 0 : length < ramp ? length * length / (2 * ramp) : length - ramp / 2;
    }
}
