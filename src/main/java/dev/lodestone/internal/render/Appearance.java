package dev.lodestone.internal.render;

import com.jme3.light.LightList;
import com.jme3.material.MatParam;
import com.jme3.material.MatParamOverride;
import com.jme3.material.Material;
import com.jme3.material.RenderState;
import com.jme3.material.RenderState.BlendMode;
import com.jme3.material.RenderState.TestFunction;
import com.jme3.material.TechniqueDef;
import com.jme3.material.logic.TechniqueDefLogic;
import com.jme3.scene.Geometry;
import com.jme3.texture.Texture;
import com.jme3.util.ListMap;
import com.jme3.util.SafeArrayList;
import dev.lodestone.internal.bean.PrivateField;
import dev.lodestone.internal.render.shader.GeometryNodeLogic;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * Tells whether the engine would draw two Geometries with the same material, overrides and lights. Any of those may
 * change in any frame without notice, so they are compared by content, and nothing here allocates.
 */
@SuppressWarnings("ReferenceEquality")
public final class Appearance {
    /** Its getter would give every material that has none a state of its own. */
    private static final PrivateField ADDITIONAL_STATE = new PrivateField(Material.class, "additionalState");

    private Appearance() {}

    public static boolean isSame(Geometry one, Geometry other) {
        return isSame(one.getMaterial(), other.getMaterial())
                && areSame(one.getWorldMatParamOverrides(), other.getWorldMatParamOverrides());
    }

    /** In any order, since each Geometry sorts its lights by their distance. */
    public static boolean areSame(LightList some, LightList others) {
        boolean same = some.size() == others.size();
        for (int i = 0; same && i < some.size(); i++) {
            same = some.get(i) == others.get(i);
            for (int k = 0; !same && k < others.size(); k++) {
                same = some.get(i) == others.get(k);
            }
        }
        return same;
    }

    /** Equal where the Geometries and the lights are the same by the methods above. */
    public static int hash(Geometry geometry, LightList lights) {
        ListMap<String, MatParam> parameters = geometry.getMaterial().getParamsMap();
        int hash = System.identityHashCode(geometry.getMaterial().getMaterialDef());
        for (int i = 0; i < parameters.size(); i++) {
            hash += hash(parameters.getValue(i));
        }
        SafeArrayList<MatParamOverride> overrides = geometry.getWorldMatParamOverrides();
        for (int i = 0; i < overrides.size(); i++) {
            hash += hash(overrides.get(i));
        }
        for (int i = 0; i < lights.size(); i++) {
            hash += System.identityHashCode(lights.get(i));
        }
        return hash;
    }

    /**
     * Whether the depth buffer alone decides what shows of a material, so that the order of drawing does not matter.
     */
    public static boolean isOpaque(Material material) {
        List<TechniqueDef> techniques = material.getMaterialDef().getTechniqueDefs(techniqueOf(material));
        RenderState base = techniques == null || techniques.isEmpty()
                ? null
                : techniques.get(0).getRenderState();
        base = base == null ? RenderState.DEFAULT : base;
        RenderState added = stateOf(material);
        TestFunction test = (added.isApplyDepthFunc() ? added : base).getDepthFunc();
        return (added.isApplyBlendMode() ? added : base).getBlendMode() == BlendMode.Off
                && (added.isApplyDepthTest() ? added : base).isDepthTest()
                && (added.isApplyDepthWrite() ? added : base).isDepthWrite()
                && (test == TestFunction.LessOrEqual || test == TestFunction.Less)
                && !added.isStencilTest()
                && !base.isStencilTest();
    }

    /** Whether a material has logic of the user's, which may ask each Geometry for something of its own. */
    public static boolean hasOwnLogic(Material material) {
        List<TechniqueDef> techniques = material.getMaterialDef().getTechniqueDefs(techniqueOf(material));
        for (int i = 0; techniques != null && i < techniques.size(); i++) {
            TechniqueDefLogic logic = techniques.get(i).getLogic();
            if (logic != null
                    && !GeometryNodeLogic.beneath(logic).getClass().getName().startsWith("com.jme3.")) {
                return true;
            }
        }
        return false;
    }

    private static boolean isSame(Material one, Material other) {
        if (one == other) {
            return true;
        }
        ListMap<String, MatParam> mine = one.getParamsMap();
        ListMap<String, MatParam> theirs = other.getParamsMap();
        int count = mine.size();
        boolean same = one.getMaterialDef() == other.getMaterialDef()
                && one.getClass() == Material.class
                && other.getClass() == Material.class
                && count == theirs.size();
        for (int i = 0; same && i < count; i++) {
            MatParam parameter = mine.getValue(i);
            MatParam match = theirs.getValue(i);
            match = match.getName().equals(parameter.getName()) ? match : theirs.get(parameter.getName());
            same = match != null && Objects.deepEquals(parameter.getValue(), match.getValue());
        }
        return same && techniqueOf(one).equals(techniqueOf(other)) && isSame(stateOf(one), stateOf(other));
    }

    private static boolean areSame(SafeArrayList<MatParamOverride> some, SafeArrayList<MatParamOverride> others) {
        boolean same = some.size() == others.size();
        for (int i = 0; same && i < some.size(); i++) {
            MatParamOverride one = some.get(i);
            MatParamOverride other = others.get(i);
            same = one == other
                    || (one.isEnabled() == other.isEnabled()
                            && one.getVarType() == other.getVarType()
                            && one.getName().equals(other.getName())
                            && Objects.deepEquals(one.getValue(), other.getValue()));
        }
        return same;
    }

    /** The engine's own comparison leaves out which of the values are applied. */
    private static boolean isSame(RenderState one, RenderState other) {
        return one == other || (one.equals(other) && appliedBy(one) == appliedBy(other));
    }

    private static int appliedBy(RenderState state) {
        return (state.isApplyBlendMode() ? 1 : 0)
                | (state.isApplyColorWrite() ? 2 : 0)
                | (state.isApplyCullMode() ? 4 : 0)
                | (state.isApplyDepthTest() ? 8 : 0)
                | (state.isApplyDepthWrite() ? 16 : 0)
                | (state.isApplyPolyOffset() ? 32 : 0)
                | (state.isApplyWireFrame() ? 64 : 0)
                | (state.isApplyDepthFunc() ? 128 : 0)
                | (state.isApplyLineWidth() ? 256 : 0);
    }

    private static RenderState stateOf(Material material) {
        if (!ADDITIONAL_STATE.exists()) {
            return material.getAdditionalRenderState();
        }
        return ADDITIONAL_STATE.get(material) instanceof RenderState own ? own : RenderState.ADDITIONAL;
    }

    private static String techniqueOf(Material material) {
        return material.getActiveTechnique() == null
                ? TechniqueDef.DEFAULT_TECHNIQUE_NAME
                : material.getActiveTechnique().getDef().getName();
    }

    /** The hashes of floats differ mostly in their high bits, which a plain sum would lose. */
    private static int hash(MatParam parameter) {
        Object value = parameter.getValue();
        int hash = value instanceof Object[] array
                ? Arrays.hashCode(array)
                : value instanceof float[] array
                        ? Arrays.hashCode(array)
                        : value instanceof int[] array
                                ? Arrays.hashCode(array)
                                : value instanceof Texture texture
                                        ? System.identityHashCode(texture.getImage())
                                        : Objects.hashCode(value);
        hash ^= parameter.getName().hashCode();
        return (hash ^ hash >>> 16) * 0x9E3779B1;
    }
}
