package dev.lodestone.internal.formats;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Bytes that can be read from their start any number of times: a file, an asset or the content of an archive.
 *
 * @param name the file name without folders, after that of its archive if it has one
 * @param length the real length in bytes, never one that a header claims
 * @param file where the bytes can be read at any position, if they are a plain file
 */
record ByteSource(
        String name, long length, Opener opener, @Nullable Path file) {
    /** The most bytes in an asset or archive. These must be read to be measured, which should take only seconds. */
    static final long MAX_STREAMED_BYTES = 2_000_000_000L;

    private static final int BUFFER_BYTES = 1 << 16;

    /** Opens a new stream on each call. */
    interface Opener {
        InputStream open() throws IOException;
    }

    static ByteSource of(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new IOException(Files.isDirectory(file) ? "it is a folder" : "it is not a regular file");
        }
        return new ByteSource(
                String.valueOf(file.getFileName()), Files.size(file), () -> Files.newInputStream(file), file);
    }

    static ByteSource streamed(String name, Opener opener) throws IOException {
        try (InputStream in = opener.open()) {
            return new ByteSource(name, measure(in, 0), opener, null);
        }
    }

    /** Reads a stream to its end and returns its length, counting the bytes already spent against the limit. */
    static long measure(InputStream in, long spent) throws IOException {
        byte[] scratch = new byte[BUFFER_BYTES];
        long length = 0;
        for (int count = in.read(scratch); count >= 0; count = in.read(scratch)) {
            length += count;
            checkStreamed(spent + length);
        }
        return length;
    }

    static void checkStreamed(long length) throws IOException {
        if (length > MAX_STREAMED_BYTES) {
            throw new IOException("it unpacks to more than the limit of " + MAX_STREAMED_BYTES
                    + " bytes; unpack it and read it by its path");
        }
    }

    /** Returns a name's extension in lower case, without the dot. */
    static String extension(String name) {
        int dot = name.lastIndexOf('.');
        return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
    }

    static String withoutFolders(String path) {
        return path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
    }

    String extension() {
        return extension(name);
    }

    InputStream open() throws IOException {
        return new BufferedInputStream(opener.open(), BUFFER_BYTES);
    }

    /** Returns the first bytes, which tell most formats apart. */
    byte[] head() throws IOException {
        return head(opener);
    }

    static byte[] head(Opener opener) throws IOException {
        try (InputStream in = opener.open()) {
            return in.readNBytes(512);
        }
    }
}
