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

    /** An alpha for each entry of a palette; or the one colour of an RGB image that is transparent. */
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

    static DecodedField read(ByteSource source, ReadOptions options) throws IOException {
        Inflater inflater = new Inflater();
        try (InputStream file = source.open()) {
            PngChunks chunks = new PngChunks(file);
            if (!chunks.is("IHDR")) {
                throw new IOException("it does not begin with a PNG header chunk");
            }
            ByteBuffer header = ByteBuffer.wrap(chunks.content(13, 13));
            chunks.next();
            PngReader reader = new PngReader(header, source.length(), options);
            reader.readUpToImage(chunks);
            PixelDecoder pixels =
                    reader.readImage(new DataInputStream(new InflaterInputStream(chunks, inflater, 1 << 16)), options);
            // The last chunk's checksum comes after the last pixel.
            chunks.transferTo(OutputStream.nullOutputStream());
            return pixels.finish(CellSize.UNIT);
        } finally {
            inflater.end();
        }
    }

    private void readUpToImage(PngChunks chunks) throws IOException {
        while (!chunks.is("IDAT")) {
            if (chunks.is("PLTE")) {
                palette = chunks.content(3, 3 * 256);
            } else if (chunks.is("tRNS")) {
                transparency = chunks.content(0, 256);
            } else {
                chunks.requireAncillary();
            }
            chunks.next();
        }
    }

    private PixelDecoder readImage(DataInputStream in, ReadOptions options) throws IOException {
        boolean rgb = colourType != GREY && colourType != GREY_ALPHA;
        PixelDecoder pixels = new PixelDecoder(width, depth, rgb, colourType == PALETTE ? 8 : bits, Float.NaN, options);
        boolean keyed = colourType == RGB && transparency.length == 3 * Character.BYTES;
        float[][] row = new float[colourType == PALETTE || keyed ? 4 : rgb ? channels : 1][width];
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
            if (keyed) {
                markTransparent(row);
            }
            pixels.add(row);
        }
        return pixels;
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
            row[3][x] = hidden ? 0 : 1;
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
            row[3][x] = index < transparency.length ? transparency[index] & 0xff : 0xff;
        }
    }
}
