package dev.lodestone.internal.crowd.draw;

import com.jme3.material.MatParam;
import com.jme3.material.Material;
import com.jme3.material.RenderState.BlendMode;
import com.jme3.material.RenderState.FaceCullMode;
import com.jme3.math.ColorRGBA;
import com.jme3.scene.Geometry;
import com.jme3.shader.VarType;
import com.jme3.texture.Image;
import com.jme3.texture.Texture;
import com.jme3.texture.image.ColorSpace;
import dev.lodestone.internal.crowd.impostor.MipChain;
import dev.lodestone.internal.render.MaterialParameters;
import dev.lodestone.internal.render.shader.ImpostorSplice;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What an impostor bakes of a part's material: which of its points are seen, and their colour before any light. All
 * else is left to the material as it draws. It goes by the names of parameters that the engine's definitions use.
 *
 * @param threshold the least alpha that the maps and the vertices must give
 */
record PartLook(
        @Nullable BakedMap colorMap,
        @Nullable BakedMap alphaMap,
        boolean vertexColors,
        float threshold,
        boolean blended,
        FaceCullMode culled) {
    private static final String ALPHA_MAP = "AlphaMap";
    private static final List<String> COLORS = List.of("Diffuse", "BaseColor", "Color");

    /** A texture, which is equal to another only if it has the very same image. */
    @SuppressWarnings("ReferenceEquality") // Images compare their content, which may be megabytes.
    record BakedMap(Image image, boolean mipmapped, Texture.WrapMode wrapS, Texture.WrapMode wrapT, int anisotropy) {
        static @Nullable BakedMap of(@Nullable Texture texture) {
            return texture == null
                    ? null
                    : new BakedMap(
                            texture.getImage(),
                            texture.getMinFilter().usesMipMapLevels(),
                            texture.getWrap(Texture.WrapAxis.S),
                            texture.getWrap(Texture.WrapAxis.T),
                            texture.getAnisotropicFilter());
        }

        static boolean isOf(@Nullable BakedMap map, @Nullable Texture texture) {
            return (map == null || texture == null) ? map == null && texture == null : map.image == texture.getImage();
        }

        boolean isSrgb() {
            return image.getColorSpace() == ColorSpace.sRGB;
        }

        MipChain read() {
            return new MipChain(
                    ImageDecoder.levelsOf(image, mipmapped),
                    mipmapped && !image.hasMipmaps(),
                    wrapOf(wrapS),
                    wrapOf(wrapT),
                    anisotropy);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof BakedMap map
                    && map.image == image
                    && map.mipmapped == mipmapped
                    && map.wrapS == wrapS
                    && map.wrapT == wrapT
                    && map.anisotropy == anisotropy;
        }

        @Override
        public int hashCode() {
            return System.identityHashCode(image);
        }

        private static MipChain.Wrap wrapOf(Texture.WrapMode mode) {
            return switch (mode) {
                case Repeat -> MipChain.Wrap.REPEAT;
                case MirroredRepeat -> MipChain.Wrap.MIRROR;
                default -> MipChain.Wrap.CLAMP;
            };
        }
    }

    /** Null if the material's definition has no colour map. */
    static @Nullable String colorMapName(Material material) {
        return material.getMaterialDef().getMaterialParams().stream()
                .filter(declared -> declared.getVarType() == VarType.Texture2D)
                .map(MatParam::getName)
                .filter(ImpostorSplice.COLOR_MAP.asMatchPredicate())
                .sorted()
                .findFirst()
                .orElse(null);
    }

    static PartLook of(Geometry geometry, @Nullable String colorMapName) {
        return new PartLook(
                BakedMap.of(textureOf(colorMapName, geometry)),
                BakedMap.of(textureOf(ALPHA_MAP, geometry)),
                usesVertexColors(geometry),
                thresholdOf(geometry),
                isBlended(geometry),
                geometry.getMaterial().getAdditionalRenderState().getFaceCullMode());
    }

    boolean isFoliage() {
        return threshold > 0 || blended;
    }

    /** Whether this still holds for a Geometry. It allocates nothing. */
    boolean describes(Geometry geometry, @Nullable String colorMapName) {
        return BakedMap.isOf(colorMap, textureOf(colorMapName, geometry))
                && BakedMap.isOf(alphaMap, textureOf(ALPHA_MAP, geometry))
                && vertexColors == usesVertexColors(geometry)
                && Float.compare(threshold, thresholdOf(geometry)) == 0
                && blended == isBlended(geometry)
                && culled == geometry.getMaterial().getAdditionalRenderState().getFaceCullMode();
    }

    private static @Nullable Texture textureOf(@Nullable String name, Geometry geometry) {
        return name != null && valueOf(name, geometry) instanceof Texture texture && texture.getImage() != null
                ? texture
                : null;
    }

    private static boolean usesVertexColors(Geometry geometry) {
        return Objects.equals(valueOf("UseVertexColor", geometry), true)
                || Objects.equals(valueOf("VertexColor", geometry), true);
    }

    /** In steps, so that a material which fades is not baked again in every frame. */
    private static float thresholdOf(Geometry geometry) {
        float alpha = 1;
        for (int i = 0; i < COLORS.size(); i++) {
            alpha *= valueOf(COLORS.get(i), geometry) instanceof ColorRGBA color ? color.a : 1;
        }
        return valueOf("AlphaDiscardThreshold", geometry) instanceof Float least
                ? least * 8 / Math.max(1, Math.round(alpha * 8))
                : 0;
    }

    private static boolean isBlended(Geometry geometry) {
        return geometry.getMaterial().getAdditionalRenderState().getBlendMode() != BlendMode.Off;
    }

    private static @Nullable Object valueOf(String name, Geometry geometry) {
        MatParam found = MaterialParameters.find(name, geometry);
        return found == null ? null : found.getValue();
    }
}
