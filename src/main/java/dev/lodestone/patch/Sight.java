package dev.lodestone.patch;

import com.jme3.math.Matrix4f;
import com.jme3.renderer.Camera;
import dev.lodestone.internal.math.Boxes;
import dev.lodestone.internal.math.Vectors;
import dev.lodestone.internal.patch.baked.Patches;
import dev.lodestone.internal.patch.select.Front;
import dev.lodestone.internal.patch.select.FrontCriteria;
import dev.lodestone.internal.patch.select.MapPrefetcher;
import dev.lodestone.internal.render.LocalView;

/** What one viewport sees of one instance: the front that all its passes draw. */
final class Sight {
    /** The share of the pixel error that a front may use. The rest is for the eye's slack and the gauges' sampling. */
    private static final float MARGIN = 0.96f - Front.SLACK;

    /** A silhouette weight of 1 allows this many more times the error where the surface faces the eye. */
    private static final float SILHOUETTE_GAIN = 7;

    /** A parallel camera is given an eye this many diagonals away, for orientation to be judged from. */
    private static final float FAR_AWAY = 1e4f;

    final Front front;

    /** The view in which the front was last brought up to date, and whether that made sense. */
    long stamp;

    boolean solved;

    private final MapPrefetcher prefetch;
    private final FrontCriteria viewer = new FrontCriteria();
    private final LocalView view = new LocalView();
    private boolean first = true;
    private boolean meaningful;

    Sight(Patches patches) {
        front = new Front(patches);
        prefetch = new MapPrefetcher(front);
    }

    /** Takes a camera; false if the view is meaningless. */
    boolean look(Camera camera, Matrix4f world, float pixels, float silhouetteWeight, boolean backsUnseen) {
        meaningful = view.set(camera, world);
        if (!meaningful) {
            return false;
        }
        float[] box = front.patches.box;
        boolean parallel = view.pixelPerDistance == 0;
        float forward = Vectors.length(view.forward[0], view.forward[1], view.forward[2]);
        for (int axis = 0; axis < 3; axis++) {
            float behind =
                    Boxes.centre(box, 0, axis) - view.forward[axis] / forward * Boxes.diagonal(box, 0) * FAR_AWAY;
            viewer.eye[axis] = parallel ? behind : view.eye[axis];
            viewer.axes[axis] = view.axes[axis];
        }
        viewer.perDistance = pixels * MARGIN * view.pixelPerDistance;
        viewer.least = pixels * MARGIN * view.leastPixel;
        viewer.facingGain = silhouetteWeight * SILHOUETTE_GAIN;
        viewer.backsUnseen = backsUnseen;
        return true;
    }

    /** A view's first frame waits for all its maps, as it may be the only one: a light probe's, or a screenshot's. */
    void refine(VideoCache cache, Tally tally) {
        if (!meaningful) {
            return;
        }
        front.update(viewer, first ? Front.AT_ONCE : cache);
        first = false;
        tally.splits += front.splits;
        tally.merges += front.merges;
        tally.working |= !front.isComplete();
    }

    void prefetch(VideoCache cache) {
        if (!cache.slots.holdsAll()) {
            prefetch.advance(cache);
        }
    }
}
