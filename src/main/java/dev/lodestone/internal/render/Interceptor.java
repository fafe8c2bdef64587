package dev.lodestone.internal.render;

import com.jme3.asset.AssetManager;
import com.jme3.light.LightList;
import com.jme3.light.LightProbe;
import com.jme3.material.Material;
import com.jme3.material.TechniqueDef;
import com.jme3.material.logic.SinglePassAndImageBasedLightingLogic;
import com.jme3.material.logic.TechniqueDefLogic;
import com.jme3.math.Vector3f;
import com.jme3.renderer.Caps;
import com.jme3.renderer.RenderManager;
import com.jme3.scene.Geometry;
import com.jme3.shader.DefineList;
import com.jme3.shader.Shader;
import dev.lodestone.internal.render.shader.GeometryNodeLogic;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Has the engine draw one Geometry with its real material, and steps in at the two points that matter. For the length
 * of that call the technique's logic is wrapped, so nothing about the material has to be copied or kept in step.
 */
final class Interceptor {
    private static final int MOST_PROBES = 3;

    private final List<Wrapper> wrappers = new ArrayList<>();
    private final StandIn standIn = new StandIn();
    private final RenderManager renderManager;
    private final TextureUnits textureUnits;
    private @Nullable Substitute substitute;
    private @Nullable Material material;
    private boolean failed;

    Interceptor(RenderManager renderManager) {
        this.renderManager = renderManager;
        textureUnits = new TextureUnits(renderManager.getRenderer());
    }

    boolean isRendering() {
        return substitute != null;
    }

    boolean render(Geometry geometry, Substitute with) {
        Material own = geometry.getMaterial();
        String forcedName = renderManager.getForcedTechnique();
        List<TechniqueDef> candidates =
                forcedName == null ? null : own.getMaterialDef().getTechniqueDefs(forcedName);
        material = own;
        if (candidates == null) {
            Material chosen = renderManager.getForcedMaterial();
            if (chosen == null && forcedName != null) {
                return false;
            }
            material = chosen == null ? own : chosen;
            candidates = activeTechniques(material);
        }
        Vector3f scale = geometry.getWorldScale();
        if (scale.x * scale.y * scale.z < 0) {
            // The engine flips a mirrored Geometry's culling in the shared default state, unless the material has one.
            material.getAdditionalRenderState();
        }
        int count = candidates == null ? 0 : candidates.size();
        for (int i = 0; candidates != null && i < count; i++) {
            if (i == wrappers.size()) {
                wrappers.add(new Wrapper());
            }
            wrappers.get(i).wrap(candidates.get(i));
        }
        substitute = with;
        failed = false;
        try {
            renderManager.renderGeometry(geometry);
            if (!failed && !textureUnits.areAllBound()) {
                textureUnits.sendMissing();
                renderManager.renderGeometry(geometry);
            }
        } finally {
            substitute = null;
            material = null;
            standIn.clear();
            for (int i = 0; i < count; i++) {
                wrappers.get(i).unwrap();
            }
        }
        return !failed;
    }

    private static @Nullable List<TechniqueDef> activeTechniques(Material material) {
        String name = material.getActiveTechnique() == null
                ? TechniqueDef.DEFAULT_TECHNIQUE_NAME
                : material.getActiveTechnique().getDef().getName();
        return material.getMaterialDef().getTechniqueDefs(name);
    }

    /** The engine binds light probes last, and throws if there is no unit left for one. */
    private static int probeUnits(TechniqueDefLogic logic, LightList lights) {
        int probes = 0;
        for (int i = 0; logic instanceof SinglePassAndImageBasedLightingLogic && i < lights.size(); i++) {
            probes += lights.get(i) instanceof LightProbe ? 1 : 0;
        }
        return Math.min(probes, MOST_PROBES);
    }

    /** Its fields are set by {@link #wrap} before any use. */
    @SuppressWarnings("NullAway.Init")
    private final class Wrapper implements TechniqueDefLogic {
        private TechniqueDef technique;
        private TechniqueDefLogic logic;

        void wrap(TechniqueDef candidate) {
            technique = candidate;
            logic = candidate.getLogic();
            candidate.setLogic(this);
        }

        void unwrap() {
            technique.setLogic(logic);
        }

        @Override
        public Shader makeCurrent(
                AssetManager assets, RenderManager manager, EnumSet<Caps> caps, LightList lights, DefineList defines) {
            Shader original = GeometryNodeLogic.beneath(logic).makeCurrent(assets, manager, caps, lights, defines);
            if (substitute == null || material == null) {
                return original;
            }
            Shader shader = substitute.shader(material, technique, original);
            failed = shader == null;
            return shader == null ? original : shader;
        }

        @Override
        public void render(
                RenderManager manager, Shader shader, Geometry geometry, LightList lights, Material.BindUnits units) {
            if (substitute == null) {
                logic.render(manager, shader, geometry, lights, units);
                return;
            }
            textureUnits.open(units.textureUnit, probeUnits(GeometryNodeLogic.beneath(logic), lights));
            failed = failed || !substitute.bind(shader, textureUnits);
            if (!failed && textureUnits.areAllBound()) {
                units.textureUnit = textureUnits.firstFree();
                standIn.standFor(geometry, substitute, manager.getRenderer());
                logic.render(manager, shader, standIn, lights, units);
            }
        }
    }
}
