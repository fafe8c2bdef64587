package dev.lodestone.demo.load;

import static dev.lodestone.demo.load.JsonMembers.append;
import static dev.lodestone.demo.load.JsonMembers.integer;
import static dev.lodestone.demo.load.JsonMembers.integers;
import static dev.lodestone.demo.load.JsonMembers.object;
import static dev.lodestone.demo.load.JsonMembers.objects;
import static dev.lodestone.demo.load.JsonMembers.string;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.EOFException;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The JSON and the buffers of a glTF or GLB file, which can be rewritten before the engine reads them. */
final class GltfDocument {
    /** Stands for the parent of a root node. */
    static final int SCENE = -1;

    private static final int GLB_HEADER_BYTES = 12;
    private static final int CHUNK_HEADER_BYTES = 8;
    private static final int JSON_CHUNK = 0x4E4F534A;
    private static final int BINARY_CHUNK = 0x004E4942;
    private static final Pattern JSON_PLACE = Pattern.compile("at line (\\d+) column (\\d+)");

    final JsonObject root;
    private final Path file;
    private final Map<Integer, byte[]> buffers = new HashMap<>();

    /** Tells GLB from glTF by the content. */
    GltfDocument(Path file, byte[] content) throws IOException {
        this.file = file;
        boolean binary = new String(content, 0, Math.min(4, content.length), ISO_8859_1).equals("glTF");
        Map<Integer, byte[]> chunks = binary ? chunks(content) : Map.of(JSON_CHUNK, content);
        root = parse(chunks.getOrDefault(JSON_CHUNK, new byte[0]), binary);
        String version = string(object(root, "asset"), "version", "2.0");
        if (!version.startsWith("2")) {
            throw oldVersion(version);
        }
        JsonObject asset = new JsonObject();
        asset.addProperty("version", "2.0");
        root.add("asset", asset);
        byte[] data = chunks.get(BINARY_CHUNK);
        if (data != null) {
            buffers.put(0, data);
        }
    }

    private static IOException oldVersion(String version) {
        return new IOException("it is glTF version " + version + ", and only 2 is read; gltf-pipeline converts 1 to 2");
    }

    private static Map<Integer, byte[]> chunks(byte[] content) throws IOException {
        ByteBuffer glb = ByteBuffer.wrap(content).order(ByteOrder.LITTLE_ENDIAN);
        if (content.length < GLB_HEADER_BYTES) {
            throw new IOException("it is cut short, within its header");
        }
        if (glb.getInt(4) != 2) {
            throw oldVersion(Integer.toUnsignedString(glb.getInt(4)));
        }
        Map<Integer, byte[]> chunks = new HashMap<>();
        // The length in the header is often wrong, and the chunks tell it too.
        for (int at = GLB_HEADER_BYTES; content.length - at >= CHUNK_HEADER_BYTES && chunks.size() < 2; ) {
            long length = Integer.toUnsignedLong(glb.getInt(at));
            int type = glb.getInt(at + 4);
            at += CHUNK_HEADER_BYTES;
            if (length > content.length - at) {
                throw new IOException("it is cut short, with " + (content.length - at) + " of the " + length
                        + " bytes of its " + (type == JSON_CHUNK ? "JSON" : "binary") + " chunk");
            }
            chunks.putIfAbsent(type, Arrays.copyOfRange(content, at, at + (int) length));
            at += (int) length;
        }
        return chunks;
    }

    private static JsonObject parse(byte[] json, boolean binary) throws IOException {
        // Some writers pad with NULs.
        String text = new String(ByteOrderMarks.strip(json), UTF_8).replace('\0', ' ');
        if (!text.stripLeading().startsWith("{")) {
            throw new IOException(binary ? "it has no JSON chunk" : "it starts with neither \"glTF\" nor \"{\"");
        }
        try {
            return JsonParser.parseString(text).getAsJsonObject();
        } catch (JsonParseException e) {
            Matcher at = JSON_PLACE.matcher(String.valueOf(e.getCause()));
            String place = at.find() ? "line " + at.group(1) + ", column " + at.group(2) + ": " : "";
            throw new IOException(
                    place + "its JSON " + (e.getCause() instanceof EOFException ? "is cut short" : "is malformed"), e);
        }
    }

    /** An item of one of the top-level lists, such as "nodes". */
    JsonObject get(String list, int index) {
        return root.getAsJsonArray(list).get(index).getAsJsonObject();
    }

    /** The primitives of all meshes, by their place in the file. */
    Map<String, JsonObject> primitives() {
        Map<String, JsonObject> all = new LinkedHashMap<>();
        List<JsonObject> meshes = objects(root, "meshes");
        for (int mesh = 0; mesh < meshes.size(); mesh++) {
            List<JsonObject> primitives = objects(meshes.get(mesh), "primitives");
            for (int i = 0; i < primitives.size(); i++) {
                all.put("meshes[" + mesh + "].primitives[" + i + "]", primitives.get(i));
            }
        }
        return all;
    }

    /** Those of a node's mesh, if it has one. */
    List<JsonObject> primitivesOf(JsonObject node) {
        return node.has("mesh") ? objects(get("meshes", integer(node, "mesh", 0)), "primitives") : List.of();
    }

    /** The parent of each node of the first scene, whose nodes must form no cycle. */
    Map<Integer, Integer> parents() {
        Map<Integer, Integer> parents = new LinkedHashMap<>();
        findParents(SCENE, integers(get("scenes", 0), "nodes"), parents);
        return parents;
    }

    private void findParents(int parent, int[] children, Map<Integer, Integer> parents) {
        for (int child : children) {
            parents.put(child, parent);
            findParents(child, integers(get("nodes", child), "children"), parents);
        }
    }

    /** The nodes that any skin uses. */
    BitSet joints() {
        BitSet joints = new BitSet();
        objects(root, "skins")
                .forEach(skin -> Arrays.stream(integers(skin, "joints")).forEach(joints::set));
        return joints;
    }

    /** The node and path of every animation channel that has a node. */
    List<JsonObject> channelTargets() {
        return objects(root, "animations").stream()
                .flatMap(animation -> objects(animation, "channels").stream())
                .map(channel -> object(channel, "target"))
                .filter(target -> target.has("node"))
                .toList();
    }

    /** Adds a node that takes over another's mesh, if any, and its morph animation. Returns the node's index. */
    int moveMesh(int from, JsonObject receiver) {
        int added = append(root, "nodes", receiver);
        if (get("nodes", from).has("mesh")) {
            receiver.add("mesh", get("nodes", from).remove("mesh"));
        }
        for (JsonObject target : channelTargets()) {
            if (integer(target, "node", 0) == from && string(target, "path", "").equals("weights")) {
                target.addProperty("node", added);
            }
        }
        return added;
    }

    byte[] buffer(int index) throws IOException {
        byte[] data = buffers.get(index);
        if (data == null) {
            try {
                data = fetch(string(get("buffers", index), "uri", ""));
            } catch (IOException e) {
                throw new IOException("buffers[" + index + "]: " + e.getMessage(), e);
            }
            buffers.put(index, data);
        }
        return data;
    }

    /** The bytes of a data URI or of a file beside this one. */
    byte[] fetch(String uri) throws IOException {
        if (uri.isEmpty()) {
            throw new IOException("it has neither a uri nor data in this file");
        }
        if (uri.startsWith("data:")) {
            try {
                return Base64.getMimeDecoder().decode(uri.substring(uri.indexOf(',') + 1));
            } catch (IllegalArgumentException e) {
                throw new IOException("its data URI is not Base64", e);
            }
        }
        // Not every writer escapes its names, and a plus stands for itself.
        String escaped = uri.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B");
        String name = SideFiles.find(file, uri).isPresent() ? uri : URLDecoder.decode(escaped, UTF_8);
        return Files.readAllBytes(SideFiles.require(file, name));
    }

    ByteBuffer view(int index) throws IOException {
        return slice(get("bufferViews", index), "bufferViews[" + index + "]");
    }

    /** The bytes that an object with a buffer, a byteOffset and a byteLength stands for. */
    ByteBuffer slice(JsonObject range, String place) throws IOException {
        int buffer = integer(range, "buffer", 0);
        byte[] data = buffer(buffer);
        int offset = integer(range, "byteOffset", 0);
        int length = integer(range, "byteLength", 0);
        if ((long) offset + length > data.length) {
            throw new IOException(place + " ends at byte " + ((long) offset + length) + ", but buffers[" + buffer
                    + "] is cut short at " + data.length);
        }
        return ByteBuffer.wrap(data).slice(offset, length).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Points a buffer view at new data. */
    void fill(JsonObject view, byte[] data) {
        JsonObject buffer = new JsonObject();
        buffer.addProperty("byteLength", data.length);
        int index = append(root, "buffers", buffer);
        buffers.put(index, data);
        view.addProperty("buffer", index);
        view.addProperty("byteOffset", 0);
        view.addProperty("byteLength", data.length);
    }

    static byte[] toArray(ByteBuffer data) {
        byte[] bytes = new byte[data.remaining()];
        data.duplicate().get(bytes);
        return bytes;
    }
}
