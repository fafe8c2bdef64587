package dev.lodestone.scene;

import com.jme3.renderer.queue.RenderQueue.Bucket;
import com.jme3.scene.Geometry;
import com.jme3.scene.Spatial;
import com.jme3.terrain.geomipmap.TerrainQuad;
import dev.lodestone.LodestoneControl;
import dev.lodestone.internal.access.CrowdAccess;
import dev.lodestone.internal.access.TerrainAccess;
import dev.lodestone.internal.control.ControlledGeometries;

/**
 * Tells what in a scene is for its {@link SceneLodControl} to take, and what is another control's. Nothing allocates.
 */
final class SceneScope {
    final SceneLodControl owner;

    SceneScope(SceneLodControl owner) {
        this.owner = owner;
    }

    /**
     * A disabled control leaves a model to the engine, but a terrain and a crowd have nothing for the engine to draw.
     */
    static boolean isDrawing(LodestoneControl control) {
        return control.isEnabled() || TerrainAccess.isTerrain(control) || CrowdAccess.isCrowd(control);
    }

    /** Whether a spatial is in the scene, and not in a part that has a SceneLodControl of its own. */
    boolean contains(Spatial spatial) {
        for (Spatial at = spatial; at != null && !isOtherScene(at); at = at.getParent()) {
            if (at == owner.getSpatial()) {
                return true;
            }
        }
        return false;
    }

    boolean isOtherScene(Spatial spatial) {
        SceneLodControl first = spatial.getControl(SceneLodControl.class);
        return first != null && first != owner;
    }

    boolean isFree(Geometry geometry) {
        return ControlledGeometries.isControllable(geometry)
                && contains(geometry)
                && !hasModelControlAbove(geometry, false);
    }

    /** Whether it is the top of a stock terrain. A disabled control above it asks for full detail, as for a model. */
    boolean isFreeTerrain(Spatial spatial) {
        return spatial instanceof TerrainQuad
                && !(spatial.getParent() instanceof TerrainQuad)
                && spatial.getQueueBucket() != Bucket.Sky
                && spatial.getQueueBucket() != Bucket.Gui
                && contains(spatial)
                && !hasModelControlAbove(spatial, true);
    }

    private boolean hasModelControlAbove(Spatial spatial, boolean onlyDisabled) {
        for (Spatial at = spatial; at != null; at = at == owner.getSpatial() ? null : at.getParent()) {
            for (int i = 0; i < at.getNumControls(); i++) {
                if (at.getControl(i) instanceof LodestoneControl control
                        && !(TerrainAccess.isTerrain(control) || control instanceof SceneLodControl)
                        && !CrowdAccess.isCrowd(control)
                        && !(onlyDisabled && control.isEnabled())) {
                    return true;
                }
            }
        }
        return false;
    }
}
