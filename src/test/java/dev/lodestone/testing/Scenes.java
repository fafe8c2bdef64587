package dev.lodestone.testing;

import com.jme3.export.binary.BinaryExporter;
import com.jme3.export.binary.BinaryImporter;
import com.jme3.light.AmbientLight;
import com.jme3.light.DirectionalLight;
import com.jme3.material.Material;
import com.jme3.material.Materials;
import com.jme3.math.ColorRGBA;
import com.jme3.math.Vector3f;
import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import com.jme3.scene.Spatial;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;

/** The plain material and lights that most pictures use. */
public final class Scenes {
    private Scenes() {}

    /** Returns a Geometry with a new {@code Lighting} material. */
    public static Geometry geometry(String name, Mesh mesh) {
        Geometry geometry = new Geometry(name, mesh);
        geometry.setMaterial(lighting(ColorRGBA.White));
        return geometry;
    }

    /** Returns a matt {@code Lighting} material. */
    public static Material lighting(ColorRGBA colour) {
        Material material = new Material(GlContext.assets(), Materials.LIGHTING);
        material.setBoolean("UseMaterialColors", true);
        material.setColor("Diffuse", colour);
        material.setColor("Ambient", colour);
        return material;
    }

    /** Adds a sun and a little ambient light, which take one pass. */
    public static void light(Spatial scene) {
        Vector3f direction = new Vector3f(-0.6f, -0.6f, -0.5f).normalizeLocal();
        scene.addLight(new DirectionalLight(direction, new ColorRGBA(0.8f, 0.75f, 0.7f, 1)));
        scene.addLight(new AmbientLight(new ColorRGBA(0.15f, 0.15f, 0.2f, 1)));
    }

    /** Returns what a .j3o file of the spatial holds. */
    public static byte[] save(Spatial spatial) {
        try {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            new BinaryExporter().save(spatial, bytes);
            return bytes.toByteArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Opens such a file. */
    public static Spatial load(byte[] file) {
        try {
            BinaryImporter importer = new BinaryImporter();
            importer.setAssetManager(GlContext.assets());
            return (Spatial) importer.load(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
