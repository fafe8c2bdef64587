package dev.lodestone.demo.load;

import dev.lodestone.height.HeightField;
import dev.lodestone.height.HeightFields;
import dev.lodestone.height.HeightOptions;
import dev.lodestone.height.RgbEncoding;
import dev.lodestone.height.SampleType;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The command line's options for height files, and the reading of one with them. */
public final class HeightFlags {
    private static final Pattern HEIGHT_FILE =
            Pattern.compile("(?is).*\\.(png|tiff?|hgt|asc|raw|r8|r16|r32|f32|lwf|zip|gz|bil|bip|bsq|flt|xyz"
                    // The reader says how to convert these.
                    + "|hdr|dem|dt[0-2]|ter|bt|vrt|exr|lerc|nc|img|grd|adf|sdat|gpkg|jp2|hf2|la[sz])");
    private static final Pattern SIZE = Pattern.compile("(\\d{1,7})[xX](\\d{1,7})");

    /** Height gained per unit of distance, on average, in hill country. */
    private static final float PLAUSIBLE_SLOPE = 0.2f;

    @Option(
            names = "--cell-size",
            paramLabel = "UNITS",
            description = "Distance between height samples. Default: the file's, or one that gives plausible slopes.")
    private @Nullable Float cellSize;

    @Option(
            names = "--vertical-scale",
            paramLabel = "FACTOR",
            description = "Multiplies the stored heights. Default: the file's scale, or 1.")
    private @Nullable Float verticalScale;

    @Option(names = "--nodata", paramLabel = "VALUE", description = "The height that marks a void.")
    private @Nullable Float nodata;

    @Option(
            names = "--south-up",
            description = "The first row is south; --south-up=false if it is north. Default: as the file says.")
    private @Nullable Boolean southUp;

    @Option(names = "--rgb-encoding", paramLabel = "NAME", description = "Of colours: ${COMPLETION-CANDIDATES}.")
    private @Nullable RgbEncoding rgbEncoding;

    @Option(names = "--raw-size", paramLabel = "WxD", description = "Width and depth of a RAW file. Default: square.")
    private @Nullable String rawSize;

    @Option(names = "--raw-sample-type", paramLabel = "TYPE", description = "${COMPLETION-CANDIDATES}.")
    private @Nullable SampleType rawSampleType;

    @Option(names = "--raw-byte-order", paramLabel = "ORDER", description = "${COMPLETION-CANDIDATES}.")
    private @Nullable Endianness rawByteOrder;

    private enum Endianness {
        LITTLE_ENDIAN,
        BIG_ENDIAN
    }

    /** Tells whether the file's name, or any of these options, says that it holds heights. */
    public boolean appliesTo(Path file) {
        return HEIGHT_FILE.matcher(file.toString()).matches()
                || Stream.of(
                                cellSize,
                                verticalScale,
                                nodata,
                                southUp,
                                rgbEncoding,
                                rawSize,
                                rawSampleType,
                                rawByteOrder)
                        .anyMatch(Objects::nonNull);
    }

    /** Reads the file, and makes up a cell size if it needs one. */
    public HeightField read(Path file) throws IOException {
        HeightField field;
        try {
            field = HeightFields.read(file, options());
        } catch (IOException e) {
            throw explained(e);
        }
        if (lacksCellSize(file, field)) {
            float size = plausibleCellSize(field) / (verticalScale == null ? 1 : Math.abs(verticalScale));
            System.out.println("note: the file gives no cell size; taking --cell-size " + size);
            return field.withCellSize(size, size);
        }
        return field;
    }

    /** Whether the field's cells are 1 only because neither its file nor an option says otherwise. */
    public boolean lacksCellSize(Path file, HeightField field) {
        // A GeoTIFF, an ASCII grid, a world or any file with a place on a map means its cells of 1.
        return cellSize == null
                && field.cellSizeX() == 1
                && field.cellSizeZ() == 1
                && field.georeference().isEmpty()
                && !file.toString().matches("(?is).*\\.(tiff?|asc|lwf)(\\.zip|\\.gz)?");
    }

    /** An error that names one of the reader's options is told how to give it here. */
    public static IOException explained(IOException error) {
        return new IOException(error.getMessage() + flagsFor(String.valueOf(error.getMessage())), error);
    }

    public HeightOptions options() {
        HeightOptions options = HeightOptions.defaults();
        options = cellSize == null ? options : options.withCellSize(cellSize);
        options = verticalScale == null ? options : options.withVerticalScale(verticalScale, 0);
        options = nodata == null ? options : options.withNodata(nodata);
        options = southUp == null ? options : options.withSouthUp(southUp);
        options = rgbEncoding == null ? options : options.withRgbEncoding(rgbEncoding);
        options = rawSampleType == null ? options : options.withRawSampleType(rawSampleType);
        if (rawByteOrder != null) {
            boolean big = rawByteOrder == Endianness.BIG_ENDIAN;
            options = options.withRawByteOrder(big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        }
        if (rawSize != null) {
            Matcher size = SIZE.matcher(rawSize);
            if (!size.matches()) {
                throw new IllegalArgumentException("--raw-size must be like 300x200, but is " + rawSize);
            }
            options = options.withRawSize(Integer.parseInt(size.group(1)), Integer.parseInt(size.group(2)));
        }
        return options;
    }

    private static String flagsFor(String message) {
        String[] flags = Pattern.compile("with((?:[A-Z][a-z]+)+)")
                .matcher(message)
                .results()
                .map(option -> "-" + option.group(1).replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT))
                .distinct()
                .toArray(String[]::new);
        return flags.length == 0 ? "" : " (here: " + String.join(", ", flags) + ")";
    }

    private static float plausibleCellSize(HeightField field) {
        double rise = 0;
        for (int z = 1; z < field.depth(); z++) {
            for (int x = 1; x < field.width(); x++) {
                float height = field.sample(x, z);
                rise += Math.abs(height - field.sample(x - 1, z)) + Math.abs(height - field.sample(x, z - 1));
            }
        }
        double perCell = rise / (2.0 * (field.width() - 1) * (field.depth() - 1));
        // A few peaks on a plain would otherwise become needles.
        double forRelief = 6.0 * (field.maxHeight() - field.minHeight()) / Math.max(field.width(), field.depth());
        return rise == 0 ? 1 : (float) Math.max(perCell / PLAUSIBLE_SLOPE, forRelief);
    }
}
