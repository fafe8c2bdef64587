package dev.lodestone.internal.formats;

import java.io.IOException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Turns the pixels of an image into heights: grey as it is, and colour by an {@link ColourEncoding}. */
final class PixelDecoder {
    private static final int TERRAIN_RGB_SEA_LEVEL = 100_000;
    private static final int TERRARIUM_SEA_LEVEL = 32_768 * 256;

    private final @Nullable ColourEncoding encoding;
    private final RowCollector rows;
    private final float[] heights;

    /** The reader of one image format. */
    interface ImageFormat {
        DecodedField read(ByteSource source, ReadOptions options) throws IOException;
    }

    /** Thrown at the first pixel that is not grey, in an RGB image with no encoding given. */
    private static final class ColourFound extends IOException {
        private static final long serialVersionUID = 1;

        ColourFound() {
            super("it is a colour image; if its colours encode heights, give HeightOptions.withRgbEncoding with"
                    + " TERRAIN_RGB (Terrain-RGB) or TERRARIUM (Terrarium), and otherwise save it as greyscale");
        }
    }

    PixelDecoder(int width, int depth, boolean rgb, int bits, float nodata, ReadOptions options) throws IOException {
        encoding = rgb ? options.rgbEncoding() : null;
        if (encoding != null && bits != 8) {
            throw new IOException(encoding + " needs 8 bits a channel, but the image has " + bits);
        }
        rows = encoding == null
                ? new RowCollector(width, depth, nodata, options)
                : new RowCollector(width, depth, Float.NaN, options, encoding == ColourEncoding.TERRAIN_RGB ? 10 : 1);
        heights = new float[width];
    }

    /** Reads an image, trusting an encoding in its name only once it has turned out not to be grey. */
    static DecodedField read(ByteSource source, ReadOptions options, ImageFormat format) throws IOException {
        try {
            return format.read(source, options);
        } catch (ColourFound e) {
            String letters = source.name().toLowerCase(Locale.ROOT).replaceAll("[^a-z]", "");
            boolean terrarium = letters.contains("terrarium");
            if (terrarium == letters.contains("terrainrgb")) {
                throw e;
            }
            return format.read(
                    source, options.withRgbEncoding(terrarium ? ColourEncoding.TERRARIUM : ColourEncoding.TERRAIN_RGB));
        }
    }

    /** Appends a row given as one array a channel: grey; or red, green and blue; or those and alpha. */
    void add(float[][] channels) throws IOException {
        if (channels.length == 1) {
            rows.add(channels[0]);
            return;
        }
        for (int x = 0; x < heights.length; x++) {
            float red = channels[0][x];
            float green = channels[1][x];
            float blue = channels[2][x];
            if (encoding == null) {
                if (Float.compare(red, green) != 0 || Float.compare(red, blue) != 0) {
                    throw new ColourFound();
                }
                heights[x] = red;
            } else if (channels.length > 3 && channels[3][x] == 0) {
                heights[x] = Float.NaN;
            } else {
                float code = red * 65_536 + green * 256 + blue;
                heights[x] = encoding == ColourEncoding.TERRAIN_RGB
                        ? code - TERRAIN_RGB_SEA_LEVEL
                        : (code - TERRARIUM_SEA_LEVEL) / 256;
            }
        }
        rows.add(heights);
    }

    DecodedField finish(CellSize cells) throws IOException {
        return rows.finish(cells);
    }
}
