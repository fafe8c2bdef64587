package dev.lodestone.demo.load;

import static dev.lodestone.demo.load.JsonMembers.items;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Refuses a glTF that requires an extension that is not read, and names the optional ones that are left out. */
final class GltfExtensions {
    static final String DRACO = "KHR_draco_mesh_compression";
    static final String MESHOPT = "EXT_meshopt_compression";
    static final String INSTANCING = "EXT_mesh_gpu_instancing";
    static final String TEXTURE_TRANSFORM = "KHR_texture_transform";
    static final String WEBP = "EXT_texture_webp";
    static final String CENTRE = "CESIUM_RTC";

    private static final Set<String> READ = Set.of(
            DRACO,
            MESHOPT,
            INSTANCING,
            TEXTURE_TRANSFORM,
            WEBP,
            CENTRE,
            "KHR_mesh_quantization",
            // The engine reads the rest.
            "KHR_lights_punctual",
            "KHR_materials_emissive_strength",
            "KHR_materials_pbrSpecularGlossiness",
            "KHR_materials_unlit");

    private static final Map<String, String> ADVICE = Map.of(
            "KHR_texture_basisu",
            "export it with PNG, JPEG or WebP textures",
            "KHR_meshopt_compression",
            "export it with " + MESHOPT + " or Draco");

    private GltfExtensions() {}

    static void check(JsonObject root, Warnings warnings) throws IOException {
        List<String> required = unread(root, "extensionsRequired");
        if (!required.isEmpty()) {
            throw new IOException("it requires " + String.join(" and ", required) + ", which cannot be read here; "
                    + ADVICE.getOrDefault(required.get(0), "export it without"));
        }
        unread(root, "extensionsUsed").forEach(name -> warnings.add("the extension " + name + " is left out"));
    }

    private static List<String> unread(JsonObject root, String list) {
        return items(root, list).stream()
                .map(JsonElement::getAsString)
                .filter(name -> !READ.contains(name))
                .toList();
    }

    /** Removes an extension from an object, and returns it; empty if there was none. */
    static JsonObject take(JsonObject owner, String name) {
        return JsonMembers.object(owner, "extensions").remove(name) instanceof JsonObject found
                ? found
                : new JsonObject();
    }
}
