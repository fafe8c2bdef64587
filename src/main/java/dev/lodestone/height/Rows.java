package dev.lodestone.height;

import dev.lodestone.internal.grid.Grid;
import dev.lodestone.internal.grid.GridBuilder;
import java.io.IOException;

/** Collects the rows that a reader decodes, and applies the options that every format shares. */
final class Rows {
    /** The nodata value of files that declare none. A real height of just this is refilled from its neighbours. */
    static final float USUAL_NODATA = -9999;

    /** Writers round the largest float, their other favourite nodata value, in many ways. */
    static final float HUGE = 1e38f;

    private final GridBuilder builder;
    private final HeightOptions options;
    private final float nodata;
    private final float stepsPerUnit;

    Rows(int width, int depth, float fileNodata, HeightOptions options) {
        this(width, depth, fileNodata, options, 1);
    }

    /** Takes values in whole steps of a fraction of the file's unit, which lets them be kept in 2 bytes. */
    Rows(int width, int depth, float fileNodata, HeightOptions options, float stepsPerUnit) {
        this.builder = new GridBuilder(width, depth);
        this.options = options;
        this.nodata = options.nodata != null ? options.nodata : fileNodata;
        this.stepsPerUnit = stepsPerUnit;
    }

    /** Appends a row, overwriting its voids. */
    void add(float[] row) {
        for (int x = 0; x < row.length; x++) {
            if (row[x] / stepsPerUnit == nodata || Math.abs(row[x]) >= HUGE) {
                row[x] = Float.NaN;
            }
        }
        builder.addRow(row, 0);
    }

    HeightField finish(Cells cells) throws IOException {
        float x = options.cellSizeX > 0 ? options.cellSizeX : (float) cells.x();
        float z = options.cellSizeZ > 0 ? options.cellSizeZ : (float) cells.z();
        if (!(x > 0 && z > 0 && Float.isFinite(x) && Float.isFinite(z))) {
            throw new IOException(
                    "its cell size of " + x + " x " + z + " is unusable; give HeightOptions.withCellSize");
        }
        Grid grid = builder.build().scaled(options.scale / stepsPerUnit, options.offset);
        return new HeightField(grid, x, z, builder.voidCount());
    }
}
