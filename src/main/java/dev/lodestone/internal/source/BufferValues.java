package dev.lodestone.internal.source;

import com.jme3.math.FastMath;
import com.jme3.scene.VertexBuffer;
import com.jme3.scene.VertexBuffer.Format;
import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.nio.ShortBuffer;

/** Reads vertex buffers of any format by absolute index, so that a worker and the renderer never disturb each other. */
public final class BufferValues {
    private BufferValues() {}

    /** The values as a shader would receive them. */
    public static float[] floats(VertexBuffer buffer) {
        Buffer data = buffer.getData();
        Format format = buffer.getFormat();
        float[] values = new float[data.limit()];
        if (data instanceof FloatBuffer floats) {
            floats.get(0, values);
            return values;
        }
        long largest = (1L << (format.getComponentSize() * Byte.SIZE - (isSigned(format) ? 1 : 0))) - 1;
        for (int i = 0; i < values.length; i++) {
            if (data instanceof DoubleBuffer doubles) {
                values[i] = (float) doubles.get(i);
            } else if (format == Format.Half && data instanceof ShortBuffer halves) {
                values[i] = FastMath.convertHalfToFloat(halves.get(i));
            } else {
                long value = integer(data, i, isSigned(format));
                values[i] = buffer.isNormalized() ? Math.max(-1, (float) ((double) value / largest)) : (float) value;
            }
        }
        return values;
    }

    /** An element of a buffer of bytes, shorts or ints. */
    public static long integer(Buffer data, int index, boolean signed) {
        if (data instanceof IntBuffer ints) {
            return signed ? ints.get(index) : Integer.toUnsignedLong(ints.get(index));
        }
        if (data instanceof ShortBuffer shorts) {
            return signed ? shorts.get(index) : Short.toUnsignedInt(shorts.get(index));
        }
        byte value = ((ByteBuffer) data).get(index);
        return signed ? value : Byte.toUnsignedInt(value);
    }

    /** Of the elements from one index up to, but not including, another. */
    public static long checksum(Buffer data, int from, int to) {
        long sum = to;
        for (int i = from; i < to; i++) {
            long bits = data instanceof FloatBuffer floats
                    ? Float.floatToRawIntBits(floats.get(i))
                    : data instanceof DoubleBuffer doubles
                            ? Double.doubleToRawLongBits(doubles.get(i))
                            : integer(data, i, false);
            sum = Long.rotateLeft(sum + bits, 29) * 0x9E3779B97F4A7C15L;
        }
        return sum;
    }

    private static boolean isSigned(Format format) {
        return format == Format.Byte || format == Format.Short || format == Format.Int;
    }
}
