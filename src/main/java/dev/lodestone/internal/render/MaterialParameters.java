package dev.lodestone.internal.render;

import com.jme3.material.MatParam;
import com.jme3.material.MatParamOverride;
import com.jme3.renderer.RenderManager;
import com.jme3.scene.Geometry;
import com.jme3.util.SafeArrayList;
import org.jspecify.annotations.Nullable;

/** Reads material parameters in the engine's order of precedence, whether or not the definition declares them. */
public final class MaterialParameters {

    private MaterialParameters() {}

    /** The forced value, else the nearest override's, else the material's; null where none is set. */
    public static @Nullable Object valueOf(String name, Geometry geometry, RenderManager renderManager) {
        MatParam found = last(name, renderManager.getForcedMatParams());
        if (found == null) {
            found = find(name, geometry);
        }
        return found == null ? null : found.getValue();
    }

    /** The nearest override, else the material's parameter. */
    public static @Nullable MatParam find(String name, Geometry geometry) {
        MatParam found = last(name, geometry.getWorldMatParamOverrides());
        return found == null && geometry.getMaterial() != null
                ? geometry.getMaterial().getParam(name)
                : found;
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
