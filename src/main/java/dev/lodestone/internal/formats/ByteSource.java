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
 * @param neighbours the files in the same folder
 */
record ByteSource(
        String name, long length, Opener opener, @Nullable Path file, Neighbours neighbours) {
    /** The most bytes in an asset or archive. These must be read to be measured, which should take only seconds. */
    static final long MAX_STREAMED_BYTES = 2_000_000_000L;

    private static final int BUFFER_BYTES = 1 << 16;

    /** Enough for the header of a world file, and for some lines of any text. */
    private static final int HEAD_BYTES = 4096;

    /** An .aux.xml with histograms is far smaller. */
    private static final int MAX_TEXT_BYTES = 4_000_000;

    /** Finds a file by its name, or gives null. */
    interface Neighbours {
        @Nullable
        ByteSource find(String name) throws IOException;
    }

    /** Opens a new stream on each call. */
    interface Opener {
        InputStream open() throws IOException;
    }

    static ByteSource of(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new IOException(Files.isDirectory(file) ? "it is a folder" : "it is not a regular file");
        }
        return new ByteSource(
                String.valueOf(file.getFileName()), Files.size(file), () -> Files.newInputStream(file), file, name -> {
                    Path other = file.resolveSibling(name);
                    return Files.isRegularFile(other) ? of(other) : null;
                });
    }

    static ByteSource streamed(String name, Opener opener, Neighbours neighbours) throws IOException {
        try (InputStream in = opener.open()) {
            return new ByteSource(name, measure(in, 0), opener, null, neighbours);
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

    /** The name without that of its archive. */
    String fileName() {
        return withoutFolders(name);
    }

    /** The file name without its extension. */
    String stem() {
        return fileName().replaceFirst("\\.[^.]*$", "");
    }

    /** Finds a neighbour whose extension is in lower or in upper case. */
    @Nullable
    ByteSource sideFile(String stem, String extension) throws IOException {
        ByteSource lower = neighbours.find(stem + "." + extension);
        return lower != null ? lower : neighbours.find(stem + "." + extension.toUpperCase(Locale.ROOT));
    }

    /** The whole of a small text file. */
    String text() throws IOException {
        if (length > MAX_TEXT_BYTES) {
            throw new IOException("it is longer than the limit of " + MAX_TEXT_BYTES + " bytes for a side file");
        }
        try (InputStream in = opener.open()) {
            return WordScanner.decode(in.readNBytes(MAX_TEXT_BYTES));
        }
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
            return in.readNBytes(HEAD_BYTES);
        }
    }
}
