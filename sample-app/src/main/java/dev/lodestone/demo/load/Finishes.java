package dev.lodestone.demo.load;

import com.jme3.asset.AssetManager;
import com.jme3.material.Material;
import com.jme3.material.Materials;
import com.jme3.material.RenderState.FaceCullMode;
import com.jme3.math.ColorRGBA;
import com.jme3.scene.Mesh;
import com.jme3.scene.VertexBuffer.Type;
import com.jme3.texture.Texture;

/** Stock PBR materials for meshes that bring none. */
public final class Finishes {
    private static final ColorRGBA CLAY = new ColorRGBA(0.5f, 0.26f, 0.16f, 1);

    private Finishes() {}

    /** An untextured material of a linear colour; {@code metallic} and {@code roughness} run from 0 to 1. */
    public static Material plain(AssetManager assets, ColorRGBA colour, float metallic, float roughness) {
        Material material = new Material(assets, Materials.PBR);
        material.setColor("BaseColor", colour.clone());
        material.setFloat("Metallic", metallic);
        material.setFloat("Roughness", roughness);
        return material;
    }

    /** The mesh's vertex colours, or clay. Two-sided, since scans have holes and some are wound inside out. */
    static Material forBare(AssetManager assets, Mesh mesh) {
        boolean coloured = mesh.getBuffer(Type.Color) != null;
        Material material = plain(assets, coloured ? ColorRGBA.White : CLAY, 0, 0.55f);
        material.setBoolean("UseVertexColor", coloured);
        material.getAdditionalRenderState().setFaceCullMode(FaceCullMode.Off);
        return material;
    }

    /** As {@link #forBare}, with a picture in place of the clay. */
    static Material textured(AssetManager assets, Mesh mesh, Texture picture) {
        Material material = forBare(assets, mesh);
        material.setColor("BaseColor", ColorRGBA.White.clone());
        material.setTexture("BaseColorMap", picture);
        return material;
    }
}
