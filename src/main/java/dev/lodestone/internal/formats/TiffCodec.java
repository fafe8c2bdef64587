package dev.lodestone.internal.formats;

import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import com.twelvemonkeys.imageio.stream.ByteArrayImageInputStream;
import dev.lodestone.internal.terrain.field.GridCodec;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;

/**
 * Decodes one strip or tile of a TIFF, by handing it to TwelveMonkeys' reader as a small TIFF of its own. Given the
 * whole file, that reader would hold the image twice, and would take a sparse tile's bytes from the file's header.
 */
final class TiffCodec {
    private static final int UNCOMPRESSED = 1;
    private static final int UNSIGNED = 1;
    private static final int SIGNED = 2;
    private static final int FLOAT = 3;
    private static final int UNDEFINED = 4;
    private static final int HEADER_BYTES = 160;
    private static final int MAX_CHANNELS = 16;
    private static final int HALF_LOST_BITS = 13;

    /** The reader refuses files that expand by more than 512, which a flat sea does; padding gets them past. */
    private static final int PADDED_RATIO = 128;

    final int bits;

    /** The samples a pixel that one block holds. */
    final int channels;

    /** The most that a byte of a block can expand to. */
    final int maxRatio;

    private final int format;
    private final int compression;
    private final int predictor;
    private final boolean bitsReversed;
    private final ByteOrder order;
    private final ImageReader reader = new TIFFImageReaderSpi().createReaderInstance(null);

    TiffCodec(TiffDirectory tags, int channels) throws IOException {
        this.channels = channels;
        order = tags.order;
        bits = tags.uniform(TiffDirectory.BITS_PER_SAMPLE, 1);
        int declared = tags.uniform(TiffDirectory.SAMPLE_FORMAT, UNSIGNED);
        format = declared == UNDEFINED ? UNSIGNED : declared;
        bitsReversed = tags.integer(TiffDirectory.FILL_ORDER, 1) == 2;
        compression = tags.integer(TiffDirectory.COMPRESSION, UNCOMPRESSED);
        maxRatio = switch (compression) {
            case UNCOMPRESSED -> 1;
            case 5 -> 4096;
            case 8, 32_946 -> GridCodec.MAX_DEFLATE_RATIO;
            case 32_773 -> 64;
            default ->
                throw new IOException("its TIFF compression " + compression + " is none of LZW, Deflate and PackBits;"
                        + " convert it, as with gdal_translate -co COMPRESS=DEFLATE");
        };
        // Only LZW and Deflate use a predictor, whatever the tag says.
        predictor = maxRatio > 64 ? tags.integer(TiffDirectory.PREDICTOR, 1) : 1;
        boolean integers = (format == UNSIGNED || format == SIGNED) && (bits == 8 || bits == 16 || bits == 32);
        if (!integers && !(format == FLOAT && (bits == 16 || bits == 32 || bits == 64))) {
            throw new IOException("its samples of " + bits + " bits in TIFF sample format " + format
                    + " are not supported; convert it, as with gdal_translate -ot Float32");
        }
        if (channels < 1 || channels > MAX_CHANNELS) {
            throw new IOException("it has " + channels + " samples a pixel, but 1 to " + MAX_CHANNELS + " are allowed");
        }
    }

    boolean isCompressed() {
        return compression != UNCOMPRESSED;
    }

    long rowBytes(int width) {
        return (long) width * channels * (bits / 8);
    }

    Raster decode(ByteBuffer block, int width, int rows) throws IOException {
        int[][] fields = {
            {TiffDirectory.WIDTH, width},
            {TiffDirectory.HEIGHT, rows},
            {TiffDirectory.BITS_PER_SAMPLE, bits},
            {TiffDirectory.COMPRESSION, compression},
            {TiffDirectory.PHOTOMETRIC, channels < 3 ? 1 : 2},
            {TiffDirectory.STRIP_OFFSETS, HEADER_BYTES},
            {TiffDirectory.SAMPLES_PER_PIXEL, channels},
            {TiffDirectory.STRIP_BYTE_COUNTS, block.remaining()},
            {TiffDirectory.PREDICTOR, predictor},
            {TiffDirectory.SAMPLE_FORMAT, format}
        };
        byte[] bytes =
                new byte[HEADER_BYTES + Math.max(block.remaining(), (int) (rowBytes(width) * rows / PADDED_RATIO))];
        ByteBuffer tiff = ByteBuffer.wrap(bytes).order(order);
        tiff.putChar((char) (order.equals(ByteOrder.LITTLE_ENDIAN) ? 0x4949 : 0x4d4d));
        tiff.putChar((char) 42).putInt(8).putChar((char) fields.length);
        for (int[] field : fields) {
            tiff.putChar((char) field[0]).putChar((char) 4).putInt(1).putInt(field[1]);
        }
        tiff.position(HEADER_BYTES).put(block);
        for (int at = HEADER_BYTES; bitsReversed && at < tiff.position(); at++) {
            bytes[at] = (byte) (Integer.reverse(bytes[at]) >>> (Integer.SIZE - Byte.SIZE));
        }
        try (ImageInputStream in = new ByteArrayImageInputStream(bytes)) {
            reader.setInput(in);
            return reader.readRaster(0, null);
        } catch (IOException | RuntimeException e) {
            throw new IOException("it is damaged: a strip or tile cannot be decoded (" + e + ")", e);
        }
    }

    /** What a nodata value becomes as a sample: GDAL cuts off the bits that a 16-bit float has no room for. */
    float asStored(float value) {
        boolean half = format == FLOAT && bits == 16;
        return half ? Float.intBitsToFloat(Float.floatToIntBits(value) & -(1 << HALF_LOST_BITS)) : value;
    }

    /** Corrects a value from a raster, whose bytes are always unsigned and whose ints are always signed. */
    float value(double sample) {
        if (bits == 8 && format == SIGNED) {
            return (byte) sample;
        }
        return (float) (format == UNSIGNED && sample < 0 ? sample + 0x1p32 : sample);
    }
}
