package dev.lodestone.internal.patch.draw;

import com.jme3.math.Matrix4f;
import com.jme3.renderer.Camera;
import dev.lodestone.internal.control.Setting;
import dev.lodestone.internal.math.Boxes;
import dev.lodestone.internal.math.Vectors;
import dev.lodestone.internal.patch.baked.Patches;
import dev.lodestone.internal.patch.select.Front;
import dev.lodestone.internal.patch.select.FrontCriteria;
import dev.lodestone.internal.patch.select.MapPrefetcher;
import dev.lodestone.internal.render.LocalView;

/** What one viewport sees of one instance: the front that all its passes draw. */
final class PatchView {
    /** The share of the pixel error that a front may use. The rest is for the eye's slack and the gauges' sampling. */
    private static final float MARGIN = 0.96f - Front.SLACK;

    /** A silhouette weight of 1 allows this many more times the error where the surface faces the eye. */
    private static final float SILHOUETTE_GAIN = 7;

    /** A parallel camera is given an eye this many diagonals away, for orientation to be judged from. */
    private static final float FAR_AWAY = 1e4f;

    final Front front;

    private final MapPrefetcher prefetch;
    private final FrontCriteria criteria = new FrontCriteria();
    private final LocalView view = new LocalView();
    private boolean first = true;

    /** The view in which the front was last brought up to date, and whether it is to be drawn there. */
    private long stamp;

    private boolean solved;

    PatchView(Patches patches) {
        front = new Front(patches);
        prefetch = new MapPrefetcher(front);
    }

    /** Fits the front to a camera, once for each view; false if the source is to be drawn instead. */
    boolean update(
            long viewStamp, Camera camera, Matrix4f world, PatchInstance instance, VideoCache cache, PatchTally tally) {
        if (stamp == viewStamp) {
            return solved;
        }
        stamp = viewStamp;
        float pixels = instance.pixelError();
        boolean meaningful = view.set(camera, world);
        // Without a source, the engine would have the finest level decoded, for as little as one frame at no scale.
        solved = (meaningful && pixels > 0) || !instance.hasSource;
        if (solved && meaningful) {
            setCriteria(pixels, instance.settings.number(Setting.SILHOUETTE_WEIGHT), instance.backsUnseen);
            refine(cache, tally);
        }
        tally.frontFaces += solved ? front.size() : 0;
        return solved;
    }

    private void setCriteria(float pixels, float silhouetteWeight, boolean backsUnseen) {
        float[] box = front.patches.box;
        boolean parallel = view.pixelPerDistance == 0;
        float forward = Vectors.length(view.forward[0], view.forward[1], view.forward[2]);
        for (int axis = 0; axis < 3; axis++) {
            float behind =
                    Boxes.centre(box, 0, axis) - view.forward[axis] / forward * Boxes.diagonal(box, 0) * FAR_AWAY;
            criteria.eye[axis] = parallel ? behind : view.eye[axis];
            criteria.axes[axis] = view.axes[axis];
        }
        criteria.perDistance = pixels * MARGIN * view.pixelPerDistance;
        criteria.least = pixels * MARGIN * view.leastPixel;
        criteria.facingGain = silhouetteWeight * SILHOUETTE_GAIN;
        criteria.backsUnseen = backsUnseen;
    }

    /** A view's first frame waits for all its maps, as it may be the only one: a light probe's, or a screenshot's. */
    private void refine(VideoCache cache, PatchTally tally) {
        front.update(criteria, first ? Front.AT_ONCE : cache);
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
