package dev.lodestone.internal.terrain.draw;

import com.jme3.material.MatParam;
import com.jme3.material.MatParamOverride;
import com.jme3.material.Material;
import com.jme3.material.RenderState;
import com.jme3.material.Technique;
import com.jme3.material.TechniqueDef;
import com.jme3.renderer.RenderManager;
import com.jme3.renderer.queue.RenderQueue;
import com.jme3.scene.Geometry;
import com.jme3.shader.Shader;
import com.jme3.util.SafeArrayList;
import dev.lodestone.internal.math.Hashes;
import dev.lodestone.internal.render.shader.FragmentCoverage;
import org.jspecify.annotations.Nullable;

/**
 * Tells, before a terrain is drawn, whether it will cover all that lies behind it. Only a draw shows which shader a
 * material has, so the answer is that of the last draw, and is no as soon as anything that chooses the shader differs.
 */
@SuppressWarnings("ReferenceEquality")
final class SurfaceOpacity {
    private final Geometry surface;
    private final RenderManager renderManager;
    private final RenderState state = new RenderState();

    private @Nullable Shader shader;
    private boolean shaderCovers;
    private long shaderChoice;

    SurfaceOpacity(Geometry surface, RenderManager renderManager) {
        this.surface = surface;
        this.renderManager = renderManager;
    }

    /**
     * Takes note of a draw with the material's own technique, whose vertices read the field in some way. Returns true
     * if that changes the answer.
     */
    boolean noteDraw(TechniqueDef technique, Shader original, FieldSampling sampling) {
        boolean coveredBefore = shaderCovers;
        long choiceBefore = shaderChoice;
        if (original != shader) {
            shader = original;
            shaderCovers = FragmentCoverage.isComplete(
                    original, renderManager.getRenderer().getCaps());
        }
        shaderChoice = choice(technique, sampling);
        return shaderCovers && !(coveredBefore && shaderChoice == choiceBefore);
    }

    boolean isOpaque(FieldSampling sampling) {
        Material material = surface.getMaterial();
        Technique technique = material == null ? null : material.getActiveTechnique();
        return technique != null
                && shaderCovers
                && shaderChoice == choice(technique.getDef(), sampling)
                && surface.getQueueBucket() == RenderQueue.Bucket.Opaque
                && coversByState(technique.getDef())
                && (isMadeForTerrain(material) || !renderManager.getRenderer().getAlphaToCoverage());
    }

    private boolean coversByState(TechniqueDef technique) {
        RenderState base = technique.getRenderState() == null ? RenderState.DEFAULT : technique.getRenderState();
        base.copyMergedTo(surface.getMaterial().getAdditionalRenderState(), state);
        return state.isDepthTest()
                && state.isDepthWrite()
                && state.isColorWrite()
                && (state.getDepthFunc() == RenderState.TestFunction.LessOrEqual
                        || state.getDepthFunc() == RenderState.TestFunction.Less)
                && (state.getFaceCullMode() == RenderState.FaceCullMode.Back
                        || state.getFaceCullMode() == RenderState.FaceCullMode.Off)
                && state.getBlendMode() == RenderState.BlendMode.Off
                && !state.isWireframe()
                && !state.isStencilTest()
                && state.getPolyOffsetFactor() == 0
                && state.getPolyOffsetUnits() == 0;
    }

    /** Those write an alpha of 1, so they cover even while alpha is turned into coverage for the sake of foliage. */
    private static boolean isMadeForTerrain(Material material) {
        String asset = material.getMaterialDef().getAssetName();
        return asset != null
                && (asset.startsWith("Common/MatDefs/Terrain/") || asset.equals("MatDefs/Lodestone/Terrain.j3md"));
    }

    /** A hash of what the user can change about the defines of the shader. */
    private long choice(TechniqueDef technique, FieldSampling sampling) {
        Material material = surface.getMaterial();
        long hash = Hashes.mix(System.identityHashCode(technique), sampling.ordinal());
        for (int i = 0; i < material.getParamsMap().size(); i++) {
            hash += define(technique, material.getParamsMap().getValue(i));
        }
        return Hashes.mix(
                Hashes.mix(hash, defines(technique, surface.getWorldMatParamOverrides())),
                defines(technique, renderManager.getForcedMatParams()));
    }

    private static long defines(TechniqueDef technique, SafeArrayList<MatParamOverride> overrides) {
        long hash = 0;
        for (MatParamOverride override : overrides.getArray()) {
            long define = override.isEnabled() ? define(technique, override) : 0;
            hash = define == 0 ? hash : Hashes.mix(hash, define);
        }
        return hash;
    }

    /** The engine keeps the number of the buffer that it draws to in a parameter, which changes from pass to pass. */
    private static long define(TechniqueDef technique, MatParam parameter) {
        String name = parameter.getName();
        if (technique.getShaderParamDefineId(name) == null || name.equals("BoundDrawBuffer")) {
            return 0;
        }
        Object value = parameter.getValue();
        return Hashes.mix(
                name.hashCode(),
                value instanceof Number || value instanceof Boolean ? value.hashCode() : value == null ? -2 : -1);
    }
}
