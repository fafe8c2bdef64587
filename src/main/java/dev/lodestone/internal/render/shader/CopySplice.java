package dev.lodestone.internal.render.shader;

import com.jme3.shader.Shader.ShaderType;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Lets one draw call place many copies of a mesh with a material that knows nothing of instancing. Every uniform that
 * depends on the world matrix becomes a plain global, which is worked out from the copy's own matrix before the
 * shader's code runs. A shader that is written for the engine's instancing gets its {@code inInstanceData} that way
 * instead.
 */
public final class CopySplice {
    private static final Pattern UNIFORM = Glsl.declarationOf("uniform");
    private static final String INSTANCE_DATA = "inInstanceData";
    private static final String FOG = "m_FogColor";

    private static final Set<String> MATRICES = Set.of(
            "g_WorldMatrix",
            "g_WorldViewMatrix",
            "g_WorldViewProjectionMatrix",
            "g_NormalMatrix",
            "g_WorldNormalMatrix",
            "g_WorldMatrixInverseTranspose",
            "g_WorldMatrixInverse",
            "g_WorldViewMatrixInverse",
            "g_NormalMatrixInverse",
            "g_WorldViewProjectionMatrixInverse");

    /** The view in model space, as {@code Evolution.glsllib} declares it. */
    private static final Set<String> LOCAL_VIEW = Set.of("g_LodestoneEye", "g_LodestoneAxes");

    /** The tint is laid on after the engine's fog, so the fog is first given the colour that the tint turns back. */
    private static final String UNTINTED_FOG = """
            #ifdef m_FogColor
            #undef m_FogColor
            lodestone_untintedFog = m_FogColor / vec4(max(%s.rgb, 1e-3), 1.0);
            #endif
            """;

    private CopySplice() {}

    /**
     * Edits a program that has all its other vertex and fragment code.
     *
     * @param source GLSL for the vertex stage that defines {@code void lodestone_copy(int index, out mat4 world, out
     *     vec4 tint)}
     * @param tinted whether the tint multiplies the colour that the material computes
     */
    public static void apply(Program program, String source, boolean tinted) {
        apply(program, source, tinted, "");
    }

    /** The same, with GLSL for the fragment stage that follows the tint, such as a further factor. */
    static void apply(Program program, String source, boolean tinted, String afterTint) {
        program.modernizeVertexStage();
        boolean instanced = GlobalScope.hasWord(program.activeCode(ShaderType.Vertex, ""), INSTANCE_DATA);
        boolean inFragments = !instanced && readsMatrices(program, ShaderType.Fragment);
        if ((inFragments || tinted) && !program.hasTwoStages()) {
            throw new IllegalArgumentException("its own geometry stage would not pass on what each copy has");
        }
        if (!instanced) {
            program.checkLaterStages(CopySplice::refuseMatrices);
        }
        String definitions = (tinted ? "#define LODESTONE_COPY_TINT\n" : "")
                + (inFragments ? "#define LODESTONE_COPY_IN_FRAGMENTS\n" : "")
                + Glsl.resource("ShaderLib/CopyMatrices.glsllib")
                + source
                + Glsl.resource("ShaderLib/CopyVertex.glsllib");
        program.edit(ShaderType.Vertex, code -> {
            String placed = instanced ? asGlobals(code, Glsl.INPUT, Set.of(INSTANCE_DATA)) : withOwnMatrices(code);
            return Glsl.wrapMain(
                    asGlobals(placed, UNIFORM, LOCAL_VIEW) + definitions,
                    "lodestone_placedMain",
                    "lodestone_placeCopy();",
                    "");
        });
        if (inFragments) {
            placeFragments(program);
        }
        if (tinted) {
            tint(program, "(lodestoneCopyTint" + afterTint + ")");
        }
    }

    /** Refuses a material's shader that counts instances itself, since the numbers would change with the levels. */
    public static void refuseOwnNumbering(Program program) {
        if (GlobalScope.hasWord(program.activeCode(ShaderType.Vertex, ""), "gl_InstanceID")) {
            throw new IllegalArgumentException("it reads gl_InstanceID, which would differ from frame to frame");
        }
    }

    private static void placeFragments(Program program) {
        program.modernizeFragmentStage();
        String definitions = Glsl.resource("ShaderLib/CopyMatrices.glsllib") + "flat in mat4 lodestoneCopyWorld;\n";
        program.edit(
                ShaderType.Fragment,
                code -> Glsl.wrapMain(
                        withOwnMatrices(code) + definitions,
                        "lodestone_placedMain",
                        "lodestone_setMatrices(lodestoneCopyWorld);",
                        ""));
    }

    private static void tint(Program program, String factor) {
        program.modernizeFragmentStage();
        program.edit(ShaderType.Fragment, code -> {
            String fogged = rewrite(
                    code,
                    UNIFORM,
                    Set.of(FOG),
                    fog -> !fog.type().equals("vec4")
                            ? fog.declaration()
                            : fog.declaration() + "\nvec4 lodestone_untintedFog;\n#define " + FOG
                                    + " lodestone_untintedFog");
            return Glsl.wrapMain(
                    fogged + "flat in highp vec4 lodestoneCopyTint;\n",
                    "lodestone_untintedMain",
                    UNTINTED_FOG.replace("%s", factor),
                    FragmentSplice.colorOutput(code) + " *= " + factor + ";");
        });
    }

    /** An initialiser would run too early, and a declaration that was missed would give all copies one matrix. */
    private static String withOwnMatrices(String code) {
        GlobalScope scope = new GlobalScope(UNIFORM.matcher(code).replaceAll(""));
        for (String matrix : MATRICES) {
            if (scope.mentions(matrix)) {
                throw new IllegalArgumentException("it declares " + matrix
                        + " with a macro or reads it outside a function; declare it in plain text and read it in main");
            }
        }
        return asGlobals(code, UNIFORM, MATRICES);
    }

    private static String asGlobals(String code, Pattern declarations, Set<String> names) {
        return rewrite(
                code,
                declarations,
                names,
                variable -> "highp " + variable.plain() + "\n#define LODESTONE_HAS_" + variable.name());
    }

    /** Leaves other declarations as they are written, since {@link Glsl#rewrite} drops their precision. */
    private static String rewrite(
            String code, Pattern declarations, Set<String> names, Function<Glsl.Variable, String> replacement) {
        return declarations.matcher(code).replaceAll(found -> {
            String text = found.group();
            boolean named = Glsl.variables(text, declarations).stream().anyMatch(one -> names.contains(one.name()));
            return Matcher.quoteReplacement(
                    !named
                            ? text
                            : Glsl.rewrite(
                                    text,
                                    declarations,
                                    one -> names.contains(one.name()) ? replacement.apply(one) : one.declaration()));
        });
    }

    private static boolean readsMatrices(Program program, ShaderType stage) {
        String code = UNIFORM.matcher(program.activeCode(stage, "")).replaceAll("");
        GlobalScope scope = new GlobalScope(program.source(stage));
        return MATRICES.stream()
                .anyMatch(matrix -> GlobalScope.hasWord(code, matrix) || scope.isInMacroOf(code, matrix));
    }

    private static void refuseMatrices(String stage) {
        for (Glsl.Variable uniform : Glsl.variables(stage, UNIFORM)) {
            if (MATRICES.contains(uniform.name())) {
                throw new IllegalArgumentException("a stage after its vertex shader reads " + uniform.name());
            }
        }
    }
}
