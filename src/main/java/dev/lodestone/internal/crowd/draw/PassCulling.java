package dev.lodestone.internal.crowd.draw;

import com.jme3.bounding.BoundingBox;
import com.jme3.math.Matrix4f;
import com.jme3.math.Quaternion;
import com.jme3.math.Vector3f;
import com.jme3.renderer.Camera;
import dev.lodestone.internal.crowd.select.CopyCulling;
import dev.lodestone.internal.crowd.store.CopyPose;
import dev.lodestone.internal.crowd.store.CrowdCell;
import dev.lodestone.internal.math.Boxes;
import dev.lodestone.internal.math.Vectors;
import dev.lodestone.internal.render.LocalView;
import dev.lodestone.internal.render.Occluders;
import java.util.Arrays;

/** Culls the cells and copies of a crowd by one camera's frustum, and by what terrain hides from it. */
final class PassCulling implements CopyCulling {
    /** In the Node's space, with normals of unit length. */
    final float[] planes = new float[LocalView.FRUSTUM_FLOATS];

    Occluders occluders = Occluders.NONE;

    private final Matrix4f toWorld;
    private final BoundingBox model;
    private final float radius;
    private final CopyPose pose = new CopyPose();
    private final Quaternion rotation = new Quaternion();
    private final Vector3f point = new Vector3f();

    /** The matrix is the Node's, and is kept up to date by the caller. The radius is that round the box's centre. */
    PassCulling(Matrix4f toWorld, BoundingBox model, float radius) {
        this.toWorld = toWorld;
        this.model = model;
        this.radius = radius;
    }

    void setFrustum(Camera camera) {
        LocalView.frustum(camera, toWorld, planes);
        for (int at = 0; at < planes.length; at += 4) {
            float length = Math.max(Vectors.length(planes[at], planes[at + 1], planes[at + 2]), Float.MIN_NORMAL);
            for (int i = at; i < at + 4; i++) {
                planes[i] /= length;
            }
        }
    }

    void clearFrustum() {
        Arrays.fill(planes, 0);
    }

    @Override
    public boolean excludesBox(float[] box) {
        if (Boxes.isOutside(box, planes)) {
            return true;
        }
        point.set(Boxes.centre(box, 0, 0), Boxes.centre(box, 0, 1), Boxes.centre(box, 0, 2));
        return isHidden(Boxes.side(box, 0, 0) / 2, Boxes.side(box, 0, 1) / 2, Boxes.side(box, 0, 2) / 2);
    }

    @Override
    public boolean excludesSphere(float x, float y, float z, float reach) {
        for (int at = 0; at < planes.length; at += 4) {
            if (planes[at] * x + planes[at + 1] * y + planes[at + 2] * z + planes[at + 3] < -reach) {
                return true;
            }
        }
        return false;
    }

    @Override
    public boolean excludesCopy(CrowdCell cell, int copy) {
        cell.read(copy, pose);
        rotation.set(pose.rotation[0], pose.rotation[1], pose.rotation[2], pose.rotation[3])
                .multLocal(point.set(model.getCenter()).multLocal(pose.scale[0], pose.scale[1], pose.scale[2]))
                .addLocal(pose.position[0], pose.position[1], pose.position[2]);
        float scaled = radius * cell.scale(copy);
        return excludesSphere(point.x, point.y, point.z, scaled) || isHidden(scaled, scaled, scaled);
    }

    /** For a box round {@link #point}, with the given half sides. */
    private boolean isHidden(float x, float y, float z) {
        if (occluders == Occluders.NONE) {
            return false;
        }
        toWorld.mult(point, point);
        float wide = Math.abs(toWorld.m00) * x + Math.abs(toWorld.m01) * y + Math.abs(toWorld.m02) * z;
        float high = Math.abs(toWorld.m10) * x + Math.abs(toWorld.m11) * y + Math.abs(toWorld.m12) * z;
        float deep = Math.abs(toWorld.m20) * x + Math.abs(toWorld.m21) * y + Math.abs(toWorld.m22) * z;
        return occluders.hidesBox(
                point.x - wide, point.y - high, point.z - deep, point.x + wide, point.y + high, point.z + deep);
    }
}
