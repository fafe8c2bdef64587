package dev.lodestone.internal.terrain.world;

import dev.lodestone.internal.formats.DecodedField;
import dev.lodestone.internal.formats.HeightFileReader;
import dev.lodestone.internal.formats.ReadOptions;
import dev.lodestone.internal.formats.RowBandConsumer;
import dev.lodestone.internal.terrain.field.Grid;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Height files that lie side by side, read one band of one file at a time. */
public final class TileMosaic implements RepeatableHeights {
    /** An SRTM tile of one second is one band, so its voids are filled as when it is read alone. */
    public static final int BAND_SAMPLES = 16_000_000;

    /** A file, and its place among the others, counted from the north-west. */
    public record TileFile(Path file, int column, int row) {}

    private final List<TileFile> tiles;
    private final int overlap;
    private final ReadOptions options;
    private final int bandSamples;

    /** The first sample of each column and row of tiles, and then where the next would start. */
    private int[] startsX = {};

    private int[] startsZ = {};

    /** Stops a reader as soon as it has told the size. */
    private static final class SizeFound extends RuntimeException {
        private static final long serialVersionUID = 1;

        final int width;
        final int depth;
        final transient Quantization step;

        SizeFound(int width, int depth, Quantization step) {
            super(null, null, false, false);
            this.width = width;
            this.depth = depth;
            this.step = step;
        }
    }

    public TileMosaic(List<TileFile> tiles, boolean sharedBorders, ReadOptions options, int bandSamples) {
        this.tiles = tiles;
        this.options = options;
        this.bandSamples = bandSamples;
        overlap = sharedBorders ? 1 : 0;
    }

    @Override
    public SourceExtent extent() throws IOException {
        int[] widths = new int[tiles.stream().mapToInt(TileFile::column).max().orElse(0) + 1];
        int[] depths = new int[tiles.stream().mapToInt(TileFile::row).max().orElse(0) + 1];
        Quantization step = new Quantization(1, 0);
        for (TileFile tile : tiles) {
            SizeFound size = measure(tile.file());
            int width = widths[tile.column()] == 0 ? size.width : widths[tile.column()];
            int depth = depths[tile.row()] == 0 ? size.depth : depths[tile.row()];
            if (size.width != width || size.depth != depth) {
                throw new IOException(tile.file() + " has " + size.width + " x " + size.depth
                        + " samples, but the tiles beside it leave room for " + width + " x " + depth);
            }
            widths[tile.column()] = width;
            depths[tile.row()] = depth;
            step = size.step;
        }
        startsX = starts(widths);
        startsZ = starts(depths);
        return new SourceExtent(
                startsX[widths.length] + overlap,
                startsZ[depths.length] + overlap,
                List.of(step, new Quantization(step.scale(), step.offset() + Short.MIN_VALUE * step.scale())));
    }

    @Override
    public SourceSummary copyTo(RowSink sink) throws IOException {
        // Gaps first, so that the borders that real tiles share with them are the real ones.
        long voids = fillGaps(sink);
        double cellX = 0;
        double cellZ = 0;
        MosaicPlacement placement = new MosaicPlacement();
        for (TileFile tile : tiles) {
            DecodedField summary = HeightFileReader.read(tile.file(), options.withBands(new BandCopier(tile, sink)));
            voids += summary.voidCount();
            cellX += summary.cellSizeX();
            cellZ += summary.cellSizeZ();
            int x = startsX[tile.column()];
            int z = startsZ[tile.row()];
            placement.add(
                    tile.file(),
                    summary.placement(),
                    x,
                    z,
                    startsX[tile.column() + 1] - x + overlap,
                    startsZ[tile.row() + 1] - z + overlap);
        }
        return new SourceSummary(
                (float) (cellX / tiles.size()),
                (float) (cellZ / tiles.size()),
                (int) Math.min(voids, Integer.MAX_VALUE),
                placement.result());
    }

    /** Missing tiles lie at zero, since SRTM leaves out those that are all sea. */
    private long fillGaps(RowSink sink) {
        boolean[][] present = new boolean[startsZ.length - 1][startsX.length - 1];
        tiles.forEach(tile -> present[tile.row()][tile.column()] = true);
        long samples = 0;
        for (int row = 0; row < present.length; row++) {
            for (int column = 0; column < present[row].length; column++) {
                float[] sea = new float[present[row][column] ? 0 : startsX[column + 1] - startsX[column] + overlap];
                Arrays.fill(sea, options.offset());
                for (int z = startsZ[row]; sea.length > 0 && z < startsZ[row + 1] + overlap; z++) {
                    sink.take(startsX[column], z, sea, sea.length);
                    samples += sea.length;
                }
            }
        }
        return samples;
    }

    private SizeFound measure(Path file) throws IOException {
        try {
            HeightFileReader.read(file, options.withBands(new BandCopier(null, null)));
        } catch (SizeFound size) {
            return size;
        }
        throw new IOException(file + " is a world file already");
    }

    /** A column or row with no tile at all is as large as the first, which always has one. */
    private int[] starts(int[] sizes) {
        int[] starts = new int[sizes.length + 1];
        for (int i = 0; i < sizes.length; i++) {
            long next = (long) starts[i] + (sizes[i] == 0 ? sizes[0] : sizes[i]) - overlap;
            starts[i + 1] = (int) Math.min(next, Integer.MAX_VALUE - 1);
        }
        return starts;
    }

    /** Copies the bands of a tile to their place in the world. With no tile, it stops the reader at the size. */
    private final class BandCopier implements RowBandConsumer {
        private final @Nullable TileFile tile;
        private final @Nullable RowSink sink;

        BandCopier(@Nullable TileFile tile, @Nullable RowSink sink) {
            this.tile = tile;
            this.sink = sink;
        }

        @Override
        public int mostSamples() {
            return bandSamples;
        }

        @Override
        public void begin(int width, int depth, float step, float offset) {
            if (tile == null) {
                throw new SizeFound(width, depth, new Quantization(step, offset));
            }
            if (width != startsX[tile.column() + 1] - startsX[tile.column()] + overlap
                    || depth != startsZ[tile.row() + 1] - startsZ[tile.row()] + overlap) {
                throw new IllegalArgumentException("it has changed since the conversion began");
            }
        }

        @Override
        public void take(int firstRow, Grid band) {
            float[] row = new float[band.width];
            for (int z = 0; tile != null && sink != null && z < band.depth; z++) {
                band.read(0, z, band.width, 1, row);
                sink.take(startsX[tile.column()], startsZ[tile.row()] + firstRow + z, row, row.length);
            }
        }
    }
}
