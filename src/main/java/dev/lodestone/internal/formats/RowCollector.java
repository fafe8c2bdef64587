package dev.lodestone.internal.formats;

import dev.lodestone.internal.terrain.field.Grid;
import dev.lodestone.internal.terrain.field.GridBuilder;
import dev.lodestone.internal.terrain.field.WorldHeader;
import java.io.IOException;

/** Collects the rows that a reader decodes, and applies the options that every format shares. */
final class RowCollector {
    /** The nodata value of files that declare none. A real height of just this is refilled from its neighbours. */
    static final float USUAL_NODATA = -9999;

    private final int width;
    private final int depth;
    private final ReadOptions options;
    private final float nodata;
    private final float stepsPerUnit;

    // The band being filled, which is the whole field unless the options have bands.
    private GridBuilder builder;
    private int firstRow;
    private int endRow;

    private int rows;
    private long voids;

    RowCollector(int width, int depth, float fileNodata, ReadOptions options) {
        this(width, depth, fileNodata, options, 1);
    }

    /** Takes values in whole steps of a fraction of the file's unit, which lets them be kept in 2 bytes. */
    RowCollector(int width, int depth, float fileNodata, ReadOptions options, float stepsPerUnit) {
        checkSize(width, depth, options);
        this.width = width;
        this.depth = depth;
        this.options = options;
        this.nodata = options.nodata() != null ? options.nodata() : fileNodata;
        this.stepsPerUnit = stepsPerUnit;
        if (options.bands() != null) {
            options.bands().begin(width, depth, options.scale() / stepsPerUnit);
        }
        builder = beginBand(0);
    }

    /** Throws an {@link IllegalArgumentException} naming the size, unless it can be read with these options. */
    static void checkSize(long width, long depth, ReadOptions options) {
        if (options.bands() == null) {
            Grid.checkSize(width, depth);
        } else {
            WorldHeader.checkSize(width, depth);
        }
    }

    /** Appends a row, overwriting its voids. */
    void add(float[] row) {
        for (int x = 0; x < row.length; x++) {
            if (row[x] / stepsPerUnit == nodata || Math.abs(row[x]) >= HeightFileReader.VOID_MAGNITUDE) {
                row[x] = Float.NaN;
            }
        }
        builder.addRow(row, 0);
        if (++rows == endRow && rows < depth) {
            Grid band = endBand();
            float[] last = new float[width];
            band.read(0, band.depth - 1, width, 1, last);
            builder = beginBand(rows - 1);
            builder.addRow(last, 0);
        }
    }

    /** With bands, the result has the cells and the voids of the whole file, but the samples of its last band. */
    DecodedField finish(CellSize cells) throws IOException {
        float x = options.cellSizeX() > 0 ? options.cellSizeX() : (float) cells.x();
        float z = options.cellSizeZ() > 0 ? options.cellSizeZ() : (float) cells.z();
        Grid grid = scaled(endBand());
        return new DecodedField(grid, x, z, (int) Math.min(voids, Integer.MAX_VALUE));
    }

    private GridBuilder beginBand(int first) {
        firstRow = first;
        endRow = options.bands() == null
                ? depth
                : Math.min(depth, first + Math.max(2, options.bands().mostSamples() / width));
        return new GridBuilder(width, endRow - first);
    }

    private Grid endBand() {
        voids += builder.voidCount();
        if (options.bands() == null) {
            return builder.build();
        }
        if (builder.voidCount() == width * (endRow - firstRow)) {
            // A band of nothing but voids, as in open sea, has no samples to be filled from, and lies at zero.
            builder = beginBand(firstRow);
            for (int z = firstRow; z < endRow; z++) {
                builder.addRow(new float[width], 0);
            }
        }
        Grid band = builder.build();
        options.bands().take(firstRow, scaled(band));
        return band;
    }

    private Grid scaled(Grid grid) {
        return grid.scaled(options.scale() / stepsPerUnit, options.offset());
    }
}
