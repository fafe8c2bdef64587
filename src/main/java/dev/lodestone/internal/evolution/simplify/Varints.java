package dev.lodestone.internal.evolution.simplify;

import java.util.Arrays;

/** Integers in as few bytes as they need: seven bits to a byte, signs folded, and a run of zeros as its length. */
final class Varints {
    private static final int BITS = 7;
    private static final int MORE = 1 << BITS;
    private static final int LONGEST = 5;

    private Varints() {}

    static final class Writer {
        private byte[] bytes = new byte[1 << 10];
        private int length;
        private int zeros;

        void add(int value) {
            if (value == 0) {
                zeros++;
            } else {
                endRun();
                put((value << 1) ^ (value >> (Integer.SIZE - 1)));
            }
        }

        byte[] finish() {
            endRun();
            return Arrays.copyOf(bytes, length);
        }

        private void endRun() {
            if (zeros > 0) {
                put(0);
                put(zeros - 1);
                zeros = 0;
            }
        }

        private void put(int unsigned) {
            if (length + LONGEST > bytes.length) {
                bytes = Arrays.copyOf(bytes, length + length / 2);
            }
            int rest = unsigned;
            for (; rest >>> BITS != 0; rest >>>= BITS) {
                bytes[length++] = (byte) (rest | MORE);
            }
            bytes[length++] = (byte) rest;
        }
    }

    /** Reading past the end throws an IndexOutOfBoundsException. */
    static final class Reader {
        private final byte[] bytes;
        private int at;
        private int zeros;

        Reader(byte[] bytes) {
            this.bytes = bytes;
        }

        int next() {
            if (zeros > 0) {
                zeros--;
                return 0;
            }
            int folded = take();
            if (folded == 0) {
                zeros = take();
            }
            return (folded >>> 1) ^ -(folded & 1);
        }

        boolean isAtEnd() {
            return at == bytes.length && zeros == 0;
        }

        private int take() {
            int value = 0;
            int shift = 0;
            for (; bytes[at] < 0; shift += BITS) {
                value |= (bytes[at++] & (MORE - 1)) << shift;
            }
            return value | bytes[at++] << shift;
        }
    }
}
