package dev.lodestone.demo.scene;

import com.jme3.asset.AssetManager;
import com.jme3.environment.EnvironmentProbeControl;
import com.jme3.light.AmbientLight;
import com.jme3.light.DirectionalLight;
import com.jme3.material.Material;
import com.jme3.material.Materials;
import com.jme3.math.ColorRGBA;
import com.jme3.math.FastMath;
import com.jme3.math.Vector3f;
import com.jme3.renderer.ViewPort;
import com.jme3.renderer.queue.RenderQueue.ShadowMode;
import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.scene.VertexBuffer.Type;
import com.jme3.shadow.DirectionalLightShadowRenderer;
import com.jme3.shadow.EdgeFilteringMode;
import com.jme3.texture.Image;
import com.jme3.texture.Texture2D;
import com.jme3.texture.image.ColorSpace;
import com.jme3.texture.image.ImageRaster;
import com.jme3.util.BufferUtils;
import com.jme3.util.SkyFactory;

/** The sky, ground, lights and shadows around an {@link Exhibit}. Colours are linear. */
public final class Stage {
    /** How many directional lights a material must take in one pass. */
    public static final int DIRECT_LIGHTS = 2;

    private static final ColorRGBA ZENITH = new ColorRGBA(0.16f, 0.34f, 0.75f, 1);
    private static final ColorRGBA HORIZON = new ColorRGBA(0.78f, 0.8f, 0.82f, 1);
    private static final ColorRGBA SAND = new ColorRGBA(0.56f, 0.47f, 0.35f, 1);
    private static final int SKY_ROWS = 256;
    private static final float GROUND_RADIUS = 200;
    private static final float SHADOW_REACH = 40;

    private Stage() {}

    /** Surrounds whatever is under {@code root}, with the ground at height {@code floor} in world units. */
    public static void build(AssetManager assets, Node root, ViewPort view, float floor) {
        Spatial sky = sky(assets);
        root.attachChild(sky);
        // Just below the floor, so that a flat model does not fight the ground for its pixels.
        root.attachChild(ground(assets).move(0, floor - 0.002f, 0));

        DirectionalLight sun = new DirectionalLight(
                new Vector3f(0.55f, -0.7f, -0.5f).normalizeLocal(), new ColorRGBA(1.05f, 0.95f, 0.8f, 1));
        root.addLight(sun);
        root.addLight(new DirectionalLight(
                new Vector3f(-0.8f, -0.1f, 0.3f).normalizeLocal(), new ColorRGBA(0.1f, 0.12f, 0.17f, 1)));
        // PBR materials take their ambient light and reflections from the probe, scaled by this colour.
        root.addLight(new AmbientLight(new ColorRGBA(0.55f, 0.55f, 0.55f, 1)));
        EnvironmentProbeControl probe = new EnvironmentProbeControl(assets, 64);
        root.addControl(probe);
        probe.tag(sky);

        DirectionalLightShadowRenderer shadows = new DirectionalLightShadowRenderer(assets, 2048, 3);
        shadows.setLight(sun);
        shadows.setShadowIntensity(0.5f);
        shadows.setLambda(0.85f);
        shadows.setEdgeFilteringMode(EdgeFilteringMode.PCF4);
        shadows.setShadowZExtend(SHADOW_REACH);
        shadows.setShadowZFadeLength(SHADOW_REACH / 4);
        view.addProcessor(shadows);
    }

    private static Spatial sky(AssetManager assets) {
        Image image = new Image(
                Image.Format.RGBA16F, 1, SKY_ROWS, BufferUtils.createByteBuffer(8 * SKY_ROWS), ColorSpace.Linear);
        ImageRaster raster = ImageRaster.create(image);
        for (int row = 0; row < SKY_ROWS; row++) {
            float elevation = 2f * row / (SKY_ROWS - 1) - 1;
            float haze = FastMath.exp(-6 * Math.abs(elevation));
            raster.setPixel(0, row, new ColorRGBA().interpolateLocal(elevation > 0 ? ZENITH : SAND, HORIZON, haze));
        }
        return SkyFactory.createSky(assets, new Texture2D(image), SkyFactory.EnvMapType.EquirectMap);
    }

    /** A disc that fades into the haze. */
    private static Geometry ground(AssetManager assets) {
        int sectors = 48;
        int rings = 32;
        Mesh disc = Surfaces.grid(1, rings, sectors, (patch, ring, sector) -> {
            float radius = GROUND_RADIUS * FastMath.pow((float) ring / rings, 3);
            float angle = FastMath.TWO_PI * (sector % sectors) / sectors;
            return new Vector3f(radius * FastMath.sin(angle), 0, radius * FastMath.cos(angle));
        });
        Vector3f[] points = BufferUtils.getVector3Array(disc.getFloatBuffer(Type.Position));
        ColorRGBA[] colours = new ColorRGBA[points.length];
        for (int i = 0; i < points.length; i++) {
            float clarity = FastMath.pow(Math.max(0, 1 - points[i].length() / GROUND_RADIUS), 3);
            colours[i] = new ColorRGBA().interpolateLocal(HORIZON, SAND, clarity);
        }
        disc.setBuffer(Type.Color, 4, BufferUtils.createFloatBuffer(colours));

        Material material = new Material(assets, Materials.UNSHADED);
        material.setBoolean("VertexColor", true);
        Geometry ground = new Geometry("ground", disc, material);
        ground.setShadowMode(ShadowMode.Receive);
        return ground;
    }
}
