package dev.lodestone.internal.formats;

import dev.lodestone.internal.terrain.field.Grid;
import java.awt.image.Raster;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Reads the first band of a TIFF, or the colours of an RGB one, one row of strips or tiles at a time. */
final class TiffReader {
    private static final int PHOTOMETRIC_RGB = 2;
    private static final int PHOTOMETRIC_PALETTE = 3;

    /** A fourth channel that is declared as something else, such as infrared. */
    private static final int NO_ALPHA = 0;

    /** An uncompressed strip may be the whole image, so it is read in slices of this many rows. */
    private static final int SLICE_ROWS = 64;

    /** Sparse blocks take no room in the file; this bounds what a few bytes of them can make the reader allocate. */
    private static final int MAX_SAMPLES_PER_BYTE = 65_536;

    private final RandomAccessBytes file;
    private final TiffCodec codec;
    private final int width;
    private final int depth;
    private final int blockWidth;
    private final int blockDepth;
    private final int across;
    private final int down;
    private final int colours;
    private final int planes;
    private final double[] offsets;
    private final double[] byteCounts;

    private TiffReader(RandomAccessBytes file, TiffDirectory tags, ReadOptions options) throws IOException {
        this.file = file;
        width = tags.integer(TiffDirectory.WIDTH, 0);
        depth = tags.integer(TiffDirectory.HEIGHT, 0);
        RowCollector.checkSize(width, depth, options);
        int samples = tags.integer(TiffDirectory.SAMPLES_PER_PIXEL, 1);
        int photometric = tags.integer(TiffDirectory.PHOTOMETRIC, 1);
        if (photometric > PHOTOMETRIC_PALETTE) {
            throw new IOException("its colour model " + photometric + " is neither grey nor RGB; save it as greyscale");
        }
        boolean planar = tags.integer(TiffDirectory.PLANAR_CONFIGURATION, 1) == 2;
        boolean alpha = samples > 3 && tags.integer(TiffDirectory.EXTRA_SAMPLES, 1) != NO_ALPHA;
        colours = photometric == PHOTOMETRIC_RGB && samples >= 3 ? (alpha ? 4 : 3) : 1;
        planes = planar ? colours : 1;
        codec = new TiffCodec(tags, planar ? 1 : samples);

        boolean tiled = tags.has(TiffDirectory.TILE_WIDTH);
        blockWidth = tags.integer(TiffDirectory.TILE_WIDTH, width);
        blockDepth =
                Math.min(depth, tags.integer(tiled ? TiffDirectory.TILE_HEIGHT : TiffDirectory.ROWS_PER_STRIP, depth));
        if (blockWidth < 1 || blockWidth > Grid.MAX_SIDE || blockDepth < 1) {
            throw new IOException("it is damaged: its strips or tiles are " + blockWidth + " x " + blockDepth);
        }
        across = (width + blockWidth - 1) / blockWidth;
        down = (depth + blockDepth - 1) / blockDepth;
        boolean tileTags = tags.has(TiffDirectory.TILE_OFFSETS);
        offsets = tags.numbers(tileTags ? TiffDirectory.TILE_OFFSETS : TiffDirectory.STRIP_OFFSETS);
        byteCounts = tags.numbers(tileTags ? TiffDirectory.TILE_BYTE_COUNTS : TiffDirectory.STRIP_BYTE_COUNTS);
        checkBlocks();
    }

    static DecodedField read(ByteSource source, ReadOptions options) throws IOException {
        try (RandomAccessBytes file = new RandomAccessBytes(source)) {
            TiffDirectory tags = new TiffDirectory(file);
            TiffReader image = new TiffReader(file, tags, options);
            float nodata = options.nodata() != null ? options.nodata() : image.codec.asStored(GeoTiffTags.nodata(tags));
            CellSize cells =
                    options.cellSizeX() > 0 ? CellSize.UNIT : GeoTiffTags.cells(tags, image.width, image.depth);
            PixelDecoder pixels =
                    new PixelDecoder(image.width, image.depth, image.colours > 1, image.codec.bits, nodata, options);
            image.readRows(pixels, GeoTiffTags.declaresNodata(tags) ? Float.NaN : 0);
            return pixels.finish(cells);
        }
    }

    private void checkBlocks() throws IOException {
        long blocks = (long) across * down * planes;
        if (offsets.length < blocks || byteCounts.length < blocks) {
            throw new IOException("it is damaged: " + width + " x " + depth + " samples need " + blocks
                    + " strips or tiles, but it lists " + Math.min(offsets.length, byteCounts.length));
        }
        long decoded = 0;
        long stored = 0;
        for (int block = 0; block < (int) blocks; block++) {
            if (byteCounts[block] != 0) {
                file.checkRange((long) offsets[block], (long) byteCounts[block]);
                long needed = codec.rowBytes(blockWidth) * rowsIn(block / across % down);
                if ((double) needed > byteCounts[block] * codec.maxRatio) {
                    throw new IOException("it is damaged: a strip or tile of " + (long) byteCounts[block]
                            + " bytes cannot hold " + needed);
                }
                decoded += needed;
                stored += (long) byteCounts[block];
            }
        }
        if (decoded > file.length * codec.maxRatio || (long) width * depth > file.length * MAX_SAMPLES_PER_BYTE) {
            throw new IOException(file.length + " bytes cannot hold " + width + " x " + depth + " samples");
        }
        // Equal blocks may share their bytes, but reading the whole file for each would never end.
        if (stored > file.length + 4 * decoded && codec.isCompressed()) {
            throw new IOException(
                    "it is damaged: its strips or tiles claim " + stored + " of " + file.length + " bytes");
        }
        // The decoder copies each block once.
        RandomAccessBytes.checkHeap(
                codec.rowBytes(blockWidth) * sliceRows() * ((long) across * planes + 1),
                "save it in tiles of 256 x 256");
    }

    private int rowsIn(int blockRow) {
        return Math.min(blockDepth, depth - blockRow * blockDepth);
    }

    private int sliceRows() {
        return codec.isCompressed() ? blockDepth : Math.min(blockDepth, SLICE_ROWS);
    }

    private void readRows(PixelDecoder pixels, float sparseValue) throws IOException {
        float[][] row = new float[colours][width];
        double[] scratch = new double[Math.min(width, blockWidth)];
        for (int blockRow = 0; blockRow < down; blockRow++) {
            for (int first = 0; first < rowsIn(blockRow); first += sliceRows()) {
                int rows = Math.min(sliceRows(), rowsIn(blockRow) - first);
                @Nullable Raster[] slice = readSlice(blockRow, first, rows);
                for (int z = 0; z < rows; z++) {
                    copyRow(slice, z, row, scratch, sparseValue);
                    pixels.add(row);
                }
            }
        }
    }

    /** Decodes some rows of each block across the image, plane by plane. A sparse block gives null. */
    private @Nullable Raster[] readSlice(int blockRow, int first, int rows) throws IOException {
        @Nullable Raster[] slice = new Raster[planes * across];
        long rowBytes = codec.rowBytes(blockWidth);
        for (int i = 0; i < slice.length; i++) {
            int block = (i / across * down + blockRow) * across + i % across;
            if (byteCounts[block] != 0) {
                long count = codec.isCompressed() ? (long) byteCounts[block] : rows * rowBytes;
                slice[i] = codec.decode(file.read((long) offsets[block] + first * rowBytes, count), blockWidth, rows);
            }
        }
        return slice;
    }

    private void copyRow(@Nullable Raster[] slice, int z, float[][] row, double[] scratch, float sparseValue) {
        for (int colour = 0; colour < colours; colour++) {
            for (int column = 0; column < across; column++) {
                Raster block = slice[(planes > 1 ? colour * across : 0) + column];
                int start = column * blockWidth;
                int count = Math.min(blockWidth, width - start);
                if (block == null) {
                    Arrays.fill(row[colour], start, start + count, sparseValue);
                    continue;
                }
                block.getSamples(0, z, count, 1, planes > 1 ? 0 : colour, scratch);
                for (int x = 0; x < count; x++) {
                    row[colour][start + x] = codec.value(scratch[x]);
                }
            }
        }
    }
}
