package dev.lodestone.internal.render.shader;

import com.jme3.asset.AssetManager;
import com.jme3.material.TechniqueDef;
import com.jme3.shader.Shader.ShaderType;
import com.jme3.shader.ShaderNode;
import dev.lodestone.internal.render.shader.GeometryChain.Link;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.Logger;

/**
 * The geometry stage of shader nodes. The engine's loader accepts a node of {@code Type: Geometry} in a technique's
 * list of vertex nodes, and its generator skips it; here those whose conditions hold are added to the generated shader.
 */
final class GeometryNodes {
    private static final Logger LOG = Logger.getLogger(GeometryNodes.class.getName());
    private static final String FILTER = "DegenerateFilter";
    private static final String WIREFRAME = "Wireframe";

    private GeometryNodes() {}

    /**
     * Adds the technique's own geometry nodes that are on, with the filter before them and the wireframe after them if
     * asked. Returns whether the stage has either of those two, as both drop collapsed triangles.
     */
    static boolean addStage(
            Program program, TechniqueDef technique, AssetManager assets, boolean wireframe, boolean filter) {
        if (!GeometrySplice.fits(program)) {
            return false;
        }
        List<Link> links = new ArrayList<>();
        for (ShaderNode node : of(technique)) {
            if (Condition.holds(node.getCondition(), program.defines())) {
                String code = (String)
                        assets.loadAsset(node.getDefinition().getShadersPath().get(0));
                links.add(GeometryInputs.connect(program, technique, node, Glsl.withoutComments(code)));
            }
        }
        if (wireframe) {
            FragmentSplice.wireframe(program);
            if (!has(links, WIREFRAME)) {
                links.add(new Link(WIREFRAME, "", Glsl.resource("Nodes/wireframe.geom"), List.of()));
            }
        }
        if (filter && links.isEmpty()) {
            links.add(new Link(FILTER, "", Glsl.resource("Nodes/degenerateFilter.geom"), List.of()));
        }
        if (links.isEmpty()) {
            return false;
        }
        GeometrySplice.apply(program, trianglesFirst(links), filter);
        return filter || has(links, FILTER) || has(links, WIREFRAME);
    }

    static List<ShaderNode> of(TechniqueDef technique) {
        return !technique.isUsingShaderNodes()
                ? List.of()
                : technique.getShaderNodes().stream()
                        .filter(node -> node.getDefinition().getType() == ShaderType.Geometry)
                        .toList();
    }

    /** Every node reads triangles, so one that emits points or lines has to be the last. */
    private static List<Link> trianglesFirst(List<Link> links) {
        List<Link> ordered =
                new ArrayList<>(links.stream().filter(Link::emitsTriangles).toList());
        List<Link> others =
                links.stream().filter(link -> !link.emitsTriangles()).toList();
        others.stream().limit(1).forEach(ordered::add);
        others.stream()
                .skip(1)
                .forEach(left -> LOG.warning("The geometry node " + left.name() + " is left out, as "
                        + others.get(0).name() + " emits points or lines too. Turn on only one of them."));
        return ordered;
    }

    private static boolean has(List<Link> links, String name) {
        return links.stream().anyMatch(link -> link.name().equals(name));
    }
}
