package dev.lodestone.internal.patch.bake;

/**
 * What all the threads that sample and measure patches go by.
 *
 * @param directions one for each vertex, packed; it is the same on every face, so that shared edges agree
 * @param residual as a length
 * @param step the height of one unit of a map
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record SamplingContext(
        SourceSurface scan,
        AttributeSampler looks,
        int[] directions,
        PatchOptions recipe,
        float residual,
        float step) {}
