package dev.lodestone.internal.render;

import com.jme3.math.Matrix4f;
import com.jme3.math.Vector3f;
import com.jme3.renderer.Camera;

/**
 * A camera as seen from inside one Geometry. Lengths are world lengths over the Geometry's largest scale, so that an
 * error in the mesh's own units never counts for less than it is.
 */
public final class LocalView {
    public static final int FRUSTUM_FLOATS = 6 * 4;

    /** From further off, the square of a distance would not fit a float. */
    private static final float FARTHEST = 0x1p62f;

    public final float[] eye = new float[3];

    /** The direction in which the camera looks. */
    public final float[] forward = new float[3];

    /** The scale along each axis, over the largest of the three. */
    public final float[] axes = new float[3];

    /** The size of a pixel at unit distance; 0 under a parallel projection. */
    public float pixelPerDistance;

    /** The smallest size that a pixel has anywhere in the view. */
    public float leastPixel;

    /** See {@code ErrorAllowance.reach}. Whoever has a use for it sets it. */
    public float reach = Float.POSITIVE_INFINITY;

    private final Vector3f direction = new Vector3f();

    /** Takes a view; false if it is meaningless, as with a NaN camera, an empty viewport or a scale of zero. */
    public boolean set(Camera camera, Matrix4f world) {
        Vector3f from = camera.getLocation();
        camera.getDirection(direction);
        double dx = (double) from.x - world.m03;
        double dy = (double) from.y - world.m13;
        double dz = (double) from.z - world.m23;
        float largest = 0;
        for (int axis = 0; axis < 3; axis++) {
            // The engine's transforms never shear, so the columns are at right angles and invert one by one.
            double x = world.get(0, axis);
            double y = world.get(1, axis);
            double z = world.get(2, axis);
            double squared = x * x + y * y + z * z;
            eye[axis] = squared > 0 ? (float) ((x * dx + y * dy + z * dz) / squared) : 0;
            forward[axis] = squared > 0 ? (float) ((x * direction.x + y * direction.y + z * direction.z) / squared) : 0;
            axes[axis] = (float) Math.sqrt(squared);
            largest = Math.max(largest, axes[axis]);
        }
        for (int axis = 0; axis < 3; axis++) {
            axes[axis] /= largest;
        }
        Matrix4f projection = camera.getProjectionMatrix();
        float pixel = pixelSize(camera);
        boolean parallel = projection.m32 == 0;
        pixelPerDistance = parallel ? 0 : pixel;
        leastPixel = (parallel ? pixel : pixel * Math.max(0, camera.getFrustumNear())) / largest;
        return pixel > 0
                && Float.isFinite(pixel + leastPixel + forward[0])
                && Math.abs(eye[0]) + Math.abs(eye[1]) + Math.abs(eye[2]) < FARTHEST;
    }

    /** The size of a pixel in the world: at unit distance, or anywhere under a parallel projection. */
    public static float pixelSize(Camera camera) {
        float height = camera.getHeight() * (camera.getViewPortTop() - camera.getViewPortBottom());
        return 2 / (Math.abs(camera.getProjectionMatrix().m11) * height);
    }

    /** Writes the six planes of a frustum in a Geometry's space, four floats each and positive inside. */
    public static void frustum(Camera camera, Matrix4f world, float[] planes) {
        Matrix4f clip = camera.getViewProjectionMatrix();
        for (int row = 0; row < 3; row++) {
            for (int column = 0; column < 4; column++) {
                double w = 0;
                double along = 0;
                for (int k = 0; k < 4; k++) {
                    w += (double) clip.get(3, k) * world.get(k, column);
                    along += (double) clip.get(row, k) * world.get(k, column);
                }
                planes[row * 8 + column] = (float) (w + along);
                planes[row * 8 + 4 + column] = (float) (w - along);
            }
        }
    }
}
