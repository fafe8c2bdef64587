package dev.lodestone.internal.terrain.field;

import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.zip.CRC32;

/** A file of any length in memory, little-endian. A value must lie at a multiple of its size. */
public final class MappedFile {
    private static final int SEGMENT_SHIFT = 30;
    private static final int SEGMENT_MASK = (1 << SEGMENT_SHIFT) - 1;
    private static final ThreadLocal<byte[]> SCRATCH = ThreadLocal.withInitial(() -> new byte[1 << 13]);

    private final MappedByteBuffer[] segments;

    /** The mapping stays valid after the channel is closed. Mapping for writing extends the file, with zeros. */
    public MappedFile(FileChannel channel, FileChannel.MapMode mode, long length) throws IOException {
        segments = new MappedByteBuffer[(int) ((length + SEGMENT_MASK) >> SEGMENT_SHIFT)];
        for (int i = 0; i < segments.length; i++) {
            long start = (long) i << SEGMENT_SHIFT;
            segments[i] = channel.map(mode, start, Math.min(length - start, 1L << SEGMENT_SHIFT));
            segments[i].order(ByteOrder.LITTLE_ENDIAN);
        }
    }

    /** Zeros in a temporary file, which goes when nothing refers to them any more. */
    public static MappedFile scratch(long length) throws IOException {
        Path file = Files.createTempFile("lodestone", ".tmp");
        try (FileChannel channel = FileChannel.open(
                file, StandardOpenOption.READ, StandardOpenOption.WRITE, StandardOpenOption.DELETE_ON_CLOSE)) {
            checkRoom(file.toAbsolutePath().resolveSibling(""), length);
            return new MappedFile(channel, FileChannel.MapMode.READ_WRITE, length);
        }
    }

    /** A mapped write to a full disk is a fault rather than an exception, so ask first. */
    public static void checkRoom(Path folder, long length) throws IOException {
        long free = Files.getFileStore(folder).getUsableSpace();
        if (free < length) {
            throw new IOException("it needs " + length + " bytes in " + folder + ", where only " + free + " are free");
        }
    }

    public char getChar(long at) {
        return segment(at).getChar((int) at & SEGMENT_MASK);
    }

    public int getInt(long at) {
        return segment(at).getInt((int) at & SEGMENT_MASK);
    }

    public void putChar(long at, char value) {
        segment(at).putChar((int) at & SEGMENT_MASK, value);
    }

    public void putInt(long at, int value) {
        segment(at).putInt((int) at & SEGMENT_MASK, value);
    }

    /** Waits until a byte range is in memory. */
    void load(long from, long to) {
        for (long at = from; at < to; at = (at | SEGMENT_MASK) + 1) {
            int length = (int) (Math.min(to, (at | SEGMENT_MASK) + 1) - at);
            segment(at).slice((int) at & SEGMENT_MASK, length).load();
        }
    }

    /** The CRC-32 of a short byte range. */
    int checksum(long from, long to) {
        CRC32 sum = new CRC32();
        byte[] copy = SCRATCH.get();
        for (long at = from; at < to; ) {
            // If the file has shrunk or its disk has gone, a copy throws where summing in place would end the JVM.
            int count = (int) Math.min(copy.length, Math.min(to, (at | SEGMENT_MASK) + 1) - at);
            segment(at).get((int) at & SEGMENT_MASK, copy, 0, count);
            sum.update(copy, 0, count);
            at += count;
        }
        return (int) sum.getValue();
    }

    /** Waits until all that was written is on the disk. */
    public void force() {
        for (MappedByteBuffer segment : segments) {
            segment.force();
        }
    }

    /** Lets go of the file now, since Windows neither renames nor deletes a mapped one. Nothing may use it again. */
    public void unmap() {
        try {
            Field instance = Class.forName("sun.misc.Unsafe").getDeclaredField("theUnsafe");
            instance.setAccessible(true);
            Object unsafe = instance.get(null);
            for (MappedByteBuffer segment : segments) {
                unsafe.getClass().getMethod("invokeCleaner", ByteBuffer.class).invoke(unsafe, segment);
            }
        } catch (ReflectiveOperationException | RuntimeException e) {
            Logger.getLogger(MappedFile.class.getName())
                    .log(Level.FINE, "The garbage collector will unmap the file", e);
        }
    }

    private MappedByteBuffer segment(long at) {
        return segments[(int) (at >> SEGMENT_SHIFT)];
    }
}
