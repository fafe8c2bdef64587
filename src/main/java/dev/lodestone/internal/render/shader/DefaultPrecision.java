package dev.lodestone.internal.render.shader;

import com.jme3.material.TechniqueDef;
import com.jme3.system.JmeVersion;

/**
 * A fragment shader of OpenGL ES must state the precision of floats before its first one. Before 3.10 the engine's node
 * generator does not, and no node can, since uniforms and varyings are generated above all their code.
 */
public final class DefaultPrecision {
    private static final boolean ENGINE_OMITS_IT = JmeVersion.VERSION_NUMBER.matches("3\\.[89]\\b.*");
    private static final String STATEMENTS = "#ifdef GL_ES\nprecision highp float;\nprecision highp int;\n#endif\n";

    private DefaultPrecision() {}

    /** Puts it above the shaders that a technique of nodes generates from now on, unless it is there. */
    public static void addTo(TechniqueDef technique) {
        if (ENGINE_OMITS_IT && technique.isUsingShaderNodes()) {
            String prologue = technique.getShaderPrologue();
            if (prologue == null || !prologue.endsWith(STATEMENTS)) {
                technique.setShaderPrologue(prologue == null ? STATEMENTS : prologue + STATEMENTS);
            }
        }
    }
}
