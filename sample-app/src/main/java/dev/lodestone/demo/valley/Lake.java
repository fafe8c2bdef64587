package dev.lodestone.demo.valley;

import com.jme3.app.SimpleApplication;
import com.jme3.material.Material;
import com.jme3.math.FastMath;
import com.jme3.math.Plane;
import com.jme3.math.Vector3f;
import com.jme3.renderer.Camera;
import com.jme3.renderer.RenderManager;
import com.jme3.renderer.ViewPort;
import com.jme3.scene.Geometry;
import com.jme3.scene.Spatial;
import com.jme3.scene.control.AbstractControl;
import com.jme3.scene.shape.CenterQuad;
import com.jme3.texture.FrameBuffer;
import com.jme3.texture.FrameBuffer.FrameBufferTarget;
import com.jme3.texture.Image;
import com.jme3.texture.Texture2D;

/** Water at height 0. Its reflection is a second viewport, for which every control picks detail of its own. */
final class Lake extends AbstractControl {
    private static final int WIDTH = 960;
    private static final int HEIGHT = 540;
    private static final Plane SURFACE = new Plane(Vector3f.UNIT_Y, -0.3f);

    private final Camera viewer;
    private final Camera mirrored = new Camera(WIDTH, HEIGHT);
    private final ViewPort reflection;
    private final Vector3f left = new Vector3f();
    private final Vector3f up = new Vector3f();
    private final Vector3f ahead = new Vector3f();

    private Lake(SimpleApplication app) {
        viewer = app.getCamera();
        mirrored.setParallelProjection(false);
        reflection = app.getRenderManager().createPreView("reflection", mirrored);
    }

    static Geometry create(SimpleApplication app, Material water, Spatial reflected) {
        Texture2D picture = new Texture2D(WIDTH, HEIGHT, Image.Format.RGB111110F);
        FrameBuffer target = new FrameBuffer(WIDTH, HEIGHT, 1);
        target.addColorTarget(FrameBufferTarget.newTarget(picture));
        target.setDepthTarget(FrameBufferTarget.newTarget(Image.Format.Depth));
        water.setTexture("Reflection", picture);

        Lake lake = new Lake(app);
        lake.reflection.setClearFlags(true, true, true);
        lake.reflection.setOutputFrameBuffer(target);
        lake.reflection.attachScene(reflected);
        Geometry surface = new Geometry("lake", new CenterQuad(1900, 1300), water);
        surface.rotate(-FastMath.HALF_PI, 0, 0).move(-130, 0, 130).addControl(lake);
        return surface;
    }

    @Override
    protected void controlUpdate(float tpf) {
        reflection.setEnabled(viewer.getLocation().y > 0);
        mirrored.setLocation(ahead.set(viewer.getLocation()).multLocal(1, -1, 1));
        // Turning "up" over keeps the camera right-handed, so the picture comes out upside down.
        mirrored.setAxes(
                viewer.getLeft(left).multLocal(1, -1, 1),
                viewer.getUp(up).multLocal(-1, 1, -1),
                viewer.getDirection(ahead).multLocal(1, -1, 1));
        mirrored.setProjectionMatrix(null);
        mirrored.setFrustum(
                viewer.getFrustumNear(),
                viewer.getFrustumFar(),
                viewer.getFrustumLeft(),
                viewer.getFrustumRight(),
                viewer.getFrustumTop(),
                viewer.getFrustumBottom());
        mirrored.setClipPlane(SURFACE, Plane.Side.Positive);
    }

    @Override
    protected void controlRender(RenderManager renderManager, ViewPort viewPort) {}
}
