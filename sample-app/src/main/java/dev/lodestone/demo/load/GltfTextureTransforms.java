package dev.lodestone.demo.load;

import static dev.lodestone.demo.load.JsonMembers.integer;
import static dev.lodestone.demo.load.JsonMembers.numbers;
import static dev.lodestone.demo.load.JsonMembers.object;
import static dev.lodestone.demo.load.JsonMembers.objects;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * Gives each primitive of a glTF, as its first set, the texture coordinates that its material asks for. The engine's
 * materials read only that set, and it applies KHR_texture_transform only to the first mesh that uses a texture.
 */
final class GltfTextureTransforms {
    private GltfTextureTransforms() {}

    /** Which set a map reads, and through what transform. */
    private record Mapping(int set, JsonObject transform) {}

    static void applyAll(GltfDocument document, Warnings warnings) throws IOException {
        List<Mapping> mappings = new ArrayList<>();
        for (JsonObject material : objects(document.root, "materials")) {
            List<Map.Entry<String, JsonElement>> maps = new ArrayList<>();
            findMaps(material, maps);
            // Where maps disagree, the colour matters most.
            maps.sort(Comparator.comparing(map -> !map.getKey().matches("(baseColor|diffuse)Texture")));
            List<Mapping> wanted = maps.stream()
                    .map(map -> takeMapping(map.getValue().getAsJsonObject()))
                    .distinct()
                    .toList();
            if (wanted.size() > 1) {
                warnings.add(
                        "materials[" + mappings.size() + "]",
                        "its maps differ in their texture coordinates, but all are drawn with the same");
            }
            mappings.add(wanted.isEmpty() ? new Mapping(0, new JsonObject()) : wanted.get(0));
        }
        GltfAccessors accessors = new GltfAccessors(document);
        for (JsonObject primitive : document.primitives().values()) {
            if (primitive.has("material")) {
                apply(mappings.get(integer(primitive, "material", 0)), object(primitive, "attributes"), accessors);
            }
        }
    }

    private static void findMaps(JsonObject owner, List<Map.Entry<String, JsonElement>> maps) {
        for (Map.Entry<String, JsonElement> member : owner.entrySet()) {
            if (member.getValue() instanceof JsonObject child) {
                if (member.getKey().endsWith("Texture")) {
                    maps.add(member);
                } else {
                    findMaps(child, maps);
                }
            }
        }
    }

    private static Mapping takeMapping(JsonObject map) {
        JsonObject transform = GltfExtensions.take(map, GltfExtensions.TEXTURE_TRANSFORM);
        int set = integer(transform, "texCoord", integer(map, "texCoord", 0));
        transform.remove("texCoord");
        return new Mapping(set, transform);
    }

    private static void apply(Mapping mapping, JsonObject attributes, GltfAccessors accessors) throws IOException {
        int source = integer(attributes, "TEXCOORD_" + mapping.set(), -1);
        if (source < 0) {
            return;
        }
        attributes.addProperty("TEXCOORD_0", source);
        if (mapping.transform().size() == 0) {
            return;
        }
        double[] offset = numbers(mapping.transform(), "offset", 0, 0);
        double[] scale = numbers(mapping.transform(), "scale", 1, 1);
        double angle = mapping.transform().has("rotation")
                ? mapping.transform().get("rotation").getAsDouble()
                : 0;
        double[] values = accessors.read(source);
        for (int i = 0; i < values.length; i += 2) {
            double u = values[i] * scale[0];
            double v = values[i + 1] * scale[1];
            values[i] = offset[0] + Math.cos(angle) * u + Math.sin(angle) * v;
            values[i + 1] = offset[1] - Math.sin(angle) * u + Math.cos(angle) * v;
        }
        attributes.addProperty("TEXCOORD_0", accessors.add(values, 2, GltfAccessors.FLOAT));
    }
}
