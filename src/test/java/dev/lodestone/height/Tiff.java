package dev.lodestone.height;

import static org.assertj.core.api.Assertions.within;

import io.airlift.compress.zstd.ZstdCompressor;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

/** Writes a TIFF in any of the layouts that GIS programs use. Set the fields, then call {@link #write}. */
final class Tiff {
    static final int NONE = 1;
    static final int LZW = 5;
    static final int DEFLATE = 8;
    static final int ZSTD = 50_000;
    static final int UNSIGNED = 1;
    static final int SIGNED = 2;
    static final int FLOAT = 3;

    ByteOrder order = ByteOrder.LITTLE_ENDIAN;
    boolean big;
    boolean tiled;
    boolean overviews;
    boolean planar;
    int stripRows = 7;
    int compression = NONE;
    int predictor = 1;
    int bits = 16;
    int format = SIGNED;
    int sparseBlock = -1;

    private final Map<Integer, Field> extra = new HashMap<>();
    private ByteBuffer out;
    private int link;

    private record Field(int type, double... values) {}

    Tiff shorts(int tag, double... values) {
        extra.put(tag, new Field(3, values));
        return this;
    }

    Tiff longs(int tag, double... values) {
        extra.put(tag, new Field(4, values));
        return this;
    }

    Tiff doubles(int tag, double... values) {
        extra.put(tag, new Field(12, values));
        return this;
    }

    Tiff nodata(String text) {
        return text(42_113, text);
    }

    Tiff text(int tag, String text) {
        extra.put(tag, new Field(2, (text + "\0").chars().asDoubleStream().toArray()));
        return this;
    }

    byte[] write(int width, int depth, Fields.Relief... bands) throws IOException {
        out = ByteBuffer.allocate(20_000 + (width + 16) * (depth + 16) * bands.length * 16)
                .order(order);
        out.putChar((char) (order == ByteOrder.LITTLE_ENDIAN ? 0x4949 : 0x4d4d)).putChar((char) (big ? 43 : 42));
        if (big) {
            out.putChar((char) 8).putChar((char) 0);
        }
        link = out.position();
        word(0);
        if (overviews) {
            image(4, 3, 1, (x, z) -> 1);
        }
        image(width, depth, 0, bands);
        if (overviews) {
            image(8, 6, 1, (x, z) -> 2);
        }
        return Arrays.copyOf(out.array(), out.position());
    }

    private void image(int width, int depth, int subfileType, Fields.Relief... bands) throws IOException {
        int blockWidth = tiled ? 16 : width;
        int blockDepth = tiled ? 16 : stripRows;
        int across = (width + blockWidth - 1) / blockWidth;
        int perPlane = across * ((depth + blockDepth - 1) / blockDepth);
        double[] offsets = new double[perPlane * (planar ? bands.length : 1)];
        double[] counts = new double[offsets.length];
        for (int i = 0; i < offsets.length; i++) {
            int top = i % perPlane / across * blockDepth;
            Fields.Relief[] held = planar ? new Fields.Relief[] {bands[i / perPlane]} : bands;
            ByteArrayOutputStream block = new ByteArrayOutputStream();
            for (int z = top; z < top + blockDepth && (tiled || z < depth); z++) {
                block.write(row(held, i % across * blockWidth, blockWidth, z));
            }
            if (i != sparseBlock) {
                byte[] plain = block.toByteArray();
                byte[] packed =
                        switch (compression) {
                            case LZW -> lzw(plain);
                            case DEFLATE -> Fields.deflate(plain);
                            case ZSTD -> zstd(plain);
                            default -> plain;
                        };
                offsets[i] = out.position();
                counts[i] = packed.length;
                out.put(packed);
            }
        }
        Map<Integer, Field> fields = new TreeMap<>();
        int[] simple = {
            254,
            subfileType,
            256,
            width,
            257,
            depth,
            258,
            bits,
            259,
            compression,
            262,
            1,
            277,
            bands.length,
            284,
            planar ? 2 : 1,
            317,
            predictor,
            339,
            format
        };
        for (int i = 0; i < simple.length; i += 2) {
            fields.put(simple[i], new Field(3, simple[i + 1]));
        }
        if (tiled) {
            fields.put(322, new Field(3, blockWidth));
        }
        fields.put(tiled ? 323 : 278, new Field(3, blockDepth));
        fields.put(tiled ? 324 : 273, new Field(big ? 16 : 4, offsets));
        fields.put(tiled ? 325 : 279, new Field(big ? 16 : 4, counts));
        fields.putAll(extra);
        directory(fields);
    }

    private byte[] row(Fields.Relief[] bands, int left, int width, int z) {
        int size = bits / 8;
        int count = width * bands.length;
        byte[] bytes = new byte[count * size];
        for (int i = 0; i < count; i++) {
            Fields.Relief band = bands[i % bands.length];
            int x = i / bands.length;
            long value =
                    bitsOf(band.at(left + x, z)) - (predictor == 2 && x > 0 ? bitsOf(band.at(left + x - 1, z)) : 0);
            for (int rank = 0; rank < size; rank++) {
                int within = order == ByteOrder.BIG_ENDIAN ? rank : size - 1 - rank;
                bytes[predictor == 3 ? rank * count + i : i * size + within] = (byte) (value >> 8 * (size - 1 - rank));
            }
        }
        for (int i = bytes.length - 1; predictor == 3 && i >= bands.length; i--) {
            bytes[i] -= bytes[i - bands.length];
        }
        return bytes;
    }

    private long bitsOf(double value) {
        if (format != FLOAT) {
            return (long) value;
        }
        return bits == 32 ? Float.floatToIntBits((float) value) : Double.doubleToLongBits(value);
    }

    private void directory(Map<Integer, Field> fields) {
        int start = out.position();
        out.position(link);
        word(start);
        out.position(start);
        put(big ? 16 : 3, fields.size());
        int wordBytes = big ? 8 : 4;
        int free = out.position() + fields.size() * (4 + 2 * wordBytes) + wordBytes;
        for (Map.Entry<Integer, Field> entry : fields.entrySet()) {
            Field field = entry.getValue();
            out.putChar((char) (int) entry.getKey()).putChar((char) field.type);
            word(field.values.length);
            int next = out.position() + wordBytes;
            int length = field.values.length * (field.type > 4 ? 8 : 1 << (field.type - 2));
            if (length > wordBytes) {
                word(free);
                out.position(free);
                free += length;
            }
            Arrays.stream(field.values).forEach(value -> put(field.type, value));
            out.position(next);
        }
        link = out.position();
        out.position(free);
    }

    private void word(long value) {
        put(big ? 16 : 4, value);
    }

    private void put(int type, double value) {
        switch (type) {
            case 2 -> out.put((byte) value);
            case 3 -> out.putChar((char) value);
            case 4 -> out.putInt((int) (long) value);
            case 12 -> out.putDouble(value);
            default -> out.putLong((long) value);
        }
    }

    private static byte[] zstd(byte[] plain) {
        ZstdCompressor compressor = new ZstdCompressor();
        byte[] packed = new byte[compressor.maxCompressedLength(plain.length)];
        return Arrays.copyOf(packed, compressor.compress(plain, 0, plain.length, packed, 0, packed.length));
    }

    /** Clears its table before codes would need a tenth bit. */
    private static byte[] lzw(byte[] plain) {
        Map<Integer, Integer> table = new HashMap<>();
        BigInteger stream = BigInteger.valueOf(256);
        int prefix = plain[0] & 0xff;
        for (int i = 1; i < plain.length; i++) {
            Integer known = table.putIfAbsent(prefix << 8 | plain[i] & 0xff, 258 + table.size());
            if (known == null) {
                stream = append(stream, prefix);
            }
            if (table.size() > 240) {
                stream = append(stream, 256);
                table.clear();
            }
            prefix = known == null ? plain[i] & 0xff : known;
        }
        stream = append(append(stream, prefix), 257);
        byte[] signed = stream.shiftLeft(-stream.bitLength() & 7).toByteArray();
        return Arrays.copyOfRange(signed, 1, signed.length);
    }

    private static BigInteger append(BigInteger stream, int code) {
        return stream.shiftLeft(9).add(BigInteger.valueOf(code));
    }
}
