package dev.lodestone.internal.control;

import com.jme3.material.MatParam;
import com.jme3.material.MatParamOverride;
import com.jme3.renderer.RenderManager;
import com.jme3.scene.Geometry;
import com.jme3.util.SafeArrayList;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads material parameters in the engine's order of precedence, whether or not the definition declares them. */
public final class Parameters {
    private final Set<Setting> reported = EnumSet.noneOf(Setting.class);
    private final Consumer<String> warn;

    /** The listener hears once of each parameter with a bad value, in words that follow the Geometry's name. */
    public Parameters(Consumer<String> warn) {
        this.warn = warn;
    }

    /** The value that a parameter gives a setting; {@code otherwise} if it gives none, or a bad one. */
    public float get(Setting setting, Geometry geometry, RenderManager renderManager, float otherwise) {
        Object value = valueOf(setting.parameter, geometry, renderManager);
        if (value instanceof Number number && setting.allows(number.floatValue())) {
            return number.floatValue();
        }
        if (value != null && reported.add(setting)) {
            warn.accept("ignores its parameter " + setting.parameter + ", which " + setting.demand(value));
        }
        return otherwise;
    }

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
