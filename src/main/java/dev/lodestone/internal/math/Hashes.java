package dev.lodestone.internal.math;

/** 64-bit hashes, by which a frame tells that nothing has changed since the last without keeping a copy of it all. */
public final class Hashes {
    private Hashes() {}

    public static long mix(long hash, long value) {
        long mixed = (hash * 0x9E3779B97F4A7C15L + value + 1) * 0xBF58476D1CE4E5B9L;
        return mixed ^ mixed >>> 29;
    }

    public static long mixFloat(long hash, float value) {
        return mix(hash, Float.floatToRawIntBits(value));
    }
}
