package dev.lodestone.testing;

import com.jme3.math.Vector3f;
import com.jme3.renderer.Camera;
import dev.lodestone.height.HeightField;

/** Places a camera over a height field that lies at the origin, with a vertical field of view of 45 degrees. */
public final class TerrainViews {
    /** The number of standard views. */
    public static final int COUNT = 4;

    private static final double FIRST_BEARING = 0.3;

    private TerrainViews() {}

    /**
     * Takes a standard view: toward the centre from a circle whose radius is a third of the width, in turn 6 and 60
     * cells above the ground.
     */
    public static void standard(Camera camera, HeightField field, int number) {
        double bearing = FIRST_BEARING + 2 * Math.PI * number / COUNT;
        int x = (int) Math.round((field.width() - 1) * (0.5 + Math.cos(bearing) / 3));
        int z = (int) Math.round((field.depth() - 1) * (0.5 + Math.sin(bearing) / 3));
        Vector3f eye = Fields.point(field, x, z).addLocal(0, (number % 2 == 0 ? 6 : 60) * field.cellSizeX(), 0);
        look(camera, field, eye, Fields.point(field, field.width() / 2, field.depth() / 2));
    }

    /** Looks from one point at another, with a far plane beyond the whole field. */
    public static void look(Camera camera, HeightField field, Vector3f eye, Vector3f target) {
        float span = field.width() * field.cellSizeX() + field.depth() * field.cellSizeZ();
        float far = eye.length() + span + Math.abs(field.maxHeight());
        camera.setFrustumPerspective(45, (float) camera.getWidth() / camera.getHeight(), field.cellSizeX(), far);
        camera.setLocation(eye);
        boolean straightDown = eye.x == target.x && eye.z == target.z;
        camera.lookAt(target, straightDown ? Vector3f.UNIT_Z.negate() : Vector3f.UNIT_Y);
    }
}
