package dev.lodestone.internal.render.shader;

import com.jme3.shader.Shader.ShaderType;
import dev.lodestone.internal.render.gl.DriverFeatures;

/** Has a program discard pixels by a test of its own. On the desktop it stays in the GLSL version that it has. */
public final class DiscardSplice {
    private DiscardSplice() {}

    /**
     * The pixel is dropped only after the material's own code has run, since the derivatives by which
     * that chooses mipmaps are undefined beside a pixel that has been discarded.
     *
     * @param library goes above the fragment shader, and may take derivatives
     * @param test a GLSL expression
     */
    public static void apply(Program program, String library, String test) {
        if (DriverFeatures.isEs(program.caps())) {
            // GLSL ES 1.00 has derivatives only by an extension.
            program.modernizeFragmentStage();
        }
        program.edit(
                ShaderType.Fragment,
                source -> Glsl.wrapMain(
                        Glsl.prepend(library, source),
                        "lodestone_undiscardedMain",
                        "bool lodestoneDiscarded = " + test + ";",
                        "if (lodestoneDiscarded) discard;"));
    }
}
