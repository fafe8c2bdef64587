package dev.lodestone.demo.flight;

import com.jme3.app.SimpleApplication;
import com.jme3.asset.AssetManager;
import com.jme3.light.AmbientLight;
import com.jme3.light.DirectionalLight;
import com.jme3.material.Material;
import com.jme3.math.ColorRGBA;
import com.jme3.math.Vector3f;
import com.jme3.math.Vector4f;
import com.jme3.post.Filter;
import com.jme3.post.FilterPostProcessor;
import com.jme3.renderer.Camera;
import com.jme3.renderer.RenderManager;
import com.jme3.renderer.ViewPort;
import dev.lodestone.height.HeightField;

/** Sun, sky and haze. One filter paints the sky and fades the ground into it. Colours are linear. */
public final class Atmosphere extends Filter {
    private final Camera camera;
    private final Vector3f sunlight;
    private final float visibility;
    private final Vector4f frustum = new Vector4f();

    private Atmosphere(Camera camera, Vector3f sunlight, float visibility) {
        super("Atmosphere");
        this.camera = camera;
        this.sunlight = sunlight;
        this.visibility = visibility;
    }

    /** Lights the application's scene, with haze to suit the size of the field. */
    public static void build(SimpleApplication app, HeightField field, Vector3f sunlight) {
        float side = Math.max(field.width() * field.cellSizeX(), field.depth() * field.cellSizeZ());
        build(app, Math.max(0.6f * side, 12 * (field.maxHeight() - field.minHeight())), sunlight);
    }

    /** The same, with haze for a given distance. */
    public static void build(SimpleApplication app, float visibility, Vector3f sunlight) {
        app.getRootNode().addLight(new DirectionalLight(sunlight, new ColorRGBA(1.25f, 1.12f, 0.95f, 1)));
        app.getRootNode().addLight(new AmbientLight(new ColorRGBA(0.13f, 0.19f, 0.3f, 1)));
        FilterPostProcessor filters = new FilterPostProcessor(app.getAssetManager());
        filters.setNumSamples(Math.max(1, app.getContext().getSettings().getSamples()));
        filters.addFilter(new Atmosphere(app.getCamera(), sunlight, visibility));
        app.getViewPort().addProcessor(filters);
    }

    @Override
    protected void initFilter(AssetManager assets, RenderManager renderManager, ViewPort view, int width, int height) {
        material = new Material(assets, "MatDefs/Demo/Atmosphere.j3md");
        material.setVector3("Sunlight", sunlight);
        material.setFloat("Visibility", visibility);
    }

    @Override
    protected void preFrame(float tpf) {
        // A filter is drawn through a camera of its own, so the scene's has to be passed by hand.
        float near = camera.getFrustumNear();
        frustum.set(camera.getFrustumRight() / near, camera.getFrustumTop() / near, near, camera.getFrustumFar());
        material.setVector4("Frustum", frustum);
        material.setVector3("Ahead", camera.getDirection());
        material.setVector3("Up", camera.getUp());
    }

    @Override
    protected Material getMaterial() {
        return material;
    }

    @Override
    protected boolean isRequiresDepthTexture() {
        return true;
    }
}
