package dev.lodestone.internal.formats;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Reads a source at any position. One that is no plain file has to be held in the heap meanwhile. */
final class RandomAccessBytes implements Closeable {
    final long length;
    private final @Nullable SeekableByteChannel channel;
    private final byte[] whole;

    RandomAccessBytes(ByteSource source) throws IOException {
        length = source.length();
        Path file = source.file();
        if (file != null) {
            whole = new byte[0];
            channel = Files.newByteChannel(file);
            return;
        }
        checkHeap(length, "unpack it and read it by its path");
        channel = null;
        whole = new byte[(int) length];
        try (InputStream in = source.open()) {
            if (in.readNBytes(whole, 0, whole.length) < length) {
                throw new EOFException();
            }
        }
    }

    /** Refuses a need that would starve the application's other threads. */
    static void checkHeap(long bytes, String remedy) throws IOException {
        if (bytes > Math.min(Runtime.getRuntime().maxMemory() / 2, ByteSource.MAX_STREAMED_BYTES)) {
            throw new IOException("it needs " + (bytes >> 20) + " MB of heap at once; raise -Xmx, or " + remedy);
        }
    }

    void checkRange(long position, long count) throws IOException {
        if (position < 0 || count < 0 || count > length || position > length - count) {
            throw new IOException("it is cut off or damaged: it refers to " + count + " bytes at " + position
                    + ", but has only " + length);
        }
    }

    ByteBuffer read(long position, long count) throws IOException {
        checkRange(position, count);
        checkHeap(count, "save it in tiles of 256 x 256");
        ByteBuffer bytes = ByteBuffer.allocate((int) count);
        if (channel == null) {
            return bytes.put(whole, (int) position, (int) count).flip();
        }
        channel.position(position);
        while (bytes.hasRemaining()) {
            if (channel.read(bytes) < 0) {
                throw new EOFException();
            }
        }
        return bytes.flip();
    }

    @Override
    public void close() throws IOException {
        if (channel != null) {
            channel.close();
        }
    }
}
