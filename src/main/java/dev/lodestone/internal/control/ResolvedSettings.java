package dev.lodestone.internal.control;

import com.jme3.material.MatParam;
import com.jme3.material.MatParamOverride;
import com.jme3.material.Material;
import com.jme3.renderer.RenderManager;
import com.jme3.scene.Geometry;
import com.jme3.util.SafeArrayList;
import dev.lodestone.DebugView;
import dev.lodestone.internal.render.RenderHook;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The settings in force for Geometries that are drawn as one surface: material parameters where they are set, whether
 * or not the definition declares them, and otherwise the control's properties. Of several values the smallest holds.
 */
public final class ResolvedSettings {
    private static final Setting[] ALL = Setting.values();
    private static final DebugView[] DEBUG_VIEWS = DebugView.values();

    private final Setting[] applicable;
    private final ControlProperties properties;
    private final double[] values = new double[ALL.length];

    /** For the second and later Geometries; most groups have none. */
    private double @Nullable [] another;

    private boolean empty;
    private float pixelsPerCameraPixel = 1;

    /** The settings that are not applicable keep their initial values. */
    public ResolvedSettings(Setting[] applicable, ControlProperties properties) {
        this.applicable = applicable;
        this.properties = properties;
        Arrays.setAll(values, index -> ALL[index].initial);
    }

    /** Resolves them for a single Geometry. With no hook, forced parameters are left out. */
    public void resolve(Geometry geometry, ControlNotes notes, @Nullable RenderHook hook) {
        begin();
        include(geometry, notes, hook);
        finish(hook);
    }

    void begin() {
        empty = true;
    }

    void include(Geometry geometry, ControlNotes notes, @Nullable RenderHook hook) {
        if (empty) {
            empty = false;
            read(geometry, notes, hook, values);
            return;
        }
        double[] other = another == null ? new double[ALL.length] : another;
        another = other;
        read(geometry, notes, hook, other);
        for (Setting setting : applicable) {
            int at = setting.ordinal();
            values[at] = Double.isNaN(values[at]) || other[at] < values[at] ? other[at] : values[at];
        }
    }

    void finish(@Nullable RenderHook hook) {
        pixelsPerCameraPixel = hook == null ? 1 : hook.pixelsPerCameraPixel();
        for (Setting setting : applicable) {
            if (Double.isNaN(values[setting.ordinal()])) {
                values[setting.ordinal()] = properties.valueOf(setting);
            }
        }
    }

    public float number(Setting setting) {
        return (float) values[setting.ordinal()];
    }

    public double exact(Setting setting) {
        return values[setting.ordinal()];
    }

    public long whole(Setting setting) {
        return (long) values[setting.ordinal()];
    }

    public boolean isOn(Setting setting) {
        return values[setting.ordinal()] > 0;
    }

    /** The error allowed, in the pixels that the camera counts. */
    public float pixelError() {
        return number(Setting.PIXEL_ERROR) * number(Setting.ERROR_SCALE) / pixelsPerCameraPixel;
    }

    /** With no error allowed, the triangles have all the normals there are. */
    public boolean wantsPixelNormals() {
        return isOn(Setting.PIXEL_NORMALS) && (pixelError() > 0 || isOn(Setting.UNIFORM_LEVEL));
    }

    /** The debug view that colours the present pass. Those of shadows and filters are never coloured. */
    public DebugView colors(RenderManager manager) {
        return usesOwnMaterial(manager) ? colors() : DebugView.NONE;
    }

    /** The debug view that colours the main pass. */
    public DebugView colors() {
        DebugView view = DEBUG_VIEWS[(int) whole(Setting.DEBUG_VIEW)];
        return view == DebugView.WIREFRAME ? DebugView.NONE : view;
    }

    /** Whether any pass shows a debug view or the wireframe. */
    public boolean showsDebugging() {
        return isOn(Setting.WIREFRAME) || whole(Setting.DEBUG_VIEW) > 0;
    }

    public boolean showsWireframe(RenderManager manager) {
        return (isOn(Setting.WIREFRAME) || whole(Setting.DEBUG_VIEW) == DebugView.WIREFRAME.ordinal())
                && usesOwnMaterial(manager);
    }

    public boolean isSameAs(ResolvedSettings other) {
        return Arrays.equals(values, other.values);
    }

    /** Equal for settings that call for the same programs. A number does so only by being 0 or not. */
    Object programKind() {
        return List.of(
                Arrays.stream(applicable).filter(this::isOn).toList(),
                whole(Setting.DEBUG_VIEW),
                whole(Setting.DRAW_MODE));
    }

    private static boolean usesOwnMaterial(RenderManager manager) {
        return manager.getForcedTechnique() == null && manager.getForcedMaterial() == null;
    }

    /** Leaves NaN for what no parameter sets. Sources are read in rising order of the engine's precedence. */
    private void read(Geometry geometry, ControlNotes notes, @Nullable RenderHook hook, double[] into) {
        for (Setting setting : applicable) {
            into[setting.ordinal()] = Double.NaN;
        }
        Material material = geometry.getMaterial();
        for (int i = 0; material != null && i < material.getParamsMap().size(); i++) {
            read(material.getParamsMap().getValue(i), notes, into);
        }
        read(geometry.getWorldMatParamOverrides(), notes, into);
        if (hook != null) {
            read(hook.renderManager().getForcedMatParams(), notes, into);
        }
        for (Setting setting : applicable) {
            // One Geometry's parameter must not take from its neighbour the error that the control promises.
            if (setting.loosensTheError() && Double.isNaN(into[setting.ordinal()])) {
                into[setting.ordinal()] = properties.valueOf(setting);
            }
        }
    }

    private void read(SafeArrayList<MatParamOverride> overrides, ControlNotes notes, double[] into) {
        for (MatParamOverride override : overrides.getArray()) {
            if (override.isEnabled()) {
                read(override, notes, into);
            }
        }
    }

    private void read(MatParam parameter, ControlNotes notes, double[] into) {
        if (!parameter.getName().startsWith(Setting.PARAMETER_PREFIX)) {
            return;
        }
        Object value = parameter.getValue();
        double number = value instanceof Number given
                ? given.doubleValue()
                : value instanceof Boolean on ? Setting.of(on) : Double.NaN;
        for (Setting setting : applicable) {
            if (setting.parameter.equals(parameter.getName())) {
                into[setting.ordinal()] = setting.allows(number) ? number : Double.NaN;
                if (value != null && !setting.allows(number) && notes.isNew(setting)) {
                    notes.warn("ignores its parameter " + setting.parameter + ", which " + setting.demand(value));
                }
            }
        }
    }
}
