package dev.lodestone.demo.load;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Checks the shape of a glTF's JSON and its references, so that a fault is named where it is. */
final class GltfSchema {
    /**
     * A path, and what must be there if anything is: a count, so many numbers, or an index into a top-level list. In a
     * path, [] is each item of a list, * is each member of an object, and ! marks a member that may not be absent.
     */
    private static final String RULES = """
            scene                                                scenes
            scenes [] nodes []                                   nodes
            nodes [] children []                                 nodes
            nodes [] mesh                                        meshes
            nodes [] skin                                        skins
            nodes [] camera                                      cameras
            nodes [] translation                                 3
            nodes [] rotation                                    4
            nodes [] scale                                       3
            nodes [] matrix                                      16
            nodes [] extensions EXT_mesh_gpu_instancing attributes! *  accessors
            meshes [] primitives! [] attributes! *               accessors
            meshes [] primitives [] targets [] *                 accessors
            meshes [] primitives [] indices                      accessors
            meshes [] primitives [] material                     materials
            meshes [] primitives [] mode                         count
            meshes [] primitives [] extensions KHR_draco_mesh_compression bufferView!    bufferViews
            meshes [] primitives [] extensions KHR_draco_mesh_compression attributes! *  count
            accessors [] bufferView                              bufferViews
            accessors [] byteOffset                              count
            accessors [] componentType!                          count
            accessors [] count!                                  count
            accessors [] sparse count!                           count
            accessors [] sparse indices! bufferView!             bufferViews
            accessors [] sparse indices componentType!           count
            accessors [] sparse values! bufferView!              bufferViews
            bufferViews [] buffer!                               buffers
            bufferViews [] byteOffset                            count
            bufferViews [] byteLength!                           count
            bufferViews [] byteStride                            count
            bufferViews [] extensions EXT_meshopt_compression buffer!      buffers
            bufferViews [] extensions EXT_meshopt_compression byteOffset   count
            bufferViews [] extensions EXT_meshopt_compression byteLength!  count
            bufferViews [] extensions EXT_meshopt_compression byteStride!  count
            bufferViews [] extensions EXT_meshopt_compression count!       count
            buffers [] byteLength!                               count
            materials [] pbrMetallicRoughness baseColorFactor    4
            materials [] emissiveFactor                          3
            materials [] pbrMetallicRoughness baseColorTexture index!          textures
            materials [] pbrMetallicRoughness metallicRoughnessTexture index!  textures
            materials [] normalTexture index!                    textures
            materials [] occlusionTexture index!                 textures
            materials [] emissiveTexture index!                  textures
            textures [] source                                   images
            textures [] extensions EXT_texture_webp source       images
            textures [] sampler                                  samplers
            images [] bufferView                                 bufferViews
            skins [] joints! []                                  nodes
            skins [] inverseBindMatrices                         accessors
            animations [] samplers! [] input!                    accessors
            animations [] samplers [] output!                    accessors
            animations [] channels! [] sampler!                  count
            animations [] channels [] target! node               nodes
            """;

    private final JsonObject root;
    private final List<String> path;
    private final String expected;

    private GltfSchema(JsonObject root, List<String> rule) {
        this.root = root;
        path = rule.subList(0, rule.size() - 1);
        expected = rule.get(rule.size() - 1);
    }

    static void check(JsonObject root) throws IOException {
        dropEmptyMembers(root);
        for (String rule : RULES.lines().toList()) {
            new GltfSchema(root, List.of(rule.split(" +", -1))).follow(root, 0, "");
        }
    }

    /** Writers put null for what is absent, and any value in "extras", where the engine takes only an object. */
    private static void dropEmptyMembers(JsonElement element) {
        if (element instanceof JsonObject object) {
            object.entrySet()
                    .removeIf(member -> member.getValue().isJsonNull()
                            || (member.getKey().equals("extras")
                                    && !member.getValue().isJsonObject()));
            object.entrySet().forEach(member -> dropEmptyMembers(member.getValue()));
        } else if (element instanceof JsonArray array) {
            array.forEach(GltfSchema::dropEmptyMembers);
        }
    }

    private void follow(JsonElement element, int depth, String place) throws IOException {
        if (depth == path.size()) {
            checkValue(element, place);
        } else if (path.get(depth).equals("[]")) {
            if (!(element instanceof JsonArray array)) {
                throw wrong(element, place, "a list");
            }
            for (int i = 0; i < array.size(); i++) {
                follow(array.get(i), depth + 1, place + "[" + i + "]");
            }
        } else if (element instanceof JsonObject object) {
            String name = path.get(depth).replace("!", "");
            if (path.get(depth).endsWith("!") && !object.has(name)) {
                throw new IOException(place + " has no " + name);
            }
            for (Map.Entry<String, JsonElement> member : object.entrySet()) {
                if (name.equals("*") || name.equals(member.getKey())) {
                    follow(member.getValue(), depth + 1, (depth == 0 ? "" : place + ".") + member.getKey());
                }
            }
        } else {
            throw wrong(element, place, "an object");
        }
    }

    private void checkValue(JsonElement value, String place) throws IOException {
        if (Character.isDigit(expected.charAt(0))) {
            if (!(value instanceof JsonArray array
                    && array.size() == Integer.parseInt(expected)
                    && IntStream.range(0, array.size()).allMatch(i -> Float.isFinite((float) number(array.get(i)))))) {
                throw wrong(value, place, expected + " finite numbers");
            }
            return;
        }
        double number = number(value);
        if (!(number >= 0 && number == (int) number)) {
            throw wrong(value, place, "a whole number from 0 to " + Integer.MAX_VALUE);
        }
        int size = root.get(expected) instanceof JsonArray list ? list.size() : 0;
        if (!expected.equals("count") && number >= size) {
            throw new IOException(place + " is " + value + ", but there are only " + size + " " + expected);
        }
    }

    private static double number(JsonElement value) {
        return value instanceof JsonPrimitive primitive && primitive.isNumber() ? primitive.getAsDouble() : Double.NaN;
    }

    private static IOException wrong(JsonElement value, String place, String wanted) {
        return new IOException(place + " must be " + wanted + ", but is " + TextLines.quote(value.toString()));
    }
}
