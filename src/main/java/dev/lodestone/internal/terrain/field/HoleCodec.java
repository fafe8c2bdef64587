package dev.lodestone.internal.terrain.field;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** The stored form of {@link Holes}: the size, the blocks of the quadtree depth first, and a checksum. */
public final class HoleCodec {
    private static final int SOLID = 0;
    private static final int OPEN = 1;
    private static final int MIXED = 2;
    private static final String DAMAGED = "its holes are damaged";

    private HoleCodec() {}

    /** Null if there are none. */
    public static byte @Nullable [] encode(Holes holes) {
        if (holes.isEmpty()) {
            return null;
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        writeNumber(holes.columns, Integer.BYTES, out);
        writeNumber(holes.rows, Integer.BYTES, out);
        write(holes.root, holes.rootLevel, out);
        writeNumber(checksum(out.toByteArray(), out.size()), Integer.BYTES, out);
        return out.toByteArray();
    }

    /** Null stands for no holes. Those of a field with another number of samples are refused. */
    public static Holes decode(byte @Nullable [] bytes, int width, int depth) throws IOException {
        Holes none = Holes.none(width, depth);
        if (bytes == null) {
            return none;
        }
        int end = bytes.length - Integer.BYTES;
        ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        if (end <= 2 * Integer.BYTES || in.getInt(end) != checksum(bytes, end)) {
            throw new IOException(DAMAGED);
        }
        int columns = in.limit(end).getInt();
        int rows = in.getInt();
        if (columns != none.columns || rows != none.rows) {
            throw new IOException("its holes were cut in " + columns + " x " + rows + " cells, but it has "
                    + none.columns + " x " + none.rows);
        }
        try {
            HoleBlock root = read(in, none, none.rootLevel, 0, 0);
            if (in.hasRemaining()) {
                throw new IOException(DAMAGED);
            }
            return new Holes(columns, rows, root);
        } catch (BufferUnderflowException e) {
            throw new IOException(DAMAGED, e);
        }
    }

    private static void write(HoleBlock block, int level, ByteArrayOutputStream out) {
        if (block.isUniform()) {
            out.write(block == HoleBlock.OPEN ? OPEN : SOLID);
            return;
        }
        out.write(MIXED);
        if (level == HoleBlock.LEAF_LEVEL) {
            writeNumber(block.bits, Long.BYTES, out);
            return;
        }
        for (int quarter = 0; quarter < 4; quarter++) {
            write(block.quarter(quarter), level - 1, out);
        }
    }

    private static HoleBlock read(ByteBuffer in, Holes field, int level, int x, int z) throws IOException {
        int kind = in.get();
        if (kind == SOLID) {
            return HoleBlock.SOLID;
        }
        if ((kind != OPEN && kind != MIXED) || x >= field.columns || z >= field.rows) {
            throw new IOException(DAMAGED);
        }
        if (kind == OPEN) {
            return HoleBlock.OPEN;
        }
        if (level == HoleBlock.LEAF_LEVEL) {
            return HoleBlock.leaf(in.getLong(), field.cellsOfLeaf(x, z));
        }
        int half = 1 << (level - 1);
        HoleBlock[] quarters = new HoleBlock[4];
        for (int quarter = 0; quarter < 4; quarter++) {
            quarters[quarter] = read(in, field, level - 1, x + (quarter & 1) * half, z + (quarter >> 1) * half);
        }
        return HoleBlock.of(quarters, field.quartersInField(level, x, z));
    }

    private static void writeNumber(long value, int bytes, ByteArrayOutputStream out) {
        for (int i = 0; i < bytes; i++) {
            out.write((int) (value >> (Byte.SIZE * i)));
        }
    }

    private static int checksum(byte[] bytes, int length) {
        CRC32 crc = new CRC32();
        crc.update(bytes, 0, length);
        return (int) crc.getValue();
    }
}
