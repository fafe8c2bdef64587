package dev.lodestone.debug;

import com.jme3.material.MatParam;
import com.jme3.material.Material;
import com.jme3.scene.Geometry;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import dev.lodestone.LodestoneControl;
import dev.lodestone.internal.access.CrowdAccess;
import dev.lodestone.internal.access.TerrainAccess;
import dev.lodestone.internal.bean.Property;
import dev.lodestone.internal.control.ControlledGeometries;
import dev.lodestone.internal.control.PlaceholderMesh;
import dev.lodestone.internal.render.MaterialParameters;
import dev.lodestone.scene.SceneLodControl;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The settings of some controls and of their materials, as they are at one moment. */
final class EditableSettings {
    private static final String OUR_DEFINITIONS = "MatDefs/Lodestone/";

    /** These have buttons, and so need no rows. */
    private static final Set<String> SHOWN_AS_VIEWS = Set.of("debugView", "wireframe");

    /** The parameters of the ready definitions, with the defaults that their shaders have. */
    private static final List<Parameter> PARAMETERS = List.of(
            new Parameter("SnowLine", 0.62f, SliderRange.linear(0, 1)),
            new Parameter("RockSteepness", 0.6f, SliderRange.linear(0, 1)),
            new Parameter("Shininess", 32f, new SliderRange(1, 256, true, false)),
            new Parameter("AlphaDiscardThreshold", 0f, SliderRange.linear(0, 1)),
            new Parameter("FilterDegenerates", false, null),
            new Parameter("Wireframe", false, null),
            new Parameter("WireWidth", 1f, SliderRange.linear(0, 5)));

    private final Map<String, EditableSetting> ofControls = new LinkedHashMap<>();
    private final Map<String, EditableSetting> ofMaterials = new LinkedHashMap<>();
    private final boolean oneKind;

    private record Parameter(
            String name, Object unset, @Nullable SliderRange range) {}

    EditableSettings(List<LodestoneControl> controls) {
        oneKind = controls.stream().map(Object::getClass).distinct().count() == 1;
        for (LodestoneControl control : controls) {
            List<Geometry> geometries = geometriesOf(control);
            Property.of(control.getClass()).forEach(property -> add(control, property, geometries));
            geometries.forEach(geometry -> add(geometry.getMaterial()));
        }
    }

    /** The setting for a property, over those of the controls that have it. */
    @Nullable
    EditableSetting named(String property) {
        return ofControls.get(property);
    }

    /** Different kinds of control mean different things by one name, so together they offer only the pixel error. */
    List<EditableSetting> ofControls() {
        return ofControls.values().stream()
                .filter(setting -> oneKind ? !SHOWN_AS_VIEWS.contains(setting.name) : setting.name.equals("pixelError"))
                .toList();
    }

    List<EditableSetting> ofMaterials() {
        return List.copyOf(ofMaterials.values());
    }

    private void add(LodestoneControl control, Property property, List<Geometry> geometries) {
        Class<?> type = property.type();
        EditableSetting setting = ofControls.get(property.name());
        if (setting == null) {
            OfferedValues limits = OfferedValues.of(control.getClass(), property);
            setting = new EditableSetting(property.name(), type, limits.range(), limits.choices());
        }
        // A value of the application's own making is left alone, as the panel could not put it back.
        boolean editable =
                setting.range != null || type == boolean.class || setting.choices.containsValue(property.get(control));
        if (!editable || setting.type != type) {
            return;
        }
        ofControls.put(property.name(), setting);
        String overrideName = "Lod" + Character.toUpperCase(setting.name.charAt(0)) + setting.name.substring(1);
        boolean ownValueHolds = geometries.isEmpty();
        for (Geometry geometry : geometries) {
            MatParam parameter = parameterOf(geometry, overrideName);
            if (parameter == null) {
                ownValueHolds = true;
            } else {
                setting.targets.add(new SettingTarget.OfParameter(parameter, type));
            }
        }
        if (ownValueHolds) {
            setting.targets.add(new SettingTarget.OfControl(control, property));
        }
    }

    private void add(Material material) {
        String definition = material.getMaterialDef().getAssetName();
        for (Parameter parameter : PARAMETERS) {
            if (definition != null
                    && definition.startsWith(OUR_DEFINITIONS)
                    && material.getMaterialDef().getMaterialParam(parameter.name()) != null) {
                Class<?> type = parameter.range() == null ? boolean.class : float.class;
                ofMaterials
                        .computeIfAbsent(
                                parameter.name(), name -> new EditableSetting(name, type, parameter.range(), Map.of()))
                        .targets
                        .add(new SettingTarget.OfMaterial(material, parameter.name(), parameter.unset()));
            }
        }
    }

    private static @Nullable MatParam parameterOf(Geometry geometry, String name) {
        MatParam found = MaterialParameters.find(name, geometry);
        return found == null || found.getValue() == null ? null : found;
    }

    /** Those whose parameters the control reads. A terrain has one, whatever else stands on it. */
    private static List<Geometry> geometriesOf(LodestoneControl control) {
        List<Geometry> found = new ArrayList<>();
        Spatial spatial = control.getSpatial();
        if (TerrainAccess.isTerrain(control)) {
            for (Spatial child : spatial instanceof Node node ? node.getChildren() : List.<Spatial>of()) {
                if (child instanceof Geometry surface && surface.getMesh() instanceof PlaceholderMesh) {
                    found.add(surface);
                }
            }
        } else if (spatial != null && !(control instanceof SceneLodControl || CrowdAccess.isCrowd(control))) {
            ControlledGeometries.collect(control, spatial, found);
        }
        found.removeIf(geometry -> geometry.getMaterial() == null);
        return found;
    }
}
