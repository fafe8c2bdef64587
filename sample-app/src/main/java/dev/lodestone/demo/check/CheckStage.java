package dev.lodestone.demo.check;

import com.jme3.asset.AssetManager;
import com.jme3.light.AmbientLight;
import com.jme3.light.DirectionalLight;
import com.jme3.material.Material;
import com.jme3.material.Materials;
import com.jme3.math.ColorRGBA;
import com.jme3.math.FastMath;
import com.jme3.math.Vector3f;
import com.jme3.renderer.Camera;
import com.jme3.renderer.RenderManager;
import com.jme3.renderer.ViewPort;
import com.jme3.renderer.queue.RenderQueue.ShadowMode;
import com.jme3.scene.Geometry;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.scene.shape.Box;
import com.jme3.shadow.DirectionalLightShadowRenderer;
import com.jme3.texture.FrameBuffer;
import com.jme3.texture.FrameBuffer.FrameBufferTarget;
import com.jme3.texture.Image.Format;
import com.jme3.util.BufferUtils;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.lwjgl.opengl.GL11;

/** A floor, a sun and its shadows. It is drawn off screen, since what covers a window may take its pixels. */
final class CheckStage implements AutoCloseable {
    static final int WIDTH = 480;
    static final int HEIGHT = 320;

    private static final float SECONDS_A_FRAME = 1 / 60f;
    private static final float DISTANCE = 5.5f;

    final Material material;

    private final RenderManager renderManager;
    private final Node root = new Node("stage");
    private final Node place = new Node("place");
    private final Camera camera = new Camera(WIDTH, HEIGHT);
    private final FrameBuffer target = new FrameBuffer(WIDTH, HEIGHT, 1);
    private final ByteBuffer rgba = BufferUtils.createByteBuffer(4 * WIDTH * HEIGHT);
    private final ViewPort view;

    CheckStage(AssetManager assets, RenderManager renderManager) {
        this.renderManager = renderManager;
        material = new Material(assets, Materials.LIGHTING);
        target.addColorTarget(FrameBufferTarget.newTarget(Format.RGBA8));
        target.setDepthTarget(FrameBufferTarget.newTarget(Format.Depth));
        camera.setFrustumPerspective(45, (float) WIDTH / HEIGHT, 1, 20);
        view = renderManager.createMainView("check", camera);
        view.setClearFlags(true, true, true);
        view.setBackgroundColor(new ColorRGBA(0.1f, 0.2f, 0.5f, 1));
        view.setOutputFrameBuffer(target);
        view.attachScene(root);

        Geometry floor = new Geometry("floor", new Box(4, 0.01f, 4), material);
        floor.setShadowMode(ShadowMode.Receive);
        place.setShadowMode(ShadowMode.CastAndReceive);
        root.attachChild(floor.move(0, -0.01f, 0));
        root.attachChild(place);
        DirectionalLight sun = new DirectionalLight(new Vector3f(0.75f, -0.6f, -0.2f).normalizeLocal());
        root.addLight(sun);
        root.addLight(new AmbientLight(ColorRGBA.DarkGray));
        DirectionalLightShadowRenderer shadows = new DirectionalLightShadowRenderer(assets, 1024, 2);
        shadows.setLight(sun);
        view.addProcessor(shadows);
        turnTo(0);
    }

    /** Null leaves the floor empty. */
    void show(@Nullable Spatial subject) {
        place.detachAllChildren();
        if (subject != null) {
            place.attachChild(subject);
        }
    }

    /** Puts the camera on a circle round the subject. */
    void turnTo(float radians) {
        camera.setLocation(new Vector3f(FastMath.sin(radians), 0.6f, FastMath.cos(radians))
                .normalizeLocal()
                .multLocal(DISTANCE));
        camera.lookAt(new Vector3f(0.3f, 0.4f, 0), Vector3f.UNIT_Y);
    }

    /** Draws a frame, and waits for it, so that its time is the driver's too. */
    void frame() {
        root.updateLogicalState(SECONDS_A_FRAME);
        root.updateGeometricState();
        renderManager.renderViewPort(view, SECONDS_A_FRAME);
        GL11.glFinish();
    }

    /** The last frame. */
    CheckPicture picture() {
        renderManager.getRenderer().readFrameBuffer(target, rgba.clear());
        return new CheckPicture(WIDTH, HEIGHT, rgba);
    }

    @Override
    public void close() {
        view.clearProcessors();
        renderManager.removeMainView(view);
        renderManager.getRenderer().setFrameBuffer(null);
    }
}
