package dev.lodestone.internal.render.shader;

import com.jme3.shader.Shader.ShaderType;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Has a material's own shader draw the impostors of a crowd. Its vertex code gets the corners of quads for attributes.
 * Its fragment code gets the normal, the side and the colour of the model's point that a pixel shows, so that is lit
 * as the model would be.
 */
public final class ImpostorSplice {
    /** The name of a material parameter whose texture is the colour of the surface. */
    public static final Pattern COLOR_MAP = Pattern.compile("(?:Diffuse|BaseColor|Color|Albedo)(?:Map|Texture|Tex)?");

    private static final Pattern COLOR_LOOKUP = lookupOf(COLOR_MAP.pattern());
    private static final Pattern SHADOW_PLACE = Pattern.compile("projCoord[0-5]");
    private static final String SHADOW_MATRIX = "m_LightViewProjectionMatrix";
    private static final Set<String> ATTRIBUTES =
            Set.of("inPosition", "inNormal", "inTangent", "inTexCoord", "inColor");

    private static final String ASSIGNMENTS = """
            inPosition = LODESTONE_inPosition(vec4(lodestone_cornerPosition, 1.0));
            #ifdef LODESTONE_inNormal
            inNormal = LODESTONE_inNormal(vec4(lodestone_cornerNormal, 0.0));
            #endif
            #ifdef LODESTONE_inTangent
            inTangent = LODESTONE_inTangent(vec4(lodestone_cornerTangent, 1.0));
            #endif
            #ifdef LODESTONE_inTexCoord
            inTexCoord = LODESTONE_inTexCoord(vec4(g_LodestoneImpostorMap.xy, 0.0, 1.0));
            #endif
            #ifdef LODESTONE_inColor
            inColor = LODESTONE_inColor(vec4(g_LodestoneImpostorColor.rgb, 1.0));
            #endif
            """;

    /** In the engine's shadow pass, if it leaves alone what faces away from the light: positive for that. */
    private static final String FACING = "nDotL";

    private static final String LIGHT_DIRECTION = """
            #if defined(PSSM) && !defined(POINTLIGHT)
            lodestoneImpostorLight = m_LightDir * mat3(lodestone_impostorWorld);
            #else
            lodestoneImpostorLight = (lodestone_impostorWorld[3].xyz - m_LightPos) * mat3(lodestone_impostorWorld);
            #endif
            """;

    private static final String NORMAL_LOOKUP =
            "vec3 lodestone_surfaceNormal(vec3 position, vec3 normal) { return lodestone_impostorNormal; }\n";

    /**
     * The edits of one program.
     *
     * @param colored whether the pass draws the material's colours, so that tints and vertex colours count
     * @param keepsColorMap whether the atlas lacks the colour map, so that the material has to read its own
     * @param writesDepth whether each pixel gets the depth of its point, which costs the early depth test
     */
    public record Edits(
            boolean colored, boolean pixelNormals, boolean keepsColorMap, boolean writesDepth, boolean debugColors) {}

    private ImpostorSplice() {}

    /** Returns the bits of a {@link NormalSplice}'s outcome. */
    public static int apply(Program program, Edits edits) {
        if (!program.hasTwoStages()) {
            throw new IllegalArgumentException("its own geometry stage would not pass on what an impostor needs");
        }
        String fragmentCode = program.activeCode(ShaderType.Fragment, "");
        boolean shadowed = fragmentCode.contains("projCoord0") && !fragmentCode.contains(SHADOW_MATRIX);
        boolean mapped =
                !edits.keepsColorMap() && COLOR_LOOKUP.matcher(fragmentCode).find();
        String vertexCode = program.activeCode(ShaderType.Vertex, "");
        boolean sided = shadowed && fragmentCode.contains(FACING) && vertexCode.matches("(?s).*m_Light(Dir|Pos).*");
        String defines = (shadowed ? "#define LODESTONE_IMPOSTOR_SHADOWED\n" : "")
                + (edits.writesDepth() ? "#define LODESTONE_IMPOSTOR_DEPTH\n" : "");
        String debugging = edits.debugColors()
                ? "#define LODESTONE_DEBUG_COLORS\n" + Glsl.resource("ShaderLib/DebugRamps.glsllib")
                : "";
        String library = defines
                + debugging
                + Glsl.resource("ShaderLib/CrowdCopies.glsllib")
                + Glsl.resource("ShaderLib/ImpostorVertex.glsllib");
        VertexSplice.apply(program, ATTRIBUTES, library, "", ASSIGNMENTS);
        AttributeZero.add(program);
        if (sided) {
            VertexSplice.append(program, "\nflat out vec3 lodestoneImpostorLight;\n", LIGHT_DIRECTION);
        }
        program.modernizeFragmentStage();
        program.edit(ShaderType.Fragment, code -> redirected(shadowed ? withShadowPlaces(code, sided) : code, mapped));
        if (edits.debugColors()) {
            FragmentSplice.tint(program);
        }
        int outcome = edits.pixelNormals() ? NormalSplice.apply(program, NORMAL_LOOKUP) : 0;
        CopySplice.apply(program, "", edits.colored(), mapped ? "" : " * vec4(lodestone_impostorShade, 1.0)");
        String reading = defines
                + Glsl.resource("ShaderLib/Dissolve.glsllib")
                + Glsl.resource("ShaderLib/ImpostorFragment.glsllib");
        program.edit(
                ShaderType.Fragment,
                code -> Glsl.wrapMain(
                        Glsl.prepend(reading, code), "lodestone_impostorMain", "lodestone_readImpostor();", ""));
        return outcome;
    }

    /**
     * Has the meshes of a crowd leave out the pixels that their impostors draw. That comes last, since derivatives are
     * undefined after a discard.
     */
    public static void dissolve(Program program) {
        if (program.hasTwoStages()) {
            program.modernizeFragmentStage();
            program.edit(
                    ShaderType.Fragment,
                    code -> Glsl.wrapMain(
                            code + Glsl.resource("ShaderLib/Dissolve.glsllib"),
                            "lodestone_wholeMain",
                            "",
                            "if (lodestone_dither() >= lodestoneDissolve.x) { discard; }"));
        }
    }

    private static String redirected(String code, boolean mapped) {
        String colored = mapped ? COLOR_LOOKUP.matcher(code).replaceAll("lodestone_impostorColorMap(") : code;
        return lookupOf("(AlphaMap|NormalMap)")
                .matcher(colored)
                .replaceAll("lodestone_impostor$1(")
                .replaceAll("\\bgl_FrontFacing\\b", "lodestone_impostorFront");
    }

    /** The engine's shadow pass works out in its vertex stage where a point lies in each shadow map. */
    private static String withShadowPlaces(String code, boolean sided) {
        return Glsl.rewrite(code, Glsl.FRAGMENT_INPUT, varying -> {
            String name = varying.name();
            if (sided && name.equals(FACING)) {
                return varying.declaration() + "\nflat in vec3 lodestoneImpostorLight;\n#define " + FACING
                        + " dot(lodestone_impostorNormal, lodestoneImpostorLight)";
            }
            if (!SHADOW_PLACE.matcher(name).matches() || !varying.type().equals("vec4")) {
                return varying.declaration();
            }
            String matrix = SHADOW_MATRIX + name.charAt(name.length() - 1);
            return varying.declaration() + "\nuniform highp mat4 " + matrix + ";\n"
                    + "vec4 lodestone_" + name + "() { return lodestone_impostorShadowPlace(" + name + ", " + matrix
                    + "); }\n#define " + name + " lodestone_" + name + "()";
        });
    }

    /** The start of a lookup, up to its coordinates. */
    private static Pattern lookupOf(String parameter) {
        return Pattern.compile("\\btexture(?:2D)?\\s*\\(\\s*m_" + parameter + "\\s*,");
    }
}
