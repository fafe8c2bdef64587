package dev.lodestone.internal.terrain.draw;

import com.jme3.math.Matrix4f;
import com.jme3.math.Vector3f;
import com.jme3.renderer.Camera;
import dev.lodestone.internal.render.LocalView;
import dev.lodestone.internal.render.Occluders;
import dev.lodestone.internal.terrain.horizon.Horizon;
import dev.lodestone.internal.terrain.horizon.HorizonTransform;
import org.jspecify.annotations.Nullable;

/** The horizon of one viewport. It refers to no terrain, so it keeps none alive. */
final class ViewHorizon implements Occluders {
    /** Depths this many steps of the depth buffer apart come out in their order, despite rounding on the way there. */
    private static final float DEPTH_STEPS = 4;

    final Horizon horizon = new Horizon();

    /** A hash of the camera and of all the ground that it was made from. */
    long version;

    /** Whether it hides anything. */
    boolean usable;

    // The pass for which the version was last checked.
    long stamp;

    @Nullable
    String technique;

    private final HorizonTransform fromWorld = new HorizonTransform();

    private final double[] eye = new double[3];
    private final double[] up = new double[3];
    private final double[] corners = new double[12];
    private final double[] matrix = new double[12];

    /** Whether a camera has an ordinary perspective: not parallel, and with no clip plane in place of its near one. */
    static boolean suits(Camera camera) {
        Matrix4f p = camera.getProjectionMatrix();
        return p.m32 == -1
                && p.m20 == 0
                && p.m21 == 0
                && p.m22 <= -1
                && p.m23 < 0
                && p.m30 == 0
                && p.m31 == 0
                && p.m33 == 0
                && p.m01 == 0
                && p.m10 == 0
                && p.m03 == 0
                && p.m13 == 0;
    }

    /** Takes a camera that suits, and the vertical of a terrain; false if there can be no horizon for them. */
    boolean look(Camera camera, Matrix4f terrain, int depthBits) {
        Matrix4f p = camera.getProjectionMatrix();
        Matrix4f view = camera.getViewMatrix();
        Vector3f location = camera.getLocation();
        double near = p.m23 / (p.m22 - 1.0);
        double length = Math.sqrt((double) terrain.m01 * terrain.m01
                + (double) terrain.m11 * terrain.m11
                + (double) terrain.m21 * terrain.m21);
        for (int axis = 0; axis < 3; axis++) {
            eye[axis] = location.get(axis);
            up[axis] = terrain.get(axis, 1) / length;
            for (int corner = 0; corner < 4; corner++) {
                double right = ((corner & 1) * 2.0 - 1 + p.m02) / p.m00;
                double above = ((corner & 2) - 1.0 + p.m12) / p.m11;
                corners[3 * corner + axis] =
                        near * (right * view.get(0, axis) + above * view.get(1, axis) - view.get(2, axis));
            }
        }
        horizon.view.setResolution(LocalView.pixelSize(camera), (float) (Math.scalb(DEPTH_STEPS, -depthBits) / near));
        boolean level = horizon.view.set(eye, up, corners, camera.getFrustumFar() / near);
        place(fromWorld, Matrix4f.IDENTITY);
        return level;
    }

    /** Sets a transform for a space that a matrix takes to the world. */
    void place(HorizonTransform transform, Matrix4f toWorld) {
        for (int i = 0; i < matrix.length; i++) {
            matrix[i] = toWorld.get(i / 4, i % 4);
        }
        transform.set(horizon.view, matrix);
    }

    @Override
    public boolean hidesBox(float minX, float minY, float minZ, float maxX, float maxY, float maxZ) {
        return horizon.hides(fromWorld, minX, minY, minZ, maxX, maxY, maxZ);
    }

    @Override
    public long version() {
        return version;
    }
}
