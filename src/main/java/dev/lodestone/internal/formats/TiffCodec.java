package dev.lodestone.internal.formats;

import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import com.twelvemonkeys.imageio.stream.ByteArrayImageInputStream;
import dev.lodestone.internal.terrain.field.GridCodec;
import java.awt.image.Raster;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;

/**
 * Decodes one strip or tile of a TIFF, by handing it to TwelveMonkeys' reader as a small TIFF of its own. Given the
 * whole file, that reader would hold the image twice, and would take a sparse tile's bytes from the file's header.
 */
final class TiffCodec {
    private static final int UNCOMPRESSED = 1;
    private static final int DEFLATE = 8;
    private static final int ZSTD = 50_000;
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
            case DEFLATE, 32_946 -> GridCodec.MAX_DEFLATE_RATIO;
            case 32_773 -> 64;
            case ZSTD -> ZstdBlocks.MAX_RATIO;
            default ->
                throw new IOException("its TIFF compression " + compression + nameOf(compression)
                        + " is none of LZW, Deflate, ZSTD and PackBits;"
                        + " convert it with: gdal_translate -co COMPRESS=DEFLATE in.tif out.tif");
        };
        // Only LZW, Deflate and ZSTD use a predictor, whatever the tag says.
        predictor = maxRatio > 64 ? tags.integer(TiffDirectory.PREDICTOR, 1) : 1;
        boolean integers = (format == UNSIGNED || format == SIGNED) && (bits == 8 || bits == 16 || bits == 32);
        if (!integers
                && !(bits == 1 && channels == 1)
                && !(format == FLOAT && (bits == 16 || bits == 32 || bits == 64))) {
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

    /** How many copies of a block's samples decoding it takes, besides the result. */
    int workingCopies() {
        return compression == ZSTD ? 3 : 1;
    }

    long rowBytes(int width) {
        return ((long) width * channels * bits + 7) / 8;
    }

    /** Samples of one bit stay packed, eight to each sample of the raster. */
    Raster decode(ByteBuffer stored, int width, int rows) throws IOException {
        ByteBuffer block =
                compression == ZSTD ? asDeflate(ZstdBlocks.unpack(stored, (int) (rowBytes(width) * rows))) : stored;
        int[][] fields = {
            {TiffDirectory.WIDTH, bits == 1 ? (int) rowBytes(width) : width},
            {TiffDirectory.HEIGHT, rows},
            {TiffDirectory.BITS_PER_SAMPLE, Math.max(bits, Byte.SIZE)},
            {TiffDirectory.COMPRESSION, compression == ZSTD ? DEFLATE : compression},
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
            throw new IOException("it is damaged: a strip or tile cannot be decoded", e);
        }
    }

    /** Copies the first samples of one channel of a row that {@link #decode} gave. */
    void copyRow(Raster block, int z, int channel, int count, double[] scratch, float[] into, int start) {
        block.getSamples(0, z, bits == 1 ? (int) rowBytes(count) : count, 1, channel, scratch);
        for (int x = 0; x < count; x++) {
            into[start + x] = bits == 1 ? ((int) scratch[x / 8] >> (7 - x % 8)) & 1 : value(scratch[x]);
        }
    }

    /** The reader knows no ZSTD, and undoes predictors only in compressed blocks. Deflate at level 0 merely copies. */
    private static ByteBuffer asDeflate(byte[] content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(content.length + content.length / 1000 + HEADER_BYTES);
        Deflater deflater = new Deflater(Deflater.NO_COMPRESSION);
        try (OutputStream out = new DeflaterOutputStream(bytes, deflater, 1 << 16)) {
            out.write(content);
        } finally {
            deflater.end();
        }
        return ByteBuffer.wrap(bytes.toByteArray());
    }

    private static String nameOf(int compression) {
        return switch (compression) {
            case 2, 3, 4 -> " (CCITT)";
            case 6, 7 -> " (JPEG)";
            case 34_712 -> " (JPEG 2000)";
            case 34_887 -> " (LERC)";
            case 34_925 -> " (LZMA)";
            case 50_001 -> " (WebP)";
            case 50_002, 52_546 -> " (JPEG XL)";
            default -> "";
        };
    }

    /** What a nodata value becomes as a sample: GDAL cuts off the bits that a 16-bit float has no room for. */
    float asStored(float value) {
        boolean half = format == FLOAT && bits == 16;
        return half ? Float.intBitsToFloat(Float.floatToIntBits(value) & -(1 << HALF_LOST_BITS)) : value;
    }

    /** Corrects a value from a raster, whose bytes are always unsigned and whose ints are always signed. */
    private float value(double sample) {
        if (bits == 8 && format == SIGNED) {
            return (byte) sample;
        }
        return (float) (format == UNSIGNED && sample < 0 ? sample + 0x1p32 : sample);
    }
}
