package dev.lodestone.internal.formats;

import dev.lodestone.internal.terrain.field.Grid;
import java.awt.image.Raster;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Gives chosen channels of one image in a TIFF row by row, decoding one row of strips or tiles at a time. */
final class TiffRows {
    /** An uncompressed strip may be the whole image, so it is read in slices of this many rows. */
    private static final int SLICE_ROWS = 64;

    /** Sparse blocks take no room in the file; this bounds what a few bytes of them can make the reader allocate. */
    private static final int MAX_SAMPLES_PER_BYTE = 65_536;

    final TiffCodec codec;
    private final RandomAccessBytes file;
    private final int width;
    private final int depth;
    private final int blockWidth;
    private final int blockDepth;
    private final int across;
    private final int down;
    private final int[] channels;
    private final boolean planar;
    private final int planes;
    private final double[] offsets;
    private final double[] byteCounts;
    private final double[] scratch;

    /** The decoded rows of each block across the image, plane by plane. A sparse block is null. */
    private final @Nullable Raster[] slice;

    private int nextRow;

    /** The caller has checked the width and depth. */
    TiffRows(RandomAccessBytes file, TiffDirectory tags, int width, int depth, int... channels) throws IOException {
        this.file = file;
        this.width = width;
        this.depth = depth;
        this.channels = channels;
        planar = tags.integer(TiffDirectory.PLANAR_CONFIGURATION, 1) == 2;
        planes = planar ? channels.length : 1;
        codec = new TiffCodec(tags, planar ? 1 : tags.integer(TiffDirectory.SAMPLES_PER_PIXEL, 1));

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
        scratch = new double[Math.min(width, blockWidth)];
        slice = new Raster[planes * across];
    }

    /** Fills one array for each channel chosen. */
    void next(float[][] row, float sparseValue) throws IOException {
        int blockRow = nextRow / blockDepth;
        int inBlock = nextRow++ % blockDepth;
        int inSlice = inBlock % sliceRows();
        if (inSlice == 0) {
            readSlice(blockRow, inBlock, Math.min(sliceRows(), rowsIn(blockRow) - inBlock));
        }
        for (int i = 0; i < channels.length; i++) {
            for (int column = 0; column < across; column++) {
                Raster block = slice[(planar ? i * across : 0) + column];
                int start = column * blockWidth;
                int count = Math.min(blockWidth, width - start);
                if (block == null) {
                    Arrays.fill(row[i], start, start + count, sparseValue);
                } else {
                    codec.copyRow(block, inSlice, planar ? 0 : channels[i], count, scratch, row[i], start);
                }
            }
        }
    }

    private void checkBlocks() throws IOException {
        long blocks = (long) across * down * (planar ? channels[planes - 1] + 1L : 1);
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
        RandomAccessBytes.checkHeap(
                codec.rowBytes(blockWidth) * sliceRows() * ((long) across * planes + codec.workingCopies()),
                "save it in tiles of 256 x 256");
    }

    private int rowsIn(int blockRow) {
        return Math.min(blockDepth, depth - blockRow * blockDepth);
    }

    private int sliceRows() {
        return codec.isCompressed() ? blockDepth : Math.min(blockDepth, SLICE_ROWS);
    }

    private void readSlice(int blockRow, int first, int rows) throws IOException {
        Arrays.fill(slice, null);
        long rowBytes = codec.rowBytes(blockWidth);
        for (int i = 0; i < slice.length; i++) {
            int block = ((planar ? channels[i / across] : 0) * down + blockRow) * across + i % across;
            if (byteCounts[block] != 0) {
                long count = codec.isCompressed() ? (long) byteCounts[block] : rows * rowBytes;
                slice[i] = codec.decode(file.read((long) offsets[block] + first * rowBytes, count), blockWidth, rows);
            }
        }
    }
}
