package dev.lodestone.height;

import java.nio.ByteBuffer;

/** The type of the samples in a RAW file. */
public enum SampleType {
    /** One byte, 0 to 255. */
    UINT8(1),

    /** Two bytes, 0 to 65,535. */
    UINT16(2),

    /** Two bytes, -32,768 to 32,767. */
    INT16(2),

    /** Four bytes, unsigned. Values above 16,777,216 are rounded to a float. */
    UINT32(4),

    /** Four bytes, signed. Values beyond 16,777,216 either way are rounded to a float. */
    INT32(4),

    /** A 32-bit IEEE float. */
    FLOAT32(4);

    final int bytes;

    SampleType(int bytes) {
        this.bytes = bytes;
    }

    /** Fills a row from the start of a buffer, in the buffer's byte order. */
    void decode(ByteBuffer from, float[] row) {
        for (int x = 0; x < row.length; x++) {
            int at = x * bytes;
            row[x] = switch (this) {
                case UINT8 -> from.get(at) & 0xff;
                case UINT16 -> from.getChar(at);
                case INT16 -> from.getShort(at);
                case UINT32 -> (float) Integer.toUnsignedLong(from.getInt(at));
                case INT32 -> (float) from.getInt(at);
                case FLOAT32 -> from.getFloat(at);
            };
        }
    }
}
