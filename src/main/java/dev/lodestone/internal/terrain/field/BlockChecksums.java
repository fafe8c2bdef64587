package dev.lodestone.internal.terrain.field;

import java.util.function.LongConsumer;

/**
 * The CRC-32 of each block of a world file, in a table at its end. A block is checked when it is first read, since
 * checking them all would read the whole file. Any thread may ask.
 */
final class BlockChecksums {
    /** A block is one page of 16-bit samples, so checking it reads nothing more from the disk. */
    private static final int BLOCK_SHIFT = 13;

    private static final int BLOCK_BYTES = 1 << BLOCK_SHIFT;
    private static final int WORD_SHIFT = 5;

    private final MappedFile bytes;
    private final long end;
    private final LongConsumer damageAt;

    // A bit for each block. They are only ever set, so a reader that misses one just takes the slow way.
    private final int[] sound;
    private final int[] damaged;

    /**
     * Guards the bytes from the header to a position, where the table starts.
     *
     * @param damageAt hears once of the start of each block that is damaged
     */
    BlockChecksums(MappedFile bytes, long end, LongConsumer damageAt) {
        this.bytes = bytes;
        this.end = end;
        this.damageAt = damageAt;
        sound = new int[(blocks(end) >> WORD_SHIFT) + 1];
        damaged = new int[sound.length];
    }

    static long tableBytes(long end) {
        return (long) blocks(end) * Integer.BYTES;
    }

    static void write(MappedFile bytes, long end, LongConsumer reached) {
        for (int block = 0; block < blocks(end); block++) {
            reached.accept(start(block));
            bytes.putInt(end + (long) block * Integer.BYTES, sum(bytes, block, end));
        }
    }

    /** Whether the byte at a position, and the rest of its block, are as they were written. */
    boolean isSound(long at) {
        int block = (int) ((at - WorldHeader.BYTES) >> BLOCK_SHIFT);
        return has(sound, block) || (!has(damaged, block) && check(block));
    }

    /** Checks a stretch, as far as its first damage. */
    boolean areSound(long from, long to) {
        for (long at = from; at < to; at += BLOCK_BYTES) {
            if (!isSound(at)) {
                return false;
            }
        }
        return isSound(to - 1);
    }

    private boolean check(int block) {
        // Outside the lock, as this is what waits for the disk.
        boolean matches = sum(bytes, block, end) == bytes.getInt(end + (long) block * Integer.BYTES);
        synchronized (this) {
            if (!matches && !has(damaged, block)) {
                damageAt.accept(start(block));
            }
            (matches ? sound : damaged)[block >> WORD_SHIFT] |= 1 << block;
        }
        return matches;
    }

    private static boolean has(int[] bits, int block) {
        return (bits[block >> WORD_SHIFT] & 1 << block) != 0;
    }

    private static int sum(MappedFile bytes, int block, long end) {
        return bytes.checksum(start(block), Math.min(start(block + 1), end));
    }

    private static long start(int block) {
        return WorldHeader.BYTES + ((long) block << BLOCK_SHIFT);
    }

    private static int blocks(long end) {
        return (int) ((end - WorldHeader.BYTES + BLOCK_BYTES - 1) >> BLOCK_SHIFT);
    }
}
