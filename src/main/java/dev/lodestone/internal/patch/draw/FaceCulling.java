package dev.lodestone.internal.patch.draw;

import com.jme3.material.Material;
import com.jme3.material.RenderState;
import com.jme3.material.RenderState.FaceCullMode;
import com.jme3.material.TechniqueDef;
import com.jme3.math.Vector3f;
import com.jme3.renderer.RenderManager;
import com.jme3.renderer.queue.RenderQueue.ShadowMode;
import com.jme3.scene.Geometry;
import java.util.List;

/** Whether the engine will drop triangles that look away. Where that is in any doubt, the answer is no. */
final class FaceCulling {
    private FaceCulling() {}

    static boolean cullsBacks(Geometry geometry) {
        Material material = geometry.getMaterial();
        Vector3f scale = geometry.getWorldScale();
        if (!cullsBacks(material.getAdditionalRenderState()) || !(scale.x * scale.y * scale.z > 0)) {
            return false;
        }
        String name = material.getActiveTechnique() == null
                ? TechniqueDef.DEFAULT_TECHNIQUE_NAME
                : material.getActiveTechnique().getDef().getName();
        List<TechniqueDef> techniques = material.getMaterialDef().getTechniqueDefs(name);
        boolean culls = techniques != null;
        for (int i = 0; culls && i < techniques.size(); i++) {
            RenderState own = techniques.get(i).getRenderState();
            culls = own == null || cullsBacks(own);
        }
        return culls;
    }

    /** A shadow shows the outline of the side that the viewer does not see. */
    static boolean hidesBacksInEveryPass(Geometry geometry) {
        return !castsShadows(geometry) && cullsBacks(geometry);
    }

    static boolean castsShadows(Geometry geometry) {
        return geometry.getShadowMode() == ShadowMode.Cast || geometry.getShadowMode() == ShadowMode.CastAndReceive;
    }

    static boolean isPlainPass(RenderManager manager) {
        return manager.getForcedTechnique() == null
                && manager.getForcedMaterial() == null
                && manager.getForcedRenderState() == null;
    }

    private static boolean cullsBacks(RenderState state) {
        return state.getFaceCullMode() == FaceCullMode.Back;
    }
}
