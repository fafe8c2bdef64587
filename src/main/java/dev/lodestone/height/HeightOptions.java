package dev.lodestone.height;

import dev.lodestone.internal.formats.BinaryType;
import dev.lodestone.internal.formats.ColourEncoding;
import dev.lodestone.internal.formats.ReadOptions;
import dev.lodestone.internal.terrain.field.Grid;
import java.nio.ByteOrder;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a height file does not say about itself, or says wrongly. Immutable: each {@code with} method returns a changed
 * copy, and refuses a bad value with an {@link IllegalArgumentException}. A format ignores options that it has no use
 * for.
 *
 * <pre>{@code
 * HeightFields.read(path, HeightOptions.defaults().withCellSize(160).withVerticalScale(0.1f, 0));
 * }</pre>
 */
public final class HeightOptions {
    // Each is set only on a fresh copy. Zero and null mean that the file decides.
    private float cellSizeX;
    private float cellSizeZ;
    private float scale;
    private float offset;
    private int rawWidth;
    private int rawDepth;
    private @Nullable Float nodata;
    private @Nullable RgbEncoding rgbEncoding;
    private @Nullable SampleType rawSampleType;
    private @Nullable ByteOrder rawByteOrder;
    private @Nullable Boolean southUp;

    private HeightOptions() {}

    /** Returns the options that leave everything to the file. */
    public static HeightOptions defaults() {
        return new HeightOptions();
    }

    /** Sets square cells; see {@link #withCellSize(float, float)}. */
    public HeightOptions withCellSize(float cellSize) {
        HeightField.checkCellSize("cellSize", cellSize);
        return withCellSize(cellSize, cellSize);
    }

    /** Sets the distances between samples, in local units, above 0. Default: the file's, or 1 if it has none. */
    public HeightOptions withCellSize(float cellSizeX, float cellSizeZ) {
        HeightField.checkCellSize("cellSizeX", cellSizeX);
        HeightField.checkCellSize("cellSizeZ", cellSizeZ);
        HeightOptions copy = copy();
        copy.cellSizeX = cellSizeX;
        copy.cellSizeZ = cellSizeZ;
        return copy;
    }

    /**
     * Makes each height the stored value times a scale (finite, not 0), plus an offset. This replaces the scale, offset
     * and unit that the file states. Default: those, or 1 and 0.
     */
    public HeightOptions withVerticalScale(float scale, float offset) {
        HeightField.checkVerticalScale(scale, offset);
        HeightOptions copy = copy();
        copy.scale = scale;
        copy.offset = offset;
        return copy;
    }

    /**
     * Sets the stored value that marks a void. NaN means that none does, and that a mask or the alpha of grey marks
     * none either. Default: the file's own; otherwise -32768 in an SRTM tile and -9999 elsewhere. NaN and values beyond
     * 1e38 either way are always voids.
     */
    public HeightOptions withNodata(float nodata) {
        HeightOptions copy = copy();
        copy.nodata = nodata;
        return copy;
    }

    /**
     * Sets whether the file's first row is its southern one, so that the rows are reversed. Default: as the file says,
     * and otherwise false.
     */
    public HeightOptions withSouthUp(boolean southUp) {
        HeightOptions copy = copy();
        copy.southUp = southUp;
        return copy;
    }

    /** Sets how a colour image holds heights. Default: as its file name says, if it names an encoding. */
    public HeightOptions withRgbEncoding(RgbEncoding encoding) {
        HeightOptions copy = copy();
        copy.rgbEncoding = Objects.requireNonNull(encoding, "encoding");
        return copy;
    }

    /** Sets the samples in a row and the rows of a RAW file, each from 2 to 1,000,000. Default: a square. */
    public HeightOptions withRawSize(int width, int depth) {
        Grid.checkSize(width, depth);
        HeightOptions copy = copy();
        copy.rawWidth = width;
        copy.rawDepth = depth;
        return copy;
    }

    /** Sets the type of a RAW file's samples. Default: what its extension or its length implies. */
    public HeightOptions withRawSampleType(SampleType type) {
        HeightOptions copy = copy();
        copy.rawSampleType = Objects.requireNonNull(type, "type");
        return copy;
    }

    /** Sets the byte order of a RAW file. Default: little-endian, and a file that looks otherwise is refused. */
    public HeightOptions withRawByteOrder(ByteOrder order) {
        HeightOptions copy = copy();
        copy.rawByteOrder = Objects.requireNonNull(order, "order");
        return copy;
    }

    /** The readers have enums of their own with the same names, so that they need not depend on this package. */
    ReadOptions forReaders() {
        return new ReadOptions(
                cellSizeX,
                cellSizeZ,
                scale,
                offset,
                nodata,
                rgbEncoding == null ? null : ColourEncoding.valueOf(rgbEncoding.name()),
                rawWidth,
                rawDepth,
                rawSampleType == null ? null : BinaryType.valueOf(rawSampleType.name()),
                rawByteOrder,
                southUp,
                null);
    }

    private HeightOptions copy() {
        HeightOptions copy = new HeightOptions();
        copy.cellSizeX = cellSizeX;
        copy.cellSizeZ = cellSizeZ;
        copy.scale = scale;
        copy.offset = offset;
        copy.rawWidth = rawWidth;
        copy.rawDepth = rawDepth;
        copy.nodata = nodata;
        copy.rgbEncoding = rgbEncoding;
        copy.rawSampleType = rawSampleType;
        copy.rawByteOrder = rawByteOrder;
        copy.southUp = southUp;
        return copy;
    }
}
