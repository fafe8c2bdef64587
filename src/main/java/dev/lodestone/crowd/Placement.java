package dev.lodestone.crowd;

import com.jme3.math.ColorRGBA;
import com.jme3.math.Quaternion;
import com.jme3.math.Transform;
import com.jme3.math.Vector3f;
import dev.lodestone.internal.crowd.CopyTransforms;
import dev.lodestone.internal.crowd.store.CopyPose;
import java.util.Objects;

/**
 * Where one copy of a model stands, in the space of its control's Node, and how it is tinted:
 *
 * <pre>{@code Placement.at(x, y, z).withYaw(angle).withScale(1.2f)}</pre>
 *
 * <p>It holds the objects that it is given. A control reads their values and keeps none of them.
 *
 * @param position finite; it is stored exactly
 * @param rotation finite and not all zero; it is normalized, and stored to a hundredth of a degree
 * @param scale from 1/32768 to 32768 along each axis, so never mirrored; it is stored to 0.02%
 * @param tint multiplies the colour of the copy. Red, green and blue are from 0 to 2, and are stored in steps of 1/127.
 *     Alpha is not used.
 */
public record Placement(Vector3f position, Quaternion rotation, Vector3f scale, ColorRGBA tint) {
    /** Refuses null. Values are checked by the control that is given them. */
    public Placement {
        Objects.requireNonNull(position, "position must not be null");
        Objects.requireNonNull(rotation, "rotation must not be null");
        Objects.requireNonNull(scale, "scale must not be null");
        Objects.requireNonNull(tint, "tint must not be null");
    }

    /** A copy that is not turned, scaled or tinted. */
    public static Placement at(float x, float y, float z) {
        return new Placement(new Vector3f(x, y, z), new Quaternion(), new Vector3f(1, 1, 1), new ColorRGBA());
    }

    /** A copy that is not turned, scaled or tinted. */
    public static Placement at(Vector3f position) {
        return at(position.x, position.y, position.z);
    }

    /** A copy that stands as a Spatial with this local transform would, and is not tinted. */
    public static Placement of(Transform transform) {
        Transform own = transform.clone();
        return new Placement(own.getTranslation(), own.getRotation(), own.getScale(), new ColorRGBA());
    }

    public Placement withRotation(Quaternion turned) {
        return new Placement(position, turned, scale, tint);
    }

    /** With a rotation about the y axis, in radians, in place of the one it has. */
    public Placement withYaw(float angle) {
        return withRotation(new Quaternion().fromAngleNormalAxis(angle, Vector3f.UNIT_Y));
    }

    public Placement withScale(float factor) {
        return withScale(new Vector3f(factor, factor, factor));
    }

    public Placement withScale(Vector3f factors) {
        return new Placement(position, rotation, factors, tint);
    }

    public Placement withTint(ColorRGBA color) {
        return new Placement(position, rotation, scale, color);
    }

    /** A new transform with the position, the rotation and the scale. */
    public Transform toTransform() {
        return new Transform(position, rotation, scale);
    }

    static Placement of(CopyPose pose) {
        return of(CopyTransforms.of(pose, new Transform()))
                .withTint(new ColorRGBA(pose.tint[0], pose.tint[1], pose.tint[2], 1));
    }

    void writeTo(CopyPose pose) {
        CopyTransforms.set(pose, position, rotation, scale);
        pose.tint[0] = tint.r;
        pose.tint[1] = tint.g;
        pose.tint[2] = tint.b;
    }
}
