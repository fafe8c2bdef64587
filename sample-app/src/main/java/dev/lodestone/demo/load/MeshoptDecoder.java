package dev.lodestone.demo.load;

import static dev.lodestone.demo.load.JsonMembers.integer;
import static dev.lodestone.demo.load.JsonMembers.objects;
import static dev.lodestone.demo.load.JsonMembers.string;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.util.meshoptimizer.MeshOptimizer;

/** Replaces the buffer views of a glTF that meshoptimizer compressed by plain ones. */
final class MeshoptDecoder {
    private static final int WIDEST_VERTEX = 256;

    private MeshoptDecoder() {}

    static void decodeAll(GltfDocument document) throws IOException {
        List<JsonObject> views = objects(document.root, "bufferViews");
        for (int i = 0; i < views.size(); i++) {
            JsonObject packing = GltfExtensions.take(views.get(i), GltfExtensions.MESHOPT);
            if (packing.size() > 0) {
                String place = "bufferViews[" + i + "]";
                document.fill(views.get(i), decode(document.slice(packing, place), packing, place));
            }
        }
    }

    private static byte[] decode(ByteBuffer packed, JsonObject packing, String place) throws IOException {
        int count = integer(packing, "count", 0);
        int stride = integer(packing, "byteStride", 0);
        String mode = string(packing, "mode", "");
        String filter = string(packing, "filter", "NONE");
        // The native code trusts its arguments.
        if (!isLegal(mode, filter, count, stride) || (long) count * stride >= Integer.MAX_VALUE) {
            throw new IOException(place + ": " + GltfExtensions.MESHOPT + " has no mode " + mode + " with the filter "
                    + filter + " for " + count + " elements of " + stride + " bytes");
        }
        ByteBuffer in = MemoryUtil.memAlloc(packed.remaining()).put(packed).flip();
        ByteBuffer out = MemoryUtil.memAlloc(count * stride);
        try {
            int status =
                    switch (mode) {
                        case "TRIANGLES" -> MeshOptimizer.meshopt_decodeIndexBuffer(out, count, stride, in);
                        case "INDICES" -> MeshOptimizer.meshopt_decodeIndexSequence(out, count, stride, in);
                        default -> MeshOptimizer.meshopt_decodeVertexBuffer(out, count, stride, in);
                    };
            if (status != 0) {
                throw new IOException(place + ": its " + GltfExtensions.MESHOPT + " data is damaged");
            }
            switch (filter) {
                case "OCTAHEDRAL" -> MeshOptimizer.meshopt_decodeFilterOct(out, count, stride);
                case "QUATERNION" -> MeshOptimizer.meshopt_decodeFilterQuat(out, count, stride);
                case "EXPONENTIAL" -> MeshOptimizer.meshopt_decodeFilterExp(out, count, stride);
                default -> {}
            }
            return GltfDocument.toArray(out);
        } finally {
            MemoryUtil.memFree(in);
            MemoryUtil.memFree(out);
        }
    }

    private static boolean isLegal(String mode, String filter, int count, int stride) {
        boolean indices = stride == 2 || stride == 4;
        return switch (mode + " " + filter) {
            case "TRIANGLES NONE" -> indices && count % 3 == 0;
            case "INDICES NONE" -> indices;
            case "ATTRIBUTES NONE", "ATTRIBUTES EXPONENTIAL" ->
                stride > 0 && stride % 4 == 0 && stride <= WIDEST_VERTEX;
            case "ATTRIBUTES OCTAHEDRAL" -> stride == 4 || stride == 8;
            case "ATTRIBUTES QUATERNION" -> stride == 8;
            default -> false;
        };
    }
}
