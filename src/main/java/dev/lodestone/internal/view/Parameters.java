package dev.lodestone.internal.view;

import com.jme3.material.MatParam;
import com.jme3.material.MatParamOverride;
import com.jme3.renderer.RenderManager;
import com.jme3.scene.Geometry;
import com.jme3.util.SafeArrayList;
import org.jspecify.annotations.Nullable;

/** Reads material parameters in the engine's order of precedence, whether or not the definition declares them. */
public final class Parameters {
    private Parameters() {}

    /** The forced value, else the nearest override's, else the material's; null where none is set. */
    public static @Nullable Object valueOf(String name, Geometry geometry, RenderManager renderManager) {
        MatParam found = last(name, renderManager.getForcedMatParams());
        if (found == null) {
            found = last(name, geometry.getWorldMatParamOverrides());
        }
        if (found == null && geometry.getMaterial() != null) {
            found = geometry.getMaterial().getParam(name);
        }
        return found == null ? null : found.getValue();
    }

    private static @Nullable MatParam last(String name, SafeArrayList<MatParamOverride> overrides) {
        MatParamOverride[] all = overrides.getArray();
        for (int i = all.length - 1; i >= 0; i--) {
            if (all[i].isEnabled() && name.equals(all[i].getName())) {
                return all[i];
            }
        }
        return null;
    }
}
