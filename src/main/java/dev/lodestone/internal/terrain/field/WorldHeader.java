package dev.lodestone.internal.terrain.field;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * The start of a world file.
 *
 * @param floats whether elements are 32-bit floats, rather than unsigned 16-bit integers
 * @param scale a height is {@code element * scale + offset}
 * @param lowest the least element
 * @param highest the greatest element
 * @param contentHash of the elements, by which a saved scene knows its file again
 * @param placement null if it is not known where the world lies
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
        long contentHash,
        @Nullable MapPlacement placement) {
    /** Its odd bytes show up a file that was sent as text. */
    public static final String SIGNATURE = "\211LWF\r\n\032\n";

    /** The rest is zeros, so that the pages behind it are aligned with those of the operating system. */
    public static final int BYTES = 4096;

    /** The table of pages that goes to the GPU stays within a third of a texture. */
    public static final long MAX_SAMPLES = 20_000_000_000L;

    private static final int VERSION = 4;
    private static final int FIRST_WITH_CHECKSUMS = 2;
    private static final int FIRST_WITH_PLACEMENT = 3;
    private static final int FIRST_WITH_HOLES = 4;
    private static final int CHECKED_BYTES = 60;

    /** Here start the length of the placement, the placement, and the checksum of both. */
    private static final int PLACEMENT_AT = 64;

    /** Here is the length of the holes, which end the file. */
    private static final int HOLE_BYTES_AT = BYTES - Integer.BYTES;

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

    /** The length of the holes at the end of the file that starts with these bytes, whose header has been read. */
    static int holeBytes(ByteBuffer bytes) {
        return bytes.getInt(SIGNATURE.length()) >= FIRST_WITH_HOLES ? Math.max(0, bytes.getInt(HOLE_BYTES_AT)) : 0;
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
                in.getLong(),
                version >= FIRST_WITH_PLACEMENT ? readPlacement(in) : null);
        if (in.getInt(CHECKED_BYTES) != checksum(in, 0, CHECKED_BYTES)
                || version < 1
                || !(header.lowest <= header.highest)) {
            throw new IOException("its header is damaged; convert the world again");
        }
        checkSize(header.width, header.depth);
        return header;
    }

    public ByteBuffer toBytes() {
        return toBytes(0);
    }

    /** For a file that ends with holes of some length. */
    public ByteBuffer toBytes(int holeBytes) {
        ByteBuffer out = ByteBuffer.allocate(BYTES).order(ByteOrder.LITTLE_ENDIAN);
        out.put(SIGNATURE.getBytes(StandardCharsets.ISO_8859_1));
        // Without holes or a placement the file keeps an older version, which earlier releases read.
        out.putInt(holeBytes > 0 ? FIRST_WITH_HOLES : placement == null ? FIRST_WITH_CHECKSUMS : FIRST_WITH_PLACEMENT);
        out.putInt(width).putInt(depth).putFloat(cellX).putFloat(cellZ).putInt(voidCount);
        out.putInt(elementBytes()).putFloat(scale).putFloat(offset);
        out.putFloat(lowest).putFloat(highest).putLong(contentHash);
        out.putInt(checksum(out, 0, CHECKED_BYTES));
        if (placement != null || holeBytes > 0) {
            byte[] stored = placement == null ? new byte[0] : placement.toBytes();
            out.putInt(stored.length).put(stored);
            out.putInt(checksum(out, PLACEMENT_AT, out.position()));
        }
        return out.putInt(HOLE_BYTES_AT, holeBytes).clear();
    }

    int elementBytes() {
        return floats ? Float.BYTES : Character.BYTES;
    }

    private static @Nullable MapPlacement readPlacement(ByteBuffer header) throws IOException {
        if (header.limit() < BYTES) {
            throw new IOException("it is cut off within its header");
        }
        int start = PLACEMENT_AT + Integer.BYTES;
        int length = header.getInt(PLACEMENT_AT);
        if (length < 0
                || length > BYTES - start - Integer.BYTES
                || header.getInt(start + length) != checksum(header, PLACEMENT_AT, start + length)) {
            throw new IOException("its header is damaged; convert the world again");
        }
        byte[] stored = new byte[length];
        header.get(start, stored);
        return length == 0 ? null : MapPlacement.fromBytes(stored);
    }

    private static int checksum(ByteBuffer header, int from, int to) {
        CRC32 crc = new CRC32();
        crc.update(header.slice(from, to - from));
        return (int) crc.getValue();
    }
}
