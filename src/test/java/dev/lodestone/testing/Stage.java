package dev.lodestone.testing;

import com.jme3.renderer.RenderManager;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.system.NanoTimer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.lwjgl.opengl.GL11;

/** A scene with off-screen views, stepped one frame at a time as an application would. */
public final class Stage implements AutoCloseable {
    private static final float SECONDS_PER_FRAME = 1 / 60f;

    /** Only turns a hang into a failure; nothing is expected to come near it. */
    private static final Duration PATIENCE = Duration.ofMinutes(5);

    private final GlContext context = GlContext.get();
    private final RenderManager renderManager = new RenderManager(context.renderer());
    private final Node root = new Node("root");
    private final List<View> views = new ArrayList<>();

    /** Makes an empty scene with one view of 1280 by 720 pixels. */
    public Stage() {
        this(1280, 720);
    }

    /** Makes an empty scene with one view of the given size in pixels. */
    public Stage(int width, int height) {
        renderManager.setTimer(new NanoTimer());
        addView(width, height);
    }

    /** Returns the scene's root. */
    public Node root() {
        return root;
    }

    /** Returns this stage's own render manager. */
    public RenderManager renderManager() {
        return renderManager;
    }

    /** Returns the first view. */
    public View view() {
        return views.get(0);
    }

    /** Adds a view of the same scene, drawn after the others in every frame. */
    public View addView(int width, int height) {
        View view = new View(this, width, height);
        views.add(view);
        return view;
    }

    /** Makes the spatial the only child of the root. */
    public void show(Spatial spatial) {
        root.detachAllChildren();
        root.attachChild(spatial);
        root.updateGeometricState();
    }

    /** Updates the scene and draws every view to the end; fails on any OpenGL error. */
    public void frame() {
        root.updateLogicalState(SECONDS_PER_FRAME);
        root.updateGeometricState();
        for (int i = 0; i < views.size(); i++) {
            // Stages share a renderer, so another may have moved its viewport since the last frame.
            views.get(i).camera().onViewPortChange();
        }
        renderManager.render(SECONDS_PER_FRAME, false);
        context.renderer().postFrame();
        GL11.glFinish();
        context.failOnError();
    }

    /** Draws at least one frame, and more until the condition holds. */
    public void frameUntil(BooleanSupplier done) {
        await(() -> {
            frame();
            return done.getAsBoolean();
        });
    }

    /** Waits, without drawing, for background work to make the condition true. */
    public static void await(BooleanSupplier done) {
        long start = System.nanoTime();
        while (!done.getAsBoolean()) {
            if (System.nanoTime() - start > PATIENCE.toNanos()) {
                throw new IllegalStateException("Still waiting after " + PATIENCE.toMinutes() + " minutes");
            }
            LockSupport.parkNanos(500_000);
        }
    }

    @Override
    public void close() {
        root.detachAllChildren();
        views.forEach(View::dispose);
        context.renderer().postFrame();
    }
}
