package dev.lodestone.internal.crowd.impostor;

import org.jspecify.annotations.Nullable;

/**
 * One part of a model, in the model's space, with what its material does to coverage and colour.
 *
 * @param group the parts of a group have one material, and share a quad; below {@link ImpostorAtlas#MOST_GROUPS}
 * @param normals three floats a vertex
 * @param texCoords two floats a vertex
 * @param colors four floats a vertex; null unless the material reads them
 * @param alphaMap its red multiplies alpha
 * @param threshold points with less alpha are discarded
 * @param blended whether alpha is the share of a pixel that is covered
 */
public record ImpostorSource(
        int group,
        float[] positions,
        float[] normals,
        float[] texCoords,
        float @Nullable [] colors,
        int[] triangles,
        @Nullable MipChain colorMap,
        @Nullable MipChain alphaMap,
        float threshold,
        boolean blended,
        boolean showsFronts,
        boolean showsBacks) {}
