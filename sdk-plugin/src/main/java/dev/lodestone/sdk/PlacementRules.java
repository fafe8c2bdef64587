package dev.lodestone.sdk;

import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.scene.control.Control;
import dev.lodestone.LodestoneControl;
import dev.lodestone.scene.SceneLodControl;
import dev.lodestone.terrain.EndlessTerrainControl;
import dev.lodestone.terrain.TerrainControl;
import org.jspecify.annotations.Nullable;

/** Finds the places where a control would do nothing, so that the user hears of it at once. */
final class PlacementRules {
    /** By name, since the class cannot be loaded without Minie. */
    private static final String TERRAIN_PHYSICS = "dev.lodestone.physics.TerrainPhysicsControl";

    private PlacementRules() {}

    /** Why the control does not belong on the spatial and what to do instead, or null if it does. */
    static @Nullable String objection(Control control, Spatial spatial) {
        if (control instanceof TerrainControl && !(spatial instanceof Node)) {
            return "it is a Geometry. Choose a TerrainQuad, or a Node for a terrain from a height file.";
        }
        if (control.getClass().getName().equals(TERRAIN_PHYSICS)
                && spatial.getControl(TerrainControl.class) == null
                && spatial.getControl(EndlessTerrainControl.class) == null) {
            return "it has no terrain control. Add a CabttControl or NssControl first.";
        }
        for (int i = 0; i < spatial.getNumControls(); i++) {
            Control present = spatial.getControl(i);
            if (present != null && haveSameJob(control, present)) {
                return "it has a " + present.getClass().getSimpleName() + " already. Delete that first.";
            }
        }
        return null;
    }

    private static boolean isTerrain(Control control) {
        return control instanceof TerrainControl || control instanceof EndlessTerrainControl;
    }

    /** A Node may have one control for its terrain and another for the models on it, beside that of a whole scene. */
    private static boolean haveSameJob(Control one, Control other) {
        if (one instanceof LodestoneControl && other instanceof LodestoneControl) {
            return isTerrain(one) == isTerrain(other)
                    && (one instanceof SceneLodControl) == (other instanceof SceneLodControl);
        }
        return one.getClass() == other.getClass();
    }
}
