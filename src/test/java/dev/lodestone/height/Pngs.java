package dev.lodestone.height;

import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.awt.image.WritableRaster;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.zip.CRC32;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Writes PNGs: with the JDK's encoder, and by hand where a test must choose the filter or damage a chunk. */
final class Pngs {
    private Pngs() {}

    /** Writes the relief to each of 1 to 4 channels but alpha, which varies by itself. */
    static byte[] grey(int width, int depth, int channels, int bits, boolean interlaced, Fields.Relief relief)
            throws IOException {
        int type = bits == 16 ? DataBuffer.TYPE_USHORT : DataBuffer.TYPE_BYTE;
        int[] bands = Arrays.copyOf(new int[] {0, 1, 2, 3}, channels);
        int space = channels < 3 ? ColorSpace.CS_GRAY : ColorSpace.CS_sRGB;
        ImageTypeSpecifier kind = bits < 8
                ? ImageTypeSpecifier.createGrayscale(bits, type, false)
                : ImageTypeSpecifier.createInterleaved(
                        ColorSpace.getInstance(space), bands, type, channels % 2 == 0, false);
        BufferedImage image = kind.createBufferedImage(width, depth);
        for (int band : bands) {
            boolean alpha = channels % 2 == 0 && band == channels - 1;
            fill(image.getRaster(), band, alpha ? (x, z) -> x * z % 200 : relief);
        }
        return encode(image, interlaced);
    }

    /** Uses a palette of greys in scrambled order, as optimisers write them. */
    static byte[] palette(int width, int depth, boolean interlaced, Fields.Relief relief) throws IOException {
        byte[] greys = new byte[256];
        for (int i = 0; i < greys.length; i++) {
            greys[i] = (byte) (i ^ 0x5a);
        }
        BufferedImage image = new BufferedImage(
                width, depth, BufferedImage.TYPE_BYTE_INDEXED, new IndexColorModel(8, 256, greys, greys, greys));
        fill(image.getRaster(), 0, (x, z) -> (int) relief.at(x, z) ^ 0x5a);
        return encode(image, interlaced);
    }

    /** Takes each pixel's 24-bit colour from the relief; a negative one is transparent. */
    static byte[] colour(int width, int depth, Fields.Relief codes) throws IOException {
        BufferedImage image = new BufferedImage(width, depth, BufferedImage.TYPE_INT_ARGB);
        for (int i = 0; i < width * depth; i++) {
            int code = (int) codes.at(i % width, i / width);
            image.setRGB(i % width, i / width, code < 0 ? 0 : code | 0xff000000);
        }
        return encode(image, false);
    }

    /** Wraps filtered lines of 16-bit grey, split over two chunks. */
    static byte[] ofLines(int width, int depth, byte[] lines) throws IOException {
        byte[] packed = Fields.deflate(lines);
        ByteBuffer png = ByteBuffer.allocate(packed.length + 69).putLong(0x89504e470d0a1a0aL);
        chunk(
                png,
                "IHDR",
                ByteBuffer.allocate(13)
                        .putInt(width)
                        .putInt(depth)
                        .put((byte) 16)
                        .array());
        chunk(png, "IDAT", Arrays.copyOf(packed, 5));
        chunk(png, "IDAT", Arrays.copyOfRange(packed, 5, packed.length));
        chunk(png, "IEND", new byte[0]);
        return png.array();
    }

    /** Recomputes the checksums after an edit, as far as the chunks can still be followed. */
    static void sign(byte[] png) {
        ByteBuffer bytes = ByteBuffer.wrap(png);
        for (int at = 8; at + 12 <= png.length; ) {
            int length = bytes.getInt(at);
            if (length < 0 || length > png.length - at - 12) {
                return;
            }
            CRC32 checksum = new CRC32();
            checksum.update(png, at + 4, length + 4);
            bytes.putInt(at + 8 + length, (int) checksum.getValue());
            at += 12 + length;
        }
    }

    private static void chunk(ByteBuffer png, String type, byte[] content) {
        png.putInt(content.length)
                .put(type.getBytes(StandardCharsets.US_ASCII))
                .put(content)
                .putInt(0);
        sign(png.array());
    }

    private static void fill(WritableRaster raster, int band, Fields.Relief relief) {
        int width = raster.getWidth();
        raster.setSamples(0, 0, width, raster.getHeight(), band, Fields.array(width, raster.getHeight(), relief));
    }

    private static byte[] encode(BufferedImage image, boolean interlaced) throws IOException {
        ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
        ImageWriteParam settings = writer.getDefaultWriteParam();
        settings.setProgressiveMode(interlaced ? ImageWriteParam.MODE_DEFAULT : ImageWriteParam.MODE_DISABLED);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
            writer.setOutput(out);
            writer.write(null, new IIOImage(image, null, null), settings);
        }
        return bytes.toByteArray();
    }
}
