package dev.lodestone.demo.plants;

import com.jme3.asset.AssetManager;
import com.jme3.material.Material;
import com.jme3.material.Materials;
import com.jme3.material.RenderState.FaceCullMode;
import com.jme3.scene.Geometry;
import com.jme3.scene.Node;
import com.jme3.texture.Texture2D;
import java.util.Random;

/**
 * Plants in metres, standing on the origin, with the engine's {@code Lighting} material. The same seed gives the same
 * plant. A tree is a Node with the Geometries "bark" and "leaves", whose cards are alpha-tested and two-sided.
 */
public final class Plants {
    private Plants() {}

    /** A spruce, 17 m tall. */
    public static Node conifer(AssetManager assets, long seed) {
        Conifer shape = new Conifer(new Random(seed));
        Node tree = new Node("conifer");
        tree.attachChild(bark(assets, shape.bark, PlantTextures.bark(0.15f, 0.095f, 0.06f)));
        tree.attachChild(leaves(assets, shape.needles, PlantTextures.needles()));
        return tree;
    }

    /** A broad-leaved tree, about 13 m tall. */
    public static Node broadleaf(AssetManager assets, long seed) {
        Broadleaf shape = new Broadleaf(new Random(seed));
        Node tree = new Node("broadleaf");
        tree.attachChild(bark(assets, shape.bark, PlantTextures.bark(0.2f, 0.165f, 0.125f)));
        tree.attachChild(leaves(assets, shape.leaves, PlantTextures.leaves()));
        return tree;
    }

    /** A tuft of untextured blades, about half a metre tall and a metre wide. */
    public static Geometry grass(AssetManager assets, long seed) {
        Material material = lighting(assets);
        material.getAdditionalRenderState().setFaceCullMode(FaceCullMode.Off);
        return new Geometry("grass", GrassTuft.grow(new Random(seed)).toMesh(), material);
    }

    private static Geometry bark(AssetManager assets, PlantMesh mesh, Texture2D texture) {
        Material material = lighting(assets);
        material.setTexture("DiffuseMap", texture);
        return new Geometry("bark", mesh.toMesh(), material);
    }

    private static Geometry leaves(AssetManager assets, PlantMesh mesh, Texture2D texture) {
        Material material = lighting(assets);
        material.setTexture("DiffuseMap", texture);
        material.setFloat("AlphaDiscardThreshold", LeafCanvas.ALPHA_THRESHOLD);
        material.getAdditionalRenderState().setFaceCullMode(FaceCullMode.Off);
        return new Geometry("leaves", mesh.toMesh(), material);
    }

    private static Material lighting(AssetManager assets) {
        Material material = new Material(assets, Materials.LIGHTING);
        material.setBoolean("UseVertexColor", true);
        return material;
    }
}
