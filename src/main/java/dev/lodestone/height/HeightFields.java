package dev.lodestone.height;

import com.jme3.asset.AssetInfo;
import com.jme3.asset.AssetKey;
import com.jme3.asset.AssetLoadException;
import com.jme3.asset.AssetManager;
import com.jme3.asset.AssetNotFoundException;
import com.jme3.terrain.geomipmap.TerrainQuad;
import com.jme3.terrain.heightmap.HeightMap;
import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.zip.ZipException;

/**
 * Makes height fields from files and from the engine's terrain types. Any thread may call it.
 *
 * <p>It reads PNG, GeoTIFF, ESRI ASCII grids, SRTM {@code .hgt} tiles, RAW samples, and Terrain-RGB and Terrarium
 * images, each also inside a zip or gzip; and it opens the files that {@link WorldFile} writes, without loading them.
 * Samples keep the file's own values, cells in degrees become metres, and voids
 * are filled. A file that is ambiguous, broken or too large gets an {@link IOException} that names the file, the cause
 * and any of the {@link HeightOptions} that would settle it.
 */
public final class HeightFields {
    private HeightFields() {}

    /** Reads a height file with the default options. */
    public static HeightField read(Path file) throws IOException {
        return read(file, HeightOptions.defaults());
    }

    /** Reads a height file. */
    public static HeightField read(Path file, HeightOptions options) throws IOException {
        if (Files.notExists(file)) {
            throw new NoSuchFileException(file.toString(), null, "there is no such height file");
        }
        return explainingFailure(file.toString(), () -> Formats.read(Source.of(file), options));
    }

    /** Reads a height file among the assets with the default options. */
    public static HeightField read(AssetManager assets, String assetPath) throws IOException {
        return read(assets, assetPath, HeightOptions.defaults());
    }

    /** Reads a height file among the assets. No loader has to be registered, and the result is not cached. */
    public static HeightField read(AssetManager assets, String assetPath, HeightOptions options) throws IOException {
        AssetKey<HeightField> key = new AssetKey<>(assetPath);
        // Some locators give a stream that opens only once, so each pass over the file locates it again.
        Source.Opener opener = () -> {
            AssetInfo asset = assets.locateAsset(key);
            if (asset == null) {
                throw new FileNotFoundException("none of the asset manager's locators has it");
            }
            return asset.openStream();
        };
        return explainingFailure(
                assetPath, () -> Formats.read(Source.streamed(Source.withoutFolders(assetPath), opener), options));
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

    private static HeightField explainingFailure(String name, Reading reading) throws IOException {
        String start = "Cannot read heights from " + name + ": ";
        try {
            return reading.read();
        } catch (EOFException e) {
            throw new IOException(start + "it is cut off", e);
        } catch (ZipException e) {
            throw new IOException(start + explain(e), e);
        } catch (AccessDeniedException e) {
            throw new IOException(start + "access is denied", e);
        } catch (IOException | IllegalArgumentException | AssetLoadException | AssetNotFoundException e) {
            throw new IOException(start + e.getMessage(), e);
        } catch (OutOfMemoryError e) {
            throw new IOException(
                    start + "it is too large for the memory left (" + e.getMessage()
                            + "); raise -Xmx and -XX:MaxDirectMemorySize, or split it into tiles",
                    e);
        }
    }

    /** The JDK has one exception for damage and for the kinds of zip that it does not read. */
    private static String explain(ZipException e) {
        String cause = String.valueOf(e.getMessage());
        if (cause.contains("encrypted")) {
            return "the zip has a password; unpack it first";
        }
        return cause.contains("compression method") || cause.contains("EXT descriptor")
                ? "the zip is packed in a way that cannot be read here (" + cause + "); unpack it first"
                : "its compressed data is damaged (" + cause + ")";
    }

    private interface Reading {
        HeightField read() throws IOException;
    }
}
