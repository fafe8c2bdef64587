package dev.lodestone.internal.patch.bake;

import dev.lodestone.internal.patch.baked.PatchChannel;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a bake reads. Values are finite, indices are in range, and vertices may repeat a position.
 *
 * @param parts for each vertex, the Geometry that it belongs to
 * @param normals three floats a vertex, and zeros where the bake is to work them out; null to have it work them all out
 * @param channels each with its kind's number of floats a vertex
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record BakeInput(
        float[] positions,
        int[] triangles,
        int[] parts,
        int partCount,
        float @Nullable [] normals,
        Map<PatchChannel.Kind, float[]> channels) {}
