package dev.lodestone.internal.crowd;

import com.jme3.math.Quaternion;
import com.jme3.math.Transform;
import com.jme3.math.Vector3f;
import dev.lodestone.internal.crowd.store.CopyPose;

/** Converts between a copy's pose and the engine's types. */
public final class CopyTransforms {
    private CopyTransforms() {}

    /** From the model's space to that of the control's Node. */
    public static Transform of(CopyPose pose, Transform into) {
        into.setTranslation(pose.position[0], pose.position[1], pose.position[2]);
        into.getRotation().set(pose.rotation[0], pose.rotation[1], pose.rotation[2], pose.rotation[3]);
        return into.setScale(pose.scale[0], pose.scale[1], pose.scale[2]);
    }

    public static void set(CopyPose pose, Vector3f position, Quaternion rotation, Vector3f scale) {
        position.toArray(pose.position);
        scale.toArray(pose.scale);
        pose.rotation[0] = rotation.getX();
        pose.rotation[1] = rotation.getY();
        pose.rotation[2] = rotation.getZ();
        pose.rotation[3] = rotation.getW();
    }
}
