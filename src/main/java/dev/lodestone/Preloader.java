package dev.lodestone;

import com.jme3.bounding.BoundingVolume;
import com.jme3.math.Vector3f;
import com.jme3.renderer.Camera;
import com.jme3.renderer.RenderManager;
import com.jme3.renderer.ViewPort;
import com.jme3.scene.Geometry;
import com.jme3.scene.Spatial;
import dev.lodestone.internal.render.RenderHook;
import dev.lodestone.internal.render.ShaderKinds;
import dev.lodestone.internal.render.shader.ProgramCache;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Gets a scene ready behind a loading screen, so that play has no hitches: it waits for the bakes, links every program
 * that the viewport's passes can need, and lets the detail settle for the camera as it stands.
 *
 * <pre>{@code Preloader.run(renderManager, viewPort, rootNode, progress -> {});}</pre>
 *
 * <p>Call it on the render thread, once the lights, shadow renderers and filters are in place. It draws the viewport,
 * also a disabled one, so the next frame has to draw over that. To keep a loading screen moving, make an instance and
 * call {@link #advance} in each update instead.
 */
public final class Preloader {
    private static final Logger LOG = Logger.getLogger(Preloader.class.getName());

    // The shares of the progress at which baking and linking end.
    private static final float BAKED = 0.7f;
    private static final float LINKED = 0.9f;

    /** Skinning and morphing choose their shaders over their first frames. */
    private static final int FRAMES_A_KIND = 3;

    /** Detail that has not settled in this many frames is left to do so during play. */
    private static final int MOST_SETTLING_FRAMES = 3000;

    /** Settling has no known end, so its share of the progress is half used after this many frames. */
    private static final int USUAL_SETTLING_FRAMES = 20;

    private static final long PAUSE_MILLIS = 5;

    private final RenderManager renderManager;
    private final ViewPort viewPort;
    private final Spatial scene;
    private final List<LodestoneControl> controls = new ArrayList<>();

    /** One Geometry of each kind, once the bakes are done. */
    private @Nullable List<Geometry> kinds;

    private int kindsDrawn;
    private int settlingFrames;
    private float progress;

    /** The scene may be one of the viewport's, lie below one, or have no parent yet. */
    public Preloader(RenderManager renderManager, ViewPort viewPort, Spatial scene) {
        this.renderManager = Objects.requireNonNull(renderManager, "renderManager must not be null");
        this.viewPort = Objects.requireNonNull(viewPort, "viewPort must not be null");
        this.scene = Objects.requireNonNull(scene, "scene must not be null");
    }

    /**
     * Does all of it, and returns when it is done.
     *
     * @param progress hears on the calling thread how far it is, from 0 to 1
     */
    public static void run(RenderManager renderManager, ViewPort viewPort, Spatial scene, DoubleConsumer progress)
            throws InterruptedException {
        Preloader preloader = new Preloader(renderManager, viewPort, scene);
        while (preloader.advance() < 1) {
            progress.accept(preloader.progress);
            Thread.sleep(PAUSE_MILLIS);
        }
        progress.accept(1);
    }

    /** Does the next step, which is at most a few frames' work, and returns the progress: 1 when all is done. */
    public float advance() {
        if (progress < 1) {
            findControls();
            progress = Math.max(progress, kinds == null ? bake() : kindsDrawn < kinds.size() ? link(kinds) : settle());
        }
        return progress;
    }

    private float bake() {
        updateControls();
        if (controls.stream().anyMatch(control -> control.getStats().bakeState() == BakeState.BAKING)) {
            return BAKED
                    * (float) controls.stream()
                            .mapToDouble(control -> control.getStats().bakeProgress())
                            .average()
                            .orElse(0);
        }
        kinds = ShaderKinds.oneGeometryOfEach(scene);
        return BAKED;
    }

    /** Passes draw only what is near the camera, so that goes to the next Geometry for a moment. */
    private float link(List<Geometry> all) {
        Geometry geometry = all.get(kindsDrawn++);
        Camera camera = viewPort.getCamera();
        Vector3f home = camera.getLocation().clone();
        BoundingVolume bound = geometry.getWorldBound();
        try {
            if (bound != null && Vector3f.isValidVector(bound.getCenter())) {
                float distance = Math.min(2 * (float) Math.cbrt(bound.getVolume()), camera.getFrustumFar() / 4);
                camera.setLocation(
                        bound.getCenter().subtract(camera.getDirection().mult(distance + 2 * camera.getFrustumNear())));
            }
            for (int frame = 0; frame < FRAMES_A_KIND; frame++) {
                draw();
            }
        } finally {
            camera.setLocation(home);
        }
        return BAKED + (LINKED - BAKED) * kindsDrawn / all.size();
    }

    private float settle() {
        draw();
        if (controls.stream().allMatch(LodestoneControl::isSettled)) {
            return 1;
        }
        if (++settlingFrames == MOST_SETTLING_FRAMES) {
            LOG.warning("The scene \"" + scene.getName()
                    + "\" has not settled while preloading, and goes on doing so in play");
            return 1;
        }
        return LINKED + (1 - LINKED) * settlingFrames / (settlingFrames + USUAL_SETTLING_FRAMES);
    }

    private void draw() {
        Spatial root = updateControls();
        boolean attached = viewPort.getScenes().contains(root);
        boolean enabled = viewPort.isEnabled();
        ProgramCache programs = RenderHook.of(renderManager).programs();
        try {
            if (!attached) {
                viewPort.attachScene(root);
            }
            viewPort.getScenes().forEach(Spatial::updateGeometricState);
            viewPort.setEnabled(true);
            programs.setPreloading(true);
            renderManager.renderViewPort(viewPort, 0);
        } finally {
            programs.setPreloading(false);
            viewPort.setEnabled(enabled);
            if (!attached) {
                viewPort.detachScene(root);
            }
        }
    }

    /** The game's own controls are left alone, since no game time goes by. Returns the root of the scene graph. */
    private Spatial updateControls() {
        controls.forEach(control -> control.update(0));
        Spatial root = scene;
        while (root.getParent() != null) {
            root = root.getParent();
        }
        root.updateGeometricState();
        return root;
    }

    private void findControls() {
        controls.clear();
        scene.depthFirstTraversal(spatial -> {
            for (int i = 0; i < spatial.getNumControls(); i++) {
                if (spatial.getControl(i) instanceof LodestoneControl control) {
                    controls.add(control);
                }
            }
        });
    }
}
