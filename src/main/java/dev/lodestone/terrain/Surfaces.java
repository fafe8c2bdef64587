package dev.lodestone.terrain;

import com.jme3.bounding.BoundingBox;
import com.jme3.math.Vector3f;
import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import com.jme3.scene.Spatial;
import com.jme3.scene.UserData;
import com.jme3.scene.VertexBuffer;
import com.jme3.terrain.geomipmap.TerrainPatch;
import com.jme3.terrain.geomipmap.TerrainQuad;
import dev.lodestone.height.HeightField;
import org.jspecify.annotations.Nullable;

/** Makes the Geometry that stands for a terrain in the scene graph, so that the engine culls, sorts and lights it. */
final class Surfaces {
    private Surfaces() {}

    /** One that can be a child of the given spatial. */
    static Geometry create(@Nullable Spatial parent, Mesh bounds) {
        boolean amongPatches = parent instanceof TerrainQuad quad
                && quad.getQuantity() > 0
                && quad.getChild(0) instanceof TerrainPatch;
        Geometry surface = amongPatches ? new PatchSurface() : new Geometry();
        surface.setName("Lodestone terrain");
        surface.setMesh(bounds);
        surface.setBatchHint(Spatial.BatchHint.Never);
        surface.setUserData(UserData.JME_PHYSICSIGNORE, true);
        return surface;
    }

    /** A mesh of no points at all: the engine neither draws nor picks it, and leaves its bound alone. */
    static Mesh boundsOf(@Nullable HeightField field, float relief) {
        Mesh mesh = new Mesh();
        mesh.setMode(Mesh.Mode.Points);
        mesh.setBuffer(VertexBuffer.Type.Position, 3, new float[0]);
        if (field != null) {
            float halfX = (field.width() - 1) / 2f * field.cellSizeX();
            float halfZ = (field.depth() - 1) / 2f * field.cellSizeZ();
            mesh.setBound(new BoundingBox(
                    new Vector3f(-halfX, field.minHeight() - relief, -halfZ),
                    new Vector3f(halfX, field.maxHeight() + relief, halfZ)));
        }
        return mesh;
    }
}
