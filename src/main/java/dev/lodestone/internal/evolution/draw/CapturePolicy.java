package dev.lodestone.internal.evolution.draw;

import dev.lodestone.internal.evolution.select.FloorSelection;
import dev.lodestone.internal.math.ErrorAllowance;
import dev.lodestone.internal.render.RenderHook;
import org.jspecify.annotations.Nullable;

/** Decides, for one Geometry in one viewport, when to capture and whether a capture may still be drawn. */
final class CapturePolicy {
    /** A capture costs about two frames of the model, so it waits until the view has shown that it is at rest. */
    private static final int STILL_FRAMES = 3;

    /** A view that drifts less than this is at rest: changing over then moves no vertex visibly. */
    private static final float STILL_DRIFT = 1e-4f;

    /** Below this, the draw call outweighs the vertex work that a capture would save. */
    static final int FEWEST_TRIANGLES = 1024;

    /** A capture holds the whole model, to serve shadows too. With less than this in view, culling saves more. */
    static final float LEAST_IN_VIEW = 0.7f;

    private final BakedMesh baked;
    private final ErrorAllowance resting = new ErrorAllowance();
    private @Nullable Capture capture;
    private int stillFrames = -1;
    private int movingFrames;
    private boolean drawable;
    private boolean working;

    CapturePolicy(BakedMesh baked) {
        this.baked = baked;
    }

    /** The capture to draw in this view, if there is one. */
    @Nullable
    Capture drawable() {
        return drawable ? capture : null;
    }

    /** Whether a capture for this view is planned or under way. */
    boolean isWorking() {
        return working;
    }

    long bytes() {
        return capture == null ? 0 : capture.bytes;
    }

    /**
     * Takes the next view, and captures it if that is due.
     *
     * @param whole the floors for the view, with nothing culled
     * @param forced true to capture every view that the last capture does not serve
     */
    void advance(
            ErrorAllowance detail,
            float nearest,
            FloorSelection whole,
            boolean forced,
            StreamOutput output,
            RenderHook hook) {
        boolean still = stillFrames >= 0 && detail.driftFrom(resting, nearest) <= STILL_DRIFT;
        stillFrames = still ? Math.min(stillFrames + 1, STILL_FRAMES) : 0;
        movingFrames = still ? 0 : Math.min(movingFrames + 1, STILL_FRAMES);
        if (!still) {
            resting.set(detail);
        }
        boolean pending = capture != null && capture.pending;
        drawable = capture != null
                && capture.isFilled()
                && detail.driftFrom(capture.detail, nearest) <= (forced ? Capture.MOST_DRIFT : STILL_DRIFT * 2);
        boolean wanted = !drawable && whole.triangles > 0 && (forced || output.hasRoomToReplace(bytes()));
        // After one jump the view is expected to rest. While it keeps moving, there is nothing to wait for.
        working = wanted && movingFrames <= 1;
        if (wanted && !pending && (forced || (stillFrames == STILL_FRAMES && !output.isBusy()))) {
            if (capture == null) {
                capture = new Capture(baked.layout);
            }
            output.capture(capture, baked, whole, detail, hook);
            working &= capture.pending;
        }
    }
}
