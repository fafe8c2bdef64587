package dev.lodestone.internal.formats;

import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/**
 * The caller's options, as the readers see them. Zero and null mean that the file decides.
 *
 * @param bands set only while a world is being converted
 */
public record ReadOptions(
        float cellSizeX,
        float cellSizeZ,
        float scale,
        float offset,
        @Nullable Float nodata,
        @Nullable ColourEncoding rgbEncoding,
        int rawWidth,
        int rawDepth,
        @Nullable BinaryType rawSampleType,
        @Nullable ByteOrder rawByteOrder,
        @Nullable Boolean southUp,
        @Nullable RowBandConsumer bands) {
    public ReadOptions withBands(RowBandConsumer consumer) {
        return with(rgbEncoding, consumer);
    }

    /** Whether the caller has said that the file has no voids, whatever its alpha or mask say. */
    boolean ignoresMasks() {
        return nodata != null && nodata.isNaN();
    }

    ReadOptions withRgbEncoding(ColourEncoding encoding) {
        return with(encoding, bands);
    }

    private ReadOptions with(@Nullable ColourEncoding encoding, @Nullable RowBandConsumer consumer) {
        return new ReadOptions(
                cellSizeX,
                cellSizeZ,
                scale,
                offset,
                nodata,
                encoding,
                rawWidth,
                rawDepth,
                rawSampleType,
                rawByteOrder,
                southUp,
                consumer);
    }
}
