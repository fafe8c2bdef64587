package dev.lodestone.internal.patch.bake;

/**
 * The read-only inputs shared by all threads that sample and measure patches.
 *
 * @param directions one for each vertex, packed; it is the same on every face, so that shared edges agree
 * @param residual the error that the finest level may have, as a length
 * @param step the height of one unit of a map
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record SamplingContext(
        SourceSurface surface,
        AttributeSampler attributes,
        int[] directions,
        PatchOptions options,
        float residual,
        float step) {}
