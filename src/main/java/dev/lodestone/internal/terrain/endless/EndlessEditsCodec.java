package dev.lodestone.internal.terrain.endless;

import dev.lodestone.internal.terrain.field.SampleRegion;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/** The stored form of the edits of endless ground: a zlib stream of the number of blocks, and then each block. */
public final class EndlessEditsCodec {
    private static final int SIDE = EndlessEdits.SIDE;
    private static final int BLOCK_BYTES = 2 * Integer.BYTES + SIDE * SIDE * Float.BYTES;
    private static final int LAST_BLOCK = EndlessSnapshot.EDGE >> EndlessEdits.SHIFT;

    private EndlessEditsCodec() {}

    /** Equal edits give equal bytes. */
    public static byte[] encode(EndlessEdits edits) throws IOException {
        Map<Long, float[]> sorted = new TreeMap<>();
        edits.forEachBlock((column, row, heights) -> {
            for (float height : heights) {
                if (!Float.isNaN(height)) {
                    sorted.put((long) column << Integer.SIZE | Integer.toUnsignedLong(row), heights);
                    return;
                }
            }
        });
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new DeflaterOutputStream(bytes)) {
            ByteBuffer block = ByteBuffer.allocate(BLOCK_BYTES);
            out.write(block.putInt(sorted.size()).array(), 0, Integer.BYTES);
            for (Map.Entry<Long, float[]> entry : sorted.entrySet()) {
                block.clear().putLong(entry.getKey()).asFloatBuffer().put(entry.getValue());
                out.write(block.array());
            }
        }
        return bytes.toByteArray();
    }

    public static EndlessEdits decode(byte[] bytes) throws IOException {
        EndlessEdits edits = new EndlessEdits(new EndlessEdits());
        try (DataInputStream in = new DataInputStream(new InflaterInputStream(new ByteArrayInputStream(bytes)))) {
            int count = in.readInt();
            // A few bytes can stand for a block, so a small file could otherwise fill the heap.
            if (count < 0 || (long) count * BLOCK_BYTES > Runtime.getRuntime().maxMemory() / 2) {
                throw new IOException("they are in " + count + " blocks, which do not fit half of the heap");
            }
            ByteBuffer block = ByteBuffer.allocate(BLOCK_BYTES);
            for (int i = 0; i < count; i++) {
                in.readFully(block.array());
                readBlock(block.clear(), edits);
            }
            // Reaching the end is what checks the stream's checksum.
            if (in.read() >= 0) {
                throw new IOException("they go on after their last block");
            }
        }
        return edits;
    }

    private static void readBlock(ByteBuffer block, EndlessEdits into) throws IOException {
        int column = block.getInt();
        int row = block.getInt();
        if (Math.min(column, row) < -LAST_BLOCK || Math.max(column, row) > LAST_BLOCK) {
            throw new IOException("their block (" + column + ", " + row + ") lies beyond the terrain");
        }
        for (int at = 0; at < SIDE * SIDE; at++) {
            float height = block.getFloat();
            if (Float.isInfinite(height)) {
                throw new IOException("they have the height " + height);
            }
            if (!Float.isNaN(height)) {
                into.set(column * SIDE + at % SIDE, row * SIDE + at / SIDE, height);
            }
        }
        into.mark(new SampleRegion(column * SIDE, row * SIDE, column * SIDE + SIDE - 1, row * SIDE + SIDE - 1));
    }
}
