package dev.lodestone.terrain;

import com.jme3.bounding.BoundingBox;
import com.jme3.math.Vector3f;
import com.jme3.scene.Geometry;
import com.jme3.scene.Spatial;
import com.jme3.scene.UserData;
import com.jme3.terrain.geomipmap.TerrainPatch;
import com.jme3.terrain.geomipmap.TerrainQuad;
import org.jspecify.annotations.Nullable;

/** Makes the Geometry that stands for a terrain in the scene graph, so that the engine culls, sorts and lights it. */
final class Surfaces {
    private Surfaces() {}

    /** One that can be a child of the given spatial. Its bound is a point. */
    static Geometry create(@Nullable Spatial parent, TerrainControl control) {
        boolean amongPatches = parent instanceof TerrainQuad quad
                && quad.getQuantity() > 0
                && quad.getChild(0) instanceof TerrainPatch;
        Geometry surface = amongPatches ? new PatchSurface() : new Geometry();
        surface.setName("Lodestone terrain");
        surface.setMesh(new GroundMesh(control, new BoundingBox()));
        surface.setBatchHint(Spatial.BatchHint.Never);
        surface.setUserData(UserData.JME_PHYSICSIGNORE, true);
        return surface;
    }

    /** Gives a surface the bound of some heights, and of a relief above and below them. */
    static void fit(Geometry surface, @Nullable Heights heights, float relief) {
        BoundingBox bound = new BoundingBox();
        if (heights != null) {
            float halfX = (heights.width - 1) / 2f * heights.cellSizeX();
            float halfZ = (heights.depth - 1) / 2f * heights.cellSizeZ();
            bound.setMinMax(
                    new Vector3f(-halfX, heights.min() - relief, -halfZ),
                    new Vector3f(halfX, heights.max() + relief, halfZ));
        }
        if (!bound.equals(surface.getModelBound())) {
            surface.setModelBound(bound);
        }
    }

    /** Makes a surface that was cloned or loaded the control's own. */
    static void adopt(Geometry surface, TerrainControl control) {
        surface.setMesh(new GroundMesh(control, surface.getModelBound().clone()));
    }
}
