package dev.lodestone.sdk;

import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.scene.control.Control;
import com.jme3.terrain.geomipmap.TerrainQuad;
import dev.lodestone.LodestoneControl;
import dev.lodestone.crowd.AbstractCrowdControl;
import dev.lodestone.crowd.ScatterControl;
import dev.lodestone.internal.access.TerrainAccess;
import dev.lodestone.scene.SceneLodControl;
import dev.lodestone.terrain.TerrainControl;
import org.jspecify.annotations.Nullable;

/** Finds the places where a control would do nothing, so that the user hears of it at once. */
final class PlacementRules {
    /** By name, since the class cannot be loaded without Minie. */
    private static final String TERRAIN_PHYSICS = "dev.lodestone.physics.TerrainPhysicsControl";

    private static final String CROWD_PHYSICS = "dev.lodestone.physics.CrowdPhysicsControl";

    private PlacementRules() {}

    /** Why the control does not belong on the spatial and what to do instead, or null if it does. */
    static @Nullable String objection(Control control, Spatial spatial) {
        if (control instanceof TerrainControl && !(spatial instanceof Node)) {
            return "it is a Geometry. Choose a TerrainQuad, or a Node for a terrain from a height file.";
        }
        if (control.getClass().getName().equals(TERRAIN_PHYSICS) && TerrainAccess.terrainOf(spatial) == null) {
            return "it has no terrain control. Add a CabttControl or NssControl first.";
        }
        if (control instanceof AbstractCrowdControl && !(spatial instanceof Node)) {
            return "it is a Geometry. Choose a Node, and name the model in the control's modelFile.";
        }
        if (control instanceof ScatterControl && !isOnTerrain(spatial)) {
            return "it is on no terrain. Choose one that has a CabttControl or NssControl, or a Node below that.";
        }
        if (control.getClass().getName().equals(CROWD_PHYSICS)
                && spatial.getControl(AbstractCrowdControl.class) == null) {
            return "it has no copies. Add a CrowdControl or ScatterControl first.";
        }
        for (int i = 0; i < spatial.getNumControls(); i++) {
            Control present = spatial.getControl(i);
            if (present != null && haveSameJob(control, present)) {
                return "it has a " + present.getClass().getSimpleName() + " already. Delete that first.";
            }
        }
        return null;
    }

    /** A quad may yet be taken over, by a scene's control or by a tag. */
    private static boolean isOnTerrain(@Nullable Spatial spatial) {
        return spatial != null
                && (spatial instanceof TerrainQuad
                        || TerrainAccess.terrainOf(spatial) != null
                        || isOnTerrain(spatial.getParent()));
    }

    /**
     * A Node may have one control for its terrain and another for the models on it, beside that of a whole scene and
     * any number of crowds.
     */
    private static boolean haveSameJob(Control one, Control other) {
        if (one instanceof AbstractCrowdControl || other instanceof AbstractCrowdControl) {
            return false;
        }
        if (one instanceof LodestoneControl && other instanceof LodestoneControl) {
            return TerrainAccess.isTerrain(one) == TerrainAccess.isTerrain(other)
                    && (one instanceof SceneLodControl) == (other instanceof SceneLodControl);
        }
        return one.getClass() == other.getClass();
    }
}
