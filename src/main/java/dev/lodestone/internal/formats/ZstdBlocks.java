package dev.lodestone.internal.formats;

import io.airlift.compress.zstd.ZstdInputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Unpacks a strip or tile that is compressed with Zstandard. */
final class ZstdBlocks {
    /** Four bytes can stand for a run of 128 KB. */
    static final int MAX_RATIO = 32_768;

    private static final int DESCRIPTOR_AT = 4;
    private static final int WINDOW_AT = 5;
    private static final int HAS_NO_WINDOW = 0x20;

    /** Stands for a window of 8 MB, the most that the decoder accepts. */
    private static final int LARGEST_WINDOW = (23 - 10) << 3;

    private ZstdBlocks() {}

    /** Returns the first so many bytes of the content. */
    static byte[] unpack(ByteBuffer block, int length) throws IOException {
        byte[] packed = new byte[block.remaining()];
        block.get(packed);
        // At high levels libtiff announces a window of up to 128 MB, even for a block that is far too small to use it.
        if (packed.length > WINDOW_AT && (packed[DESCRIPTOR_AT] & HAS_NO_WINDOW) == 0) {
            packed[WINDOW_AT] = (byte) Math.min(packed[WINDOW_AT] & 0xff, LARGEST_WINDOW);
        }
        byte[] content = new byte[length];
        try (DataInputStream in = new DataInputStream(new ZstdInputStream(new ByteArrayInputStream(packed)))) {
            in.readFully(content);
        } catch (IOException | RuntimeException e) {
            throw new IOException(
                    "a ZSTD strip or tile is damaged, or refers back more than 8 MB; if GDAL reads it,"
                            + " convert it with gdal_translate -co TILED=YES",
                    e);
        }
        return content;
    }
}
