package dev.lodestone.drawing;

import com.jme3.math.FastMath;
import com.jme3.math.Vector3f;
import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import com.jme3.scene.Spatial;
import com.jme3.scene.VertexBuffer.Type;
import com.jme3.texture.Image;
import com.jme3.texture.Texture;
import com.jme3.texture.Texture2D;
import com.jme3.texture.image.ColorSpace;
import com.jme3.util.BufferUtils;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Shape;
import dev.lodestone.testing.Shapes;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Textured props of about 1,300 triangles, with the seams and hard edges that a modelling tool would leave. */
final class SmallProps {
    private static final int TEXELS = 256;

    /** The radius and height of each ring. A ring that is given twice is a hard edge. */
    private static final float[] BARREL = {
        0, -1, .62f, -1, .62f, -1, .66f, -.9f, .69f, -.8f, .69f, -.8f, .72f, -.8f, .72f, -.8f, .75f, -.66f, .75f, -.66f,
        .72f, -.66f, .72f, -.66f, .76f, -.45f, .79f, -.22f, .8f, 0, .79f, .22f, .76f, .45f, .72f, .66f, .72f, .66f,
        .75f, .66f, .75f, .66f, .72f, .8f, .72f, .8f, .69f, .8f, .69f, .8f, .66f, .9f, .62f, 1, .62f, 1, .56f, 1, .56f,
        1, .56f, .92f, .56f, .92f, 0, .92f
    };

    private static final float[] LAMP = {
        0, -1, .4f, -1, .4f, -1, .4f, -.94f, .4f, -.94f, .3f, -.9f, .16f, -.84f, .1f, -.76f, .14f, -.68f, .24f, -.56f,
        .29f, -.42f, .27f, -.28f, .18f, -.14f, .09f, -.04f, .06f, .06f, .09f, .12f, .05f, .18f, .05f, .3f, .05f, .3f,
        .6f, .24f, .6f, .24f, .5f, .42f, .42f, .6f, .35f, .78f, .3f, .94f, .3f, .94f, .05f, .94f, .05f, .94f, .04f, 1,
        0, 1.02f
    };

    private SmallProps() {}

    static Map<String, Supplier<Spatial>> all() {
        Map<String, Supplier<Spatial>> props = new LinkedHashMap<>();
        props.put("barrel", () -> textured(turned(BARREL, 32)));
        props.put("lamp", () -> textured(turned(LAMP, 28)));
        props.put("crate", () -> textured(boxMapped(crate().flatShaded())));
        props.put("rock", () -> textured(boxMapped(Shapes.bumpySphere(3).soup())));
        props.put("faceted", () -> textured(boxMapped(Shapes.bumpySphere(3).flatShaded())));
        return props;
    }

    /** A cube whose sides are sunk within a frame. */
    private static Shape crate() {
        Shape cube = Shapes.cube(10);
        float half = cube.boundingSphere().getRadius() / FastMath.sqrt(3);
        return cube.moved(point -> {
            point.divideLocal(half);
            for (int axis = 0; axis < 3; axis++) {
                if (Math.max(Math.abs(point.get((axis + 1) % 3)), Math.abs(point.get((axis + 2) % 3))) < 0.7f) {
                    point.set(axis, point.get(axis) * 0.9f);
                }
            }
            return point;
        });
    }

    /** Turns a profile about the y axis, and wraps the texture round it once. */
    private static Mesh turned(float[] profile, int sides) {
        int rings = profile.length / 2;
        int count = rings * (sides + 1);
        Vector3f[] points = new Vector3f[count];
        Vector3f[] normals = new Vector3f[count];
        float[] uvs = new float[2 * count];
        IntStream.Builder indices = IntStream.builder();
        float along = 0;
        for (int ring = 0; ring < rings; ring++) {
            int before = 2 * Math.max(0, ring - 1);
            int after = 2 * Math.min(rings - 1, ring + 1);
            float radius = profile[2 * ring];
            float height = profile[2 * ring + 1];
            float step = (float) Math.hypot(radius - profile[before], height - profile[before + 1]);
            along += step;
            for (int side = 0; side <= sides; side++) {
                int at = ring * (sides + 1) + side;
                float angle = FastMath.TWO_PI * (side % sides) / sides;
                Vector3f out = new Vector3f(FastMath.sin(angle), 0, FastMath.cos(angle));
                points[at] = out.mult(radius).addLocal(0, height, 0);
                normals[at] = out.mult(profile[after + 1] - profile[before + 1])
                        .addLocal(0, profile[before] - profile[after], 0)
                        .normalizeLocal();
                uvs[2 * at] = 2f * side / sides;
                uvs[2 * at + 1] = along / 2;
                int below = at - sides - 1;
                if (step > 0 && side > 0 && profile[before] > 0) {
                    indices.add(below - 1).add(below).add(at);
                }
                if (step > 0 && side > 0 && radius > 0) {
                    indices.add(below - 1).add(at).add(at - 1);
                }
            }
        }
        Mesh mesh = new Shape(points, indices.build().toArray()).mesh();
        mesh.setBuffer(Type.Normal, 3, BufferUtils.createFloatBuffer(normals));
        mesh.setBuffer(Type.TexCoord, 2, uvs);
        return mesh;
    }

    /** Projects the texture along the axis that each triangle lies on. The triangles share no vertices. */
    private static Mesh boxMapped(Mesh mesh) {
        Vector3f[] points = BufferUtils.getVector3Array(mesh.getFloatBuffer(Type.Position));
        float[] uvs = new float[2 * points.length];
        for (int at = 0; at < points.length; at++) {
            Vector3f centre = points[at / 3 * 3].add(points[at / 3 * 3 + 1]).addLocal(points[at / 3 * 3 + 2]);
            int axis = Math.abs(centre.x) > Math.abs(centre.y) ? 0 : 1;
            axis = Math.abs(centre.get(axis)) > Math.abs(centre.z) ? axis : 2;
            uvs[2 * at] = 0.5f + 0.5f * points[at].get((axis + 1) % 3);
            uvs[2 * at + 1] = 0.5f + 0.5f * points[at].get((axis + 2) % 3);
        }
        mesh.setBuffer(Type.TexCoord, 2, uvs);
        return mesh;
    }

    /** Planks of differing shades, with grain and dark gaps. */
    private static Geometry textured(Mesh mesh) {
        Random random = new Random(1);
        double[] shades = random.doubles(8, 0.6, 1).toArray();
        ByteBuffer texels = BufferUtils.createByteBuffer(3 * TEXELS * TEXELS);
        for (int i = 0; i < TEXELS * TEXELS; i++) {
            int x = i % TEXELS;
            double grain = 0.9 + 0.1 * Math.sin(x * 0.6 + 3 * Math.sin(i * 0.05 / TEXELS));
            double shade = x % 32 < 3 ? 0.25 : shades[x / 32] * grain;
            texels.put((byte) (250 * shade)).put((byte) (190 * shade)).put((byte) (120 * shade));
        }
        Texture planks = new Texture2D(new Image(Image.Format.RGB8, TEXELS, TEXELS, texels.flip(), ColorSpace.Linear));
        planks.setMinFilter(Texture.MinFilter.Trilinear);
        planks.setWrap(Texture.WrapMode.Repeat);
        Geometry prop = Scenes.geometry("prop", mesh);
        prop.getMaterial().setTexture("DiffuseMap", planks);
        return prop;
    }
}
