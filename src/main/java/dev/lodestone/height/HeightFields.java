package dev.lodestone.height;

import com.jme3.asset.AssetManager;
import com.jme3.terrain.geomipmap.TerrainQuad;
import com.jme3.terrain.heightmap.HeightMap;
import dev.lodestone.internal.formats.HeightFileReader;
import java.io.IOException;
import java.nio.file.Path;

/**
 * Makes height fields from files and from the engine's terrain types. Any thread may call it.
 *
 * <p>It reads PNG, GeoTIFF, ESRI ASCII grids, {@code .bil} and {@code .flt} with their header, gridded {@code .xyz},
 * SRTM {@code .hgt} tiles, RAW samples, and Terrain-RGB and Terrarium images, each also inside a zip or gzip; and it
 * opens the files that {@link WorldFile} writes, without loading them.
 *
 * <p>What a file or its side files state about scale, offset, units, direction, projection and voids is applied, or
 * else named in a warning of the logger {@code dev.lodestone.height}. A file that is ambiguous, broken or too large
 * gets an {@link IOException} that names the file, the cause and any of the {@link HeightOptions} that would settle it.
 */
public final class HeightFields {
    private HeightFields() {}

    /** Reads a height file with the default options. */
    public static HeightField read(Path file) throws IOException {
        return read(file, HeightOptions.defaults());
    }

    /** Reads a height file. */
    public static HeightField read(Path file, HeightOptions options) throws IOException {
        return new HeightField(HeightFileReader.read(file, options.forReaders()));
    }

    /** Reads a height file among the assets with the default options. */
    public static HeightField read(AssetManager assets, String assetPath) throws IOException {
        return read(assets, assetPath, HeightOptions.defaults());
    }

    /** Reads a height file among the assets. No loader has to be registered, and the result is not cached. */
    public static HeightField read(AssetManager assets, String assetPath, HeightOptions options) throws IOException {
        return new HeightField(HeightFileReader.read(assets, assetPath, options.forReaders()));
    }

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
