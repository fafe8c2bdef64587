package dev.lodestone.demo.land;

import com.jme3.material.Material;
import com.jme3.math.FastMath;
import com.jme3.math.Transform;
import com.jme3.math.Vector2f;
import com.jme3.renderer.Camera;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.terrain.geomipmap.NormalRecalcControl;
import com.jme3.terrain.geomipmap.TerrainLodControl;
import com.jme3.terrain.geomipmap.TerrainPatch;
import com.jme3.terrain.geomipmap.TerrainQuad;
import com.jme3.terrain.geomipmap.lodcalc.DistanceLodCalculator;
import dev.lodestone.height.HeightField;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The same heights as a {@code TerrainQuad} with its default level of detail, for comparing. */
final class StockTerrain {
    private static final int PATCH_SIZE = 65;
    private static final float LOD_MULTIPLIER = 2.7f;

    /** The next size takes 4 GB, and half a minute to build. */
    private static final int MOST_SAMPLES = 4097;

    private final TerrainQuad quad;
    private final TerrainLodControl lod;
    private final List<TerrainPatch> patches;
    private final Transform placement = new Transform();

    /** A quad is square and a power of two, so it continues the field's southern and eastern borders. */
    StockTerrain(HeightField field, Material material, Camera camera, Node parent) {
        int side = Math.max(2 * (PATCH_SIZE - 1), FastMath.nearestPowerOfTwo(longerSide(field) - 1)) + 1;
        // Off a terrain control, Lodestone's material takes heights from -1 to 1 as its range.
        float middle = (field.minHeight() + field.maxHeight()) / 2;
        float halfRelief = field.maxHeight() > middle ? field.maxHeight() - middle : 1;
        float[] heights = new float[side * side];
        for (int i = 0; i < heights.length; i++) {
            float height = field.sample(Math.min(i % side, field.width() - 1), Math.min(i / side, field.depth() - 1));
            heights[i] = (height - middle) / halfRelief;
        }
        quad = new TerrainQuad("stock terrain", PATCH_SIZE, side, heights);
        quad.setMaterial(material);
        // It would work the scale into the normals, and the shader would then apply it again.
        quad.removeControl(NormalRecalcControl.class);
        refreshNormals();
        placement.setScale(field.cellSizeX(), halfRelief, field.cellSizeZ());
        placement.setTranslation(
                (side - field.width()) / 2f * field.cellSizeX(),
                middle,
                (side - field.depth()) / 2f * field.cellSizeZ());
        quad.setLocalTransform(placement);
        lod = new TerrainLodControl(quad, camera);
        lod.setLodCalculator(new DistanceLodCalculator(PATCH_SIZE, LOD_MULTIPLIER));
        quad.addControl(lod);
        patches = quad.descendantMatches(TerrainPatch.class);
        parent.attachChild(quad);
    }

    static boolean canHold(HeightField field) {
        return longerSide(field) <= MOST_SAMPLES;
    }

    private static int longerSide(HeightField field) {
        return Math.max(field.width(), field.depth());
    }

    /** Adds to a rectangle of the field's samples, row by row. */
    void adjustSamples(int west, int north, int columns, float[] rises) {
        int middle = quad.getTerrainSize() / 2;
        List<Vector2f> places = new ArrayList<>();
        List<Float> scaled = new ArrayList<>();
        for (int i = 0; i < rises.length; i++) {
            int row = north + i / columns;
            places.add(new Vector2f((float) (west + i % columns - middle), (float) (row - middle)));
            scaled.add(rises[i] / placement.getScale().y);
        }
        quad.setLocalTransform(Transform.IDENTITY);
        quad.adjustHeight(places, scaled);
        refreshNormals();
        quad.setLocalTransform(placement);
    }

    private void refreshNormals() {
        NormalRecalcControl normals = new NormalRecalcControl(quad);
        quad.addControl(normals);
        normals.update(0);
        quad.removeControl(normals);
    }

    void remove() {
        quad.removeControl(lod);
        quad.removeFromParent();
    }

    String describe() {
        long triangles = 0;
        int drawn = 0;
        for (TerrainPatch patch : patches) {
            if (isInView(patch)) {
                triangles += patch.getTriangleCount();
                drawn++;
            }
        }
        return String.format(
                Locale.ROOT,
                "stock TerrainQuad: %,d triangles in %,d draw calls, with no bound on the error",
                triangles,
                drawn);
    }

    /** The engine does not visit the children of what it has culled, so their own verdicts may be old. */
    private static boolean isInView(Spatial spatial) {
        return spatial == null
                || (spatial.getLastFrustumIntersection() != Camera.FrustumIntersect.Outside
                        && isInView(spatial.getParent()));
    }
}
