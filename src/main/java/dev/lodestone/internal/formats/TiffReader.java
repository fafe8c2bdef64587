package dev.lodestone.internal.formats;

import java.io.IOException;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the first band of a TIFF, or the colours of an RGB one, with any alpha band or mask. */
final class TiffReader {
    private static final int PHOTOMETRIC_WHITE_IS_ZERO = 0;
    private static final int PHOTOMETRIC_RGB = 2;
    private static final int PHOTOMETRIC_PALETTE = 3;

    /** An extra channel that is declared as something else than alpha, such as infrared. */
    private static final int NO_ALPHA = 0;

    private TiffReader() {}

    static DecodedField read(ReadContext context) throws IOException {
        try (RandomAccessBytes file = new RandomAccessBytes(context.source)) {
            TiffDirectory tags = TiffDirectory.ofImage(file);
            int width = tags.integer(TiffDirectory.WIDTH, 0);
            int depth = tags.integer(TiffDirectory.HEIGHT, 0);
            RowCollector.checkSize(width, depth, context.options);
            int[] channels = chooseChannels(tags, context.warnings);
            TiffRows rows = new TiffRows(file, tags, width, depth, channels);
            GeoTiffTags.describe(tags, context);
            context.internalMask = findMask(file, width, depth, context.warnings);

            FileMetadata metadata = context.metadata();
            float sparseValue = metadata.nodata == null ? 0 : Float.NaN;
            if (metadata.nodata != null) {
                metadata.nodata = (double) rows.codec.asStored(metadata.nodata.floatValue());
            }
            boolean hasAlpha = channels.length % 2 == 0;
            context.assumedNodata = hasAlpha ? Float.NaN : rows.codec.asStored(context.assumedNodata);

            PixelDecoder pixels = new PixelDecoder(context, width, depth, channels.length > 2, rows.codec.bits);
            float[][] row = new float[channels.length][width];
            for (int z = 0; z < depth; z++) {
                rows.next(row, sparseValue);
                pixels.add(row);
            }
            return pixels.finish();
        }
    }

    /** Grey, or red, green and blue; and then any alpha. */
    private static int[] chooseChannels(TiffDirectory tags, ReadWarnings warnings) throws IOException {
        int samples = tags.integer(TiffDirectory.SAMPLES_PER_PIXEL, 1);
        int photometric = tags.integer(TiffDirectory.PHOTOMETRIC, 1);
        if (photometric > PHOTOMETRIC_PALETTE) {
            throw new IOException("its colour model " + photometric + " is neither grey nor RGB; save it as greyscale,"
                    + " or convert it with: gdal_translate -co COMPRESS=DEFLATE in.tif out.tif");
        }
        if (photometric == PHOTOMETRIC_WHITE_IS_ZERO) {
            warnings.aboutHeights("it shows zero as white, but its values are read as stored, so dark is high");
        }
        int colours = photometric == PHOTOMETRIC_RGB && samples >= 3 ? 3 : 1;
        double[] extras = tags.numbers(TiffDirectory.EXTRA_SAMPLES);
        // A fourth channel of RGB is alpha unless the file says otherwise.
        int undeclared = colours == 3 && samples > 3 && extras.length == 0 ? 3 : -1;
        int alpha = IntStream.range(0, extras.length)
                .filter(i -> extras[i] != NO_ALPHA)
                .map(i -> samples - extras.length + i)
                .findFirst()
                .orElse(undeclared);
        int[] channels = IntStream.concat(
                        IntStream.range(0, colours), alpha >= colours ? IntStream.of(alpha) : IntStream.empty())
                .toArray();
        if (colours == 1 && samples > channels.length) {
            warnings.aboutBands(samples);
        }
        return channels;
    }

    private static @Nullable TiffMask findMask(RandomAccessBytes file, int width, int depth, ReadWarnings warnings) {
        try {
            TiffDirectory mask = TiffDirectory.ofMask(file);
            return mask == null ? null : new TiffMask(file, mask, width, depth);
        } catch (IOException e) {
            warnings.aboutVoids("a mask or another image in it is not applied, because " + HeightFileReader.cause(e));
            return null;
        }
    }
}
