package dev.lodestone.internal.patch.baked;

import java.util.List;

/**
 * The samples of all faces, one face after another. Nothing changes them once they are filled.
 *
 * @param step the height of one unit, as a multiple of a unit direction
 * @param normals see {@link SamplePacking#normal}
 * @param words for each channel, one packed int for each sample
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record DisplacementMaps(
        float step, short[] heights, short[] normals, List<PatchChannel> channels, int[][] words) {
    public long geometryBytes() {
        return (long) heights.length * Short.BYTES;
    }

    public long shadingBytes() {
        return (long) heights.length * (Short.BYTES + Integer.BYTES * channels.size());
    }
}
