package dev.lodestone.drawing;

import com.jme3.material.Material;
import com.jme3.material.Materials;
import com.jme3.material.RenderState.FaceCullMode;
import com.jme3.math.FastMath;
import com.jme3.math.Quaternion;
import com.jme3.math.Vector3f;
import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import com.jme3.scene.VertexBuffer.Type;
import com.jme3.texture.Image;
import com.jme3.texture.Texture;
import com.jme3.texture.Texture2D;
import com.jme3.texture.image.ColorSpace;
import com.jme3.util.BufferUtils;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Shape;
import dev.lodestone.testing.Shapes;
import java.nio.ByteBuffer;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Foliage, bars and wires, each about two units wide. */
final class ThinShapes {
    private ThinShapes() {}

    /** Square leaves of the given side, turned every way, that fill a ball. */
    static Shape leaves(int count, float side) {
        return ballOf(count, Shapes.sheet(2, 2).moved(p -> p.multLocal(side / 2)), 0);
    }

    /** Copies of a leaf between a sphere of the given radius and the unit sphere. */
    static Shape ballOf(int count, Shape leaf, float hollow) {
        Random random = new Random(1);
        return joined(0, count, i -> {
            Vector3f at = new Vector3f(1, 1, 1);
            while (at.length() > 1 || at.length() < hollow) {
                at.set(random.nextFloat(-1, 1), random.nextFloat(-1, 1), random.nextFloat(-1, 1));
            }
            Quaternion turn = new Quaternion(normal(random), normal(random), normal(random), normal(random));
            turn.normalizeLocal();
            return leaf.moved(p -> turn.multLocal(p).addLocal(at));
        });
    }

    /** A rounded, folded leaf of 24 triangles. */
    static Shape curvedLeaf(float length) {
        return Shapes.sheet(3, 7)
                .moved(p -> p.set(0.6f * p.x * (1.1f - p.y * p.y), p.y, 0.2f * (p.y * p.y - Math.abs(p.x)))
                        .multLocal(length / 2));
    }

    /** Tapered, leaning blades, with two triangles to a segment. */
    static Shape lawn(int count, int segments, float width, float height) {
        Random random = new Random(2);
        return joined(0, count, i -> {
            Vector3f at = new Vector3f(random.nextFloat(-1, 1), 0, random.nextFloat(-1, 1));
            Quaternion turn = new Quaternion().fromAngles(0, random.nextFloat(FastMath.TWO_PI), 0);
            float tall = height * random.nextFloat(0.7f, 1.3f);
            float lean = random.nextFloat(0.4f);
            return Shapes.sheet(2, segments + 1).moved(p -> {
                float up = (p.y + 1) / 2;
                p.set(p.x * width / 2 * (1 - 0.8f * up), up * tall, lean * up * up * tall);
                return turn.multLocal(p).addLocal(at);
            });
        });
    }

    /** Upright bars with the given number of sides. */
    static Shape railing(int count, int sides, float thickness) {
        return joined(0, count, i -> tube(sides, 1, thickness)
                .moved(p -> p.set(p.x + 2 * (i + 0.5f) / count - 1, p.y * 0.3f, p.z)));
    }

    /** One round wire, wound into a coil. */
    static Shape coil(float thickness) {
        return tube(12, 600, thickness).moved(p -> {
            float angle = p.y * 5 * FastMath.PI;
            return p.set((1 + p.x) * FastMath.cos(angle), p.y - p.z, (1 + p.x) * FastMath.sin(angle));
        });
    }

    /** One connected sheet with slots, which leave strips of a quarter of their spacing. */
    static Shape grating(int strips) {
        int columns = strips * 4 + 1;
        return Shapes.sheet(columns + 1, 21).keeping(triangle -> {
            int row = triangle / 2 / columns;
            return triangle / 2 % columns % 4 == 0 || row == 0 || row == 19;
        });
    }

    static Geometry twoSided(Mesh mesh) {
        Geometry geometry = Scenes.geometry("thin", mesh);
        geometry.getMaterial().getAdditionalRenderState().setFaceCullMode(FaceCullMode.Off);
        return geometry;
    }

    /** Gives each square leaf a texture that discards all but an oval. */
    static Geometry alphaTested(Shape leaves) {
        Mesh mesh = leaves.mesh();
        float[] uvs = new float[mesh.getVertexCount() * 2];
        for (int i = 0; i < uvs.length; i++) {
            uvs[i] = i / 2 >> i % 2 & 1;
        }
        mesh.setBuffer(Type.TexCoord, 2, uvs);
        ByteBuffer texels = BufferUtils.createByteBuffer(32 * 32 * 4);
        for (int i = 0; i < 32 * 32; i++) {
            double fromCentre = Math.hypot((i % 32 - 15.5) / 12, (i / 32 - 15.5) / 16);
            texels.put(new byte[] {40, -56, 40, (byte) (fromCentre < 1 ? 255 : 0)});
        }
        Texture texture = new Texture2D(new Image(Image.Format.RGBA8, 32, 32, texels.flip(), ColorSpace.Linear));
        texture.setMinFilter(Texture.MinFilter.Trilinear);
        Material material = new Material(GlContext.assets(), Materials.LIGHTING);
        material.setTexture("DiffuseMap", texture);
        material.setFloat("AlphaDiscardThreshold", 0.5f);
        material.getAdditionalRenderState().setFaceCullMode(FaceCullMode.Off);
        Geometry geometry = new Geometry("thin", mesh);
        geometry.setMaterial(material);
        return geometry;
    }

    /** An open tube along y, from -1 to 1. */
    static Shape tube(int sides, int segments, float thickness) {
        return Shapes.sheet(sides + 1, segments + 1).moved(p -> {
            float angle = (Math.round((p.x + 1) / 2 * sides) % sides + 0.5f) * FastMath.TWO_PI / sides;
            return p.set(thickness / 2 * FastMath.sin(angle), p.y, thickness / 2 * FastMath.cos(angle));
        });
    }

    /** Adds every face again, wound the other way, on the same vertices or on new ones. */
    static Shape withReversedFaces(Shape shape, boolean ownVertices) {
        int[] front = shape.indices();
        int[] back = IntStream.range(0, front.length)
                .map(corner -> front[corner - corner % 3 + 2 - corner % 3])
                .toArray();
        return ownVertices
                ? shape.plus(shape.withIndices(back))
                : shape.withIndices(IntStream.concat(IntStream.of(front), IntStream.of(back))
                        .toArray());
    }

    private static Shape joined(int from, int to, IntFunction<Shape> piece) {
        int middle = (from + to) / 2;
        return to - from == 1 ? piece.apply(from) : joined(from, middle, piece).plus(joined(middle, to, piece));
    }

    private static float normal(Random random) {
        return (float) random.nextGaussian();
    }
}
