package dev.lodestone.sdk;

import com.jme3.app.Application;
import com.jme3.app.state.AbstractAppState;
import com.jme3.app.state.AppStateManager;
import com.jme3.math.Vector3f;
import com.jme3.scene.Spatial;
import dev.lodestone.height.HeightField;
import dev.lodestone.terrain.TerrainControl;
import java.util.Collections;
import java.util.Iterator;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Moves the camera to a new terrain once that has heights. Real ground often lies hundreds of units above the SDK's
 * camera, and cannot be seen from below.
 */
final class NewTerrainFinder extends AbstractAppState {
    private static final Vector3f TOWARD_EYE = new Vector3f(0, 0.6f, 0.8f);

    /** Weak, since the SDK closes a scene without telling its controls. */
    private final Set<TerrainControl> waiting = Collections.newSetFromMap(new WeakHashMap<>());

    private @Nullable Application application;

    /** For the render thread. */
    void watch(TerrainControl terrain) {
        waiting.add(terrain);
    }

    @Override
    public void initialize(AppStateManager states, Application owner) {
        super.initialize(states, owner);
        application = owner;
    }

    @Override
    public void update(float tpf) {
        for (Iterator<TerrainControl> terrains = waiting.iterator(); terrains.hasNext(); ) {
            TerrainControl terrain = terrains.next();
            HeightField field = terrain.getSpatial() == null ? null : terrain.getHeightField();
            if (field != null && application != null) {
                terrains.remove();
                try {
                    show(application, terrain, field);
                } catch (IllegalStateException e) {
                    Dialogs.fail("The camera was not moved to the new terrain", e);
                }
            }
        }
    }

    /** Looks down at the middle of the terrain, from far enough to see it all if the far plane allows. */
    private static void show(Application application, TerrainControl terrain, HeightField field) {
        Spatial spatial = terrain.getSpatial();
        Vector3f focus = spatial.getWorldTranslation().clone();
        float ground = terrain.getWorldHeight(focus.x, focus.z);
        if (!Float.isNaN(ground)) {
            focus.y = ground;
        }
        Vector3f scale = spatial.getWorldScale();
        float diagonal = (float)
                Math.hypot(field.width() * field.cellSizeX() * scale.x, field.depth() * field.cellSizeZ() * scale.z);
        float distance = Math.min(diagonal, application.getCamera().getFrustumFar() / 2);
        Vector3f eye = TOWARD_EYE.mult(distance).addLocal(focus);
        // The middle may be a valley, with a mountain where the eye would be. Off the terrain this is NaN.
        float lowestEye = terrain.getWorldHeight(eye.x, eye.z) + distance / 4;
        if (lowestEye > eye.y) {
            eye.y = lowestEye;
        }
        SceneEditor.aimCamera(application, eye, focus);
    }
}
