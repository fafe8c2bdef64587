package dev.lodestone.internal.formats;

import java.io.IOException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Turns the pixels of an image into heights: grey as it is, colour by a {@link ColourEncoding}, transparent as voids.
 */
final class PixelDecoder {
    private static final int TERRAIN_RGB_SEA_LEVEL = 100_000;
    private static final int TERRARIUM_SEA_LEVEL = 32_768 * 256;

    private final @Nullable ColourEncoding encoding;
    private final boolean rgb;
    private final boolean useAlpha;
    private final RowCollector rows;
    private final float[] heights;

    /** An encoded pixel with this in all three channels is a void. */
    private final float voidChannel;

    /** The reader of one image format. */
    interface ImageFormat {
        DecodedField read(ReadContext context) throws IOException;
    }

    /** Thrown at the first pixel that is not grey, in an RGB image with no encoding given. */
    private static final class ColourFound extends IOException {
        private static final long serialVersionUID = 1;

        ColourFound() {
            super("it is a colour image; if its colours encode heights, give HeightOptions.withRgbEncoding with"
                    + " TERRAIN_RGB (Terrain-RGB) or TERRARIUM (Terrarium), and otherwise save it as greyscale");
        }
    }

    PixelDecoder(ReadContext context, int width, int depth, boolean rgb, int bits) throws IOException {
        this.rgb = rgb;
        encoding = rgb ? context.options.rgbEncoding() : null;
        if (encoding != null && bits != 8) {
            throw new IOException(encoding + " needs 8 bits a channel, but the image has " + bits);
        }
        useAlpha = encoding != null || !context.options.ignoresMasks();
        FileMetadata file = context.metadata();
        voidChannel = file.nodata == null || context.options.nodata() != null ? Float.NaN : file.nodata.floatValue();
        if (encoding != null) {
            describeEncoded(file, context.warnings);
        }
        rows = new RowCollector(context, width, depth, encoding == ColourEncoding.TERRAIN_RGB ? 10 : 1);
        heights = new float[width];
    }

    /** Reads an image, trusting an encoding in its name only once it has turned out not to be grey. */
    static DecodedField read(ByteSource source, ReadOptions options, ImageFormat format) throws IOException {
        try (ReadContext context = new ReadContext(source, options)) {
            return format.read(context);
        } catch (ColourFound e) {
            String letters = source.name().toLowerCase(Locale.ROOT).replaceAll("[^a-z]", "");
            boolean terrarium = letters.contains("terrarium");
            if (terrarium == letters.contains("terrainrgb")) {
                throw e;
            }
            ColourEncoding named = terrarium ? ColourEncoding.TERRARIUM : ColourEncoding.TERRAIN_RGB;
            try (ReadContext context = new ReadContext(source, options.withRgbEncoding(named))) {
                context.warnings.addConvention("by its name, its colours are taken to be " + named, "withRgbEncoding");
                return format.read(context);
            }
        }
    }

    /** Appends a row given as one array a channel: grey, or red, green and blue; and then any alpha. */
    void add(float[][] channels) throws IOException {
        float[] alpha = useAlpha && channels.length > (rgb ? 3 : 1) ? channels[channels.length - 1] : null;
        if (!rgb && alpha == null) {
            rows.add(channels[0]);
            return;
        }
        for (int x = 0; x < heights.length; x++) {
            if (alpha != null && alpha[x] == 0) {
                heights[x] = Float.NaN;
            } else {
                heights[x] = rgb ? height(channels[0][x], channels[1][x], channels[2][x]) : channels[0][x];
            }
        }
        rows.add(heights);
    }

    DecodedField finish() {
        return rows.finish();
    }

    private float height(float red, float green, float blue) throws ColourFound {
        boolean grey = Float.compare(red, green) == 0 && Float.compare(red, blue) == 0;
        if (encoding == null) {
            if (!grey) {
                throw new ColourFound();
            }
            return red;
        }
        if (grey && red == voidChannel) {
            return Float.NaN;
        }
        float code = red * 65_536 + green * 256 + blue;
        return encoding == ColourEncoding.TERRAIN_RGB
                ? code - TERRAIN_RGB_SEA_LEVEL
                : (code - TERRARIUM_SEA_LEVEL) / 256;
    }

    /** An encoding gives metres. What the file states of its first band is about red, and not about heights. */
    private static void describeEncoded(FileMetadata file, ReadWarnings warnings) {
        if ((file.scale != null && file.scale != 1) || (file.offset != null && file.offset != 0)) {
            warnings.aboutHeights(
                    "the scale and offset of its red channel are not applied, as its colours encode metres");
        }
        file.scale = null;
        file.offset = null;
        file.heightUnit = LengthUnit.METRE;
        file.nodata = Double.NaN;
    }
}
