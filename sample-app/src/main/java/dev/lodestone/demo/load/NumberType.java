package dev.lodestone.demo.load;

import java.nio.ByteBuffer;

/** How a binary PLY or glTF file stores a number. */
enum NumberType {
    INT8(1, Byte.MAX_VALUE),
    UINT8(1, 0xFF),
    INT16(2, Short.MAX_VALUE),
    UINT16(2, 0xFFFF),
    INT32(4, Integer.MAX_VALUE),
    UINT32(4, 0xFFFF_FFFFL),
    INT64(8, Long.MAX_VALUE),
    FLOAT32(4, 1),
    FLOAT64(8, 1);

    final int bytes;

    /** The value that stands for 1 where the type holds a fraction. */
    final long one;

    NumberType(int bytes, long one) {
        this.bytes = bytes;
        this.one = one;
    }

    double read(ByteBuffer data, int at) {
        return switch (this) {
            case INT8 -> data.get(at);
            case UINT8 -> Byte.toUnsignedInt(data.get(at));
            case INT16 -> data.getShort(at);
            case UINT16 -> data.getChar(at);
            case INT32 -> data.getInt(at);
            case UINT32 -> (double) Integer.toUnsignedLong(data.getInt(at));
            case INT64 -> (double) data.getLong(at);
            case FLOAT32 -> data.getFloat(at);
            case FLOAT64 -> data.getDouble(at);
        };
    }
}
