package dev.lodestone.internal.render.shader;

import com.jme3.material.TechniqueDef;
import com.jme3.shader.Shader.ShaderType;
import com.jme3.shader.ShaderNode;
import com.jme3.shader.ShaderNodeVariable;
import com.jme3.shader.VariableMapping;
import dev.lodestone.internal.render.shader.GeometryChain.Link;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Supplies the inputs of one geometry node, each as a macro. One that is mapped to a vertex node's output or to an
 * attribute stands for an array, with a value for each corner of the triangle.
 */
final class GeometryInputs {
    /** The last statement that the engine generates for the vertex nodes, where all their outputs are in scope. */
    private static final Pattern END_OF_NODES = Pattern.compile("gl_Position = Global_\\w+;");

    private final Program program;
    private final TechniqueDef technique;
    private final ShaderNode node;
    private final StringBuilder declarations = new StringBuilder();
    private final StringBuilder forEachCorner = new StringBuilder();

    private GeometryInputs(Program program, TechniqueDef technique, ShaderNode node) {
        this.program = program;
        this.technique = technique;
        this.node = node;
    }

    /** Has the vertex stage send what the node reads, and returns the node with its inputs. */
    static Link connect(Program program, TechniqueDef technique, ShaderNode node, String code) {
        GeometryInputs inputs = new GeometryInputs(program, technique, node);
        List<ShaderNodeVariable> variables = node.getDefinition().getInputs();
        variables.forEach(inputs::supply);
        String gather = "for (int lodestoneCorner = 0; lodestoneCorner < 3; lodestoneCorner++) {\n"
                + "lodestone_passVaryings(lodestoneCorner);\n" + inputs.forEachCorner + "}";
        return new Link(
                node.getDefinition().getName(),
                inputs.declarations.toString(),
                inputs.forEachCorner.isEmpty() ? code : Glsl.wrapMain(code, "lodestone_nodeMain", gather, ""),
                variables.stream().map(ShaderNodeVariable::getName).toList());
    }

    private void supply(ShaderNodeVariable input) {
        List<VariableMapping> mappings = node.getInputMapping().stream()
                .filter(mapping -> mapping.getLeftVariable().getName().equals(input.getName()))
                .toList();
        String array = "lodestoneInput_" + node.getName() + "_" + input.getName();
        String value = mappings.stream()
                .filter(this::isOn)
                .findFirst()
                .map(mapping -> isPerCorner(mapping) ? sent(input, mapping, array + "_sent") : uniform(mapping))
                .orElse(input.getDefaultValue() == null ? null : "(" + input.getDefaultValue() + ")");
        if (value == null) {
            return;
        }
        // The node's code indexes the input whichever of its mappings is on.
        if (mappings.stream().anyMatch(GeometryInputs::isPerCorner)) {
            declarations.append(input.getType() + " " + array + "[3];\n");
            forEachCorner.append(array + "[lodestoneCorner] = " + input.getType() + "(" + value + ");\n");
            value = array;
        }
        declarations.append("#ifndef " + input.getName() + "\n#define " + input.getName() + " " + value + "\n#endif\n");
    }

    private boolean isOn(VariableMapping mapping) {
        ShaderNode source = isPerCorner(mapping) ? vertexNodeOf(mapping) : null;
        return Condition.holds(mapping.getCondition(), program.defines())
                && (source == null || Condition.holds(source.getCondition(), program.defines()));
    }

    private static boolean isPerCorner(VariableMapping mapping) {
        ShaderNodeVariable from = mapping.getRightVariable();
        return from != null
                && !from.getNameSpace().equals("MatParam")
                && !from.getNameSpace().equals("WorldParam");
    }

    private @Nullable ShaderNode vertexNodeOf(VariableMapping mapping) {
        return technique.getShaderNodes().stream()
                .filter(other ->
                        other.getName().equals(mapping.getRightVariable().getNameSpace())
                                && other.getDefinition().getType() == ShaderType.Vertex)
                .findFirst()
                .orElse(null);
    }

    /** Adds a varying that holds the mapped value, and returns its name. */
    private String sent(ShaderNodeVariable input, VariableMapping mapping, String varying) {
        ShaderNodeVariable from = mapping.getRightVariable();
        boolean attribute = from.getNameSpace().equals("Attr");
        if ((!attribute && vertexNodeOf(mapping) == null) || input.getMultiplicity() != null) {
            throw new IllegalArgumentException("the input " + input.getName() + " of the geometry node "
                    + node.getName() + " must come from a MatParam, a WorldParam, a constant, or an attribute or"
                    + " vertex node's output that is not an array, but comes from " + from.getNameSpace() + "."
                    + from.getName());
        }
        // A varying cannot be boolean, and one of integers has to be flat.
        String type = input.getType().replace("bool", "int").replace("bvec", "ivec");
        String declaration = (type.matches("[iu].*") ? "flat out " : "out ") + type + " " + varying + ";";
        String value = (attribute ? "" : from.getNameSpace() + "_") + from.getName() + swizzle(mapping);
        String statement = Matcher.quoteReplacement(varying + " = " + type + "(" + value + ");\n");
        program.edit(
                ShaderType.Vertex,
                source -> Glsl.prepend(declaration, END_OF_NODES.matcher(source).replaceAll(statement + "$0")));
        return varying;
    }

    /** Declares the uniform that a mapping reads, unless it is to a constant, and returns its value. */
    private String uniform(VariableMapping mapping) {
        ShaderNodeVariable from = mapping.getRightVariable();
        if (from == null) {
            return "(" + mapping.getRightExpression() + ")";
        }
        String name = from.getPrefix() + from.getName();
        String array = from.getMultiplicity() == null ? "" : "[" + from.getMultiplicity() + "]";
        declarations.append(GeometryChain.once(name, "uniform " + from.getType() + " " + name + array + ";"));
        return name + swizzle(mapping);
    }

    private static String swizzle(VariableMapping mapping) {
        return mapping.getRightSwizzling().isEmpty() ? "" : "." + mapping.getRightSwizzling();
    }
}
