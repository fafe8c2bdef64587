package dev.lodestone.internal.terrain.draw;

import com.jme3.bounding.BoundingBox;
import com.jme3.math.Matrix4f;
import com.jme3.math.Vector3f;
import com.jme3.renderer.Camera;
import com.jme3.scene.Geometry;
import dev.lodestone.internal.render.LocalView;
import dev.lodestone.internal.render.UniformBinder;
import java.util.Arrays;

/**
 * Keeps terrain still far from the origin. The engine's matrices cancel large numbers in floats, which shakes near
 * ground by pixels. This one is worked out in doubles, for positions that have had the eye's own taken off.
 */
final class EyeSpace {
    /** Within this distance of the origin, rounding is under a millimetre for units of a metre. */
    static final float NEAR_ORIGIN = 4096;

    /** A generous bound on the engine's rounding, as a share of the numbers that it cancels. */
    private static final double ROUNDING = 0x1p-21;

    private final LocalView local = new LocalView();
    private final Matrix4f toClip = new Matrix4f();

    /** Three rows of four, from a position less the eye's to the camera's space. */
    private final double[] toView = new double[12];

    /** It goes by the bound and not by the camera, so that flying never changes the shader. */
    static boolean isNeeded(Geometry surface) {
        return surface.getWorldBound() instanceof BoundingBox box
                && Math.max(
                                Math.abs(box.getCenter().y) + box.getYExtent(),
                                Math.max(
                                        Math.abs(box.getCenter().x) + box.getXExtent(),
                                        Math.abs(box.getCenter().z) + box.getZExtent()))
                        > NEAR_ORIGIN;
    }

    void bind(UniformBinder to, Camera camera, Matrix4f world) {
        local.set(camera, world);
        Vector3f eye = camera.getLocation();
        Matrix4f view = camera.getViewMatrix();
        Arrays.fill(toView, 0);
        double cancelled = 0;
        for (int axis = 0; axis < 3; axis++) {
            // What is left of the eye once its rounded place in the terrain has gone back into the world.
            double rest = (double) world.get(axis, 3) - eye.get(axis);
            cancelled += Math.abs(world.get(axis, 3)) + Math.abs(eye.get(axis));
            for (int column = 0; column < 3; column++) {
                rest += (double) world.get(axis, column) * local.eye[column];
                cancelled += Math.abs(world.get(axis, column) * local.eye[column]);
            }
            for (int row = 0; row < 3; row++) {
                for (int column = 0; column < 4; column++) {
                    toView[row * 4 + column] += view.get(row, axis) * (column < 3 ? world.get(axis, column) : rest);
                }
            }
        }
        Matrix4f projection = camera.getProjectionMatrix();
        float gain = 0;
        for (int row = 0; row < 4; row++) {
            for (int column = 0; column < 4; column++) {
                double sum = column < 3 ? 0 : projection.get(row, 3);
                for (int k = 0; k < 3; k++) {
                    sum += projection.get(row, k) * toView[k * 4 + column];
                    gain = Math.max(gain, Math.abs(projection.get(row, k)));
                }
                toClip.set(row, column, (float) sum);
            }
        }
        to.matrix("g_LodestoneEyeToClip", toClip);
        to.vector("g_LodestoneOwnEye", local.eye[0], local.eye[1], local.eye[2], (float) (ROUNDING * cancelled * gain));
    }
}
