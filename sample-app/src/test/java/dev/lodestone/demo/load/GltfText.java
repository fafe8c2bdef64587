package dev.lodestone.demo.load;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;

/** Writes small glTF files. At first there is one node with one mesh: a triangle in the xy plane, facing +z. */
final class GltfText {
    private final JsonObject root = JsonParser.parseString("""
            {asset: {version: '2.0'}, scenes: [{nodes: [0]}], nodes: [{mesh: 0}],
             meshes: [{primitives: [{attributes: {POSITION: 0}}]}]}
            """).getAsJsonObject();

    GltfText() {
        floats("VEC3", 0, 0, 0, 1, 0, 0, 0, 1, 0);
    }

    /** Adds the next accessor, with the next buffer view. */
    GltfText floats(String type, float... values) {
        ByteBuffer data = ByteBuffer.allocate(4 * values.length).order(ByteOrder.LITTLE_ENDIAN);
        data.asFloatBuffer().put(values);
        return accessor(type, 5126, values.length, data.array());
    }

    /** As {@link #floats}, of unsigned bytes. */
    GltfText bytes(String type, int... values) {
        byte[] data = new byte[values.length];
        for (int i = 0; i < values.length; i++) {
            data[i] = (byte) values[i];
        }
        return accessor(type, 5121, values.length, data);
    }

    private GltfText accessor(String type, int componentType, int numbers, byte[] data) {
        String uri =
                "data:application/octet-stream;base64," + Base64.getEncoder().encodeToString(data);
        int buffer = add("buffers", "{byteLength: " + data.length + ", uri: '" + uri + "'}");
        int view = add("bufferViews", "{byteLength: " + data.length + ", buffer: " + buffer + "}");
        int width = type.equals("SCALAR") ? 1 : type.equals("MAT4") ? 16 : type.charAt(3) - '0';
        add(
                "accessors",
                "{type: " + type + ", componentType: " + componentType + ", bufferView: " + view + ", count: "
                        + numbers / width + "}");
        return this;
    }

    private int add(String list, String item) {
        return JsonMembers.append(root, list, JsonParser.parseString(item));
    }

    /** Replaces top-level members. Names need no quotes. */
    GltfText with(String members) {
        merge(root, members);
        return this;
    }

    /** Replaces members of an item of a top-level list. */
    GltfText with(String list, int index, String members) {
        merge(root.getAsJsonArray(list).get(index).getAsJsonObject(), members);
        return this;
    }

    /** Replaces the first mesh's primitives by one. */
    GltfText primitive(String members) {
        return with("meshes", 0, "primitives: [{" + members + "}]");
    }

    private static void merge(JsonObject target, String members) {
        JsonParser.parseString("{" + members + "}")
                .getAsJsonObject()
                .entrySet()
                .forEach(member -> target.add(member.getKey(), member.getValue()));
    }

    @Override
    public String toString() {
        return root.toString();
    }
}
