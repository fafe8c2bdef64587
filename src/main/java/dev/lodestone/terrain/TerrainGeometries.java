package dev.lodestone.terrain;

import com.jme3.bounding.BoundingBox;
import com.jme3.scene.Geometry;
import com.jme3.scene.Spatial;
import com.jme3.scene.UserData;
import com.jme3.terrain.geomipmap.TerrainPatch;
import com.jme3.terrain.geomipmap.TerrainQuad;
import dev.lodestone.internal.terrain.TerrainState;
import org.jspecify.annotations.Nullable;

/** Makes the Geometry that stands for a terrain in the scene graph, so that the engine culls, sorts and lights it. */
final class TerrainGeometries {
    private TerrainGeometries() {}

    /** One that can be a child of the given spatial. Its bound is a point, and its collisions are the state's. */
    static Geometry create(@Nullable Spatial parent, @Nullable TerrainState state) {
        boolean amongPatches = parent instanceof TerrainQuad quad
                && quad.getQuantity() > 0
                && quad.getChild(0) instanceof TerrainPatch;
        Geometry surface = amongPatches ? new PatchSurface() : new Geometry();
        surface.setName("Lodestone terrain");
        surface.setMesh(new GroundMesh(state, new BoundingBox()));
        surface.setBatchHint(Spatial.BatchHint.Never);
        surface.setUserData(UserData.JME_PHYSICSIGNORE, true);
        return surface;
    }
}
