package dev.lodestone.height;

import dev.lodestone.internal.access.HeightFieldAccess;
import dev.lodestone.internal.terrain.field.Grid;
import dev.lodestone.internal.terrain.field.Holes;
import dev.lodestone.internal.terrain.field.MappedWorld;
import dev.lodestone.internal.terrain.field.WorldHeader;
import dev.lodestone.internal.terrain.world.RepeatableHeights;
import dev.lodestone.internal.terrain.world.SampledHeights;
import dev.lodestone.internal.terrain.world.TileMosaic;
import dev.lodestone.internal.terrain.world.TileNames;
import dev.lodestone.internal.terrain.world.WorldWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Converts heights, once, into a file that a terrain can use without loading it. {@link HeightFields#read(Path)} opens
 * the result in a moment, whatever its size, and terrain controls then read only what is near each eye.
 *
 * <pre>{@code
 * WorldFile.ofTiles(List.of(Path.of("N36W119.hgt"), Path.of("N37W119.hgt")), HeightOptions.defaults())
 *         .writeTo(Path.of("sierra.lwf"));
 * }</pre>
 *
 * <p>A world has from 2 to 1,000,000 samples a side, and up to 20,000,000,000 in all. The memory that converting takes
 * does not grow with it. Instances are immutable, and any thread may use them.
 */
public final class WorldFile {
    /** Gives the samples of a generated world. */
    @FunctionalInterface
    public interface Sampler {
        /** A finite height in local units, the same each time. Whole numbers make a file a third smaller. */
        float height(int x, int z);
    }

    private final Supplier<RepeatableHeights> source;
    private final @Nullable Holes holes;

    private WorldFile(Supplier<RepeatableHeights> source) {
        this(null, source);
    }

    private WorldFile(@Nullable Holes holes, Supplier<RepeatableHeights> source) {
        this.holes = holes;
        this.source = source;
    }

    /** Of a field, with any edits and holes that it has. It may be a world itself. */
    public static WorldFile of(HeightField field) {
        Grid grid = HeightFieldAccess.gridOf(field);
        return new WorldFile(
                HeightFieldAccess.holesOf(field),
                () -> new SampledHeights(
                        grid.width,
                        grid.depth,
                        List.of(new RepeatableHeights.Quantization(grid.scale, grid.offset)),
                        new RepeatableHeights.SourceSummary(
                                field.cellSizeX(), field.cellSizeZ(), field.voidCount(), field.placement()),
                        (x, z) -> soundHeight(grid, x, z)));
    }

    /** Of one height file in any format, which may be too large to read as a field. */
    public static WorldFile of(Path heightFile, HeightOptions options) {
        return ofTileRows(List.of(List.of(heightFile)), false, options);
    }

    /**
     * Of heights that a function gives.
     *
     * @param cellSize the distance between samples, in local units, above 0
     */
    public static WorldFile of(int width, int depth, float cellSize, Sampler sampler) {
        WorldHeader.checkSize(width, depth);
        HeightField.checkCellSize("cellSize", cellSize);
        return new WorldFile(() -> new SampledHeights(
                width,
                depth,
                List.of(),
                new RepeatableHeights.SourceSummary(cellSize, cellSize, 0, null),
                sampler::height));
    }

    /**
     * Of tiles of one degree that are named as SRTM's are, such as {@code N36W119.hgt}, in any order. Neighbours share
     * their border samples; where they disagree, the southern or eastern one wins. Gaps in the rectangle round them all
     * lie at zero. Cells have the mean size of the tiles'.
     *
     * @throws IllegalArgumentException if a name gives no place, or two give the same
     */
    public static WorldFile ofTiles(Collection<Path> tiles, HeightOptions options) {
        List<TileMosaic.TileFile> placed = TileNames.place(tiles);
        return new WorldFile(() -> new TileMosaic(placed, true, options.forReaders(), TileMosaic.BAND_SAMPLES));
    }

    /**
     * Of tiles in any format and with any names.
     *
     * @param rows from north to south, each from west to east, and all of one length
     * @param sharedBorders whether a tile's last row and column are its neighbours' first
     */
    public static WorldFile ofTileRows(List<List<Path>> rows, boolean sharedBorders, HeightOptions options) {
        List<TileMosaic.TileFile> placed = new ArrayList<>();
        for (int row = 0; row < rows.size(); row++) {
            if (rows.get(row).size() != rows.get(0).size()) {
                throw new IllegalArgumentException(
                        "row " + row + " has " + rows.get(row).size() + " tiles, but row 0 has "
                                + rows.get(0).size());
            }
            for (int column = 0; column < rows.get(row).size(); column++) {
                placed.add(new TileMosaic.TileFile(rows.get(row).get(column), column, row));
            }
        }
        if (placed.isEmpty()) {
            throw new IllegalArgumentException("a world needs at least one tile");
        }
        return new WorldFile(
                () -> new TileMosaic(placed, sharedBorders, options.forReaders(), TileMosaic.BAND_SAMPLES));
    }

    /**
     * Reads a whole world file and compares it with its checksums, as after a download. Opening a large one checks only
     * its coarse levels, and the rest as it is used. Files of format version 1 have no checksums but the header's.
     *
     * @throws IOException naming the file and the cause
     */
    public static void verify(Path file) throws IOException {
        MappedWorld world = HeightFieldAccess.gridOf(HeightFields.read(file)).world;
        if (world == null) {
            throw new IOException(file + " is not a world file");
        }
        try {
            world.verify();
        } catch (IOException e) {
            throw new IOException("Cannot read heights from " + file + ": " + e.getMessage(), e);
        } finally {
            world.bytes.unmap();
        }
    }

    /** See {@link #writeTo(Path, DoubleConsumer)}. */
    public void writeTo(Path file) throws IOException {
        writeTo(file, share -> {});
    }

    /**
     * Converts, using all cores, and returns when done; interrupting the thread cancels. The file appears whole or not
     * at all, and one that was there stays until then. Its usual extension is {@code .lwf}.
     *
     * @param progress hears of the share done, rising from 0 to 1
     * @throws IOException naming the file and the cause, also if a source cannot be read or a sample is not finite
     */
    public void writeTo(Path file, DoubleConsumer progress) throws IOException {
        WorldWriter.run(source.get(), holes, file, progress);
    }

    /** Refuses a damaged world: its substitute samples would get valid checksums in the new file. */
    private static float soundHeight(Grid grid, int x, int z) {
        float height = grid.height(x, z);
        if (grid.world != null && grid.world.damage() != null) {
            throw new IllegalArgumentException("the world that it is made from " + grid.world.damage());
        }
        return height;
    }
}
