package dev.lodestone.terrain;

import dev.lodestone.LodStats;

/** What a terrain control is doing. Counts are running totals. */
public interface TerrainStats extends LodStats {
    /** Over all of the control's viewports, forced splits included. */
    @Override
    long splits();

    @Override
    long merges();

    /** How often a node has been looked at, to see whether it must split or merge. */
    long evaluations();

    /** Not a total: the nodes in the tree of the last viewport drawn. */
    long nodes();

    /** The render thread's time spent on splitting and merging. */
    long refiningNanos();

    /** Its time spent, in all passes, on culling and on getting what is in view ready to draw. */
    long cullingNanos();

    @Override
    default long updateNanos() {
        return refiningNanos() + cullingNanos();
    }

    /** The pieces of geometry built; where instances share a cache, by all of them. */
    long builds();

    /** The bytes of geometry sent to the GPU; where instances share a cache, by all of them. */
    long uploadedBytes();
}
