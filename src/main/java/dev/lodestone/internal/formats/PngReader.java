package dev.lodestone.internal.formats;

import dev.lodestone.internal.terrain.field.GridCodec;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;

/** Reads the stored samples of any PNG a row at a time, with no gamma or colour conversion and no copy of the image. */
final class PngReader {
    private static final int GREY = 0;
    private static final int RGB = 2;
    private static final int PALETTE = 3;
    private static final int GREY_ALPHA = 4;
    private static final int RGBA = 6;

    /** First x, first row, x step and row step of the Adam7 passes that make up the even rows. */
    private static final int[][] EVEN_ROW_PASSES = {
        {0, 0, 8, 8}, {4, 0, 8, 8}, {0, 4, 4, 8}, {2, 0, 4, 4}, {0, 2, 2, 4}, {1, 0, 2, 2}
    };

    private final int width;
    private final int depth;
    private final int bits;
    private final int colourType;
    private final int channels;
    private final boolean interlaced;
    private byte[] palette = {};

    /** An alpha for each entry of a palette; or the one grey or colour that is transparent. */
    private byte[] transparency = {};

    private PngReader(ByteBuffer header, long fileLength, ReadOptions options) throws IOException {
        width = header.getInt(0);
        depth = header.getInt(4);
        bits = header.get(8);
        colourType = header.get(9);
        interlaced = header.get(12) == 1;
        if (header.getShort(10) != 0 || (header.get(12) != 0 && !interlaced)) {
            throw new IOException("it has a compression, filter or interlace method that PNG does not define");
        }
        channels = switch (colourType) {
            case GREY, PALETTE -> 1;
            case GREY_ALPHA -> 2;
            case RGB -> 3;
            case RGBA -> 4;
            default -> throw new IOException("it has the unknown PNG colour type " + colourType);
        };
        if (Integer.bitCount(bits) != 1 || bits > (colourType == PALETTE ? 8 : 16) || (bits < 8 && channels > 1)) {
            throw new IOException("PNG colour type " + colourType + " cannot have " + bits + " bits a sample");
        }
        RowCollector.checkSize(Integer.toUnsignedLong(width), Integer.toUnsignedLong(depth), options);
        if ((long) width * depth * channels * bits / 8 > fileLength * GridCodec.MAX_DEFLATE_RATIO) {
            throw new IOException(
                    "it is cut off: " + fileLength + " bytes cannot hold " + width + " x " + depth + " pixels");
        }
        if (interlaced) {
            RandomAccessBytes.checkHeap((long) width * depth * channels, "save it without interlacing");
        }
    }

    /** Takes each row as one array a channel, with any alpha last. */
    private interface PixelRowConsumer {
        void add(float[][] channels) throws IOException;
    }

    /** What is done with the pixels, once the chunks before them have been read. */
    private interface PixelPass<T> {
        T run(PngReader reader, DataInputStream pixels) throws IOException;
    }

    static DecodedField read(ReadContext context) throws IOException {
        return open(context, (reader, in) -> reader.decode(in, context)).finish();
    }

    private static <T> T open(ReadContext context, PixelPass<T> pass) throws IOException {
        ByteSource source = context.source;
        Inflater inflater = new Inflater();
        try (InputStream file = source.open()) {
            PngChunks chunks = new PngChunks(file);
            if (!chunks.is("IHDR")) {
                throw new IOException("it does not begin with a PNG header chunk");
            }
            ByteBuffer header = ByteBuffer.wrap(chunks.content(13, 13));
            chunks.next();
            PngReader reader = new PngReader(header, source.length(), context.options);
            reader.readUpToImage(chunks, context.warnings);
            T result = pass.run(reader, new DataInputStream(new InflaterInputStream(chunks, inflater, 1 << 16)));
            // The last chunk's checksum comes after the last pixel.
            chunks.transferTo(OutputStream.nullOutputStream());
            return result;
        } finally {
            inflater.end();
        }
    }

    private void readUpToImage(PngChunks chunks, ReadWarnings warnings) throws IOException {
        while (!chunks.is("IDAT")) {
            if (chunks.is("PLTE")) {
                palette = chunks.content(3, 3 * 256);
            } else if (chunks.is("tRNS")) {
                transparency = chunks.content(0, 256);
            } else if (chunks.is("pCAL")) {
                warnings.aboutHeights("the calibration of values in its pCAL chunk is not applied");
            } else if (chunks.is("sCAL")) {
                warnings.aboutCells("the size of a pixel in its sCAL chunk is not applied");
            } else {
                chunks.requireAncillary();
            }
            chunks.next();
        }
    }

    private PixelDecoder decode(DataInputStream in, ReadContext context) throws IOException {
        boolean rgb = colours() > 1;
        if (colourType == GREY && transparency.length == Character.BYTES) {
            context.stated.nodata = (double) ByteBuffer.wrap(transparency).getChar();
        }
        PixelDecoder pixels = new PixelDecoder(context, width, depth, rgb, colourType == PALETTE ? 8 : bits);
        boolean alpha = colourType == GREY_ALPHA
                || colourType == RGBA
                || (colourType == PALETTE && transparency.length > 0)
                || (colourType == RGB && transparency.length == 3 * Character.BYTES);
        boolean encoded = rgb && context.options.rgbEncoding() != null;
        // Whether alpha is a mask shows only in the whole image, which takes a pass of its own.
        if (alpha && !encoded && !context.options.ignoresMasks() && !open(context, PngReader::isAlphaMask)) {
            context.warnings.aboutVoids(
                    "its alpha does not look like a mask, so transparent pixels keep their heights");
            alpha = false;
        }
        readRows(in, alpha, pixels::add);
        return pixels;
    }

    private boolean isAlphaMask(DataInputStream in) throws IOException {
        PngAlphaCheck check = new PngAlphaCheck(opaque());
        readRows(in, true, row -> check.addRow(row[0], row[colours()]));
        return check.isMask();
    }

    private int colours() {
        return colourType == GREY || colourType == GREY_ALPHA ? 1 : 3;
    }

    private int opaque() {
        return bits == 16 ? 0xffff : 0xff;
    }

    private void readRows(DataInputStream in, boolean alpha, PixelRowConsumer consumer) throws IOException {
        float[][] row = new float[colours() + (alpha ? 1 : 0)][width];
        char[][] evenRows = interlaced ? readEvenRows(in) : new char[0][];
        // The last pass of an interlaced image is its odd rows, whole.
        PngScanlines lines = new PngScanlines(in, width, channels, bits);
        char[] line = new char[width * channels];
        for (int z = 0; z < depth; z++) {
            char[] samples = line;
            if (interlaced && z % 2 == 0) {
                samples = evenRows[z / 2];
            } else {
                lines.next(line);
            }
            if (colourType == PALETTE) {
                lookUp(samples, row);
            } else {
                separate(samples, row);
            }
            if (alpha && colourType == RGB) {
                markTransparent(row);
            }
            consumer.add(row);
        }
    }

    private char[][] readEvenRows(DataInputStream in) throws IOException {
        char[][] rows = new char[(depth + 1) / 2][];
        char[] line = new char[width * channels];
        for (int[] pass : EVEN_ROW_PASSES) {
            int count = (width - pass[0] + pass[2] - 1) / pass[2];
            PngScanlines lines = new PngScanlines(in, count, channels, bits);
            for (int z = pass[1]; z < depth && count > 0; z += pass[3]) {
                lines.next(line);
                if (pass[0] == 0) {
                    rows[z / 2] = new char[width * channels];
                }
                for (int i = 0; i < count; i++) {
                    System.arraycopy(line, i * channels, rows[z / 2], (pass[0] + i * pass[2]) * channels, channels);
                }
            }
        }
        return rows;
    }

    private void separate(char[] samples, float[][] row) {
        for (int channel = 0; channel < Math.min(row.length, channels); channel++) {
            float[] values = row[channel];
            for (int x = 0; x < width; x++) {
                values[x] = samples[x * channels + channel];
            }
        }
    }

    private void markTransparent(float[][] row) {
        ByteBuffer key = ByteBuffer.wrap(transparency);
        for (int x = 0; x < width; x++) {
            boolean hidden = row[0][x] == key.getChar(0) && row[1][x] == key.getChar(2) && row[2][x] == key.getChar(4);
            row[3][x] = hidden ? 0 : opaque();
        }
    }

    private void lookUp(char[] indices, float[][] row) throws IOException {
        for (int x = 0; x < width; x++) {
            int index = indices[x];
            if (index >= palette.length / 3) {
                throw new IOException("a pixel uses entry " + index + " of a palette of " + palette.length / 3);
            }
            for (int channel = 0; channel < 3; channel++) {
                row[channel][x] = palette[3 * index + channel] & 0xff;
            }
            if (row.length > 3) {
                row[3][x] = index < transparency.length ? transparency[index] & 0xff : opaque();
            }
        }
    }
}
