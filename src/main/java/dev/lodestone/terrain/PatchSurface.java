package dev.lodestone.terrain;

import com.jme3.collision.Collidable;
import com.jme3.collision.CollisionResults;
import com.jme3.export.JmeExporter;
import com.jme3.export.JmeImporter;
import com.jme3.math.Triangle;
import com.jme3.math.Vector3f;
import com.jme3.scene.Mesh;
import com.jme3.terrain.geomipmap.TerrainPatch;
import com.jme3.terrain.geomipmap.UpdatedTerrainPatch;
import com.jme3.util.clone.Cloner;
import java.io.IOException;
import java.util.HashMap;
import org.jspecify.annotations.Nullable;

/**
 * The terrain's Geometry under a {@code TerrainQuad} of just four patches, which casts every child to a patch. This one
 * is in no quadrant, so the quad reads no height from it, and it ignores whatever the quad does to all its patches.
 */
final class PatchSurface extends TerrainPatch {
    private static final int SMALLEST_PATCH = 5;

    PatchSurface() {
        super("", SMALLEST_PATCH, Vector3f.UNIT_XYZ, new float[SMALLEST_PATCH * SMALLEST_PATCH], Vector3f.ZERO);
        setQuadrant((short) 0);
        // A stock LOD control may be going over the patches on its own thread just as this one joins them.
        cacheTerrainTransforms();
    }

    @Override
    public Triangle @Nullable [] getGridTriangles(float x, float z) {
        return null;
    }

    @Override
    public int collideWith(Collidable other, CollisionResults results) {
        return mesh.collideWith(other, getWorldMatrix(), getWorldBound(), results);
    }

    @Override
    public void generateLodEntropies() {}

    @Override
    protected void updateNormals() {}

    @Override
    protected void fixNormalEdges(
            TerrainPatch right,
            TerrainPatch bottom,
            TerrainPatch top,
            TerrainPatch left,
            TerrainPatch bottomRight,
            TerrainPatch bottomLeft,
            TerrainPatch topRight,
            TerrainPatch topLeft) {}

    @Override
    @SuppressWarnings("NonApiType") // The engine's signature.
    protected void reIndexGeometry(HashMap<String, UpdatedTerrainPatch> updated, boolean useVariableLod) {}

    // A patch makes a new mesh from its heights whenever it is copied. This one keeps the mesh that holds its bounds.

    @Override
    public void cloneFields(Cloner cloner, Object original) {
        Mesh bounds = mesh;
        super.cloneFields(cloner, original);
        mesh = bounds;
    }

    @Override
    public void write(JmeExporter exporter) throws IOException {
        super.write(exporter);
        exporter.getCapsule(this).write(mesh, "bounds", null);
    }

    @Override
    public void read(JmeImporter importer) throws IOException {
        super.read(importer);
        setMesh((Mesh) importer.getCapsule(this).readSavable("bounds", mesh));
    }
}
