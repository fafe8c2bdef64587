package dev.lodestone.internal.render.shader;

import com.jme3.shader.Shader.ShaderType;
import dev.lodestone.internal.render.shader.NormalFlow.Direction;
import dev.lodestone.internal.render.shader.NormalFlow.Role;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Gives a fragment shader the full-detail normal of each pixel in place of its interpolated one. Before the shader's
 * own code runs, every varying that holds the normal or a tangent is turned by the rotation between those two normals,
 * and every one in tangent space is turned back by it. So normal maps work on top, whichever space a material lights
 * in.
 */
public final class NormalSplice {
    /** The bit of an outcome which says that the program looks normals up. */
    public static final int PER_PIXEL = 1 << 8;

    /** The bit which says that the program has no use for them. With neither bit, it shades from its vertices. */
    public static final int NOT_NEEDED = 1 << 9;

    /** A shader that calls the function itself tests this macro, and is otherwise left as it is. */
    private static final String MACRO = "LODESTONE_PIXEL_NORMAL";

    private static final String RAW = "lodestoneRaw_";
    private static final Set<String> TYPES = Set.of("vec3", "vec4", "mat3");

    private final Program program;
    private final String vertexCode;
    private final boolean skinned;

    /** Whether the normal is just {@code inNormal} times a matrix, and so can be replaced rather than turned. */
    private boolean rigid;

    /** The varyings to turn. */
    private final Map<Glsl.Variable, Direction> turned = new LinkedHashMap<>();

    /** GLSL for the matrices from model space to the spaces of those, each of which becomes a varying. */
    private final List<String> spaces = new ArrayList<>();

    private NormalSplice(Program program) {
        this.program = program;
        vertexCode = program.activeCode(ShaderType.Vertex, "");
        skinned = GlobalScope.hasWord(vertexCode, "m_BoneMatrices") && GlobalScope.hasWord(vertexCode, "inHWBoneIndex");
    }

    /**
     * Edits a program that has all its other vertex code, and returns the bits for its outcome.
     *
     * @param lookup defines {@code vec3 lodestone_surfaceNormal(vec3 position, vec3 normal)} for the fragment stage,
     *     where all three are in model space, before any pose, and the normals are of unit length
     */
    public static int apply(Program program, String lookup) {
        if (!program.source(ShaderType.Vertex).contains("inNormal")) {
            return NOT_NEEDED;
        }
        return new NormalSplice(program).splice(lookup);
    }

    /** For a model: looks normals up in its volume, if the key asks for that. */
    public static int applyVolume(Program program, long key) {
        return (key & Splicer.PIXEL_NORMALS) == 0 ? 0 : apply(program, Glsl.resource("ShaderLib/NormalVolume.glsllib"));
    }

    private int splice(String lookup) {
        if (!GlobalScope.hasWord(vertexCode, "inNormal")) {
            return NOT_NEEDED;
        }
        String fragmentCode = program.activeCode(ShaderType.Fragment, "#define " + MACRO + "\n");
        if (GlobalScope.hasWord(fragmentCode, "lodestone_pixelNormal")) {
            spaces.add(NormalFlow.MODEL);
        } else {
            findVaryings(fragmentCode);
        }
        if (spaces.isEmpty() || !program.hasTwoStages()) {
            return 0;
        }
        editVertexStage();
        editFragmentStage(lookup);
        return PER_PIXEL;
    }

    private void findVaryings(String fragmentCode) {
        NormalFlow flow = new NormalFlow(vertexCode);
        rigid = !flow.mayBeChangedInCalls();
        for (Glsl.Variable varying : Glsl.variables(fragmentCode, Glsl.FRAGMENT_INPUT)) {
            Direction direction = flow.of(varying.name());
            if (direction != null
                    && TYPES.contains(varying.type())
                    && varying.array().isEmpty()
                    && !varying.qualifiers().contains("flat")) {
                turned.put(varying, direction);
            }
        }
        if (turned.values().stream().anyMatch(direction -> direction.role() != Role.TANGENT)) {
            // Model space goes last, as the first space is the most exact one under uneven scale.
            turned.values().stream()
                    .map(NormalSplice::spaceOf)
                    .distinct()
                    .sorted((a, b) -> Boolean.compare(a.equals(NormalFlow.MODEL), b.equals(NormalFlow.MODEL)))
                    .forEach(spaces::add);
        }
    }

    private static String spaceOf(Direction direction) {
        return direction.role() == Role.IN_FRAME
                ? "transpose(" + RAW + "frame_" + direction.frame() + ") * " + direction.matrix()
                : direction.matrix();
    }

    private void editVertexStage() {
        StringBuilder declarations = new StringBuilder(skinned ? "#define LODESTONE_SKINNED\n" : "");
        declarations.append(Glsl.resource("ShaderLib/PixelNormalVertex.glsllib"));
        StringBuilder statements = new StringBuilder();
        for (int i = 0; i < spaces.size(); i++) {
            declarations.append(spaceVarying(i, "out"));
            statements.append("lodestoneSpace" + i + " = " + spaces.get(i) + " * lodestone_pose();\n");
        }
        statements.append("lodestone_passRestPose(lodestoneSpace0);\n");
        turned.keySet().forEach(varying -> statements.append(RAW + varying.name() + " = " + varying.name() + ";\n"));
        program.modernizeVertexStage();
        turned.values().stream()
                .filter(direction -> direction.role() == Role.IN_FRAME)
                .map(Direction::frame)
                .distinct()
                .forEach(this::keepFrame);
        program.edit(
                ShaderType.Vertex,
                source -> Glsl.wrapMain(
                        renamed(source, Glsl.OUTPUT) + declarations,
                        "lodestone_unturnedMain",
                        "",
                        statements.toString()));
    }

    /** Only bones and tangent frames make it differ between the corners of a triangle. */
    private String spaceVarying(int space, String storage) {
        return (skinned || spaces.get(space).contains(RAW) ? "" : "flat ") + storage + " mat3 lodestoneSpace" + space
                + ";\n";
    }

    /** A frame is mostly a local variable, so it is copied to a global wherever it is assigned. */
    private void keepFrame(String frame) {
        String copy = RAW + "frame_" + frame;
        program.edit(
                ShaderType.Vertex,
                source -> Glsl.prepend(
                        "mat3 " + copy + ";",
                        source.replaceAll("\\b" + frame + "\\s*=(?=\\s*mat3\\b)", frame + " = " + copy + " =")));
    }

    private void editFragmentStage(String lookup) {
        StringBuilder library = new StringBuilder(turned.isEmpty() ? "#define " + MACRO + "\n" : "");
        library.append(lookup);
        for (int i = 0; i < spaces.size(); i++) {
            library.append(spaceVarying(i, "in"));
        }
        library.append(Glsl.resource("ShaderLib/PixelNormal.glsllib"));
        StringBuilder statements = new StringBuilder("lodestone_findNormals();\n");
        turned.forEach((varying, direction) -> statements.append("%s = lodestone_%s(%s, lodestoneSpace%d);\n"
                .formatted(
                        varying.name(),
                        switch (direction.role()) {
                            case NORMAL -> rigid ? "replacedNormal" : "turnedNormal";
                            case TANGENT, FRAME -> "turned";
                            case IN_FRAME -> "turnedBack";
                        },
                        RAW + varying.name(),
                        spaces.indexOf(spaceOf(direction)))));
        program.modernizeFragmentStage();
        program.edit(
                ShaderType.Fragment,
                source -> Glsl.wrapMain(
                        Glsl.prepend(library.toString(), renamed(source, Glsl.FRAGMENT_INPUT)),
                        "lodestone_turnedMain",
                        statements.toString(),
                        ""));
    }

    /** Each varying that is turned travels under another name, and its own becomes a plain global. */
    private String renamed(String source, Pattern declarations) {
        return Glsl.rewrite(
                source,
                declarations,
                found -> turned.keySet().stream()
                                .anyMatch(varying -> varying.name().equals(found.name()))
                        ? found.qualifiers() + found.storage() + " " + found.type() + " " + RAW + found.name() + ";\n"
                                + found.plain()
                        : found.declaration());
    }
}
