package dev.lodestone.internal.render;

import com.jme3.light.Light;
import com.jme3.material.MatParam;
import com.jme3.material.MaterialDef;
import com.jme3.scene.Geometry;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Sorts the Geometries of a scene by all that decides which programs draw them. */
public final class ShaderKinds {
    private ShaderKinds() {}

    /** Those that are hidden are left out. */
    public static List<Geometry> oneGeometryOfEach(Spatial scene) {
        Map<List<Object>, Geometry> kinds = new LinkedHashMap<>();
        collect(scene, kinds);
        return List.copyOf(kinds.values());
    }

    private static void collect(Spatial spatial, Map<List<Object>, Geometry> kinds) {
        if (spatial.getCullHint() == Spatial.CullHint.Always) {
            return;
        }
        if (spatial instanceof Node node) {
            node.getChildren().forEach(child -> collect(child, kinds));
        } else if (spatial instanceof Geometry geometry && geometry.getMaterial() != null && !geometry.isGrouped()) {
            kinds.putIfAbsent(kindOf(geometry), geometry);
        }
    }

    private static List<Object> kindOf(Geometry geometry) {
        MaterialDef definition = geometry.getMaterial().getMaterialDef();
        List<Object> kind = new ArrayList<>(
                List.of(definition, geometry.getShadowMode(), geometry.getQueueBucket(), geometry.getClass()));
        RenderHook.Drawer drawer = RenderHook.drawerOf(geometry);
        // A terrain has no vertices of its own, and no drawer before it is first seen.
        kind.add(geometry.getVertexCount() == 0 ? geometry : drawer == null ? "engine" : drawer.programKind());
        kind.add(Stream.concat(
                        geometry.getMaterial().getParams().stream(), geometry.getWorldMatParamOverrides().stream())
                .map(parameter ->
                        parameter.getName() + (definesByValue(definition, parameter) ? parameter.getValue() : ""))
                .collect(Collectors.toSet()));
        Set<Light.Type> lights = EnumSet.noneOf(Light.Type.class);
        geometry.getWorldLightList().forEach(light -> lights.add(light.getType()));
        kind.add(lights);
        return kind;
    }

    /** A texture or a colour only has to be there, but a number or a switch goes into the program's text. */
    private static boolean definesByValue(MaterialDef definition, MatParam parameter) {
        return (parameter.getValue() instanceof Number || parameter.getValue() instanceof Boolean)
                && definition.getTechniqueDefsNames().stream()
                        .flatMap(name -> definition.getTechniqueDefs(name).stream())
                        .anyMatch(technique -> technique.getShaderParamDefineId(parameter.getName()) != null);
    }
}
