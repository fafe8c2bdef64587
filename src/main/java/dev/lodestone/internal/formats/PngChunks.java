package dev.lodestone.internal.formats;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;

/** Walks the chunks of a PNG and verifies their checksums. As a stream, it is the content of successive IDAT chunks. */
final class PngChunks extends InputStream {
    private static final int SIGNATURE_BYTES = 8;

    /** Enough for 40 GB in the usual chunks of 8 KB; it bounds the time that empty ones can take. */
    private static final int MAX_CHUNKS = 5_000_000;

    private final CRC32 checksum = new CRC32();
    private final DataInputStream in;
    private String type = "";
    private long remaining;
    private int chunks;

    /** Starts in the first chunk. The caller closes the stream it gave. */
    PngChunks(InputStream file) throws IOException {
        in = new DataInputStream(new CheckedInputStream(file, checksum));
        in.skipNBytes(SIGNATURE_BYTES);
        enter();
    }

    boolean is(String chunkType) {
        return type.equals(chunkType);
    }

    /** Throws unless the chunk can be skipped, which its name tells by starting in lower case. */
    void requireAncillary() throws IOException {
        if (is("IEND")) {
            throw new IOException("it is damaged: it ends before any pixel");
        }
        if (isCritical()) {
            String shown = type.replaceAll("[^A-Za-z]", "?");
            throw new IOException("it is damaged, or needs a PNG extension: it has the unknown chunk " + shown);
        }
    }

    /** Returns the content of a small chunk. */
    byte[] content(int minLength, int maxLength) throws IOException {
        if (remaining < minLength || remaining > maxLength) {
            throw new IOException("its " + type + " chunk has the impossible length " + remaining);
        }
        byte[] content = new byte[(int) remaining];
        in.readFully(content);
        remaining = 0;
        return content;
    }

    void next() throws IOException {
        in.skipNBytes(remaining);
        int computed = (int) checksum.getValue();
        // Damage to text and the other ancillary chunks cannot change a height.
        if (in.readInt() != computed && (isCritical() || is("tRNS"))) {
            throw new IOException("it is damaged: its " + type + " chunk fails its checksum");
        }
        enter();
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] into, int start, int length) throws IOException {
        while (remaining == 0 && is("IDAT")) {
            next();
        }
        if (!is("IDAT")) {
            return -1;
        }
        int count = (int) Math.min(length, remaining);
        in.readFully(into, start, count);
        remaining -= count;
        return count;
    }

    private boolean isCritical() {
        return type.charAt(0) < 'a';
    }

    private void enter() throws IOException {
        if (++chunks > MAX_CHUNKS) {
            throw new IOException("it has more than the limit of " + MAX_CHUNKS + " chunks");
        }
        remaining = Integer.toUnsignedLong(in.readInt());
        checksum.reset();
        byte[] name = new byte[4];
        in.readFully(name);
        type = new String(name, StandardCharsets.ISO_8859_1);
    }
}
