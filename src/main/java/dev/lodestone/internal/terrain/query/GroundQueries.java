package dev.lodestone.internal.terrain.query;

import com.jme3.collision.CollisionResults;
import com.jme3.math.Transform;
import com.jme3.math.Vector2f;
import com.jme3.math.Vector3f;
import com.jme3.scene.Geometry;
import com.jme3.scene.Spatial;
import dev.lodestone.internal.terrain.field.EdgeSlopes;
import dev.lodestone.internal.terrain.field.GroundSnapshot;
import dev.lodestone.internal.terrain.field.HolePattern;
import dev.lodestone.internal.terrain.field.LiveHeights;
import dev.lodestone.internal.terrain.field.SampleRegion;
import org.jspecify.annotations.Nullable;

/** The queries and edits that any terrain has, finite or endless, by a place in the world. */
public class GroundQueries {
    public final LiveHeights live;

    final Owner owner;

    private @Nullable GridTransform placement;

    /** The terrain whose heights these are. */
    public interface Owner {
        @Nullable
        Spatial spatial();

        /** Called before heights are edited. */
        default void editing() {}

        /** Called after each edit. */
        void edited();

        /** Null unless the terrain is joined to others. */
        default @Nullable EdgeSlopes edgeSlopes() {
            return null;
        }

        /** Puts the terrain's name before some words about it. */
        String describe(String predicate);
    }

    public GroundQueries(Owner owner, LiveHeights live) {
        this.owner = owner;
        this.live = live;
    }

    /** Refuses a rectangle of heights that is of the wrong size, or has one that is not within a distance of zero. */
    public static void checkSamples(int columns, int rows, float[] values, float most) {
        if (columns < 0 || rows < 0 || (long) columns * rows != values.length) {
            throw new IllegalArgumentException(
                    columns + " columns and " + rows + " rows were given " + values.length + " heights");
        }
        for (int i = 0; i < values.length; i++) {
            check(i, values[i], most);
        }
    }

    /** It is the same object until the terrain moves. */
    public final GridTransform placement() {
        Spatial spatial = owner.spatial();
        Transform world = spatial == null ? Transform.IDENTITY : spatial.getWorldTransform();
        GridTransform known = placement;
        if (known == null || !known.isFor(world)) {
            known = new GridTransform(world, live.ground());
            placement = known;
        }
        return known;
    }

    public final TerrainCollider collider(Geometry surface, CollisionResults results) {
        return new TerrainCollider(surface, wholeGround(), placement(), results);
    }

    /** The world's y of the highest ground on a vertical line, and its normal if there is a store; NaN if none. */
    public final float worldHeight(float x, float z, @Nullable Vector3f normal) {
        GridTransform place = placement();
        SampleRegion extent = live.ground().extent;
        double y = place.isLevel() ? 0 : highestCrossing(place, x, z);
        double column = snapped(place.gridAxis(0, x, y, z, 1), extent.minX(), extent.maxX());
        double row = snapped(place.gridAxis(2, x, y, z, 1), extent.minZ(), extent.maxZ());
        // A ray has found ground already, and rounding could move that into a hole beside it.
        if (!(place.isLevel() ? hasGround(column, row) : live.ground().contains(column, row))) {
            return Float.NaN;
        }
        GroundSnapshot ground = groundAt(column, row);
        if (normal != null) {
            place.normalToWorld(normal(ground, column, row, normal));
        }
        return (float) (place.isLevel() ? place.worldAxis(1, column, ground.surfaceHeight(column, row), row) : y);
    }

    public final Vector2f toSample(Vector3f world, Vector2f store) {
        GridTransform place = placement();
        return store.set((float) place.gridAxis(0, world.x, world.y, world.z, 1), (float)
                place.gridAxis(2, world.x, world.y, world.z, 1));
    }

    /** The pattern is asked about cells by the terrain's own columns and rows. */
    public void editHoles(HolePattern pattern) {
        GroundSnapshot ground = live.ground();
        int x = ground.extent.minX();
        int z = ground.extent.minZ();
        live.setHoles(
                ground.holes().with((minX, minZ, maxX, maxZ) -> pattern.on(minX + x, minZ + z, maxX + x, maxZ + z)));
        owner.edited();
    }

    /** Cuts or restores the cells within a distance of a point, both in the world, measured in the terrain's plane. */
    public final HolePattern circle(Vector3f centre, float radius, boolean hole) {
        if (!Vector3f.isValidVector(centre) || !(radius >= 0)) {
            throw new IllegalArgumentException(
                    "a circle needs a finite centre and a radius of 0 or more, but has " + centre + " and " + radius);
        }
        GridTransform place = placement();
        return HolePattern.circle(
                place.gridAxis(0, centre.x, centre.y, centre.z, 1),
                place.gridAxis(2, centre.x, centre.y, centre.z, 1),
                (double) scale().x * live.ground().cellSizeX,
                (double) scale().z * live.ground().cellSizeZ,
                radius,
                hole);
    }

    /** The ground, up to date everywhere. */
    GroundSnapshot wholeGround() {
        return live.ground();
    }

    /** The ground, up to date at least round one place in samples. */
    GroundSnapshot groundAt(double x, double z) {
        return live.ground();
    }

    /** As {@link SurfaceInterpolation#normal}. */
    Vector3f normal(GroundSnapshot ground, double x, double z, Vector3f store) {
        return SurfaceInterpolation.normal(ground, x, z, store);
    }

    final boolean hasGround(double x, double z) {
        GroundSnapshot ground = live.ground();
        return ground.contains(x, z)
                && !ground.holes().containsPoint(x - ground.extent.minX(), z - ground.extent.minZ());
    }

    final Vector3f scale() {
        Spatial spatial = owner.spatial();
        return spatial == null ? Vector3f.UNIT_XYZ : spatial.getWorldScale();
    }

    /** A place on the border, once rounded to a float, may lie just beyond it. */
    static double snapped(double sample, int first, int last) {
        double within = Math.max(first, Math.min(sample, last));
        return Math.abs(sample - within) <= 1e-4 + 2e-7 * last ? within : sample;
    }

    static float check(int index, float value, float most) {
        if (!(Math.abs(value) <= most)) {
            throw new IllegalArgumentException(
                    "height " + index + " must be finite and within " + most + " of 0, but is " + value);
        }
        return value;
    }

    private double highestCrossing(GridTransform place, float x, float z) {
        double[] origin = new double[3];
        double[] down = new double[3];
        for (int axis = 0; axis < 3; axis++) {
            origin[axis] = place.gridAxis(axis, x, 0, z, 1);
            down[axis] = place.gridAxis(axis, 0, -1, 0, 0);
        }
        double[] y = {Double.NaN};
        wholeGround().cast(origin, down, -Double.MAX_VALUE, Double.MAX_VALUE, (along, i, j, half) -> {
            y[0] = -along;
            return false;
        });
        return y[0];
    }
}
