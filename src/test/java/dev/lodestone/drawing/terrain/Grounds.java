package dev.lodestone.drawing.terrain;

import com.jme3.material.Material;
import com.jme3.material.Materials;
import com.jme3.math.ColorRGBA;
import com.jme3.scene.Geometry;
import com.jme3.texture.Image;
import com.jme3.texture.Texture;
import com.jme3.texture.Texture2D;
import com.jme3.texture.image.ColorSpace;
import com.jme3.texture.image.ImageRaster;
import com.jme3.util.BufferUtils;
import dev.lodestone.height.HeightField;
import dev.lodestone.testing.Fields;
import dev.lodestone.testing.GlContext;
import java.util.function.BiFunction;

/** Stock materials for terrain, with textures that show any slip in the mapping. */
final class Grounds {
    static final String DEFAULT = "MatDefs/Lodestone/Terrain.j3md";
    static final String TERRAIN_LIGHTING = "Common/MatDefs/Terrain/TerrainLighting.j3md";
    static final String PBR_TERRAIN = "Common/MatDefs/Terrain/PBRTerrain.j3md";

    private static final int TEXELS = 16;

    private Grounds() {}

    static Material material(String definition) {
        Material material = new Material(GlContext.assets(), definition);
        Texture chart = texture((x, y) -> new ColorRGBA((x + 1f) / TEXELS, (y + 1f) / TEXELS, (x / 2 + y / 2) % 2, 1));
        Texture firstLayer = texture((x, y) -> new ColorRGBA(1, 0, 0, 0));
        switch (definition) {
            case TERRAIN_LIGHTING -> {
                material.setTexture("AlphaMap", firstLayer);
                material.setTexture("DiffuseMap", chart);
                material.setFloat("DiffuseMap_0_scale", 1);
            }
            case PBR_TERRAIN -> {
                material.setTexture("AlphaMap", firstLayer);
                material.setTexture("AlbedoMap_0", chart);
                material.setFloat("AlbedoMap_0_scale", 1);
                material.setFloat("Roughness_0", 0.9f);
                material.setFloat("Metallic_0", 0);
                // Shows the albedo. The engine's lit result reads unset variables, and saturates on any mesh on Mesa.
                material.setInt("DebugValuesMode", 0);
            }
            case Materials.LIGHTING -> material.setTexture("DiffuseMap", chart);
            default -> material.setTexture("ColorMap", chart);
        }
        return material;
    }

    /** Returns a normal map that leans every normal the same way, along both tangents. */
    static Texture leaningNormals() {
        return texture((x, y) -> new ColorRGBA(0.2f, 0.65f, 0.85f, 1));
    }

    static Geometry fullDetail(HeightField field, Material material) {
        return new Geometry("full detail", Fields.mesh(field), material);
    }

    private static Texture texture(BiFunction<Integer, Integer, ColorRGBA> colour) {
        Image image = new Image(
                Image.Format.RGBA8,
                TEXELS,
                TEXELS,
                BufferUtils.createByteBuffer(4 * TEXELS * TEXELS),
                ColorSpace.Linear);
        ImageRaster raster = ImageRaster.create(image);
        for (int i = 0; i < TEXELS * TEXELS; i++) {
            raster.setPixel(i % TEXELS, i / TEXELS, colour.apply(i % TEXELS, i / TEXELS));
        }
        return new Texture2D(image);
    }
}
