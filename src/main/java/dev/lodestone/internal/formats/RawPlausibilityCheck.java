package dev.lodestone.internal.formats;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Looks at some rows of a RAW file, to refuse one whose samples contradict the assumed byte order or type. It never
 * picks another reading by itself: the evidence is good enough to ask, but not to be silently wrong.
 */
final class RawPlausibilityCheck {
    private static final int ROW_PAIRS = 32;

    /** Noise is about equally rough in either byte order, and terrain many times rougher in the wrong one. */
    private static final double CLEARLY_ROUGHER = 2;

    /** A step this large in unsigned 16-bit samples is a gentle crossing of zero in signed ones. */
    private static final int WRAP = 63_000;

    private static final int MIN_WRAPS = 4;

    private long samples;
    private long absurd;
    private long denormal;
    private long wraps;
    private double steps;
    private float low = Float.POSITIVE_INFINITY;
    private float high = Float.NEGATIVE_INFINITY;
    private boolean onlyMultiplesOf256 = true;

    private RawPlausibilityCheck() {}

    static void checkAssumptions(ByteSource source, RawLayout layout, ReadOptions options) throws IOException {
        RawPlausibilityCheck assumed = of(source, layout, layout.order());
        boolean floats = layout.type() == BinaryType.FLOAT32;
        if (options.rawByteOrder() == null) {
            RawPlausibilityCheck swapped = of(source, layout, ByteOrder.BIG_ENDIAN);
            // Small big-endian numbers are just as smooth when read backwards, but 256 times too large.
            boolean shifted = assumed.onlyMultiplesOf256
                    && assumed.high > assumed.low
                    && !source.extension().equals("r16");
            boolean looksSwapped = floats
                    ? assumed.absurd > assumed.samples / 10 + swapped.absurd
                    : shifted || assumed.roughness() > CLEARLY_ROUGHER * swapped.roughness();
            if (looksSwapped) {
                throw new IOException("its " + layout.type() + " samples look big-endian rather than little-endian;"
                        + " give HeightOptions.withRawByteOrder, and withRawSampleType if the type is wrong");
            }
        }
        if (options.rawSampleType() == null && (floats ? assumed.looksLikeIntegers() : assumed.wraps >= MIN_WRAPS)) {
            throw new IOException("its samples look like " + (floats ? "INT32 or UINT32" : "INT16") + " rather than "
                    + layout.type() + "; give HeightOptions.withRawSampleType");
        }
    }

    private static RawPlausibilityCheck of(ByteSource source, RawLayout layout, ByteOrder order) throws IOException {
        RawPlausibilityCheck statistics = new RawPlausibilityCheck();
        byte[] bytes = new byte[layout.width() * layout.type().bytes];
        float[][] pair = new float[2][layout.width()];
        int stride = Math.max(2, layout.depth() / ROW_PAIRS);
        try (DataInputStream in = new DataInputStream(source.open())) {
            for (int z = 0; z + stride <= layout.depth(); z += stride) {
                in.skipNBytes((long) (stride - 2) * bytes.length);
                for (float[] row : pair) {
                    in.readFully(bytes);
                    layout.type().decode(ByteBuffer.wrap(bytes).order(order), layout.sampleStride(), row);
                }
                for (int x = 0; x < layout.width(); x++) {
                    statistics.addSample(pair[0][x]);
                    statistics.addSample(pair[1][x]);
                    statistics.addStep(pair[0][x], pair[1][x]);
                    statistics.addStep(pair[0][x], pair[0][Math.max(0, x - 1)]);
                }
            }
        }
        return statistics;
    }

    private void addSample(float value) {
        float size = Math.abs(value);
        samples++;
        absurd += (size > 0 && size < 1e-12f) || (size > 1e12f && size < HeightFileReader.VOID_MAGNITUDE) ? 1 : 0;
        denormal += size > 0 && size < Float.MIN_NORMAL ? 1 : 0;
        onlyMultiplesOf256 &= ((long) value & 0xff) == 0;
        low = Math.min(low, value);
        high = Math.max(high, value);
    }

    private void addStep(float from, float to) {
        steps += Math.abs(to - from);
        // A step up to exactly 65,535 is not counted: painted height maps have such walls.
        wraps += Math.abs(to - from) > WRAP && Math.max(from, to) < 0xffff ? 1 : 0;
    }

    /** Integers below 2^23 have the bits of denormal floats, and larger ones those of absurd floats. */
    private boolean looksLikeIntegers() {
        return (denormal > 0 && high < Float.MIN_NORMAL) || absurd > samples / 4;
    }

    private double roughness() {
        return high > low ? steps / (high - low) : 0;
    }
}
