package dev.lodestone.drawing;

import com.jme3.material.Material;
import com.jme3.material.Materials;
import com.jme3.math.FastMath;
import com.jme3.math.Vector2f;
import com.jme3.math.Vector3f;
import com.jme3.scene.Mesh;
import com.jme3.scene.VertexBuffer.Type;
import com.jme3.texture.Image;
import com.jme3.texture.Texture2D;
import com.jme3.texture.image.ColorSpace;
import com.jme3.util.BufferUtils;
import com.jme3.util.mikktspace.MikktspaceTangentGenerator;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.Shape;
import dev.lodestone.testing.Shapes;
import java.util.Arrays;

/** Surfaces whose relief is too low to keep triangles and too steep to go unseen, and materials that show it. */
final class Reliefs {
    /** A curved, dimpled plate of 10,368 triangles that faces +z. */
    static final Shape PLATE = Shapes.sheet(73, 73)
            .moved(p -> p.setZ(0.011f * FastMath.sin(31 * p.x) * FastMath.sin(27 * p.y) - 0.25f * p.x * p.x));

    private Reliefs() {}

    /** The plate, with texture coordinates and tangents. */
    static Mesh mappedPlate() {
        Mesh mesh = PLATE.mesh();
        Vector3f[] points = BufferUtils.getVector3Array(mesh.getFloatBuffer(Type.Position));
        mesh.setBuffer(
                Type.TexCoord,
                2,
                BufferUtils.createFloatBuffer(
                        Arrays.stream(points).map(p -> new Vector2f(p.x, p.y)).toArray(Vector2f[]::new)));
        MikktspaceTangentGenerator.generate(mesh);
        return mesh;
    }

    /** White, and no metal. */
    static Material material(String definition) {
        Material material = new Material(GlContext.assets(), definition);
        // Without a state of its own, the engine flips the culling of a mirrored Geometry in the one that all share.
        material.getAdditionalRenderState();
        if (definition.equals(Materials.PBR)) {
            material.setFloat("Metallic", 0);
            material.setFloat("Roughness", 0.6f);
        }
        return material;
    }

    /** With a normal map that leans every normal the same way, along both tangents. */
    static Material normalMapped(String definition) {
        Material material = material(definition);
        byte[] leaning = {70, (byte) 160, (byte) 235, -1};
        material.setTexture(
                "NormalMap",
                new Texture2D(
                        new Image(Image.Format.RGBA8, 1, 1, BufferUtils.createByteBuffer(leaning), ColorSpace.Linear)));
        return material;
    }
}
