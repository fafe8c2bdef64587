package dev.lodestone.internal.terrain.query;

import com.jme3.math.Vector2f;
import com.jme3.math.Vector3f;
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
public final class TerrainQueries extends GroundQueries {
    /** Sums of such heights still leave every difference finite. */
    private static final float MOST_HEIGHT = 1e30f;

    public final EditableHeights heights;

    /** Set while the heights are those of the control's spatial, which then also saves them. */
    public final @Nullable QuadLink link;

    private final List<int[]> unpushed = new ArrayList<>();

    /** With a quad, the field is a copy of its heights, and the two are kept in step. */
    public TerrainQueries(Owner owner, HeightField field, @Nullable TerrainQuad quad) {
        super(owner, new EditableHeights(field));
        heights = (EditableHeights) live;
        link = quad == null ? null : new QuadLink(quad, heights);
    }

    /** Takes over what has been edited on the quad itself. */
    public void followQuad() {
        if (link != null && link.pull()) {
            owner.edited();
        }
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
            checked[count] = check(count, value, MOST_HEIGHT);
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
        checkSamples(columns, rows, values, MOST_HEIGHT);
        owner.editing();
        for (int i = 0; i < values.length; i++) {
            int row = i / columns;
            set((double) minX + i % columns, (double) minZ + row, values[i], relative);
        }
        finishEdit();
    }

    @Override
    public void editHoles(HolePattern pattern) {
        super.editHoles(pattern);
        if (link != null) {
            link.followHoles();
        }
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

    /** It is continuous with the terrains beyond the edges. */
    @Override
    Vector3f normal(GroundSnapshot ground, double x, double z, Vector3f store) {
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

    @Override
    GroundSnapshot wholeGround() {
        followQuad();
        return heights.ground();
    }

    @Override
    GroundSnapshot groundAt(double x, double z) {
        followQuadAt((int) x, (int) z);
        return heights.ground();
    }

    private void followQuadAt(int x, int z) {
        if (link != null && link.pullAt(x, z)) {
            owner.edited();
        }
    }

    private double stockX(float x, boolean translated) {
        Spatial spatial = owner.spatial();
        double from = translated && spatial != null ? spatial.getWorldTranslation().x : 0;
        return snapped((x - from) / scale().x / heights.cellSizeX() + (heights.width - 1) / 2.0, 0, heights.width - 1);
    }

    private double stockZ(float z, boolean translated) {
        Spatial spatial = owner.spatial();
        double from = translated && spatial != null ? spatial.getWorldTranslation().z : 0;
        return snapped((z - from) / scale().z / heights.cellSizeZ() + (heights.depth - 1) / 2.0, 0, heights.depth - 1);
    }
}
