package dev.lodestone.internal.crowd.store;

/** A cell's place in one {@link CellSet}, with what drawing keeps about it. The cell itself may be in several sets. */
public final class CellSlot {
    private static final int[] NO_BLOCKS = {};

    public final CrowdCell cell;

    /** Where on the GPU each block of its first copies lies. */
    public int[] blocks = NO_BLOCKS;

    /** How many of those are in use. */
    public int residentBlocks;

    /** The last frame that drew from them. */
    public long usedInFrame;

    /** Its index in the set; negative once it has left. */
    int index;

    CellSlot(CrowdCell cell, int index) {
        this.cell = cell;
        this.index = index;
    }

    public boolean isRemoved() {
        return index < 0;
    }
}
