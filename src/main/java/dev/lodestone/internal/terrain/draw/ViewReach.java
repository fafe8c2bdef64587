package dev.lodestone.internal.terrain.draw;

import com.jme3.math.Matrix4f;
import com.jme3.math.Vector3f;
import com.jme3.renderer.Camera;
import dev.lodestone.internal.math.Vectors;
import dev.lodestone.internal.render.LocalView;
import dev.lodestone.internal.terrain.endless.EndlessSnapshot;
import dev.lodestone.internal.terrain.endless.SamplePage;

/** Works out how much of endless ground a camera could show, whichever way it turned. */
final class ViewReach {
    /** Beyond the source's coarsest pages, aggregates get no larger, so their number grows with the area. */
    private static final int MOST_TOP_PAGES = 24;

    /**
     * A reach is rounded up to one of this many steps for each doubling, as every change tests the whole tree again.
     */
    private static final int STEPS = 4;

    /** The distance in the world at which the last view's ground ends before its far plane; 0 if it does not. */
    float cutOffAt;

    private final Vector3f scale = new Vector3f();

    /** Sets a view's reach. Under a parallel projection it also moves the eye to the ground that is in view. */
    void limit(LocalView seen, Camera camera, Matrix4f world, EndlessSnapshot ground) {
        world.toScaleVector(scale);
        float largest = Math.max(scale.x, Math.max(scale.y, scale.z));
        float halfWidth = Math.max(Math.abs(camera.getFrustumLeft()), Math.abs(camera.getFrustumRight()));
        float halfHeight = Math.max(Math.abs(camera.getFrustumBottom()), Math.abs(camera.getFrustumTop()));
        float near = camera.getFrustumNear();
        double reach = seen.pixelPerDistance > 0
                ? camera.getFrustumFar() * (Vectors.length(halfWidth, halfHeight, near) / (double) near)
                : Math.hypot(halfWidth, centreOnGround(seen, camera, halfHeight, ground));
        double rounded = Math.pow(2, Math.ceil(STEPS * Math.log(reach / largest) / Math.log(2)) / STEPS);
        float page = (SamplePage.CELLS << ground.pages.source.topLevel) * ground.cellSizeX;
        float most = MOST_TOP_PAGES * page * Math.min(seen.axes[0], seen.axes[2]);
        seen.reach = rounded < most ? (float) rounded : most;
        cutOffAt = reach <= most * largest ? 0 : most * largest;
    }

    /** Returns how far the ground in view can lie before or behind the new eye, in the world. */
    private double centreOnGround(LocalView seen, Camera camera, float halfHeight, EndlessSnapshot ground) {
        double sine = Math.min(1, Math.abs(seen.forward[1] * scale.y));
        double cosine = Math.sqrt(1 - sine * sine);
        double halfRelief = ((double) ground.highestSeen() - ground.lowestSeen()) / 2;
        double halfDepth = ((double) camera.getFrustumFar() - camera.getFrustumNear()) / 2;
        double onGround = (halfHeight + halfRelief * scale.y * cosine) / sine;
        double inFrustum = halfDepth * cosine + halfHeight;
        double along = onGround < inFrustum
                ? (ground.lowestSeen() + halfRelief - seen.eye[1]) / seen.forward[1]
                : camera.getFrustumNear() + halfDepth;
        for (int axis = 0; axis < 3; axis++) {
            seen.eye[axis] += (float) (along * seen.forward[axis]);
        }
        return onGround < inFrustum ? onGround : inFrustum;
    }
}
