package dev.lodestone.scene;

/**
 * Steers the scale of a scene's errors toward its budgets. Each change makes controls do work again, so it measures
 * over a window of frames, takes one small step, and comes to rest.
 *
 * <p>A frame time cannot show how much room is left, since vsync rounds it up. So a finer scale is tried whenever the
 * time fits, and one that turns out too fine is not tried again until the scene has become lighter.
 */
final class ErrorSteering {
    private static final float WINDOW_SECONDS = 0.25f;
    private static final int WINDOW_FRAMES = 6;

    /** Detail that is still on its way is waited for this long. Under a moving camera it may never arrive. */
    private static final float LONGEST_WAIT_SECONDS = 1;

    private static final float SMALLEST_STEP = 1.04f;
    private static final float TRIAL_STEP = 1.12f;
    private static final float LARGEST_STEP = 1.25f;

    /** Steps multiply, so they need something to start from when the finest scale is 0. */
    private static final float SMALLEST_SCALE = 1 / 16f;

    /** Between this share of the triangle budget and all of it, nothing changes. */
    private static final float ROOMY = 0.8f;

    /** The share of a budget that a step aims for. */
    private static final float AIM = 0.92f;

    /** A display that is said to have 60 Hz may have 59.94, and timers jitter. */
    private static final float TIME_TOLERANCE = 1.05f;

    /** A load that has fallen to this share is another scene, of which nothing has been learnt. */
    private static final float LIGHTER = 0.75f;

    /** What the steering measures. */
    interface Load {
        /** In the last frame. */
        long triangles();

        /** Whether detail is still on its way. */
        boolean isWorking();

        /** Whether much is drawn at full detail for want of a bake, which no scale would help. */
        boolean isHeldUpByBakes();
    }

    /** The scale with no steering. */
    private float finest = 1;

    private float coarsest = 1;

    /** 0 for none. */
    private long triangleBudget;

    /** 0 for none. */
    private float secondsBudget;

    private float scale = 1;
    private boolean paused;
    private boolean resting;
    private boolean overBudget;

    /** The scale before the last step, if that was to a finer one; otherwise 0. */
    private float beforeTrial;

    /** A finer scale than this was over budget. The load is that which was measured here, and 0 until it has been. */
    private float finestThatFits;

    private double trianglesThere;
    private float secondsThere;

    /** The frame time that even the coarsest scale left, if that is over budget; otherwise 0. */
    private float unavoidableSeconds;

    private int frames;
    private float seconds;
    private float longestFrame;
    private double triangles;
    private float waited;

    float scale() {
        return scale;
    }

    private boolean isOn() {
        return triangleBudget > 0 || secondsBudget > 0;
    }

    /** Whether the scale will stay as it is while the load does. */
    boolean isResting(Load load) {
        return !isOn()
                || paused
                || (resting && (overBudget || triangleBudget == 0 || load.triangles() <= triangleBudget));
    }

    /** Whether a budget cannot be met within the limit. */
    boolean isOverBudget() {
        return overBudget || unavoidableSeconds > 0;
    }

    /** A change makes it forget what it has learnt. Setting the same again, as a menu may in every frame, does not. */
    void configure(float finestScale, float coarsestScale, long mostTriangles, float mostSeconds) {
        if (finest == finestScale
                && coarsest == coarsestScale
                && triangleBudget == mostTriangles
                && secondsBudget == mostSeconds) {
            return;
        }
        finest = finestScale;
        coarsest = coarsestScale;
        triangleBudget = mostTriangles;
        secondsBudget = mostSeconds;
        scale = isOn() ? limited(scale) : finest;
        resting = false;
        overBudget = false;
        beforeTrial = 0;
        finestThatFits = 0;
        unavoidableSeconds = 0;
        waited = 0;
        startWindow();
    }

    /** Takes in the frame that has just been drawn. While no game time passes, it rests. */
    void update(float tpf, Load load) {
        paused = !(tpf > 0);
        if (paused || !isOn()) {
            return;
        }
        frames++;
        seconds += tpf;
        longestFrame = Math.max(longestFrame, tpf);
        triangles += (double) load.triangles();
        if (frames < WINDOW_FRAMES || seconds < WINDOW_SECONDS) {
            return;
        }
        waited += seconds;
        if (!load.isWorking() || (waited >= LONGEST_WAIT_SECONDS && !load.isHeldUpByBakes())) {
            waited = 0;
            // One hitch says nothing about the detail.
            steer(triangles / frames, (seconds - longestFrame) / (frames - 1));
        }
        startWindow();
    }

    private void startWindow() {
        frames = 0;
        seconds = 0;
        longestFrame = 0;
        triangles = 0;
    }

    private void steer(double drawn, float frameSeconds) {
        forgetIfLighter(drawn, frameSeconds);
        double triangleLoad = triangleBudget == 0 ? 0 : drawn / triangleBudget;
        double timeLoad =
                secondsBudget == 0 ? 0 : frameSeconds / (Math.max(secondsBudget, unavoidableSeconds) * TIME_TOLERANCE);
        double load = Math.max(triangleLoad, timeLoad);
        float before = scale;
        if (load > 1) {
            coarsen(load);
        } else if (triangleLoad < ROOMY) {
            refine(triangleLoad, timeLoad);
        }
        resting = scale == before;
        overBudget = resting && triangleLoad > 1;
        if (resting && timeLoad > 1) {
            // The time goes elsewhere, or the display is slower than the budget. Detail that costs no more can come
            // back.
            unavoidableSeconds = frameSeconds;
            resting = false;
        }
    }

    private void forgetIfLighter(double drawn, float frameSeconds) {
        if (frameSeconds < LIGHTER * unavoidableSeconds || frameSeconds <= secondsBudget) {
            unavoidableSeconds = 0;
        }
        if (secondsThere == 0) {
            trianglesThere = drawn;
            secondsThere = frameSeconds;
        } else if (drawn < LIGHTER * trianglesThere || (secondsBudget > 0 && frameSeconds < LIGHTER * secondsThere)) {
            finestThatFits = 0;
        }
    }

    private void coarsen(double load) {
        if (beforeTrial > 0) {
            scale = beforeTrial;
            finestThatFits = beforeTrial;
            secondsThere = 0;
            beforeTrial = 0;
        } else {
            scale = limited(Math.max(SMALLEST_SCALE, scale * step(load / AIM, SMALLEST_STEP)));
        }
    }

    private void refine(double triangleLoad, double timeLoad) {
        float step = Math.min(step(AIM / triangleLoad, SMALLEST_STEP), step(AIM / timeLoad, TRIAL_STEP));
        float next = limited(Math.max(finestThatFits, scale / step < SMALLEST_SCALE ? 0 : scale / step));
        if (next < scale) {
            beforeTrial = scale;
            scale = next;
        }
    }

    /** Triangles fall with the square of the error at most, so the root of a ratio does not overshoot. */
    private static float step(double ratio, float smallest) {
        return (float) Math.max(smallest, Math.min(LARGEST_STEP, Math.sqrt(ratio)));
    }

    private float limited(float wanted) {
        return Math.max(finest, Math.min(coarsest, wanted));
    }
}
