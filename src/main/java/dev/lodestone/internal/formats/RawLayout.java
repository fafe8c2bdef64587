package dev.lodestone.internal.formats;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The shape of a file of bare samples, already known to match its length. */
record RawLayout(int width, int depth, BinaryType type, ByteOrder order) {
    /** Returns the side of the square that fills a length exactly, or 0 if there is none. */
    static int squareSide(long length, BinaryType type) {
        int side = (int) Math.round(Math.sqrt((double) length / type.bytes));
        return (long) side * side * type.bytes == length ? side : 0;
    }

    DecodedField read(ByteSource source, float nodata, CellSize cells, ReadOptions options) throws IOException {
        RowCollector rows = new RowCollector(width, depth, nodata, options);
        byte[] bytes = new byte[width * type.bytes];
        float[] row = new float[width];
        try (DataInputStream in = new DataInputStream(source.open())) {
            for (int z = 0; z < depth; z++) {
                in.readFully(bytes);
                type.decode(ByteBuffer.wrap(bytes).order(order), row);
                rows.add(row);
            }
        }
        return rows.finish(cells);
    }
}
