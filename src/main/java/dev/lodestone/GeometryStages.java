package dev.lodestone;

import com.jme3.material.MaterialDef;
import com.jme3.material.TechniqueDef;
import dev.lodestone.internal.render.shader.DefaultPrecision;
import dev.lodestone.internal.render.shader.GeometryNodeLogic;

/**
 * Runs the geometry-stage nodes of a shader-node material, which the engine loads but ignores. Under a Lodestone
 * control they run by themselves; this is for Geometries that have none.
 */
public final class GeometryStages {
    private GeometryStages() {}

    /**
     * Turns on the geometry nodes of one definition, for every material that uses it. It also lets the definition's
     * nodes compile on OpenGL ES with engines before 3.10. Other definitions are untouched, and calling it again does
     * nothing.
     */
    public static void enable(MaterialDef definition) {
        for (String name : definition.getTechniqueDefsNames()) {
            for (TechniqueDef technique : definition.getTechniqueDefs(name)) {
                GeometryNodeLogic.install(technique);
                DefaultPrecision.addTo(technique);
            }
        }
    }
}
