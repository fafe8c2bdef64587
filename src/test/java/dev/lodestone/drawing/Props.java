package dev.lodestone.drawing;

import com.jme3.bounding.BoundingBox;
import com.jme3.light.DirectionalLight;
import com.jme3.material.Material;
import com.jme3.material.Materials;
import com.jme3.math.ColorRGBA;
import com.jme3.math.Vector3f;
import com.jme3.post.Filter;
import com.jme3.post.FilterPostProcessor;
import com.jme3.renderer.queue.RenderQueue.ShadowMode;
import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import com.jme3.scene.VertexBuffer.Type;
import com.jme3.shadow.DirectionalLightShadowRenderer;
import com.jme3.texture.Image;
import com.jme3.texture.Texture;
import com.jme3.texture.Texture2D;
import com.jme3.texture.image.ColorSpace;
import com.jme3.util.BufferUtils;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Shapes;
import dev.lodestone.testing.Stage;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.lwjgl.opengl.GL15;
import org.lwjgl.opengl.GL30;

/** What the scenes of a game are put together from. */
final class Props {
    static final String LIT_NODES = "MatDefs/Lodestone/Lit.j3md";
    static final String UNSHADED_NODES = "MatDefs/Lodestone/Unshaded.j3md";

    /** A lump of 20,480 triangles with texture coordinates and colours. Tests share it, and so its bake. */
    static final Mesh ROCK = painted(Shapes.bumpySphere(5).mesh());

    /** Holds {@link #ROCK}. */
    static final BoundingBox ROCK_BOUND = new BoundingBox(new Vector3f(), 1.1f, 1.1f, 1.1f);

    private Props() {}

    /** Stock, node-based and hand-written definitions. */
    static String[] everyKindOfDefinition() {
        return new String[] {
            Materials.LIGHTING,
            Materials.PBR,
            Materials.UNSHADED,
            "Common/MatDefs/Misc/UnshadedNodes.j3md",
            LIT_NODES,
            UNSHADED_NODES,
            "dev/lodestone/drawing/Glsl100.j3md",
            "dev/lodestone/drawing/Glsl150.j3md"
        };
    }

    static Geometry rock() {
        return Scenes.geometry("rock", ROCK);
    }

    static Geometry geometry(Mesh mesh, Material material) {
        Geometry geometry = new Geometry("model", mesh);
        geometry.setMaterial(material);
        return geometry;
    }

    static Material material(String definition) {
        Material material = new Material(GlContext.assets(), definition);
        if (definition.equals(Materials.PBR)) {
            // The default is a metal, which is black without a light probe.
            material.setFloat("Metallic", 0);
        }
        return material;
    }

    /** Adds texture coordinates and colours that follow the position. */
    static Mesh painted(Mesh mesh) {
        Vector3f[] points = BufferUtils.getVector3Array(mesh.getFloatBuffer(Type.Position));
        float[] uvs = new float[2 * points.length];
        float[] colours = new float[4 * points.length];
        Arrays.fill(colours, 1);
        for (int i = 0; i < points.length; i++) {
            for (int axis = 0; axis < 3; axis++) {
                colours[4 * i + axis] = 0.6f + 0.3f * points[i].get(axis);
            }
            uvs[2 * i] = 0.5f + 0.4f * points[i].x;
            uvs[2 * i + 1] = 0.5f + 0.4f * points[i].y;
        }
        mesh.setBuffer(Type.TexCoord, 2, uvs);
        mesh.setBuffer(Type.Color, 4, colours);
        return mesh;
    }

    /** White squares, and half-transparent orange ones. */
    static Texture chequers() {
        ByteBuffer texels = BufferUtils.createByteBuffer(4 * 64 * 64);
        for (int i = 0; i < 64 * 64; i++) {
            ColorRGBA colour = (i % 64 / 16 + i / 64 / 16) % 2 == 0 ? ColorRGBA.White : new ColorRGBA(1, 0.5f, 0, 0.5f);
            texels.put(colour.asBytesRGBA());
        }
        return new Texture2D(new Image(Image.Format.RGBA8, 64, 64, texels.flip(), ColorSpace.Linear));
    }

    /** Adds a plain floor that receives shadows, just below a box. */
    static Geometry addFloor(Stage stage, BoundingBox under) {
        float radius = under.getExtent(null).length();
        Geometry floor =
                geometry(Shapes.sheet(2, 2).moved(p -> p.set(p.x, 0, -p.y)).mesh(), material(Materials.UNSHADED));
        floor.getMaterial().setColor("Color", new ColorRGBA(0.5f, 0.6f, 0.5f, 1));
        floor.setLocalScale(2 * radius);
        floor.setLocalTranslation(under.getCenter().subtract(0, under.getYExtent() + 0.02f * radius, 0));
        floor.setShadowMode(ShadowMode.Receive);
        stage.root().attachChild(floor);
        return floor;
    }

    /** Returns the light that {@link Scenes#light} added first. */
    static DirectionalLight sun(Stage stage) {
        for (var light : stage.root().getLocalLightList()) {
            if (light instanceof DirectionalLight sun) {
                return sun;
            }
        }
        throw new IllegalStateException("The stage has no directional light");
    }

    static DirectionalLightShadowRenderer addSunShadows(Stage stage) {
        return addSunShadows(stage, 2048);
    }

    static DirectionalLightShadowRenderer addSunShadows(Stage stage, int mapSize) {
        DirectionalLightShadowRenderer shadows = new DirectionalLightShadowRenderer(GlContext.assets(), mapSize, 1);
        shadows.setLight(sun(stage));
        stage.view().viewPort().addProcessor(shadows);
        return shadows;
    }

    /** Draws a frame and counts the triangles that left the last stage before the rasteriser. */
    static int rasterised(Stage stage) {
        int query = GL15.glGenQueries();
        GL15.glBeginQuery(GL30.GL_PRIMITIVES_GENERATED, query);
        try {
            stage.frame();
        } finally {
            GL15.glEndQuery(GL30.GL_PRIMITIVES_GENERATED);
        }
        int count = GL15.glGetQueryObjecti(query, GL15.GL_QUERY_RESULT);
        GL15.glDeleteQueries(query);
        return count;
    }

    static void addFilter(Stage stage, Filter filter) {
        FilterPostProcessor filters = new FilterPostProcessor(GlContext.assets());
        filters.setFrameBufferFormat(Image.Format.RGBA8);
        filters.addFilter(filter);
        stage.view().viewPort().addProcessor(filters);
    }
}
