package dev.lodestone.terrain;

import dev.lodestone.LodStats;

/** What a terrain control is doing. Terrain needs no bake, so it is ready from the start. Counts are running totals. */
public interface TerrainStats extends LodStats {
    /** Over all of the control's viewports, forced splits included. */
    long splits();

    long merges();

    /** The pieces of geometry built for the cache, by all the instances that share it. */
    long builds();

    /** The bytes of geometry sent to the GPU for the cache, by all the instances that share it. */
    long uploadedBytes();
}
