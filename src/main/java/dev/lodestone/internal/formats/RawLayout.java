package dev.lodestone.internal.formats;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Where the heights are in a file of bare samples.
 *
 * @param start the bytes before the first sample
 * @param sampleStride the bytes from one sample to the next, which other bands may lie between
 * @param rowStride the bytes from one row to the next
 */
record RawLayout(int width, int depth, BinaryType type, ByteOrder order, long start, int sampleStride, long rowStride) {
    /** Of a file that holds nothing else. */
    RawLayout(int width, int depth, BinaryType type, ByteOrder order) {
        this(width, depth, type, order, 0, type.bytes, (long) width * type.bytes);
    }

    /** Returns the side of the square that fills a length exactly, or 0 if there is none. */
    static int squareSide(long length, BinaryType type) {
        int side = (int) Math.round(Math.sqrt((double) length / type.bytes));
        return (long) side * side * type.bytes == length ? side : 0;
    }

    /** The bytes from a row's first sample to the end of its last. */
    int rowBytes() {
        return (width - 1) * sampleStride + type.bytes;
    }

    /** The caller has checked that the file is long enough. */
    DecodedField read(ReadContext context) throws IOException {
        RowCollector rows = new RowCollector(context, width, depth);
        byte[] bytes = new byte[rowBytes()];
        float[] row = new float[width];
        try (DataInputStream in = new DataInputStream(context.source.open())) {
            for (int z = 0; z < depth; z++) {
                in.skipNBytes(z == 0 ? start : rowStride - bytes.length);
                in.readFully(bytes);
                type.decode(ByteBuffer.wrap(bytes).order(order), sampleStride, row);
                rows.add(row);
            }
        }
        return rows.finish();
    }
}
