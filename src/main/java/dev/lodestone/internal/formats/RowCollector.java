package dev.lodestone.internal.formats;

import dev.lodestone.internal.terrain.field.Grid;
import dev.lodestone.internal.terrain.field.GridBuilder;
import dev.lodestone.internal.terrain.field.WorldHeader;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Makes a field of the rows that a reader decodes, applying the options and what the file states. */
final class RowCollector {
    private final int width;
    private final int depth;
    private final ReadContext context;
    private final @Nullable RowBandConsumer bands;
    private final GridOrientation orientation;
    private final GroundScale ground;
    private final VoidMarker voidMarker;
    private final float step;

    // The band being filled, in the file's order of rows. It is the whole field unless the options have bands.
    private GridBuilder builder;
    private int firstRow;
    private int endRow;

    private int rows;
    private long voids;

    RowCollector(ReadContext context, int width, int depth) throws IOException {
        this(context, width, depth, 1);
    }

    /** Takes values in whole steps of a fraction of the file's unit, which lets them be kept in 2 bytes. */
    RowCollector(ReadContext context, int width, int depth, float stepsPerUnit) throws IOException {
        ReadOptions options = context.options;
        checkSize(width, depth, options);
        this.context = context;
        this.width = width;
        this.depth = depth;
        FileMetadata file = context.metadata();
        if (file.system == null
                && file.transform != null
                && DegreeGuess.looksGeographic(file.transform, depth, context.warnings)) {
            file.system = CoordinateSystem.geographic("", 1, Ellipsoid.WGS_84);
        }
        orientation = GridOrientation.of(file, width, depth, options, context.warnings);
        ground = GroundScale.of(file, width, depth, options, context.warnings);
        voidMarker = new VoidMarker(context, width, depth, stepsPerUnit);
        step = (float) ground.scale() / stepsPerUnit;
        bands = options.bands();
        if (bands != null) {
            bands.begin(width, depth, step, (float) ground.offset());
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

    /** Appends the file's next row, and may overwrite the array. */
    void add(float[] row) throws IOException {
        voidMarker.mark(row);
        for (int left = 0, right = width - 1; orientation.reverseColumns() && left < right; left++, right--) {
            float swapped = row[left];
            row[left] = row[right];
            row[right] = swapped;
        }
        builder.addRow(row, 0);
        if (++rows == endRow && rows < depth) {
            Grid band = endBand();
            float[] last = new float[width];
            band.read(0, orientation.reverseRows() ? 0 : band.depth - 1, width, 1, last);
            builder = beginBand(rows - 1);
            builder.addRow(last, 0);
        }
    }

    /**
     * Logs the warnings. With bands, the result describes the whole file, but has only the samples of its last band.
     */
    DecodedField finish() {
        Grid grid = scaled(endBand());
        DecodedField field = new DecodedField(
                grid,
                ground.cellX(),
                ground.cellZ(),
                (int) Math.min(voids, Integer.MAX_VALUE),
                orientation.placement());
        voidMarker.warnOfGuesses();
        context.warnings.log(context.source.name());
        return field;
    }

    private GridBuilder beginBand(int first) {
        firstRow = first;
        endRow = bands == null ? depth : Math.min(depth, first + Math.max(2, bands.mostSamples() / width));
        return new GridBuilder(width, endRow - first);
    }

    private Grid endBand() {
        voids += builder.voidCount();
        if (bands != null && builder.voidCount() == width * (endRow - firstRow)) {
            // A band of nothing but voids, as in open sea, has no samples to be filled from, and lies at zero.
            builder = beginBand(firstRow);
            for (int z = firstRow; z < endRow; z++) {
                builder.addRow(new float[width], 0);
            }
        }
        Grid band = builder.build();
        if (orientation.reverseRows()) {
            reverseRows(band);
        }
        if (bands != null) {
            bands.take(orientation.reverseRows() ? depth - endRow : firstRow, scaled(band));
        }
        return band;
    }

    /** In place, since a copy would double the memory. Nothing has seen the grid yet. */
    private static void reverseRows(Grid grid) {
        int rowBytes = grid.data.capacity() / grid.depth;
        byte[] upper = new byte[rowBytes];
        byte[] lower = new byte[rowBytes];
        for (int top = 0, bottom = grid.depth - 1; top < bottom; top++, bottom--) {
            grid.data.get(top * rowBytes, upper).get(bottom * rowBytes, lower);
            grid.data.put(top * rowBytes, lower).put(bottom * rowBytes, upper);
        }
    }

    private Grid scaled(Grid grid) {
        return grid.scaled(step, (float) ground.offset());
    }
}
