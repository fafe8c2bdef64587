package dev.lodestone.internal.render.shader;

import com.jme3.shader.Shader.ShaderType;

/** Lays the debug views over what a fragment shader computes. */
public final class FragmentSplice {
    private static final String GUARD = "LODESTONE_OVERLAY_LIBRARY";

    private FragmentSplice() {}

    /**
     * Tints the shader's colour with the varying {@code lodestoneDebugColor}. A graph with a DebugColors node does that
     * itself, where it chooses.
     */
    public static void tint(Program program) {
        overlay(program, "LODESTONE_DEBUG_COLORS_NODE", "lodestone_tinted(%s)");
        program.edit(ShaderType.Fragment, source -> Glsl.prepend("#define LODESTONE_DEBUG_COLORS", source));
    }

    /** Draws the edges that the wireframe stage marks. A graph with a WireframeOverlay node may do that itself. */
    static void wireframe(Program program) {
        overlay(program, "LODESTONE_WIREFRAME_NODE", "lodestone_wired(%s, vec4(0.0, 0.0, 0.0, 0.8), 1.0)");
    }

    /** Puts a library above a fragment shader that asks for it by testing its macro; false if it does not. */
    public static boolean offer(Program program, String macro, String library) {
        if (program.source(ShaderType.Fragment).contains(macro)) {
            program.modernizeFragmentStage();
        }
        return offerInAnyVersion(program, macro, library);
    }

    /** The same for a library that compiles as GLSL 1.10 too, which leaves the shader in the version that it has. */
    public static boolean offerInAnyVersion(Program program, String macro, String library) {
        boolean wanted = program.source(ShaderType.Fragment).contains(macro);
        if (wanted) {
            program.edit(ShaderType.Fragment, source -> Glsl.prepend("#define " + macro + "\n" + library, source));
        }
        return wanted;
    }

    static void addLibrary(Program program) {
        if (!program.source(ShaderType.Fragment).contains(GUARD)) {
            String library = "#define " + GUARD + "\n" + Glsl.resource("ShaderLib/Overlay.glsllib");
            program.edit(ShaderType.Fragment, source -> Glsl.prepend(library, source));
        }
    }

    private static void overlay(Program program, String unless, String expression) {
        program.modernizeVertexStage();
        String color = colorOutput(program.source(ShaderType.Fragment));
        String statement = "#ifndef " + unless + "\n" + color + " = " + expression.replace("%s", color) + ";\n#endif";
        // The tint and the wireframe may both be laid on, so each gives the old main a name of its own.
        program.edit(ShaderType.Fragment, source -> Glsl.wrapMain(source, "main_before_" + unless, "", statement));
        addLibrary(program);
    }

    static String colorOutput(String source) {
        if (source.contains("gl_FragColor")) {
            return "gl_FragColor";
        }
        return Glsl.variables(source, Glsl.OUTPUT).stream()
                .filter(output ->
                        output.storage().equals("out") && output.type().equals("vec4"))
                .map(output -> output.name() + (output.array().isEmpty() ? "" : "[0]"))
                .findFirst()
                .orElse("gl_FragData[0]");
    }
}
