package dev.lodestone.internal.terrain.field;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;

/**
 * The start of a world file.
 *
 * @param floats whether elements are 32-bit floats, rather than unsigned 16-bit integers
 * @param scale a height is {@code element * scale + offset}
 * @param lowest the least element
 * @param highest the greatest element
 * @param contentHash of the elements, by which a saved scene knows its file again
 */
public record WorldHeader(
        int width,
        int depth,
        float cellX,
        float cellZ,
        int voidCount,
        boolean floats,
        float scale,
        float offset,
        float lowest,
        float highest,
        long contentHash) {
    /** Its odd bytes show up a file that was sent as text. */
    public static final String SIGNATURE = "\211LWF\r\n\032\n";

    /** The rest is zeros, so that the pages behind it are aligned with those of the operating system. */
    public static final int BYTES = 4096;

    /** The table of pages that goes to the GPU stays within a third of a texture. */
    public static final long MAX_SAMPLES = 20_000_000_000L;

    private static final int VERSION = 2;
    private static final int FIRST_WITH_CHECKSUMS = 2;
    private static final int CHECKED_BYTES = 60;

    /** Throws an {@link IllegalArgumentException} naming the size, unless a world can have it. */
    public static void checkSize(long width, long depth) {
        if (Math.min(width, depth) < 2 || Math.max(width, depth) > Grid.MAX_SIDE || width * depth > MAX_SAMPLES) {
            throw new IllegalArgumentException("width and depth must be from 2 to " + Grid.MAX_SIDE + ", with at most "
                    + MAX_SAMPLES + " samples in all, but are " + width + " x " + depth);
        }
    }

    /** Whether the file that starts with these bytes ends with {@link BlockChecksums}. */
    static boolean announcesChecksums(ByteBuffer bytes) {
        return bytes.order(ByteOrder.LITTLE_ENDIAN).getInt(SIGNATURE.length()) >= FIRST_WITH_CHECKSUMS;
    }

    /** Reads one from a file's first bytes. */
    static WorldHeader read(ByteBuffer bytes) throws IOException {
        if (bytes.limit() < CHECKED_BYTES + Integer.BYTES) {
            throw new IOException("it is cut off within its header");
        }
        ByteBuffer in = bytes.order(ByteOrder.LITTLE_ENDIAN).position(SIGNATURE.length());
        int version = in.getInt();
        if (version > VERSION) {
            throw new IOException("it is a world file of format version " + version
                    + ", but this Lodestone reads up to " + VERSION + "; use a newer Lodestone");
        }
        WorldHeader header = new WorldHeader(
                in.getInt(),
                in.getInt(),
                in.getFloat(),
                in.getFloat(),
                in.getInt(),
                in.getInt() == Float.BYTES,
                in.getFloat(),
                in.getFloat(),
                in.getFloat(),
                in.getFloat(),
                in.getLong());
        if (in.getInt(CHECKED_BYTES) != checksum(in) || version < 1 || !(header.lowest <= header.highest)) {
            throw new IOException("its header is damaged; convert the world again");
        }
        checkSize(header.width, header.depth);
        return header;
    }

    public ByteBuffer toBytes() {
        ByteBuffer out = ByteBuffer.allocate(BYTES).order(ByteOrder.LITTLE_ENDIAN);
        out.put(SIGNATURE.getBytes(StandardCharsets.ISO_8859_1)).putInt(VERSION);
        out.putInt(width).putInt(depth).putFloat(cellX).putFloat(cellZ).putInt(voidCount);
        out.putInt(elementBytes()).putFloat(scale).putFloat(offset);
        out.putFloat(lowest).putFloat(highest).putLong(contentHash);
        return out.putInt(checksum(out)).clear();
    }

    int elementBytes() {
        return floats ? Float.BYTES : Character.BYTES;
    }

    private static int checksum(ByteBuffer header) {
        CRC32 crc = new CRC32();
        crc.update(header.slice(0, CHECKED_BYTES));
        return (int) crc.getValue();
    }
}
