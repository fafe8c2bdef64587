package dev.lodestone.demo.load;

import static dev.lodestone.demo.load.JsonMembers.append;
import static dev.lodestone.demo.load.JsonMembers.integer;
import static dev.lodestone.demo.load.JsonMembers.object;
import static dev.lodestone.demo.load.JsonMembers.string;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;

/** Reads a glTF's typed arrays as plain numbers, and adds new ones. */
final class GltfAccessors {
    // The codes of componentType.
    static final int UNSIGNED_SHORT = 5123;
    static final int UNSIGNED_INT = 5125;
    static final int FLOAT = 5126;

    private static final Map<Integer, NumberType> TYPES = Map.ofEntries(
            Map.entry(5120, NumberType.INT8),
            Map.entry(5121, NumberType.UINT8),
            Map.entry(5122, NumberType.INT16),
            Map.entry(UNSIGNED_SHORT, NumberType.UINT16),
            Map.entry(UNSIGNED_INT, NumberType.UINT32),
            Map.entry(FLOAT, NumberType.FLOAT32));
    private static final Map<String, Integer> WIDTHS = Map.of("SCALAR", 1, "VEC2", 2, "VEC3", 3, "VEC4", 4, "MAT4", 16);

    private final GltfDocument document;

    GltfAccessors(GltfDocument document) {
        this.document = document;
    }

    int count(int index) {
        return integer(document.get("accessors", index), "count", 0);
    }

    /** The numbers in each element. */
    int width(int index) throws IOException {
        String type = string(document.get("accessors", index), "type", "");
        Integer width = WIDTHS.get(type);
        if (width == null) {
            throw new IOException(place(index) + " has the type \"" + type + "\", which is not usable here");
        }
        return width;
    }

    /** What the stored numbers are divided by. */
    double divisor(int index) throws IOException {
        JsonObject accessor = document.get("accessors", index);
        return string(accessor, "normalized", "false").equals("true") ? type(accessor, index).one : 1;
    }

    private static NumberType type(JsonObject owner, int index) throws IOException {
        NumberType type = TYPES.get(integer(owner, "componentType", 0));
        if (type == null) {
            throw new IOException(place(index) + " has the unknown componentType " + owner.get("componentType"));
        }
        return type;
    }

    private static String place(int index) {
        return "accessors[" + index + "]";
    }

    /** With sparse values put in, and normalised integers as fractions. */
    double[] read(int index) throws IOException {
        JsonObject accessor = document.get("accessors", index);
        int width = width(index);
        int count = count(index);
        if ((long) count * width >= Integer.MAX_VALUE) {
            throw new IOException(place(index) + " has the impossible count " + count);
        }
        NumberType type = type(accessor, index);
        double[] values =
                accessor.has("bufferView") ? readView(accessor, type, count, width, index) : new double[count * width];
        if (accessor.has("sparse")) {
            JsonObject sparse = object(accessor, "sparse");
            int changed = integer(sparse, "count", 0);
            JsonObject indices = object(sparse, "indices");
            double[] targets = readView(indices, type(indices, index), changed, 1, index);
            double[] changes = readView(object(sparse, "values"), type, changed, width, index);
            for (int i = 0; i < changed; i++) {
                if (!(targets[i] >= 0 && targets[i] < count)) {
                    throw new IOException(
                            place(index) + ".sparse changes element " + (long) targets[i] + " of " + count);
                }
                System.arraycopy(changes, width * i, values, width * (int) targets[i], width);
            }
        }
        double divisor = divisor(index);
        for (int i = 0; divisor != 1 && i < values.length; i++) {
            values[i] = Math.max(-1, values[i] / divisor);
        }
        return values;
    }

    private double[] readView(JsonObject owner, NumberType type, int count, int width, int index) throws IOException {
        int view = integer(owner, "bufferView", 0);
        ByteBuffer data = document.view(view);
        int offset = integer(owner, "byteOffset", 0);
        int size = width * type.bytes;
        int stride = Math.max(size, integer(document.get("bufferViews", view), "byteStride", 0));
        long end = offset + (count - 1L) * stride + size;
        if (offset < 0 || end > data.limit()) {
            throw new IOException(place(index) + " needs " + end + " bytes for its " + count
                    + " elements, but bufferViews[" + view + "] has " + data.limit());
        }
        double[] values = new double[count * width];
        for (int i = 0; i < values.length; i++) {
            values[i] = type.read(data, offset + i / width * stride + i % width * type.bytes);
        }
        return values;
    }

    /**
     * Checks the accessor that a member of {@code owner} names, and returns its values. Unless it is dense, tightly
     * packed and of the given type, the member is pointed at a copy that is. The engine ignores sparse values, loses
     * its place in long interleaved views, and takes quantised numbers raw.
     */
    double[] makePlain(JsonObject owner, String member, int componentType) throws IOException {
        int index = integer(owner, member, 0);
        JsonObject accessor = document.get("accessors", index);
        double[] values = read(index);
        boolean integers = componentType != FLOAT;
        // Any narrower unsigned type will do for integers.
        int found = integer(accessor, "componentType", 0);
        boolean suits = found == componentType || (integers && found < componentType && found % 2 == 1);
        boolean interleaved = accessor.has("bufferView")
                && integer(document.get("bufferViews", integer(accessor, "bufferView", 0)), "byteStride", 0)
                        > width(index) * type(accessor, index).bytes;
        if (!suits || interleaved || accessor.has("sparse") || divisor(index) != 1) {
            owner.addProperty(member, add(values, width(index), componentType));
        }
        return values;
    }

    /** Returns the index of a new accessor of one of the three named component types. */
    int add(double[] values, int width, int componentType) {
        ByteBuffer data = ByteBuffer.allocate(values.length * (componentType == UNSIGNED_SHORT ? 2 : 4))
                .order(ByteOrder.LITTLE_ENDIAN);
        for (double value : values) {
            switch (componentType) {
                case UNSIGNED_SHORT -> data.putChar((char) value);
                case UNSIGNED_INT -> data.putInt((int) value);
                default -> data.putFloat((float) value);
            }
        }
        JsonObject view = new JsonObject();
        document.fill(view, data.array());
        JsonObject accessor = describe(values.length / width, width, componentType);
        accessor.addProperty("bufferView", append(document.root, "bufferViews", view));
        return append(document.root, "accessors", accessor);
    }

    /** An accessor with no data. */
    static JsonObject describe(int count, int width, int componentType) {
        JsonObject accessor = new JsonObject();
        accessor.addProperty("count", count);
        accessor.addProperty("type", width == 1 ? "SCALAR" : width == 16 ? "MAT4" : "VEC" + width);
        accessor.addProperty("componentType", componentType);
        return accessor;
    }
}
