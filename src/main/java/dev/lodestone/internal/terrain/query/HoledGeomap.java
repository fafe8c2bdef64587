package dev.lodestone.internal.terrain.query;

import com.jme3.terrain.geomipmap.LODGeomap;
import org.jspecify.annotations.Nullable;

/**
 * The heights of a hidden patch of a {@code TerrainQuad}, less the holes of the control that has taken it over. The
 * quad answers {@code getHeight} and bounding volumes from its patches, and would otherwise find ground there.
 */
final class HoledGeomap extends LODGeomap {
    private final @Nullable EditableHeights heights;
    private final int firstX;
    private final int firstZ;

    /** For the engine's importers, should a patch be saved apart from its quad. */
    HoledGeomap() {
        heights = null;
        firstX = 0;
        firstZ = 0;
    }

    /** It shares the samples of a patch, whose first one is given. */
    HoledGeomap(int size, float[] samples, EditableHeights heights, int firstX, int firstZ) {
        super(size, samples);
        this.heights = heights;
        this.firstX = firstX;
        this.firstZ = firstZ;
    }

    /** The engine takes -1 for a cell that is not there. */
    @Override
    protected int findClosestHeightIndex(int x, int z) {
        boolean hole = heights != null && heights.holes().contains(firstX + x, firstZ + z);
        return hole ? -1 : super.findClosestHeightIndex(x, z);
    }
}
