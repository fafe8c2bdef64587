package dev.lodestone.internal.formats;

import java.nio.ByteBuffer;

/** How one sample is stored in a file of bare samples. */
public enum BinaryType {
    UINT8(1),
    INT8(1),
    UINT16(2),
    INT16(2),
    UINT32(4),
    INT32(4),
    FLOAT32(4),
    FLOAT64(8);

    public final int bytes;

    BinaryType(int bytes) {
        this.bytes = bytes;
    }

    /** Fills a row from samples that start every so many bytes, in the buffer's byte order. */
    void decode(ByteBuffer from, int stride, float[] row) {
        for (int x = 0; x < row.length; x++) {
            int at = x * stride;
            row[x] = switch (this) {
                case UINT8 -> from.get(at) & 0xff;
                case INT8 -> from.get(at);
                case UINT16 -> from.getChar(at);
                case INT16 -> from.getShort(at);
                case UINT32 -> (float) Integer.toUnsignedLong(from.getInt(at));
                case INT32 -> (float) from.getInt(at);
                case FLOAT32 -> from.getFloat(at);
                case FLOAT64 -> (float) from.getDouble(at);
            };
        }
    }
}
