package dev.lodestone.internal.terrain.query;

import com.jme3.collision.CollisionResults;
import com.jme3.math.Transform;
import com.jme3.math.Vector2f;
import com.jme3.math.Vector3f;
import com.jme3.scene.Geometry;
import com.jme3.scene.Spatial;
import com.jme3.terrain.geomipmap.TerrainQuad;
import dev.lodestone.height.HeightField;
import dev.lodestone.internal.terrain.field.EdgeSlopes;
import dev.lodestone.internal.terrain.field.Grid;
import dev.lodestone.internal.terrain.field.GroundSnapshot;
import dev.lodestone.internal.terrain.field.HolePattern;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Queries and edits of the heights of one terrain, by a place in the world, in the field, or as a quad names it. */
public final class TerrainQueries {
    /** Sums of such heights still leave every difference finite. */
    private static final float MOST_HEIGHT = 1e30f;

    public final EditableHeights heights;

    /** Set while the heights are those of the control's spatial, which then also saves them. */
    public final @Nullable QuadLink link;

    private final Owner owner;
    private final List<int[]> unpushed = new ArrayList<>();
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

    /** With a quad, the field is a copy of its heights, and the two are kept in step. */
    public TerrainQueries(Owner owner, HeightField field, @Nullable TerrainQuad quad) {
        this.owner = owner;
        heights = new EditableHeights(field);
        link = quad == null ? null : new QuadLink(quad, heights);
    }

    /** It is the same object until the terrain moves. */
    public GridTransform placement() {
        Spatial spatial = owner.spatial();
        Transform world = spatial == null ? Transform.IDENTITY : spatial.getWorldTransform();
        GridTransform known = placement;
        if (known == null || !known.isFor(world)) {
            known = new GridTransform(world, heights.ground());
            placement = known;
        }
        return known;
    }

    /** Takes over what has been edited on the quad itself. */
    public void followQuad() {
        if (link != null && link.pull()) {
            owner.edited();
        }
    }

    public TerrainCollider collider(Geometry surface, CollisionResults results) {
        followQuad();
        return new TerrainCollider(surface, heights, placement(), results);
    }

    /** The world's y of the highest ground on a vertical line, and its normal if there is a store; NaN if none. */
    public float worldHeight(float x, float z, @Nullable Vector3f normal) {
        GridTransform place = placement();
        double y = place.isLevel() ? 0 : highestCrossing(place, x, z);
        double column = snapped(place.gridAxis(0, x, y, z, 1), heights.width - 1);
        double row = snapped(place.gridAxis(2, x, y, z, 1), heights.depth - 1);
        // A ray has found ground already, and rounding could move that into a hole beside it.
        if (!(place.isLevel() ? hasGround(column, row) : heights.contains(column, row))) {
            return Float.NaN;
        }
        GroundSnapshot ground = groundAt(column, row);
        if (normal != null) {
            place.normalToWorld(normal(ground, column, row, normal));
        }
        return (float) (place.isLevel() ? place.worldAxis(1, column, ground.surfaceHeight(column, row), row) : y);
    }

    public Vector2f toSample(Vector3f world, Vector2f store) {
        GridTransform place = placement();
        return store.set((float) place.gridAxis(0, world.x, world.y, world.z, 1), (float)
                place.gridAxis(2, world.x, world.y, world.z, 1));
    }

    /** As {@code TerrainQuad.getHeight}. */
    public float stockHeight(Vector2f xz) {
        double x = stockX(xz.x, true);
        double z = stockZ(xz.y, true);
        return hasGround(x, z) ? (float) (groundAt(x, z).surfaceHeight(x, z) * scale().y) : Float.NaN;
    }

    @Nullable
    public Vector3f stockNormal(Vector2f xz) {
        double x = stockX(xz.x, true);
        double z = stockZ(xz.y, true);
        if (!hasGround(x, z)) {
            return null;
        }
        Vector3f normal = normal(groundAt(x, z), x, z, new Vector3f());
        normal.x /= heights.cellSizeX();
        normal.z /= heights.cellSizeZ();
        return normal.divideLocal(scale()).normalizeLocal();
    }

    public float stockSample(Vector2f xz) {
        double x = Math.floor(stockX(xz.x, false) + 0.5);
        double z = Math.floor(stockZ(xz.y, false) + 0.5);
        return heights.contains(x, z) ? sample((int) x, (int) z) : Float.NaN;
    }

    /** As {@code TerrainQuad.setHeight}, or {@code adjustHeight} if relative. */
    public void edit(List<Vector2f> places, List<Float> values, boolean relative) {
        if (places.size() != values.size()) {
            throw new IllegalArgumentException(places.size() + " places were given " + values.size() + " heights");
        }
        float[] checked = new float[values.size()];
        int count = 0;
        for (float value : values) {
            checked[count] = check(count, value);
            count++;
        }
        owner.editing();
        count = 0;
        for (Vector2f place : places) {
            double x = Math.floor(stockX(place.x, false) + 0.5);
            double z = Math.floor(stockZ(place.y, false) + 0.5);
            set(x, z, checked[count++], relative);
        }
        finishEdit();
    }

    public void edit(int minX, int minZ, int columns, int rows, float[] values, boolean relative) {
        if (columns < 0 || rows < 0 || (long) columns * rows != values.length) {
            throw new IllegalArgumentException(
                    columns + " columns and " + rows + " rows were given " + values.length + " heights");
        }
        for (int i = 0; i < values.length; i++) {
            check(i, values[i]);
        }
        owner.editing();
        for (int i = 0; i < values.length; i++) {
            int row = i / columns;
            set((double) minX + i % columns, (double) minZ + row, values[i], relative);
        }
        finishEdit();
    }

    public void editHoles(HolePattern pattern) {
        heights.setHoles(heights.holes().with(pattern));
        if (link != null) {
            link.followHoles();
        }
        owner.edited();
    }

    /** Cuts or restores the cells within a distance of a point, both in the world, measured in the terrain's plane. */
    public HolePattern circle(Vector3f centre, float radius, boolean hole) {
        if (!Vector3f.isValidVector(centre) || !(radius >= 0)) {
            throw new IllegalArgumentException(
                    "a circle needs a finite centre and a radius of 0 or more, but has " + centre + " and " + radius);
        }
        GridTransform place = placement();
        return HolePattern.circle(
                place.gridAxis(0, centre.x, centre.y, centre.z, 1),
                place.gridAxis(2, centre.x, centre.y, centre.z, 1),
                (double) scale().x * heights.cellSizeX(),
                (double) scale().z * heights.cellSizeZ(),
                radius,
                hole);
    }

    public float[] allSamples() {
        if ((long) heights.width * heights.depth > Grid.MAX_SAMPLES) {
            throw new IllegalStateException(owner.describe("has too many samples for one array: " + heights.width
                    + " x " + heights.depth + "; read them from getHeightField()"));
        }
        followQuad();
        float[] samples = new float[heights.width * heights.depth];
        heights.snapshot().read(0, 0, heights.width, heights.depth, samples);
        return samples;
    }

    private boolean hasGround(double x, double z) {
        return heights.contains(x, z) && !heights.holes().containsPoint(x, z);
    }

    /** As {@link SurfaceInterpolation#normal}, and continuous with the terrains beyond the edges. */
    private Vector3f normal(GroundSnapshot ground, double x, double z, Vector3f store) {
        SurfaceInterpolation.normal(ground, x, z, store);
        EdgeSlopes beyond =
                heights.contains(x - 1, z - 1) && heights.contains(x + 1, z + 1) ? null : owner.edgeSlopes();
        if (beyond != null) {
            store.x -= (float) beyond.correction(heights.snapshot(), true, x, z);
            store.z -= (float) beyond.correction(heights.snapshot(), false, x, z);
        }
        return store;
    }

    private void set(double x, double z, float value, boolean relative) {
        if (heights.contains(x, z)) {
            float old = sample((int) x, (int) z);
            heights.set((int) x, (int) z, relative ? old + value : value);
            if (link != null) {
                unpushed.add(new int[] {(int) x, (int) z});
            }
        }
    }

    private void finishEdit() {
        if (link != null) {
            link.push(unpushed);
            unpushed.clear();
        }
        owner.edited();
    }

    private float sample(int x, int z) {
        followQuadAt(x, z);
        return heights.sample(x, z);
    }

    private GroundSnapshot groundAt(double x, double z) {
        followQuadAt((int) x, (int) z);
        return heights.ground();
    }

    private void followQuadAt(int x, int z) {
        if (link != null && link.pullAt(x, z)) {
            owner.edited();
        }
    }

    private double highestCrossing(GridTransform place, float x, float z) {
        followQuad();
        double[] origin = new double[3];
        double[] down = new double[3];
        for (int axis = 0; axis < 3; axis++) {
            origin[axis] = place.gridAxis(axis, x, 0, z, 1);
            down[axis] = place.gridAxis(axis, 0, -1, 0, 0);
        }
        double[] y = {Double.NaN};
        heights.ground().cast(origin, down, -Double.MAX_VALUE, Double.MAX_VALUE, (along, i, j, half) -> {
            y[0] = -along;
            return false;
        });
        return y[0];
    }

    private double stockX(float x, boolean translated) {
        Spatial spatial = owner.spatial();
        double from = translated && spatial != null ? spatial.getWorldTranslation().x : 0;
        return snapped((x - from) / scale().x / heights.cellSizeX() + (heights.width - 1) / 2.0, heights.width - 1);
    }

    private double stockZ(float z, boolean translated) {
        Spatial spatial = owner.spatial();
        double from = translated && spatial != null ? spatial.getWorldTranslation().z : 0;
        return snapped((z - from) / scale().z / heights.cellSizeZ() + (heights.depth - 1) / 2.0, heights.depth - 1);
    }

    private Vector3f scale() {
        Spatial spatial = owner.spatial();
        return spatial == null ? Vector3f.UNIT_XYZ : spatial.getWorldScale();
    }

    /** A place on the border, once rounded to a float, may lie just beyond it. */
    private static double snapped(double sample, int last) {
        double within = Math.max(0, Math.min(sample, last));
        return Math.abs(sample - within) <= 1e-4 + 2e-7 * last ? within : sample;
    }

    private static float check(int index, float value) {
        if (!(Math.abs(value) <= MOST_HEIGHT)) {
            throw new IllegalArgumentException(
                    "height " + index + " must be finite and within " + MOST_HEIGHT + " of 0, but is " + value);
        }
        return value;
    }
}
