package dev.lodestone.testing;

import com.jme3.bounding.BoundingBox;
import com.jme3.bounding.BoundingSphere;
import com.jme3.bounding.BoundingVolume;
import com.jme3.math.ColorRGBA;
import com.jme3.math.Vector3f;
import com.jme3.renderer.Camera;
import com.jme3.renderer.ViewPort;
import com.jme3.scene.Spatial;
import com.jme3.texture.FrameBuffer;
import com.jme3.texture.FrameBuffer.FrameBufferTarget;
import com.jme3.texture.Image.Format;
import org.lwjgl.opengl.ARBPipelineStatisticsQuery;
import org.lwjgl.opengl.GL;
import org.lwjgl.opengl.GL11;
import org.lwjgl.opengl.GL15;
import org.lwjgl.opengl.GL30;

/** One off-screen viewport of a {@link Stage}, with a vertical field of view of 45 degrees. */
public final class View {
    private static final float FIELD_OF_VIEW_DEGREES = 45;

    /** Off every axis, so that no face of a generated mesh is exactly edge-on. */
    private static final Vector3f TOWARD_EYE = new Vector3f(0.36f, 0.24f, 0.9f).normalizeLocal();

    private final Stage stage;
    private final Camera camera;
    private final ViewPort viewPort;
    private final FrameBuffer colourTarget;
    private FrameBuffer floatTarget;

    View(Stage stage, int width, int height) {
        this.stage = stage;
        camera = new Camera(width, height);
        camera.setFrustumPerspective(FIELD_OF_VIEW_DEGREES, (float) width / height, 0.1f, 1000);
        colourTarget = target(Format.RGBA8);
        viewPort = stage.renderManager().createMainView("view", camera);
        viewPort.setClearFlags(true, true, true);
        viewPort.setBackgroundColor(ColorRGBA.BlackNoAlpha);
        viewPort.setOutputFrameBuffer(colourTarget);
        viewPort.attachScene(stage.root());
    }

    /** Returns the camera. */
    public Camera camera() {
        return camera;
    }

    /** Returns the viewport, which takes scene processors and filters. */
    public ViewPort viewPort() {
        return viewPort;
    }

    /** Looks at the subject's centre from a distance in bounding radii (half its box's diagonal). */
    public void lookAt(Spatial subject, float radii) {
        lookAt(subject.getWorldBound(), radii);
    }

    /** Looks at the centre of a box or a sphere from a distance in its radii. */
    public void lookAt(BoundingVolume bound, float radii) {
        lookAt(bound, radii, TOWARD_EYE);
    }

    /** As {@link #lookAt(BoundingVolume, float)}, from the given direction. */
    public void lookAt(BoundingVolume bound, float radii, Vector3f towardEye) {
        float radius =
                bound instanceof BoundingBox box ? box.getExtent(null).length() : ((BoundingSphere) bound).getRadius();
        // Tight planes keep depth ties, which read as flipped faces, out of the outline.
        float near = Math.max(0.01f, 0.8f * (radii - 1)) * radius;
        float aspect = (float) camera.getWidth() / camera.getHeight();
        camera.setFrustumPerspective(FIELD_OF_VIEW_DEGREES, aspect, near, (radii + 2) * radius);
        camera.setLocation(towardEye.normalize().multLocal(radii * radius).addLocal(bound.getCenter()));
        camera.lookAt(bound.getCenter(), Vector3f.UNIT_Y);
    }

    /** Switches to a parallel projection that shows the given height, in world units. */
    public void makeParallel(float height) {
        float top = height / 2;
        float right = top * camera.getWidth() / camera.getHeight();
        camera.setParallelProjection(true);
        camera.setFrustum(camera.getFrustumNear(), camera.getFrustumFar(), -right, right, top, -top);
    }

    /** Draws a frame and returns this view's colours. */
    public Picture picture() {
        stage.frame();
        return lastPicture();
    }

    /** Returns what has been drawn, without drawing another frame. */
    public Picture lastPicture() {
        return read(colourTarget);
    }

    static Picture read(FrameBuffer target) {
        int[] argb = new int[target.getWidth() * target.getHeight()];
        GlContext.get().renderer().setFrameBuffer(target);
        // The one format that OpenGL ES reads too.
        GL11.glReadPixels(0, 0, target.getWidth(), target.getHeight(), GL11.GL_RGBA, GL11.GL_UNSIGNED_BYTE, argb);
        for (int i = 0; i < argb.length; i++) {
            argb[i] = Integer.rotateRight(Integer.reverseBytes(argb[i]), Byte.SIZE);
        }
        return new Picture(target.getWidth(), target.getHeight(), argb);
    }

    /** Draws a frame and returns the primitives that this view's scene submitted to the GPU. */
    public long submittedTriangles() {
        return submittedTriangles(GL.getCapabilities().GL_ARB_pipeline_statistics_query);
    }

    /** Without statistics, counts primitives generated: the same unless a geometry stage runs. */
    long submittedTriangles(boolean hasPipelineStatistics) {
        int kind = hasPipelineStatistics
                ? ARBPipelineStatisticsQuery.GL_PRIMITIVES_SUBMITTED_ARB
                : GL30.GL_PRIMITIVES_GENERATED;
        int query = GL15.glGenQueries();
        try {
            bracketed(() -> GL15.glBeginQuery(kind, query), () -> GL15.glEndQuery(kind), stage::frame);
            return GL15.glGetQueryObjecti(query, GL15.GL_QUERY_RESULT);
        } finally {
            GL15.glDeleteQueries(query);
        }
    }

    Stage stage() {
        return stage;
    }

    /** Runs the frames with one action before and one after each drawing of this view's scene. */
    void bracketed(Runnable before, Runnable after, Runnable frames) {
        PassBracket bracket = new PassBracket(before, after);
        viewPort.getProcessors().add(0, bracket);
        try {
            frames.run();
        } finally {
            viewPort.removeProcessor(bracket);
        }
    }

    /** Runs the frames with this view drawing to a float target. */
    void intoFloatTarget(Runnable frames) {
        if (floatTarget == null) {
            floatTarget = target(Format.RGBA32F);
        }
        viewPort.setOutputFrameBuffer(floatTarget);
        try {
            frames.run();
        } finally {
            viewPort.setOutputFrameBuffer(colourTarget);
        }
    }

    float[] readFloatTarget() {
        float[] rgba = new float[4 * camera.getWidth() * camera.getHeight()];
        GlContext.get().renderer().setFrameBuffer(floatTarget);
        GL11.glReadPixels(0, 0, camera.getWidth(), camera.getHeight(), GL11.GL_RGBA, GL11.GL_FLOAT, rgba);
        return rgba;
    }

    void dispose() {
        viewPort.clearProcessors();
        GlContext.get().renderer().setFrameBuffer(null);
        colourTarget.dispose();
        if (floatTarget != null) {
            floatTarget.dispose();
        }
    }

    private FrameBuffer target(Format format) {
        return target(camera.getWidth(), camera.getHeight(), format);
    }

    static FrameBuffer target(int width, int height, Format format) {
        FrameBuffer target = new FrameBuffer(width, height, 1);
        target.addColorTarget(FrameBufferTarget.newTarget(format));
        target.setDepthTarget(FrameBufferTarget.newTarget(Format.Depth24));
        return target;
    }
}
