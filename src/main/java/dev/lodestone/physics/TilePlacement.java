package dev.lodestone.physics;

import com.jme3.math.Matrix3f;
import com.jme3.math.Quaternion;
import com.jme3.math.Transform;
import com.jme3.math.Vector3f;
import dev.lodestone.internal.terrain.field.GroundSnapshot;

/**
 * Maps between the world and a terrain's samples. A point "in samples" has a column for x, a row for z, and a height
 * in the field's own units for y.
 */
final class TilePlacement {
    /** World units per column, per unit of height and per row; negative along a mirrored axis. */
    final Vector3f step = new Vector3f();

    /** How to turn a tile. A shape cannot be mirrored, but a half turn and negated heights come to the same. */
    final Quaternion tileRotation = new Quaternion();

    /** What a tile's heights are multiplied by, to go with {@link #tileRotation}. */
    final float tileHeightScale;

    private final Transform world;
    private final Matrix3f rotation;
    private final double middleX;
    private final double middleZ;

    TilePlacement(Transform world, GroundSnapshot ground) {
        this.world = world.clone();
        middleX = ground.originColumn;
        middleZ = ground.originRow;
        rotation = world.getRotation().toRotationMatrix();
        step.set(ground.cellSizeX, 1, ground.cellSizeZ).multLocal(world.getScale());
        float signX = Math.copySign(1, step.x);
        float signZ = Math.copySign(1, step.z);
        tileRotation.fromRotationMatrix(rotation.mult(new Matrix3f(signX, 0, 0, 0, signX * signZ, 0, 0, 0, signZ)));
        tileHeightScale = step.y * signX * signZ;
    }

    /** False for a terrain that has been scaled to nothing, which games do to hide things. */
    static boolean hasExtent(Transform world) {
        Vector3f scale = world.getScale();
        return Vector3f.isValidVector(world.getTranslation())
                && Vector3f.isValidVector(scale)
                && scale.x != 0
                && scale.y != 0
                && scale.z != 0;
    }

    boolean matches(Transform other) {
        return world.equals(other);
    }

    /** In doubles, so that a tile near the world's origin is placed exactly however far the terrain's centre is. */
    Vector3f toWorld(double column, double height, double row, Vector3f store) {
        double x = (column - middleX) * step.x;
        double y = height * step.y;
        double z = (row - middleZ) * step.z;
        for (int axis = 0; axis < 3; axis++) {
            double turned = rotation.get(axis, 0) * x + rotation.get(axis, 1) * y + rotation.get(axis, 2) * z;
            store.set(axis, (float) (turned + world.getTranslation().get(axis)));
        }
        return store;
    }

    Vector3f pointToSamples(Vector3f point) {
        return directionToSamples(point.subtractLocal(world.getTranslation()))
                .addLocal((float) middleX, 0, (float) middleZ);
    }

    Vector3f directionToSamples(Vector3f direction) {
        return direction
                .set(along(0, direction), along(1, direction), along(2, direction))
                .divideLocal(step);
    }

    /** How far a point moves in the world when its height rises. */
    Vector3f rise(float height) {
        return rotation.getColumn(1).multLocal(height * step.y);
    }

    private float along(int axis, Vector3f vector) {
        return rotation.get(0, axis) * vector.x + rotation.get(1, axis) * vector.y + rotation.get(2, axis) * vector.z;
    }
}
