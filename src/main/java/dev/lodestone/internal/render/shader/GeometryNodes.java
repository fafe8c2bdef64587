package dev.lodestone.internal.render.shader;

import com.jme3.asset.AssetManager;
import com.jme3.material.TechniqueDef;
import com.jme3.shader.Shader.ShaderType;
import com.jme3.shader.ShaderNode;
import com.jme3.shader.ShaderNodeVariable;
import com.jme3.shader.VariableMapping;
import java.util.List;

/**
 * The geometry stage of shader nodes. The engine's loader accepts a node of {@code Type: Geometry} in a technique's
 * list of vertex nodes, and its generator skips it; here the first one whose condition holds is added to the generated
 * shader.
 */
final class GeometryNodes {
    private GeometryNodes() {}

    /**
     * Adds the technique's own geometry node if one is on, and else the wireframe or the filter if asked. Returns
     * whether either of those two was added, as both drop collapsed triangles.
     */
    static boolean addStage(
            Program program, TechniqueDef technique, AssetManager assets, boolean wireframe, boolean filter) {
        if (!GeometrySplice.fits(program) || addOwn(program, technique, assets)) {
            return false;
        }
        if (wireframe) {
            GeometrySplice.wireframe(program);
        } else if (filter) {
            GeometrySplice.apply(program, "DegenerateFilter", Glsl.resource("Nodes/degenerateFilter.geom"));
        }
        return wireframe || filter;
    }

    private static boolean addOwn(Program program, TechniqueDef technique, AssetManager assets) {
        for (ShaderNode node : of(technique)) {
            if (node.getCondition() == null || Condition.holds(node.getCondition(), program.defines())) {
                String code = (String)
                        assets.loadAsset(node.getDefinition().getShadersPath().get(0));
                GeometrySplice.apply(program, node.getDefinition().getName(), inputs(node) + code);
                return true;
            }
        }
        return false;
    }

    static List<ShaderNode> of(TechniqueDef technique) {
        return !technique.isUsingShaderNodes()
                ? List.of()
                : technique.getShaderNodes().stream()
                        .filter(node -> node.getDefinition().getType() == ShaderType.Geometry)
                        .toList();
    }

    /** Each input becomes a macro for its uniform, its constant or its default. */
    private static String inputs(ShaderNode node) {
        StringBuilder code = new StringBuilder();
        for (VariableMapping mapping : node.getInputMapping()) {
            String name = mapping.getLeftVariable().getName();
            String condition = mapping.getCondition() == null ? "1" : mapping.getCondition();
            code.append("#if !defined(" + name + ") && (" + condition + ")\n");
            code.append(input(node, name, mapping)).append("\n#endif\n");
        }
        for (ShaderNodeVariable input : node.getDefinition().getInputs()) {
            if (input.getDefaultValue() != null) {
                code.append("#ifndef " + input.getName() + "\n");
                code.append("#define " + input.getName() + " (" + input.getDefaultValue() + ")\n#endif\n");
            }
        }
        return code.toString();
    }

    private static String input(ShaderNode node, String name, VariableMapping mapping) {
        ShaderNodeVariable from = mapping.getRightVariable();
        if (from == null) {
            return "#define " + name + " (" + mapping.getRightExpression() + ")";
        }
        if (!from.getNameSpace().equals("MatParam") && !from.getNameSpace().equals("WorldParam")) {
            throw new IllegalArgumentException("the input " + name + " of the geometry node " + node.getName()
                    + " must come from a MatParam, a WorldParam or a constant, but comes from " + from.getNameSpace());
        }
        String uniform = from.getPrefix() + from.getName();
        String array = from.getMultiplicity() == null ? "" : "[" + from.getMultiplicity() + "]";
        String swizzle = mapping.getRightSwizzling().isEmpty() ? "" : "." + mapping.getRightSwizzling();
        return "#ifndef LODESTONE_" + uniform + "\n#define LODESTONE_" + uniform + "\nuniform " + from.getType() + " "
                + uniform + array + ";\n#endif\n#define " + name + " " + uniform + swizzle;
    }
}
