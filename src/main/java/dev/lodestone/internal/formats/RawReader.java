package dev.lodestone.internal.formats;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.List;

/** Reads bare samples, working out from the extension and the length what the options leave open. */
final class RawReader {
    private RawReader() {}

    static DecodedField read(ReadContext context) throws IOException {
        ByteSource source = context.source;
        ReadOptions options = context.options;
        List<BinaryType> possible = possibleTypes(source, options);
        List<BinaryType> fitting = possible.stream()
                .filter(type -> options.rawWidth() > 0
                        ? (long) options.rawWidth() * options.rawDepth() * type.bytes == source.length()
                        : RawLayout.squareSide(source.length(), type) > 0)
                .toList();
        if (fitting.isEmpty()) {
            String shape = options.rawWidth() > 0 ? options.rawWidth() + " x " + options.rawDepth() : "a square of";
            throw new IOException("its " + source.length() + " bytes are not " + shape + " samples of " + possible
                    + "; it is cut off, or needs the right HeightOptions.withRawSize and withRawSampleType");
        }
        if (fitting.size() > 1) {
            List<String> readings = fitting.stream()
                    .map(type -> RawLayout.squareSide(source.length(), type) + " squared of " + type)
                    .toList();
            throw new IOException("its " + source.length() + " bytes could be " + String.join(" or ", readings)
                    + "; give HeightOptions.withRawSampleType");
        }
        BinaryType type = fitting.get(0);
        int side = RawLayout.squareSide(source.length(), type);
        RawLayout layout = new RawLayout(
                options.rawWidth() > 0 ? options.rawWidth() : side,
                options.rawWidth() > 0 ? options.rawDepth() : side,
                type,
                options.rawByteOrder() != null ? options.rawByteOrder() : ByteOrder.LITTLE_ENDIAN);
        RowCollector.checkSize(layout.width(), layout.depth(), options);
        if (type.bytes > 1 && (options.rawByteOrder() == null || options.rawSampleType() == null)) {
            RawPlausibilityCheck.checkAssumptions(source, layout, options);
        }
        if (options.rawWidth() == 0) {
            context.warnings.addConvention(
                    "it is taken to be a square of " + side + " x " + side + " samples of " + type, "withRawSize");
        }
        return layout.read(context);
    }

    private static List<BinaryType> possibleTypes(ByteSource source, ReadOptions options) {
        if (options.rawSampleType() != null) {
            return List.of(options.rawSampleType());
        }
        return switch (source.extension()) {
            case "r8" -> List.of(BinaryType.UINT8);
            case "r16" -> List.of(BinaryType.UINT16);
            case "r32", "f32" -> List.of(BinaryType.FLOAT32);
            default -> List.of(BinaryType.UINT8, BinaryType.UINT16, BinaryType.FLOAT32);
        };
    }
}
