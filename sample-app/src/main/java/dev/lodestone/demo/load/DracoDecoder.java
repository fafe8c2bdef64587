package dev.lodestone.demo.load;

import static dev.lodestone.demo.load.GltfAccessors.FLOAT;
import static dev.lodestone.demo.load.GltfAccessors.UNSIGNED_INT;
import static dev.lodestone.demo.load.GltfAccessors.describe;
import static dev.lodestone.demo.load.JsonMembers.append;
import static dev.lodestone.demo.load.JsonMembers.integer;
import static dev.lodestone.demo.load.JsonMembers.object;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.lwjgl.assimp.AIMesh;
import org.lwjgl.assimp.AIVector3D;
import org.lwjgl.assimp.Assimp;
import org.lwjgl.system.MemoryUtil;

/**
 * Replaces the Draco primitives of a glTF by plain ones. Assimp has the decoder, but a whole model would come back from
 * it without its morph animations and with other materials. So it gets each primitive as a file of its own, with the
 * attributes declared as colour sets, which it leaves as they are.
 */
final class DracoDecoder {
    /** The first buffer holds the Draco data. The second numbers the vertices, since Assimp reorders them. */
    private static final String CARRIER = """
            {"asset": {"version": "2.0"}, "extensionsUsed": ["KHR_draco_mesh_compression"],
             "scene": 0, "scenes": [{"nodes": [0]}], "nodes": [{"mesh": 0}],
             "meshes": [{"primitives": [{"attributes": {},
               "extensions": {"KHR_draco_mesh_compression": {"bufferView": 0, "attributes": {}}}}]}]}
            """;

    /** A vertex number is split in two, since a float counts only to 16 million. */
    private static final int NUMBER_BASE = 4096;

    private final GltfAccessors accessors;
    private final JsonObject primitive;
    private final JsonObject attributes;
    private final JsonObject dracoIds;
    private final byte[] packed;
    private final int vertexCount;
    private final int cornerCount;

    private DracoDecoder(GltfDocument document, JsonObject primitive, JsonObject packing) throws IOException {
        this.primitive = primitive;
        accessors = new GltfAccessors(document);
        attributes = object(primitive, "attributes");
        dracoIds = object(packing, "attributes");
        packed = GltfDocument.toArray(document.view(integer(packing, "bufferView", 0)));
        if (!attributes.has("POSITION")) {
            throw new IOException("it has no POSITION");
        }
        vertexCount = accessors.count(integer(attributes, "POSITION", 0));
        cornerCount = primitive.has("indices") ? accessors.count(integer(primitive, "indices", 0)) : vertexCount;
    }

    static void decodeAll(GltfDocument document) throws IOException {
        for (Map.Entry<String, JsonObject> primitive : document.primitives().entrySet()) {
            JsonObject packing = GltfExtensions.take(primitive.getValue(), GltfExtensions.DRACO);
            try {
                if (packing.size() > 0) {
                    new DracoDecoder(document, primitive.getValue(), packing).decode();
                }
            } catch (IOException e) {
                throw new IOException(primitive.getKey() + ": its Draco data cannot be read: " + e.getMessage(), e);
            }
        }
    }

    private void decode() throws IOException {
        List<String> names = dracoIds.keySet().stream().filter(attributes::has).toList();
        for (int first = 0; first < names.size(); first += Assimp.AI_MAX_NUMBER_OF_COLOR_SETS) {
            List<String> batch =
                    names.subList(first, Math.min(names.size(), first + Assimp.AI_MAX_NUMBER_OF_COLOR_SETS));
            try (AssimpScene scene = new AssimpScene(carrier(batch), "gltf", 0)) {
                int[] numbers = vertexNumbers(scene.mesh());
                int[] corners = scene.corners();
                if (corners.length != cornerCount) {
                    throw new IOException("it gives " + corners.length / 3 + " of " + cornerCount / 3 + " triangles");
                }
                double[] indices =
                        Arrays.stream(corners).mapToDouble(i -> numbers[i]).toArray();
                primitive.addProperty("indices", accessors.add(indices, 1, UNSIGNED_INT));
                // Draco holds lists of triangles, also where the source had strips.
                primitive.remove("mode");
                for (int set = 0; set < batch.size(); set++) {
                    replace(batch.get(set), scene.mesh(), set, numbers);
                }
            }
        }
    }

    private byte[] carrier(List<String> names) throws IOException {
        JsonObject root = JsonParser.parseString(CARRIER).getAsJsonObject();
        ByteBuffer numbers =
                ByteBuffer.allocate(Math.multiplyExact(12, vertexCount)).order(ByteOrder.LITTLE_ENDIAN);
        for (int vertex = 0; vertex < vertexCount; vertex++) {
            int low = vertex % NUMBER_BASE;
            numbers.putFloat((float) low)
                    .putFloat((vertex - low) / (float) NUMBER_BASE)
                    .putFloat(0);
        }
        addView(root, packed);
        JsonObject positions = describe(vertexCount, 3, FLOAT);
        positions.addProperty("bufferView", addView(root, numbers.array()));

        JsonObject carried = JsonMembers.objects(
                        JsonMembers.objects(root, "meshes").get(0), "primitives")
                .get(0);
        JsonObject carriedIds = object(object(object(carried, "extensions"), GltfExtensions.DRACO), "attributes");
        carried.addProperty("indices", append(root, "accessors", describe(cornerCount, 1, UNSIGNED_INT)));
        object(carried, "attributes").addProperty("POSITION", append(root, "accessors", positions));
        for (int set = 0; set < names.size(); set++) {
            int width = accessors.width(integer(attributes, names.get(set), 0));
            int accessor = append(root, "accessors", describe(vertexCount, width, FLOAT));
            object(carried, "attributes").addProperty("COLOR_" + set, accessor);
            carriedIds.add("COLOR_" + set, dracoIds.get(names.get(set)));
        }
        return root.toString().getBytes(StandardCharsets.UTF_8);
    }

    private static int addView(JsonObject root, byte[] data) {
        JsonObject buffer = new JsonObject();
        buffer.addProperty("byteLength", data.length);
        JsonObject view = buffer.deepCopy();
        buffer.addProperty(
                "uri",
                "data:application/octet-stream;base64," + Base64.getEncoder().encodeToString(data));
        view.addProperty("buffer", append(root, "buffers", buffer));
        return append(root, "bufferViews", view);
    }

    /** The file's own number for each of Assimp's vertices. Morph targets are not compressed, and go by these. */
    private static int[] vertexNumbers(AIMesh mesh) {
        AIVector3D.Buffer numbers = mesh.mVertices();
        int[] whole = new int[mesh.mNumVertices()];
        Arrays.setAll(
                whole,
                i -> (int) numbers.get(i).x()
                        + NUMBER_BASE * (int) numbers.get(i).y());
        return whole;
    }

    private void replace(String name, AIMesh mesh, int set, int[] numbers) throws IOException {
        int accessor = integer(attributes, name, 0);
        int width = accessors.width(accessor);
        FloatBuffer decoded = MemoryUtil.memFloatBuffer(
                Objects.requireNonNull(mesh.mColors(set)).address(), 4 * numbers.length);
        double[] values = new double[width * vertexCount];
        // A vertex that no face uses would stretch the bounds if it were left at zero.
        Arrays.setAll(values, i -> decoded.get(i % width));
        for (int i = 0; i < width * numbers.length; i++) {
            values[width * numbers[i / width] + i % width] = decoded.get(4 * (i / width) + i % width);
        }
        // Draco turns normalised integers into fractions only if the encoder marked them.
        if (Arrays.stream(values).anyMatch(value -> Math.abs(value) > 1)) {
            double divisor = accessors.divisor(accessor);
            Arrays.setAll(values, i -> values[i] / divisor);
        }
        attributes.addProperty(name, accessors.add(values, width, FLOAT));
    }
}
