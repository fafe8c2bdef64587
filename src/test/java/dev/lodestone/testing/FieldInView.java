package dev.lodestone.testing;

import com.jme3.math.Matrix4f;
import com.jme3.math.Transform;
import com.jme3.math.Vector3f;
import com.jme3.renderer.Camera;
import dev.lodestone.height.HeightField;
import java.util.BitSet;

/**
 * A height field before a camera as it is now. Points are in grid space: column, height and row. It shares no code
 * with the library, whose errors and culling it checks.
 */
public final class FieldInView {
    /** In cells: how far rounding may have moved a vertex from its sample. */
    static final float ROUNDING = 0.01f;

    private final HeightField field;
    private final Transform toWorld;
    private final Matrix4f gridToWorld;
    private final PixelScale scale;
    private final double[][] planes = new double[6][4];
    private final Vector3f world = new Vector3f();

    /** Takes the field's place in the world. */
    public FieldInView(HeightField field, Transform toWorld, Camera camera) {
        this.field = field;
        this.toWorld = toWorld.clone();
        Transform grid = new Transform(Fields.point(field, 0, 0).setY(0));
        grid.setScale(field.cellSizeX(), 1, field.cellSizeZ());
        gridToWorld = toWorld.toTransformMatrix().mult(grid.toTransformMatrix());
        scale = new PixelScale(camera);
        for (int side = 0; side < planes.length; side++) {
            Vector3f normal = camera.getWorldPlane(side).getNormal();
            for (int column = 0; column < 4; column++) {
                for (int axis = 0; axis < 3; axis++) {
                    planes[side][column] += (double) normal.get(axis) * gridToWorld.get(axis, column);
                }
            }
            planes[side][3] -= camera.getWorldPlane(side).getConstant();
        }
    }

    /** Tells whether one plane of the frustum has all the points outside it. */
    public boolean culls(Vector3f... points) {
        for (double[] plane : planes) {
            boolean outside = true;
            for (Vector3f point : points) {
                outside &= side(plane, point.x, point.y, point.z) < 0;
            }
            if (outside) {
                return true;
            }
        }
        return false;
    }

    /**
     * Returns the largest error, in pixels, at the samples in view that lie over or under a triangle.
     *
     * @param enough an error beyond which the search may stop
     * @param covered receives the numbers of those samples
     */
    public double triangleError(Vector3f a, Vector3f b, Vector3f c, double enough, BitSet covered) {
        double area = cross(a, b, c.x, c.z);
        if (area == 0) {
            return 0;
        }
        int west = (int) Math.max(0, Math.ceil(Math.min(a.x, Math.min(b.x, c.x))));
        int east = (int) Math.min(field.width() - 1, Math.max(a.x, Math.max(b.x, c.x)));
        int north = (int) Math.max(0, Math.ceil(Math.min(a.z, Math.min(b.z, c.z))));
        int south = (int) Math.min(field.depth() - 1, Math.max(a.z, Math.max(b.z, c.z)));
        double worst = 0;
        for (int z = north; z <= south && worst <= enough; z++) {
            for (int x = west; x <= east; x++) {
                double ofA = cross(b, c, x, z) / area;
                double ofB = cross(c, a, x, z) / area;
                double ofC = cross(a, b, x, z) / area;
                if (ofA >= 0 && ofB >= 0 && ofC >= 0 && showsSample(x, z)) {
                    covered.set(z * field.width() + x);
                    double drawn = ofA * a.y + ofB * b.y + ofC * c.y;
                    worst = Math.max(worst, pixels(x, drawn, z, field.sample(x, z)));
                }
            }
        }
        return worst;
    }

    boolean showsSample(int x, int z) {
        float height = field.sample(x, z);
        for (double[] plane : planes) {
            if (side(plane, x, height, z) < 0) {
                return false;
            }
        }
        return true;
    }

    /** Tells whether any part of a segment is in the frustum. */
    boolean showsEdge(Vector3f from, Vector3f to) {
        double enter = 0;
        double leave = 1;
        for (double[] plane : planes) {
            double start = side(plane, from.x, from.y, from.z);
            double end = side(plane, to.x, to.y, to.z);
            if (start < 0 && end < 0) {
                return false;
            }
            enter = start < 0 ? Math.max(enter, start / (start - end)) : enter;
            leave = end < 0 ? Math.min(leave, start / (start - end)) : leave;
        }
        return enter < leave;
    }

    Vector3f toGrid(Vector3f inWorld) {
        Vector3f local = toWorld.transformInverseVector(inWorld, null);
        return local.set(
                local.x / field.cellSizeX() + (field.width() - 1) / 2f,
                local.y,
                local.z / field.cellSizeZ() + (field.depth() - 1) / 2f);
    }

    /** Tells whether a point lies over the field, at least the margin in cells from its border. */
    boolean isOverField(Vector3f point, float margin) {
        return Math.min(point.x, point.z) >= margin
                && point.x <= field.width() - 1 - margin
                && point.z <= field.depth() - 1 - margin;
    }

    /** Returns the height at full detail, or that of the surface whose cells have the other diagonal. */
    double height(Vector3f point, boolean otherDiagonal) {
        int x = Math.max(0, Math.min(field.width() - 2, (int) point.x));
        int z = Math.max(0, Math.min(field.depth() - 2, (int) point.z));
        boolean mirrored = ((x + z) % 2 != 0) != otherDiagonal;
        int from = mirrored ? x + 1 : x;
        int to = mirrored ? x : x + 1;
        double u = mirrored ? from - point.x : point.x - from;
        double v = point.z - z;
        double between = u > v ? field.sample(to, z) : field.sample(from, z + 1);
        return (1 - Math.max(u, v)) * field.sample(from, z)
                + Math.abs(u - v) * between
                + Math.min(u, v) * field.sample(to, z + 1);
    }

    /** Returns how many pixels a drawn point is from the true height. */
    double pixels(double x, double drawn, double z, double truth) {
        gridToWorld.mult(world.set((float) x, (float) drawn, (float) z), world);
        return Math.abs((drawn - truth) * toWorld.getScale().y) / scale.pixelSize(world);
    }

    private static double side(double[] plane, double x, double y, double z) {
        return plane[0] * x + plane[1] * y + plane[2] * z + plane[3];
    }

    private static double cross(Vector3f from, Vector3f to, double x, double z) {
        return ((double) to.x - from.x) * (z - from.z) - ((double) to.z - from.z) * (x - from.x);
    }
}
