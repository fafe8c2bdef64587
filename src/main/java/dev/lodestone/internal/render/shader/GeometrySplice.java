package dev.lodestone.internal.render.shader;

import com.jme3.shader.Shader.ShaderType;
import dev.lodestone.internal.render.gl.DriverFeatures;
import dev.lodestone.internal.render.shader.GeometryChain.Carried;
import dev.lodestone.internal.render.shader.GeometryChain.Link;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Puts a geometry stage between a vertex and a fragment shader that know nothing of it. */
public final class GeometrySplice {
    private static final Pattern OUTPUT_BLOCK = Pattern.compile("\\bout\\s+\\w+\\s*\\{");
    private static final Pattern DIRECTIVE = Pattern.compile("\\s*#(?!\\s*(error|extension)\\b).*");
    private static final String MARK = "#define LODESTONE_VARYING_";

    private final StringBuilder store = new StringBuilder();
    private final StringBuilder pass = new StringBuilder();
    private final List<Carried> received = new ArrayList<>();
    private int count;

    private GeometrySplice() {}

    /** Whether there is room for a stage, and every varying is of a form that can be passed through it. */
    static boolean fits(Program program) {
        return DriverFeatures.hasGeometryShaders(program.caps())
                && program.hasTwoStages()
                && !OUTPUT_BLOCK.matcher(program.source(ShaderType.Vertex)).find();
    }

    /**
     * Adds the stage. Its code may use the functions of {@code GeometryStage.glsllib}, and the fragment shader sees the
     * macro {@code LODESTONE_STAGE_} followed by the name.
     */
    public static void apply(Program program, String name, String code) {
        apply(program, List.of(new Link(name, "", Glsl.withoutComments(code), List.of())), false);
    }

    /** Adds a stage of several nodes. With {@code filter}, collapsed triangles reach none of them. */
    static void apply(Program program, List<Link> links, boolean filter) {
        program.modernizeVertexStage();
        String vertex = program.source(ShaderType.Vertex);
        GeometrySplice sender = new GeometrySplice();
        program.edit(ShaderType.Vertex, source -> {
            String redirected = Glsl.rewrite(source, Glsl.OUTPUT, sender::send);
            return Glsl.wrapMain(redirected, "lodestone_vertexMain", "", sender.store.toString());
        });

        // The vertex shader's directives come along, so that just the same varyings exist in both stages.
        GeometrySplice receiver = new GeometrySplice();
        String declarations = Glsl.rewrite(vertex, Glsl.OUTPUT, receiver::receive)
                .lines()
                .filter(line -> DIRECTIVE.matcher(line).matches() || line.contains(" LodestoneVarying"))
                .collect(Collectors.joining("\n", "#define VERTEX_SHADER 1\n", "\n#undef VERTEX_SHADER\n"));
        String library = "layout(triangles) in;\n" + declarations + "void lodestone_passVaryings(int corner) {\n"
                + receiver.pass + "}\n";
        String code = GeometryChain.join(links, receiver.received, filter, program.defines());
        program.put(ShaderType.Geometry, links.get(0).name() + ".geom", Glsl.prepend(library, code));
        FragmentSplice.addLibrary(program);
        for (Link link : links) {
            program.edit(ShaderType.Fragment, source -> Glsl.prepend("#define LODESTONE_STAGE_" + link.name(), source));
        }
    }

    /** The varying becomes a plain global, copied at the end into a block, since blocks may hold arrays. */
    private String send(Glsl.Variable varying) {
        int id = count++;
        store.append(guarded(id, "lodestoneVarying" + id + ".value = " + varying.name() + ";"));
        return varying.plain() + " out " + block(id, varying) + ";\n" + MARK + id;
    }

    private String receive(Glsl.Variable varying) {
        int id = count++;
        received.add(new Carried(varying, "LODESTONE_VARYING_" + id));
        pass.append(guarded(id, varying.name() + " = lodestoneVarying" + id + "[corner].value;"));
        String output = varying.qualifiers().replace('\n', ' ') + "out " + varying.plain();
        return output + " in " + block(id, varying) + "[];\n" + MARK + id;
    }

    private static String block(int id, Glsl.Variable varying) {
        String flat = varying.qualifiers().contains("flat") ? "flat " : "";
        return "LodestoneVarying" + id + " { " + flat + varying.type() + " value" + varying.array()
                + "; } lodestoneVarying" + id;
    }

    private static String guarded(int id, String statement) {
        return "#ifdef LODESTONE_VARYING_" + id + "\n" + statement + "\n#endif\n";
    }
}
