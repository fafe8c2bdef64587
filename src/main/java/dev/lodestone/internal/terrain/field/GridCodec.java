package dev.lodestone.internal.terrain.field;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/**
 * Compresses a grid's elements without loss. Each element's bits are predicted from its three earlier neighbours, and
 * each row's differences are split into byte planes, so that the high bytes make long runs for zlib.
 */
public final class GridCodec {
    /** No Deflate stream expands by more than this. */
    public static final int MAX_DEFLATE_RATIO = 1032;

    private GridCodec() {}

    /** Returns the elements as one zlib stream. */
    public static byte[] encode(Grid grid) throws IOException {
        int width = grid.width;
        int size = grid.floats ? Float.BYTES : Character.BYTES;
        ByteBuffer data = grid.data.duplicate().clear().order(ByteOrder.nativeOrder());
        int[] above = new int[width];
        byte[] planes = new byte[width * size];
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        try (OutputStream out = new DeflaterOutputStream(bytes, deflater, 1 << 16)) {
            for (int z = 0; z < grid.depth; z++) {
                int leftRise = 0;
                for (int x = 0; x < width; x++) {
                    int at = (z * width + x) * size;
                    int bits = grid.floats ? data.getInt(at) : data.getChar(at);
                    int rise = bits - above[x];
                    int residual = grid.floats ? rise - leftRise : (short) (rise - leftRise);
                    int folded = (residual << 1) ^ (residual >> 31);
                    for (int plane = 0; plane < size; plane++) {
                        planes[plane * width + x] = (byte) (folded >> (8 * plane));
                    }
                    above[x] = bits;
                    leftRise = rise;
                }
                out.write(planes);
            }
        } finally {
            deflater.end();
        }
        return bytes.toByteArray();
    }

    /** Restores a grid. Impossible numbers give an {@link IllegalArgumentException}, damaged bytes an IOException. */
    public static Grid decode(byte[] bytes, int width, int depth, boolean floats, float scale, float offset)
            throws IOException {
        Grid.checkSize(width, depth);
        int size = floats ? Float.BYTES : Character.BYTES;
        if ((long) width * depth * size > (long) bytes.length * MAX_DEFLATE_RATIO) {
            throw new IOException(bytes.length + " bytes cannot hold " + width + " x " + depth + " samples");
        }
        ByteBuffer data = Grid.allocate(width * depth, floats);
        int[] above = new int[width];
        byte[] planes = new byte[width * size];
        float low = Float.POSITIVE_INFINITY;
        float high = Float.NEGATIVE_INFINITY;
        try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(bytes))) {
            for (int z = 0; z < depth; z++) {
                if (in.readNBytes(planes, 0, planes.length) < planes.length) {
                    throw new IOException("the samples end in row " + z + " of " + depth);
                }
                addResiduals(planes, above);
                for (int bits : above) {
                    float stored = floats ? Float.intBitsToFloat(bits) : (char) bits;
                    low = Math.min(low, stored);
                    high = Math.max(high, stored);
                    if (floats) {
                        data.putInt(bits);
                    } else {
                        data.putChar((char) bits);
                    }
                }
            }
            // Reading to the end also verifies the checksum.
            if (in.read() >= 0) {
                throw new IOException("there are more than " + width + " x " + depth + " samples");
            }
        }
        return new Grid(width, depth, floats, scale, offset, data.clear(), low, high);
    }

    /** Turns a row's bits into those of the row below it. */
    private static void addResiduals(byte[] planes, int[] row) {
        int rise = 0;
        for (int x = 0; x < row.length; x++) {
            int folded = 0;
            for (int at = x, shift = 0; at < planes.length; at += row.length, shift += 8) {
                folded |= (planes[at] & 0xff) << shift;
            }
            rise += (folded >>> 1) ^ -(folded & 1);
            row[x] += rise;
        }
    }
}
