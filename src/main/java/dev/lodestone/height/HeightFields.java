package dev.lodestone.height;

import com.jme3.terrain.geomipmap.TerrainQuad;
import com.jme3.terrain.heightmap.HeightMap;

/** Makes height fields from the engine's terrain types. Any thread may call it. */
public final class HeightFields {
    private HeightFields() {}

    /**
     * Copies the values of {@link HeightMap#getHeightMap()}, which a {@code TerrainQuad} would be given. A map that has
     * not been loaded yet is loaded first.
     *
     * @param cellSize distance between samples, in local units, above 0
     */
    public static HeightField from(HeightMap map, float cellSize) {
        if (map.getHeightMap() == null && (!map.load() || map.getHeightMap() == null)) {
            throw new IllegalArgumentException("The HeightMap has no heights, and its load() failed");
        }
        return HeightField.of(map.getHeightMap(), map.getSize(), map.getSize(), cellSize);
    }

    /**
     * Copies a quad's current heights, in its local space: cells are 1 unit wide, and each sample lies where the quad's
     * vertex does. The quad's transform is not applied. Nothing may edit the quad meanwhile.
     *
     * @throws IllegalArgumentException if some of the quad's patches have been detached
     */
    public static HeightField from(TerrainQuad quad) {
        return QuadHeights.read(quad);
    }
}
