package dev.lodestone.internal.render.shader;

import com.jme3.shader.Shader.ShaderType;
import java.util.Set;

/** Feeds a vertex shader computed attributes. */
public final class VertexSplice {
    /** Follows the declaration of an attribute, given its type and its name. */
    private static final String ADJUSTED = """

            %1$s lodestone_given_%2$s() { return %2$s; }
            %1$s lodestone_adjusted_%2$s;
            #define %2$s lodestone_adjusted_%2$s
            #define LODESTONE_%2$s %1$s
            """;

    private VertexSplice() {}

    /** Adds declarations below a vertex shader's code, and statements that run after it. */
    public static void append(Program program, String declarations, String statements) {
        program.modernizeVertexStage();
        program.edit(
                ShaderType.Vertex,
                source -> Glsl.wrapMain(source + declarations, "lodestone_appendedMain", "", statements));
    }

    /** Adds code above and below a vertex shader's own, and any statements after it, in whatever version it has. */
    public static void surround(Program program, String above, String below, String statements) {
        program.edit(ShaderType.Vertex, source -> {
            String code = Glsl.prepend(above, source) + below;
            // It may be done more than once, and each time the old main needs a new name.
            String name = "lodestone_surroundedMain" + code.length();
            return statements.isEmpty() ? code : Glsl.wrapMain(code, name, "", statements);
        });
    }

    /** Whether the vertex shader asks for a library by testing its macro. */
    public static boolean asksFor(Program program, String macro) {
        return program.source(ShaderType.Vertex).contains(macro);
    }

    /** Whether the vertex shader declares an attribute, under whatever condition. */
    public static boolean declares(Program program, String attribute) {
        return Glsl.variables(program.source(ShaderType.Vertex), Glsl.INPUT).stream()
                .anyMatch(input -> input.name().equals(attribute));
    }

    /**
     * Turns attributes into plain globals that added code assigns. Where the shader declares one, such as
     * {@code inNormal}, the macro {@code LODESTONE_inNormal} is defined as its type.
     *
     * @param library goes above the shader's own code
     * @param definitions go below it, where they can see the attributes
     * @param before statements that run ahead of the shader's {@code main}
     */
    public static void apply(
            Program program, Set<String> attributes, String library, String definitions, String before) {
        program.modernizeVertexStage();
        program.edit(ShaderType.Vertex, source -> {
            String redirected = Glsl.rewrite(
                    source,
                    Glsl.INPUT,
                    input -> attributes.contains(input.name())
                            ? input.plain() + "\n#define LODESTONE_" + input.name() + " " + input.type()
                            : input.declaration());
            if (!redirected.contains("#define LODESTONE_inPosition")) {
                throw new IllegalArgumentException("its vertex shader does not declare the attribute inPosition");
            }
            refuseGlobalUse(source, attributes);
            return Glsl.wrapMain(Glsl.prepend(library, redirected) + definitions, "lodestone_materialMain", before, "");
        });
    }

    /** Whether the code that is compiled does more with an attribute than declare it. */
    public static boolean reads(Program program, String attribute) {
        String code = Glsl.rewrite(program.activeCode(ShaderType.Vertex, ""), Glsl.INPUT, input -> "");
        return GlobalScope.hasWord(code, attribute);
    }

    /**
     * As {@link #apply}, but the attributes keep their buffers: added code reads one such as {@code inNormal} by
     * calling {@code lodestone_given_inNormal()}, and assigns what the shader is to see in its place.
     */
    public static void adjust(
            Program program, Set<String> attributes, String library, String definitions, String before) {
        program.modernizeVertexStage();
        program.edit(ShaderType.Vertex, source -> {
            refuseGlobalUse(source, attributes);
            String redirected = Glsl.rewrite(
                    source,
                    Glsl.INPUT,
                    input -> input.declaration()
                            + (attributes.contains(input.name())
                                    ? ADJUSTED.formatted(input.type(), input.name())
                                    : ""));
            return Glsl.wrapMain(Glsl.prepend(library, redirected) + definitions, "lodestone_adjustedMain", before, "");
        });
    }

    /** Both would compile and draw wrongly: an initialiser runs too early, and a missed attribute has no buffer. */
    private static void refuseGlobalUse(String source, Set<String> attributes) {
        GlobalScope scope = new GlobalScope(source);
        for (String attribute : attributes) {
            if (scope.mentions(attribute)) {
                throw new IllegalArgumentException("its vertex shader declares " + attribute
                        + " with a macro or reads it outside a function; declare it in plain text and read it in main");
            }
        }
    }
}
