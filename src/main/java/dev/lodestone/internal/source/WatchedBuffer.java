package dev.lodestone.internal.source;

import com.jme3.scene.VertexBuffer;
import com.jme3.scene.VertexBuffer.Type;
import java.lang.ref.WeakReference;
import java.nio.Buffer;
import org.jspecify.annotations.Nullable;

/** A weakly held vertex buffer with checksums of what it held, in slices so that it can be read a little at a time. */
final class WatchedBuffer {
    /** A round of the slices takes at most this many frames. */
    private static final int MOST_SLICES = 256;

    /** In elements. Reading fewer would save no time, and would make the round longer. */
    private static final int SMALLEST_SLICE = 64;

    /** The type that the buffer is drawn as. */
    final Type type;

    /** Whether it has been seen marked for upload since it was last read in full. */
    boolean suspect;

    private final WeakReference<VertexBuffer> buffer;
    private final int length;
    private final int sliceLength;
    private final long[] checksums;
    private int nextSlice;

    WatchedBuffer(Type type, VertexBuffer buffer) {
        this.type = type;
        this.buffer = new WeakReference<>(buffer);
        length = buffer.getData().limit();
        sliceLength = Math.max(SMALLEST_SLICE, length / MOST_SLICES + 1);
        checksums = new long[length / sliceLength + 1];
        for (int slice = 0; slice < checksums.length; slice++) {
            checksums[slice] = checksum(buffer.getData(), slice);
        }
    }

    @Nullable
    VertexBuffer get() {
        return buffer.get();
    }

    /** Reads all of the buffer. Any thread may call this. */
    boolean isUnchanged() {
        for (int slice = 0; slice < checksums.length; slice++) {
            if (!isUnchanged(slice)) {
                return false;
            }
        }
        return true;
    }

    /** Reads one slice, another each time. */
    boolean isNextSliceUnchanged() {
        nextSlice = (nextSlice + 1) % checksums.length;
        return isUnchanged(nextSlice);
    }

    private boolean isUnchanged(int slice) {
        VertexBuffer held = get();
        Buffer data = held == null ? null : held.getData();
        return data != null && data.limit() == length && checksum(data, slice) == checksums[slice];
    }

    private long checksum(Buffer data, int slice) {
        int from = slice * sliceLength;
        return BufferValues.checksum(data, from, from + Math.min(sliceLength, length - from));
    }
}
