package dev.lodestone.internal.patch.select;

import dev.lodestone.internal.patch.baked.HierarchyFaces;
import dev.lodestone.internal.patch.baked.SamplePacking;

/**
 * A view in model space, and the error that it allows each face: by distance, and by orientation. Lengths are world
 * lengths over the model's largest scale.
 */
public final class FrontCriteria {
    /** A face that is back-facing by a margin may have this many times the error. */
    private static final float BACK_FACING_GAIN = 2;

    /** That margin, as a sine. The finer faces under a face may lean further than its own triangles. */
    private static final float BACK_FACING_MARGIN = 0.35f;

    public final float[] eye = new float[3];

    /** The scale along each axis, over the largest of the three. */
    public final float[] axes = new float[3];

    /** The error allowed at unit distance, and the least that is allowed anywhere. */
    public float perDistance;

    public float least;

    /** How many more times that is allowed to a face that looks straight at the eye. */
    public float facingGain;

    /** Whether no pass shows the back of the surface. */
    public boolean backsUnseen;

    public void set(FrontCriteria other) {
        System.arraycopy(other.eye, 0, eye, 0, 3);
        System.arraycopy(other.axes, 0, axes, 0, 3);
        perDistance = other.perDistance;
        least = other.least;
        facingGain = other.facingGain;
        backsUnseen = other.backsUnseen;
    }

    /** Whether another differs only by its eye, and by rounding. */
    boolean isAlike(FrontCriteria other) {
        boolean same = isClose(perDistance, other.perDistance) && isClose(least, other.least);
        for (int axis = 0; axis < 3; axis++) {
            same &= isClose(axes[axis], other.axes[axis]);
        }
        return same && facingGain == other.facingGain && backsUnseen == other.backsUnseen;
    }

    float eyeTravel(FrontCriteria other) {
        return scaled(eye[0] - other.eye[0], eye[1] - other.eye[1], eye[2] - other.eye[2]);
    }

    /** Whether the error allowed goes by plain distance alone, under a scale that is the same along all axes. */
    boolean isIsotropic() {
        return facingGain == 0 && Math.min(axes[0], Math.min(axes[1], axes[2])) > 0.999f;
    }

    float allowedAt(float distance) {
        float far = perDistance * distance;
        return far > least ? far : least;
    }

    /** To the nearest point of a face's sphere; negative inside it. */
    float distance(HierarchyFaces faces, int face) {
        float[] spheres = faces.spheres;
        int at = face * 4;
        return scaled(spheres[at] - eye[0], spheres[at + 1] - eye[1], spheres[at + 2] - eye[2]) - spheres[at + 3];
    }

    /** A face's error over what is allowed there by distance. */
    public float share(HierarchyFaces faces, int face, int cap) {
        return faces.error(face, cap) / Math.max(allowedAt(distance(faces, face)), Float.MIN_NORMAL);
    }

    boolean allows(HierarchyFaces faces, int face, int cap) {
        float error = faces.error(face, cap);
        float allowed = allowedAt(distance(faces, face));
        return error <= allowed || ((backsUnseen || facingGain > 0) && error <= allowed * gain(faces, face));
    }

    /**
     * The sine of the angle by which all of a face's triangles face away from the eye, or toward it if {@code side} is
     * -1; negative if any may not.
     */
    float backFacingSine(HierarchyFaces faces, int face, int cap, float side) {
        int cone = faces.cones[face * faces.caps + cap] & SamplePacking.OPEN_CONE;
        if (cone == SamplePacking.OPEN_CONE) {
            return -1;
        }
        float x = faces.spheres[face * 4] - eye[0];
        float y = faces.spheres[face * 4 + 1] - eye[1];
        float z = faces.spheres[face * 4 + 2] - eye[2];
        int axis = faces.coneAxes[face];
        float along = x * (float) SamplePacking.along(axis, 0)
                + y * (float) SamplePacking.along(axis, 1)
                + z * (float) SamplePacking.along(axis, 2);
        float clear = side * along / SamplePacking.DIRECTION_UNIT - faces.spheres[face * 4 + 3];
        return clear <= 0
                ? -1
                : clear / (float) Math.sqrt(x * x + y * y + z * z) - (float) cone / SamplePacking.OPEN_CONE;
    }

    private float gain(HierarchyFaces faces, int face) {
        if (backsUnseen && backFacingSine(faces, face, faces.caps - 1, 1) > BACK_FACING_MARGIN) {
            return BACK_FACING_GAIN;
        }
        return facingGain > 0 ? 1 + facingGain * Math.max(0, backFacingSine(faces, face, faces.caps - 1, -1)) : 1;
    }

    private float scaled(float x, float y, float z) {
        float sx = x * axes[0];
        float sy = y * axes[1];
        float sz = z * axes[2];
        return (float) Math.sqrt(sx * sx + sy * sy + sz * sz);
    }

    private static boolean isClose(float a, float b) {
        return Math.abs(a - b) <= 1e-4f * a;
    }
}
