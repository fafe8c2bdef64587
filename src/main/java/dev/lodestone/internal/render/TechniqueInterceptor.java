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
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Has the engine draw one Geometry with its real material, and steps in at the two points that matter. For the length
 * of that call the technique's logic is wrapped, so nothing about the material has to be copied or kept in step.
 */
final class TechniqueInterceptor {
    private static final int MOST_PROBES = 3;

    private final List<Wrapper> wrappers = new ArrayList<>();
    private final StandIn standIn;
    private final UniformBinder uniforms;
    private final RenderManager renderManager;
    private final TextureUnits textureUnits;
    private final BiConsumer<Geometry, LightList> onReached;
    private int wrapped;
    private @Nullable Geometry watched;
    private @Nullable Substitute substitute;
    private @Nullable Material material;
    private boolean failed;

    /** While it is set, a draw gets as far as its program, and then fails. */
    boolean linkOnly;

    /** The listener is given the draw of a watched Geometry, in place of its technique. */
    TechniqueInterceptor(RenderManager renderManager, BiConsumer<Geometry, LightList> onReached) {
        this.onReached = onReached;
        this.renderManager = renderManager;
        textureUnits = new TextureUnits(renderManager.getRenderer());
        uniforms = new UniformBinder(renderManager.getRenderer());
        standIn = new StandIn(renderManager.getRenderer(), uniforms);
    }

    /** Waits for the engine to reach a Geometry's technique. */
    void watch(Geometry geometry) {
        watched = geometry;
        wrap(geometry);
    }

    /** Returns the Geometry that was being watched, if any. */
    @Nullable
    Geometry stopWatching() {
        Geometry geometry = watched;
        if (geometry != null) {
            watched = null;
            unwrap();
        }
        return geometry;
    }

    /** With no lights, the engine chooses them. */
    boolean render(Geometry geometry, @Nullable LightList lights, Substitute with) {
        if (!wrap(geometry)) {
            return false;
        }
        substitute = with;
        failed = false;
        try {
            renderOnce(geometry, lights);
            if (!failed && !textureUnits.areAllBound()) {
                textureUnits.sendMissing();
                renderOnce(geometry, lights);
            }
        } finally {
            substitute = null;
            standIn.clear();
            unwrap();
        }
        return !failed;
    }

    private void renderOnce(Geometry geometry, @Nullable LightList lights) {
        if (lights == null) {
            renderManager.renderGeometry(geometry);
        } else {
            renderManager.renderGeometry(geometry, lights);
        }
    }

    /** Wraps every technique that the engine may choose; false if the present pass leaves the Geometry out. */
    private boolean wrap(Geometry geometry) {
        Material used = geometry.getMaterial();
        if (used == null) {
            return false;
        }
        String forcedName = renderManager.getForcedTechnique();
        List<TechniqueDef> candidates =
                forcedName == null ? null : used.getMaterialDef().getTechniqueDefs(forcedName);
        if (candidates == null) {
            Material forced = renderManager.getForcedMaterial();
            if (forced == null && forcedName != null) {
                return false;
            }
            used = forced == null ? used : forced;
            candidates = activeTechniques(used);
        }
        material = used;
        Vector3f scale = geometry.getWorldScale();
        if (scale.x * scale.y * scale.z < 0) {
            // The engine flips a mirrored Geometry's culling in the shared default state, unless the material has one.
            used.getAdditionalRenderState();
        }
        for (wrapped = 0; candidates != null && wrapped < candidates.size(); wrapped++) {
            if (wrapped == wrappers.size()) {
                wrappers.add(new Wrapper());
            }
            wrappers.get(wrapped).wrap(candidates.get(wrapped));
        }
        return true;
    }

    private void unwrap() {
        material = null;
        while (wrapped > 0) {
            wrappers.get(--wrapped).unwrap();
        }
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
            if (substitute == null || material == null) {
                return logic.makeCurrent(assets, manager, caps, lights, defines);
            }
            Shader original = GeometryNodeLogic.beneath(logic).makeCurrent(assets, manager, caps, lights, defines);
            Shader shader = substitute.shader(material, technique, original);
            failed = shader == null || linkOnly;
            return shader == null || linkOnly ? original : shader;
        }

        @Override
        public void render(
                RenderManager manager, Shader shader, Geometry geometry, LightList lights, Material.BindUnits units) {
            if (geometry == watched) {
                stopWatching();
                onReached.accept(geometry, lights);
                return;
            }
            if (substitute == null) {
                logic.render(manager, shader, geometry, lights, units);
                return;
            }
            textureUnits.open(units.textureUnit, probeUnits(GeometryNodeLogic.beneath(logic), lights));
            uniforms.open(shader, textureUnits);
            failed = failed || !substitute.bind(uniforms);
            if (!failed && textureUnits.areAllBound()) {
                units.textureUnit = textureUnits.firstFree();
                standIn.standFor(geometry, substitute);
                logic.render(manager, shader, standIn, lights, units);
            }
        }
    }
}
