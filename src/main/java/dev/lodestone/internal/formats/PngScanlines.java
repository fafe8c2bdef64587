package dev.lodestone.internal.formats;

import java.io.DataInputStream;
import java.io.IOException;

/** Undoes the filters of one pass of a PNG, a line at a time. */
final class PngScanlines {
    private final DataInputStream in;
    private final int bits;
    private final int samples;
    private final int pixelBytes;

    // Each line starts with one pixel of zeros, which the filters see to the left of the image.
    private byte[] line;
    private byte[] above;

    PngScanlines(DataInputStream in, int width, int channels, int bits) {
        this.in = in;
        this.bits = bits;
        samples = width * channels;
        pixelBytes = Math.max(1, channels * bits / 8);
        line = new byte[pixelBytes + (samples * bits + 7) / 8];
        above = new byte[line.length];
    }

    /** Reads the next line's samples, with their channels interleaved. */
    void next(char[] into) throws IOException {
        byte[] current = above;
        above = line;
        line = current;
        int filter = in.readUnsignedByte();
        in.readFully(current, pixelBytes, current.length - pixelBytes);
        switch (filter) {
            case 0 -> {}
            case 1 -> addLeft(current, pixelBytes);
            case 2 -> addAbove(current, above);
            case 3 -> addMean(current, above, pixelBytes);
            case 4 -> addPaeth(current, above, pixelBytes);
            default -> throw new IOException("it is damaged: a row has the unknown filter " + filter);
        }
        unpack(current, into);
    }

    private void unpack(byte[] from, char[] into) {
        if (bits == 16) {
            for (int i = 0, at = pixelBytes; i < samples; i++, at += 2) {
                into[i] = (char) ((from[at] << 8) | (from[at + 1] & 0xff));
            }
        } else {
            int mask = (1 << bits) - 1;
            for (int i = 0, bit = 0; i < samples; i++, bit += bits) {
                into[i] = (char) ((from[pixelBytes + (bit >> 3)] >> (8 - bits - (bit & 7))) & mask);
            }
        }
    }

    private static void addLeft(byte[] line, int step) {
        for (int i = step; i < line.length; i++) {
            line[i] = (byte) (line[i] + line[i - step]);
        }
    }

    private static void addAbove(byte[] line, byte[] above) {
        for (int i = 0; i < line.length; i++) {
            line[i] = (byte) (line[i] + above[i]);
        }
    }

    private static void addMean(byte[] line, byte[] above, int step) {
        for (int i = step; i < line.length; i++) {
            line[i] = (byte) (line[i] + (((line[i - step] & 0xff) + (above[i] & 0xff)) >> 1));
        }
    }

    private static void addPaeth(byte[] line, byte[] above, int step) {
        for (int i = step; i < line.length; i++) {
            int left = line[i - step] & 0xff;
            int up = above[i] & 0xff;
            int corner = above[i - step] & 0xff;
            int leftMiss = Math.abs(up - corner);
            int upMiss = Math.abs(left - corner);
            int cornerMiss = Math.abs(left + up - 2 * corner);
            // Masks instead of branches, which the noisy low bytes of heights would mispredict half the time.
            int upOrCorner = up ^ ((up ^ corner) & ((cornerMiss - upMiss) >> 31));
            int nearest = left ^ ((left ^ upOrCorner) & ((Math.min(upMiss, cornerMiss) - leftMiss) >> 31));
            line[i] = (byte) (line[i] + nearest);
        }
    }
}
