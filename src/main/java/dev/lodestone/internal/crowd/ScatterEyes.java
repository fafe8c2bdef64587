package dev.lodestone.internal.crowd;

import com.jme3.math.Quaternion;
import com.jme3.math.Transform;
import com.jme3.math.Vector3f;
import com.jme3.renderer.Camera;
import com.jme3.renderer.ViewPort;
import dev.lodestone.internal.crowd.scatter.ScatterEye;
import dev.lodestone.internal.crowd.scatter.ScatterSite;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The viewports that have lately looked at a scatter control, and what each needs. */
final class ScatterEyes {
    /** A viewport is forgotten once this many frames have been drawn for others only. */
    private static final int FRAMES_KEPT = 120;

    /** From so far that any copy is thinned, the share that is drawn tells where thinning begins. */
    private static final float FAR = 0x1p40f;

    private static final int STEPS_AN_OCTAVE = 4;
    private static final int MOST_LEVELS = 30;

    /** Tiles are made this many steps of an eye before they can be seen. */
    private static final int STEPS_AHEAD = 2;

    /** Set when the needs change, for their reader to clear. */
    boolean changed;

    private final List<Viewer> viewers = new ArrayList<>();
    private final Vector3f place = new Vector3f();
    private final Quaternion toFrame = new Quaternion();
    private boolean anySeen;

    private static final class Viewer {
        final WeakReference<ViewPort> viewPort;
        int unseenFrames;

        @Nullable
        ScatterEye eye;

        Viewer(ViewPort viewPort) {
            this.viewPort = new WeakReference<>(viewPort);
        }
    }

    List<ScatterEye> all() {
        List<ScatterEye> eyes = new ArrayList<>();
        for (Viewer viewer : viewers) {
            if (viewer.eye != null) {
                eyes.add(viewer.eye);
            }
        }
        return eyes;
    }

    /** Nothing is forgotten while no viewport looks, so that a glance at the sky does not cost the forest. */
    void nextFrame() {
        for (int i = viewers.size() - 1; i >= 0 && anySeen; i--) {
            if (++viewers.get(i).unseenFrames > FRAMES_KEPT) {
                viewers.remove(i);
                changed = true;
            }
        }
        anySeen = false;
    }

    /** Notes a viewport's camera. While that stays within a step, it allocates nothing. */
    void see(ViewPort viewPort, Camera camera, Transform frame, ScatterSite site, List<CrowdLayer> layers) {
        Viewer viewer = viewerOf(viewPort);
        viewer.unseenFrames = 0;
        anySeen = true;
        // Transform's own inverse allocates.
        toFrame.set(frame.getRotation()).inverseLocal();
        if (!Vector3f.isValidVector(toFrame.multLocal(camera.getLocation().subtract(frame.getTranslation(), place)))) {
            return;
        }
        double step = ScatterEye.STEP * site.spacing;
        double x = step * Math.rint(place.x / step);
        double y = step * Math.rint(place.y / step);
        double z = step * Math.rint(place.z / step);
        double share = 0;
        for (int i = 0; i < layers.size(); i++) {
            share = Math.max(
                    share,
                    layers.get(i).shareDrawn(camera, FAR, site.rules.scale().largest()));
        }
        double range = roundedUp(Math.min(layers.get(0).range + STEPS_AHEAD * step, reachOf(camera)));
        boolean constant = camera.isParallelProjection() || !(share < 1);
        double wholeWithin = constant ? Double.POSITIVE_INFINITY : roundedUp(2 * FAR * Math.sqrt(share));
        int leastLevel = constant && share < 1 ? Math.min(MOST_LEVELS, (-Math.getExponent(share) - 1) / 2) : 0;
        ScatterEye old = viewer.eye;
        if (old == null
                || old.x() != x
                || old.y() != y
                || old.z() != z
                || old.range() != range
                || old.wholeWithin() != wholeWithin
                || old.leastLevel() != leastLevel) {
            viewer.eye = new ScatterEye(x, y, z, range, wholeWithin, leastLevel);
            changed = true;
        }
    }

    private Viewer viewerOf(ViewPort viewPort) {
        for (int i = 0; i < viewers.size(); i++) {
            if (viewers.get(i).viewPort.refersTo(viewPort)) {
                return viewers.get(i);
            }
        }
        viewers.add(new Viewer(viewPort));
        return viewers.get(viewers.size() - 1);
    }

    /** To the far corners of the frustum, whichever way the camera turns. */
    private static double reachOf(Camera camera) {
        double far = Math.max(Math.abs(camera.getFrustumFar()), Math.abs(camera.getFrustumNear()));
        double spread = camera.isParallelProjection() ? 1 : far / camera.getFrustumNear();
        double across = spread * Math.max(Math.abs(camera.getFrustumLeft()), Math.abs(camera.getFrustumRight()));
        double up = spread * Math.max(Math.abs(camera.getFrustumBottom()), Math.abs(camera.getFrustumTop()));
        double reach = Math.sqrt(far * far + across * across + up * up);
        return Double.isNaN(reach) ? Double.POSITIVE_INFINITY : reach;
    }

    private static double roundedUp(double length) {
        return Math.pow(2, Math.ceil(STEPS_AN_OCTAVE * Math.log(length) / Math.log(2)) / STEPS_AN_OCTAVE);
    }
}
