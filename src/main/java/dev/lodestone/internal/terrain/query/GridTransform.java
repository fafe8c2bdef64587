package dev.lodestone.internal.terrain.query;

import com.jme3.math.Quaternion;
import com.jme3.math.Transform;
import com.jme3.math.Vector3f;
import dev.lodestone.internal.terrain.field.GroundSnapshot;

/**
 * Where a field lies in the world. It maps to and from <i>grid space</i>, in which x and z count samples and y is a
 * stored height. It works in doubles, since a float cannot tell a thousandth of a cell far from the origin.
 */
public final class GridTransform {
    private final Transform transform;

    /** Three rows of four. */
    private final double[] toWorld = new double[12];

    private final double[] toGrid = new double[12];

    /** It is immutable, and holds for every snapshot of the same heights. */
    public GridTransform(Transform world, GroundSnapshot ground) {
        transform = world.clone();
        Vector3f scale = world.getScale();
        double[] unit = {(double) scale.x * ground.cellSizeX, scale.y, (double) scale.z * ground.cellSizeZ};
        double[] centre = {ground.originColumn, 0, ground.originRow};
        double[] rotation = matrixOf(world.getRotation());
        for (int row = 0; row < 3; row++) {
            toWorld[row * 4 + 3] += world.getTranslation().get(row);
            toGrid[row * 4 + 3] += centre[row];
            for (int column = 0; column < 3; column++) {
                toWorld[row * 4 + column] = rotation[row * 3 + column] * unit[column];
                toWorld[row * 4 + 3] -= toWorld[row * 4 + column] * centre[column];
                toGrid[row * 4 + column] = rotation[column * 3 + row] / unit[row];
                toGrid[row * 4 + 3] -=
                        toGrid[row * 4 + column] * world.getTranslation().get(column);
            }
        }
    }

    public boolean isFor(Transform world) {
        return transform.equals(world);
    }

    /** Whether the world's vertical is the field's own, and points the same way or the opposite one. */
    public boolean isLevel() {
        return toWorld[4] == 0 && toWorld[6] == 0;
    }

    /** The length in the world of a unit along an axis of grid space. */
    public double unit(int axis) {
        return Math.sqrt(toWorld[axis] * toWorld[axis]
                + toWorld[4 + axis] * toWorld[4 + axis]
                + toWorld[8 + axis] * toWorld[8 + axis]);
    }

    /** One coordinate in grid space of a point, if w is 1, or of a direction, if it is 0. */
    public double gridAxis(int axis, double x, double y, double z, double w) {
        return dot(toGrid, axis, x, y, z, w);
    }

    public double worldAxis(int axis, double x, double y, double z) {
        return dot(toWorld, axis, x, y, z, 1);
    }

    public Vector3f toWorld(double x, double y, double z, Vector3f store) {
        return store.set((float) worldAxis(0, x, y, z), (float) worldAxis(1, x, y, z), (float) worldAxis(2, x, y, z));
    }

    /** Turns a normal of grid space into a unit one of the world, in place. */
    public Vector3f normalToWorld(Vector3f normal) {
        double x = toGrid[0] * normal.x + toGrid[4] * normal.y + toGrid[8] * normal.z;
        double y = toGrid[1] * normal.x + toGrid[5] * normal.y + toGrid[9] * normal.z;
        double z = toGrid[2] * normal.x + toGrid[6] * normal.y + toGrid[10] * normal.z;
        double length = Math.sqrt(x * x + y * y + z * z);
        return normal.set((float) (x / length), (float) (y / length), (float) (z / length));
    }

    /** The half size along a world axis of a box of grid space with the given half sizes. */
    public double worldExtent(int axis, double x, double y, double z) {
        return Math.abs(toWorld[axis * 4]) * x
                + Math.abs(toWorld[axis * 4 + 1]) * y
                + Math.abs(toWorld[axis * 4 + 2]) * z;
    }

    private static double dot(double[] rows, int row, double x, double y, double z, double w) {
        return rows[row * 4] * x + rows[row * 4 + 1] * y + rows[row * 4 + 2] * z + rows[row * 4 + 3] * w;
    }

    private static double[] matrixOf(Quaternion turn) {
        double x = turn.getX();
        double y = turn.getY();
        double z = turn.getZ();
        double w = turn.getW();
        double two = 2 / (x * x + y * y + z * z + w * w);
        return new double[] {
            1 - two * (y * y + z * z),
            two * (x * y - z * w),
            two * (x * z + y * w),
            two * (x * y + z * w),
            1 - two * (x * x + z * z),
            two * (y * z - x * w),
            two * (x * z - y * w),
            two * (y * z + x * w),
            1 - two * (x * x + y * y)
        };
    }
}
