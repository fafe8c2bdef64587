package dev.lodestone.drawing;

import com.jme3.material.Material;
import com.jme3.material.Materials;
import com.jme3.math.ColorRGBA;
import com.jme3.math.FastMath;
import com.jme3.math.Vector3f;
import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.scene.VertexBuffer.Type;
import com.jme3.texture.Image;
import com.jme3.texture.Texture2D;
import com.jme3.texture.image.ColorSpace;
import com.jme3.util.BufferUtils;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.ModelFiles;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.Shape;
import dev.lodestone.testing.Shapes;
import dev.lodestone.testing.SharedData;
import java.util.Arrays;
import java.util.function.BiFunction;

/** Labels, painted walls and sheets with two sides, unlit where only their colours matter. */
final class LayeredShapes {
    private static final float GAP = 0.003f;

    private LayeredShapes() {}

    /**
     * A red label just above a white cylinder or ball of radius 1, as a Geometry with its own transform or in one mesh.
     */
    static Spatial labelled(boolean ownGeometry, boolean onBall) {
        Shape body = onBall ? Shapes.icosphere(4) : ThinShapes.tube(96, 16, 2);
        Shape label = Shapes.sheet(25, 13).moved(p -> {
            Vector3f out = new Vector3f(FastMath.sin(0.3f + p.x * 0.7f), 0, FastMath.cos(0.3f + p.x * 0.7f));
            return onBall
                    ? out.setY(p.y * 0.4f).normalizeLocal().multLocal(1 + GAP)
                    : out.multLocal(1 + GAP).setY(p.y * 0.4f);
        });
        if (!ownGeometry) {
            int onBody = body.mesh().getVertexCount();
            return painted(body.plus(label).mesh(), (vertex, at) -> vertex < onBody ? ColorRGBA.White : ColorRGBA.Red);
        }
        Node model = new Node("labelled");
        model.attachChild(painted(body.mesh(), (vertex, at) -> ColorRGBA.White));
        Mesh moved = label.moved(p -> p.subtractLocal(0, 0, 1).multLocal(4)).mesh();
        model.attachChild(
                painted(moved, (vertex, at) -> ColorRGBA.Red).scale(0.25f).move(0, 0, 1));
        return model;
    }

    /** The foot of the FlightHelmet's stand in white, with its metal nameplate in red. */
    static Spatial nameplate() {
        Spatial helmet = ModelFiles.readModel(SharedData.model("FlightHelmet/FlightHelmet.gltf"));
        Node foot = new Node("foot");
        helmet.depthFirstTraversal(spatial -> {
            if (spatial instanceof Geometry part) {
                Shape whole = Shape.of(part.getMesh()).moved(p -> part.localToWorld(p, null));
                Shape low = whole.keeping(triangle -> whole.centre(triangle).y < 0.1f);
                boolean isPlate = (part.getName() + part.getParent().getName()).contains("Metal");
                if (low.triangleCount() > 0) {
                    foot.attachChild(
                            painted(low.welded().mesh(), (vertex, at) -> isPlate ? ColorRGBA.Red : ColorRGBA.White));
                }
            }
        });
        return foot;
    }

    /** A flat wall with a wavy red band in vertex colours, whose edges fade over the given width. */
    static Geometry bandInColors(float fade) {
        return painted(Shapes.sheet(97, 97).mesh(), (vertex, at) -> {
            float outside = FastMath.saturate((Math.abs(at.y - wave(at.x)) - 0.15f) / fade);
            return new ColorRGBA(1, outside, outside, 1);
        });
    }

    /** A flat wall whose texture coordinates bend a straight band into a wave. */
    static Geometry bandInTexture() {
        Mesh mesh = Shapes.sheet(97, 97).mesh();
        Vector3f[] points = BufferUtils.getVector3Array(mesh.getFloatBuffer(Type.Position));
        float[] uvs = new float[points.length * 2];
        for (int i = 0; i < points.length; i++) {
            uvs[i * 2] = (points[i].x + 1) / 2;
            uvs[i * 2 + 1] = (points[i].y - wave(points[i].x) + 1.5f) / 3;
        }
        mesh.setBuffer(Type.TexCoord, 2, uvs);
        byte[] texels = new byte[64 * 4];
        Arrays.fill(texels, (byte) -1);
        for (int row = 0; row < 64; row++) {
            texels[row * 4 + 1] = (byte) (row / 4 % 2 * 255);
        }
        Geometry wall = new Geometry("wall", mesh);
        wall.setMaterial(new Material(GlContext.assets(), Materials.UNSHADED));
        Image stripes = new Image(Image.Format.RGBA8, 1, 64, BufferUtils.createByteBuffer(texels), ColorSpace.Linear);
        wall.getMaterial().setTexture("ColorMap", new Texture2D(stripes));
        return wall;
    }

    /** Hills with every face repeated in reverse, with normals of its own or on the same vertices. */
    static Mesh twoSidedHills(boolean ownVertices) {
        Shape hills = Shapes.hills(49, 49);
        Mesh mesh = ThinShapes.withReversedFaces(hills, ownVertices).mesh();
        Vector3f[] front = BufferUtils.getVector3Array(hills.mesh().getFloatBuffer(Type.Normal));
        Vector3f[] normals = new Vector3f[mesh.getVertexCount()];
        Arrays.setAll(normals, i -> i < front.length ? front[i] : front[i - front.length].negate());
        mesh.setBuffer(Type.Normal, 3, BufferUtils.createFloatBuffer(normals));
        return mesh;
    }

    /**
     * The pixels whose green is more than 2 pixels out of place, either way: it is not within a tenth of the range that
     * the other picture has around it.
     */
    static int misplacedPixels(Picture a, Picture b, int width, int height) {
        int count = 0;
        for (int y = 2; y < height - 2; y++) {
            for (int x = 2; x < width - 2; x++) {
                count += isMisplaced(a, b, x, y) || isMisplaced(b, a, x, y) ? 1 : 0;
            }
        }
        return count;
    }

    private static boolean isMisplaced(Picture picture, Picture reference, int x, int y) {
        int low = 255;
        int high = 0;
        for (int i = 0; i < 25; i++) {
            int green = reference.argb(x + i % 5 - 2, y + i / 5 - 2) >> 8 & 0xff;
            low = Math.min(low, green);
            high = Math.max(high, green);
        }
        int green = picture.argb(x, y) >> 8 & 0xff;
        return green < low - 25 || green > high + 25;
    }

    private static float wave(float x) {
        return 0.3f * FastMath.sin(5 * x);
    }

    private static Geometry painted(Mesh mesh, BiFunction<Integer, Vector3f, ColorRGBA> paint) {
        Vector3f[] points = BufferUtils.getVector3Array(mesh.getFloatBuffer(Type.Position));
        ColorRGBA[] colors = new ColorRGBA[points.length];
        Arrays.setAll(colors, vertex -> paint.apply(vertex, points[vertex]));
        mesh.setBuffer(Type.Color, 4, BufferUtils.createFloatBuffer(colors));
        Geometry geometry = new Geometry("painted", mesh);
        geometry.setMaterial(new Material(GlContext.assets(), Materials.UNSHADED));
        geometry.getMaterial().setBoolean("VertexColor", true);
        return geometry;
    }
}
