package dev.lodestone.demo.flight;

import com.jme3.math.FastMath;
import com.jme3.math.Vector3f;
import dev.lodestone.height.HeightField;

/** Where the camera goes when left alone, over a field that lies at the origin. */
public abstract class Route {
    final HeightField field;
    final float span;
    final float relief;

    protected Route(HeightField field) {
        this.field = field;
        span = (float) Math.hypot(field.width() * field.cellSizeX(), field.depth() * field.cellSizeZ());
        relief = field.maxHeight() - field.minHeight();
    }

    /** Returns the eye after a turn, in radians. */
    public abstract Vector3f eye(float turn);

    /** Returns the point to look at. */
    public abstract Vector3f target();

    /** Returns the size of the route, which sets the speed of flight and how low it may go. */
    public abstract float radius();

    /** Returns a distance from the point within which the whole field lies. */
    protected float reach(Vector3f from) {
        return from.distance(target()) + span + relief;
    }

    /** Returns the height of the highest corner of the cell at a point, or at the nearest border. */
    final float groundAt(Vector3f point) {
        int x = (int) FastMath.clamp(point.x / field.cellSizeX() + (field.width() - 1) / 2f, 0, field.width() - 2);
        int z = (int) FastMath.clamp(point.z / field.cellSizeZ() + (field.depth() - 1) / 2f, 0, field.depth() - 2);
        return Math.max(
                Math.max(field.sample(x, z), field.sample(x + 1, z)),
                Math.max(field.sample(x, z + 1), field.sample(x + 1, z + 1)));
    }
}
