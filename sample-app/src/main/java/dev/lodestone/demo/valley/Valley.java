package dev.lodestone.demo.valley;

import com.jme3.app.SimpleApplication;
import com.jme3.asset.AssetManager;
import com.jme3.bounding.BoundingSphere;
import com.jme3.bullet.PhysicsSpace;
import com.jme3.light.AmbientLight;
import com.jme3.light.DirectionalLight;
import com.jme3.material.Material;
import com.jme3.math.ColorRGBA;
import com.jme3.math.FastMath;
import com.jme3.math.Vector3f;
import com.jme3.renderer.queue.RenderQueue.Bucket;
import com.jme3.renderer.queue.RenderQueue.ShadowMode;
import com.jme3.scene.Geometry;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.scene.shape.Box;
import com.jme3.shadow.DirectionalLightShadowRenderer;
import com.jme3.shadow.EdgeFilteringMode;
import com.jme3.texture.Texture2D;
import dev.lodestone.demo.flight.Route;
import dev.lodestone.height.HeightField;
import dev.lodestone.terrain.CabttControl;
import org.jspecify.annotations.Nullable;

/** The built-in scene, with no level of detail yet. Its materials are hand-written and know nothing of the controls. */
public final class Valley {
    private static final Vector3f SUNLIGHT = new Vector3f(0.86f, -0.36f, -0.33f).normalizeLocal();
    private static final Vector3f FIRST_EYE = new Vector3f(-8, 13, 640);
    private static final Vector3f FIRST_TARGET = new Vector3f(6, 16, 560);
    private static final float SHADOW_REACH = 260;

    private final AssetManager assets;
    private final HeightField field = Mountains.valley();
    private final GroundMaps maps = new GroundMaps(field, SUNLIGHT);
    private final HeightField distant = Mountains.beyond(field);
    private final Cave cave = new Cave(field);
    private final Texture2D cover = Cover.map(field);
    private final Statues statues;
    private final Forest forest;

    /** Generates everything, which takes a few seconds. */
    public Valley(AssetManager assets) {
        this.assets = assets;
        statues = new Statues(new CabttControl(field), material("Stone"));
        forest = new Forest(assets, cover, () -> lit(new Material(assets, "MatDefs/Demo/Plant.j3md")));
    }

    public HeightField field() {
        return field;
    }

    public Material groundMaterial() {
        return material("Ground");
    }

    /** The ranges on the horizon, which lie under the valley where they overlap it. */
    public HeightField distantField() {
        return distant;
    }

    public Material distantMaterial() {
        Material material = material("Ground");
        material.setBoolean("Distant", true);
        return material;
    }

    /** Many statues that share one mesh. */
    public Node crowd() {
        return statues.crowd;
    }

    /** One statue of a million triangles. */
    public Geometry colossus() {
        return statues.colossus;
    }

    public Forest forest() {
        return forest;
    }

    public Cave cave() {
        return cave;
    }

    /** Bares the earth of a new crater. */
    public void scar(Vector3f centre, float radius) {
        maps.scar(centre, radius);
    }

    /**
     * A slow sway in front of the colossus.
     *
     * @param radii the distance to it in its bounding radii; null for the view that the scene was composed for
     */
    public Route route(@Nullable Float radii) {
        Vector3f middle = statues.colossus.getWorldBound().getCenter().clone();
        Vector3f target = radii == null ? FIRST_TARGET : middle;
        Vector3f away = FIRST_EYE.subtract(target);
        if (radii != null) {
            away.normalizeLocal().multLocal(radii * 0.6f * Statues.COLOSSUS_HEIGHT);
        }
        return new Route(field) {
            @Override
            public Vector3f eye(float turn) {
                float swing = -0.7f * FastMath.sin(1.5f * turn) * FastMath.sin(1.5f * turn);
                float cosine = FastMath.cos(swing);
                float sine = FastMath.sin(swing);
                return target.add(
                        cosine * away.x + sine * away.z, away.y - 12 * swing, cosine * away.z - sine * away.x);
            }

            @Override
            public Vector3f target() {
                return target.clone();
            }

            @Override
            public float radius() {
                return 300;
            }

            @Override
            protected float reach(Vector3f from) {
                return from.length() + Mountains.DISTANT_SIDE;
            }
        };
    }

    /** Puts the scene around its two terrains into the application. */
    public void build(SimpleApplication app, Spatial terrain, Spatial ranges, PhysicsSpace space) {
        Geometry sky = new Geometry("sky", new Box(1, 1, 1), material("Sky"));
        sky.setQueueBucket(Bucket.Sky);
        sky.setModelBound(new BoundingSphere(Float.POSITIVE_INFINITY, Vector3f.ZERO));
        sky.setCullHint(Spatial.CullHint.Never);
        // The mountains' own shadows are in the survey, since no shadow map would reach that far.
        terrain.setShadowMode(ShadowMode.Receive);
        // Drawn after the valley, which hides most of them.
        ranges.setQueueBucket(Bucket.Transparent);
        Node reflected = new Node("valley");
        for (Spatial part : new Spatial[] {sky, terrain, ranges, statues.crowd, statues.colossus, forest.trees}) {
            reflected.attachChild(part);
        }
        Node root = app.getRootNode();
        root.attachChild(reflected);
        root.attachChild(forest.meadow);
        root.attachChild(Lake.create(app, material("Water"), reflected));
        statues.makeSolid(space);
        cave.build(root, material("Cave"), space);

        DirectionalLight sun = new DirectionalLight(SUNLIGHT, new ColorRGBA(1.3f, 1.05f, 0.75f, 1));
        root.addLight(sun);
        root.addLight(new AmbientLight(new ColorRGBA(0.2f, 0.26f, 0.36f, 1)));
        DirectionalLightShadowRenderer shadows = new DirectionalLightShadowRenderer(assets, 2048, 2);
        shadows.setLight(sun);
        shadows.setShadowIntensity(0.62f);
        shadows.setEdgeFilteringMode(EdgeFilteringMode.PCF4);
        shadows.setShadowZExtend(SHADOW_REACH);
        shadows.setShadowZFadeLength(SHADOW_REACH / 5);
        app.getViewPort().addProcessor(shadows);
    }

    private Material material(String kind) {
        Material material = new Material(assets, "MatDefs/Demo/Valley.j3md");
        material.setBoolean(kind, true);
        material.setTexture("Cover", cover);
        return lit(material);
    }

    private Material lit(Material material) {
        material.setVector3("Sunlight", SUNLIGHT);
        material.setFloat("Side", Mountains.SIDE);
        material.setTexture("Survey", maps.survey);
        material.setTexture("Grain", maps.grain);
        return material;
    }
}
