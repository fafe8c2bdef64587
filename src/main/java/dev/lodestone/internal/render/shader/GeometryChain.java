package dev.lodestone.internal.render.shader;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Joins geometry nodes, each written as a whole geometry shader, into one. In all but the last, {@code EmitVertex} is
 * replaced by a function that gathers the strip and runs the next node on each triangle of it; see
 * {@code GeometryLink.glsllib}. What belongs to one node has its number in the chain after its name.
 */
final class GeometryChain {
    private static final Pattern LAYOUT = Pattern.compile("layout\\s*\\(([^)]*)\\)\\s*out\\s*;");
    private static final Pattern PRIMITIVE = Pattern.compile("\\b(points|line_strip)\\b");
    private static final Pattern MAX_VERTICES = Pattern.compile("max_vertices\\s*=\\s*(\\w+)");
    private static final Pattern UNIFORM = Glsl.declarationOf("uniform");
    private static final Pattern DEFINITION = Pattern.compile("(?m)^[ \\t]*#[ \\t]*define[ \\t]+(\\w+)");
    private static final Pattern INNERMOST_BRACKETS = Pattern.compile("\\{[^{}]*}|\\([^()]*\\)");
    private static final Pattern GLOBAL = Pattern.compile("(?:\\w\\s+|,\\s*)([A-Za-z_]\\w*)\\s*(?=[@=;,\\[])");
    private static final List<String> NUMBERED =
            List.of("main", "lodestone_passVaryings", "lodestone_emitCorner", "lodestone_isDegenerate");

    /**
     * One node.
     *
     * @param inputs declarations that go above its code
     * @param macros the names that those may define, which are no other node's concern
     */
    record Link(String name, String inputs, String code, List<String> macros) {
        boolean emitsTriangles() {
            return primitive().equals("triangle_strip");
        }

        private String primitive() {
            Matcher found = PRIMITIVE.matcher(layout());
            return found.find() ? found.group() : "triangle_strip";
        }

        private String layout() {
            return String.join(
                    ",",
                    LAYOUT.matcher(code).results().map(found -> found.group(1)).toList());
        }
    }

    /** A variable that goes from node to node, and exists if the macro {@code mark} is defined. */
    record Carried(Glsl.Variable variable, String mark) {}

    private final List<Link> links;
    private final List<Carried> carried;
    private final Set<String> globals = new HashSet<>();

    /** For each node, what its {@code lodestone_passVaryings} copies. */
    private final List<List<Carried>> passed = new ArrayList<>();

    private GeometryChain(List<Link> links, List<Carried> varyings) {
        this.links = links;
        carried = new ArrayList<>(varyings);
    }

    /**
     * Returns the code to go below the varyings and their {@code lodestone_passVaryings}.
     *
     * @param filter whether collapsed triangles are dropped before the first node
     * @param defines those of the shader
     */
    static String join(List<Link> links, List<Carried> varyings, boolean filter, String defines) {
        String first = filter ? "if (lodestone_isDegenerate()) {\nreturn;\n}\n" : "";
        String library = Glsl.resource("ShaderLib/GeometryStage.glsllib");
        if (links.size() == 1) {
            Link only = links.get(0);
            return library + only.inputs() + Glsl.wrapMain(only.code(), "lodestone_onlyMain", first, "") + undo(only);
        }
        GeometryChain chain = new GeometryChain(links, varyings);
        StringBuilder code =
                new StringBuilder(chain.layout(defines) + "struct LodestonePlace { vec4 lodestonePosition; };\n");
        for (int i = 0; i < links.size(); i++) {
            code.append(chain.node(i, library));
        }
        code.append(chain.corner());
        for (int i = links.size() - 1; i > 0; i--) {
            code.append(chain.feed(i));
        }
        return library + code + "void main() {\n" + first + "lodestone_passVaryings(0);\nmain_0();\n}\n";
    }

    /** A declaration that several nodes may make. */
    static String once(String name, String declaration) {
        return "#ifndef LODESTONE_" + name + "\n#define LODESTONE_" + name + "\n" + declaration + "\n#endif\n";
    }

    private static String undo(Link link) {
        return String.join(
                "", link.macros().stream().map(name -> "#undef " + name + "\n").toList());
    }

    /** A strip of n vertices has n - 2 triangles, and the next node runs on each. */
    private String layout(String defines) {
        Link last = links.get(links.size() - 1);
        long vertices = maxVertices(last, defines);
        for (Link link : links.subList(0, links.size() - 1)) {
            vertices *= Math.max(1, maxVertices(link, defines) - 2);
        }
        return "layout(" + last.primitive() + ", max_vertices = " + vertices + ") out;\n";
    }

    /** The largest, if conditions choose among several. */
    private static int maxVertices(Link link, String defines) {
        return MAX_VERTICES
                .matcher(link.layout())
                .results()
                .flatMap(found -> Pattern.compile("(?:^|#\\s*define\\s+" + found.group(1) + "\\s+)(\\d+)\\s*\\n")
                        .matcher(found.group(1) + "\n" + defines + link.code())
                        .results())
                .mapToInt(number -> Integer.parseInt(number.group(1)))
                .max()
                .orElseThrow(() -> new IllegalArgumentException("the geometry node " + link.name()
                        + " runs with others, so its max_vertices must be a number or a macro for one,"
                        + " but its layout is (" + link.layout() + ")"));
    }

    private String node(int number, String library) {
        Link link = links.get(number);
        String code = DEFINITION.matcher(withOwnGlobals(link.code(), number)).replaceAll("#undef $1\n$0");
        code = Glsl.rewrite(code, UNIFORM, uniform -> once(uniform.name(), uniform.declaration()));

        List<Glsl.Variable> outputs = Glsl.variables(code, Glsl.OUTPUT);
        passed.add(carried.stream()
                .filter(earlier -> outputs.stream()
                        .noneMatch(own -> own.name().equals(earlier.variable().name())))
                .toList());
        code = Glsl.rewrite(code, Glsl.OUTPUT, output -> {
            String mark = "LODESTONE_OUTPUT_" + carried.size();
            carried.add(new Carried(output, mark));
            return once(output.name(), output.declaration() + "\n#define " + mark);
        });

        String prototypes = number == 0
                ? "#define lodestone_passVaryings_0 lodestone_passVaryings\n"
                : "LodestonePlace lodestone_in_#[3];\nvoid lodestone_passVaryings_#(int corner);\n"
                        .replace("#", "" + number);
        code = library + link.inputs() + code + undo(link);
        for (String name : NUMBERED) {
            code = renamed(code, name, name + "_" + number);
        }
        if (number > 0) {
            code = renamed(code, "gl_in", "lodestone_in_" + number)
                    .replaceAll("\\.\\s*gl_Position\\b", ".lodestonePosition");
        }
        if (number < links.size() - 1) {
            prototypes += "void lodestone_feed_#();\nvoid lodestone_endStrip_#();\n".replace("#", "" + (number + 1));
            code = renamed(code, "EmitVertex", "lodestone_feed_" + (number + 1));
            code = renamed(code, "EndPrimitive", "lodestone_endStrip_" + (number + 1));
        }
        return prototypes + code;
    }

    /** Takes out the layout, and renames the functions, structures and plain globals that an earlier node has too. */
    private String withOwnGlobals(String source, int number) {
        String code = LAYOUT.matcher(source).replaceAll("");
        String outline = Glsl.rewrite(Glsl.rewrite(code, UNIFORM, any -> ""), Glsl.OUTPUT, any -> "")
                .replaceAll("(?m)^\\s*(#|precision\\b|layout\\b).*", "");
        while (INNERMOST_BRACKETS.matcher(outline).find()) {
            outline = INNERMOST_BRACKETS.matcher(outline).replaceAll("@");
        }
        for (String name : GLOBAL.matcher(outline)
                .results()
                .map(found -> found.group(1))
                .distinct()
                .toList()) {
            if (!NUMBERED.contains(name) && !globals.add(name)) {
                code = renamed(code, name, name + "_" + number);
            }
        }
        return code;
    }

    /** The structure that holds one emitted vertex, and the functions that fill it and empty it. */
    private String corner() {
        return "struct LodestoneCorner {\nvec4 position;\n" + each(carried, "%2$s %3$s%4$s;") + "};\n"
                + "LodestoneCorner lodestone_emitted() {\nLodestoneCorner corner;\ncorner.position = gl_Position;\n"
                + each(carried, "corner.%3$s = %1$s;") + "return corner;\n}\n"
                + "void lodestone_restore(LodestoneCorner corner) {\ngl_Position = corner.position;\n"
                + each(carried, "%1$s = corner.%3$s;") + "}\n";
    }

    private String feed(int number) {
        String end = number == links.size() - 1 ? "EndPrimitive" : "lodestone_endStrip_" + (number + 1);
        return Glsl.resource("ShaderLib/GeometryLink.glsllib")
                .replace("PASS_VARYINGS", each(passed.get(number), "%1$s = lodestone_corners_N[corner].%3$s;"))
                .replace("END_PRIMITIVE", end)
                .replaceAll("\\b(lodestone_[a-zA-Z]+|main)_N\\b", "$1_" + number);
    }

    /** A line for each variable, formatted from its name, its type, its member of the structure, and its brackets. */
    private String each(List<Carried> which, String format) {
        StringBuilder lines = new StringBuilder();
        for (Carried one : which) {
            Glsl.Variable variable = one.variable();
            String line = format.formatted(
                    variable.name(), variable.type(), "value" + carried.indexOf(one), variable.array());
            lines.append("#ifdef " + one.mark() + "\n" + line + "\n#endif\n");
        }
        return lines.toString();
    }

    private static String renamed(String code, String name, String newName) {
        return code.replaceAll("(?<![\\w.])" + name + "\\b", newName);
    }
}
