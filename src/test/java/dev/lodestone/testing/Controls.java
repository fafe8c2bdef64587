package dev.lodestone.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import dev.lodestone.LodestoneControl;
import dev.lodestone.internal.bean.Property;
import dev.lodestone.terrain.TerrainControl;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Every kind of LOD control, for the tests that all of them must pass. */
public enum Controls {
    MESH("dev.lodestone.mesh.MeshLodControl"),
    PATCH("dev.lodestone.patch.PatchLodControl"),
    CABTT("dev.lodestone.terrain.CabttControl"),
    NSS("dev.lodestone.terrain.NssControl");

    private final String className;

    Controls(String className) {
        this.className = className;
    }

    /** Makes a control as an editor does: from the name of its class. */
    public LodestoneControl create() {
        try {
            return Class.forName(className)
                    .asSubclass(LodestoneControl.class)
                    .getConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new AssertionError(className + " cannot be made by name", e);
        }
    }

    /** Whether it draws heights, and not meshes. */
    public boolean isTerrain() {
        return create() instanceof TerrainControl;
    }

    /** Makes a control with none of its numbers, switches and enums at the default. */
    public LodestoneControl unusual() {
        LodestoneControl control = create();
        for (Property property : Property.of(control.getClass())) {
            if (isPlain(property)) {
                Object usual = property.get(control);
                for (Object other : othersThan(usual)) {
                    if (usual.equals(property.get(control))) {
                        offer(control, property, other);
                    }
                }
                assertThat(property.get(control)).as(property.name()).isNotEqualTo(usual);
            }
        }
        return control;
    }

    /** Returns the numbers, switches and enums of a control, by name. */
    public static Map<String, Object> settingsOf(LodestoneControl control) {
        return Property.of(control.getClass()).stream()
                .filter(Controls::isPlain)
                .collect(Collectors.toMap(Property::name, property -> property.get(control)));
    }

    /** Puts a control on a new, small spatial of the kind that it is for. */
    public Spatial subject(LodestoneControl control) {
        Node node = new Node("subject");
        if (control instanceof TerrainControl terrain) {
            terrain.setHeightField(Fields.mountains(65, 65));
        } else {
            node.attachChild(Scenes.geometry("rock", Shapes.bumpySphere(4).mesh()));
        }
        node.addControl(control);
        return node;
    }

    private static boolean isPlain(Property property) {
        return property.type().isPrimitive() || property.type().isEnum();
    }

    private static List<?> othersThan(Object usual) {
        if (usual instanceof Float number) {
            return List.of(number + 0.5f, number / 2);
        } else if (usual instanceof Integer number) {
            return List.of(number + 1, number * 2 - 1, number - 1);
        } else if (usual instanceof Long number) {
            return List.of(number + 1);
        }
        return usual instanceof Boolean on
                ? List.of(!on)
                : List.of(((Enum<?>) usual).getDeclaringClass().getEnumConstants());
    }

    private static void offer(LodestoneControl control, Property property, Object value) {
        try {
            property.set(control, value);
        } catch (IllegalArgumentException refusal) {
            assertThat(refusal).hasMessageContaining(property.name());
        }
    }
}
