package dev.lodestone.demo.load;

import static dev.lodestone.demo.load.GltfAccessors.FLOAT;
import static dev.lodestone.demo.load.GltfAccessors.UNSIGNED_INT;
import static dev.lodestone.demo.load.GltfAccessors.UNSIGNED_SHORT;
import static dev.lodestone.demo.load.JsonMembers.append;
import static dev.lodestone.demo.load.JsonMembers.integer;
import static dev.lodestone.demo.load.JsonMembers.numbers;
import static dev.lodestone.demo.load.JsonMembers.object;
import static dev.lodestone.demo.load.JsonMembers.objects;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Checks the vertices and indices of a glTF, and leaves them as dense floats and lists of triangles. */
final class GltfPrimitives {
    /** A member of a primitive that takes over from COLOR_0, on which the engine fails if the material is unlit. */
    static final String COLOURS = "colours";

    private static final int TRIANGLES = 4;
    private static final int STRIP = 5;
    private static final int FAN = 6;
    private static final Pattern DRAWN =
            Pattern.compile("POSITION|NORMAL|TANGENT|TEXCOORD_[0-7]|COLOR_0|(JOINTS|WEIGHTS)_\\d");

    private final GltfDocument document;
    private final GltfAccessors accessors;
    private final Warnings warnings;

    private GltfPrimitives(GltfDocument document, Warnings warnings) {
        this.document = document;
        this.warnings = warnings;
        accessors = new GltfAccessors(document);
    }

    static void tidyAll(GltfDocument document, Warnings warnings) throws IOException {
        GltfPrimitives primitives = new GltfPrimitives(document, warnings);
        for (Map.Entry<String, JsonObject> primitive : document.primitives().entrySet()) {
            if (object(primitive.getValue(), "attributes").has("POSITION")) {
                primitives.tidy(primitive.getValue(), primitive.getKey());
            } else {
                warnings.add(primitive.getKey(), "a primitive with no POSITION is left out");
            }
        }
        for (JsonObject mesh : objects(document.root, "meshes")) {
            for (JsonObject primitive : objects(mesh, "primitives")) {
                if (!object(primitive, "attributes").has("POSITION")) {
                    mesh.getAsJsonArray("primitives").remove(primitive);
                }
            }
            if (Arrays.stream(numbers(mesh, "weights")).anyMatch(weight -> weight != 0)) {
                warnings.add("the default weights of morph targets are left out");
            }
        }
    }

    private void tidy(JsonObject primitive, String place) throws IOException {
        JsonObject attributes = object(primitive, "attributes");
        int vertexCount = accessors.count(integer(attributes, "POSITION", 0));
        tidyAttributes(attributes, vertexCount, place);
        for (JsonObject target : objects(primitive, "targets")) {
            tidyAttributes(target, vertexCount, place + ".targets");
        }
        if (attributes.has("COLOR_0")) {
            primitive.add(COLOURS, attributes.remove("COLOR_0"));
            if (!primitive.has("material")) {
                // The engine's default material is shared with primitives that have no colours.
                primitive.addProperty("material", append(document.root, "materials", new JsonObject()));
            }
        }
        tidyIndices(primitive, vertexCount, place);
    }

    private void tidyAttributes(JsonObject attributes, int vertexCount, String place) throws IOException {
        for (String name : List.copyOf(attributes.keySet())) {
            if (!DRAWN.matcher(name).matches()) {
                warnings.add(place, "the attribute " + name + " is left out");
                attributes.remove(name);
                continue;
            }
            int accessor = integer(attributes, name, 0);
            int width = accessors.width(accessor);
            if (accessors.count(accessor) != vertexCount || !canHave(name, width)) {
                throw new IOException(place + ": " + name + " has " + accessors.count(accessor) + " elements of "
                        + width + " numbers, which does not suit its " + vertexCount + " vertices");
            }
            double[] values = accessors.makePlain(attributes, name, name.startsWith("JOINTS") ? UNSIGNED_SHORT : FLOAT);
            int bad = IntStream.range(0, values.length)
                    .filter(i -> !Double.isFinite(values[i]))
                    .findFirst()
                    .orElse(-1);
            if (bad >= 0 && name.equals("POSITION")) {
                throw new IOException(place + ": vertex " + bad / 3 + " has the coordinate " + values[bad]);
            } else if (bad >= 0) {
                warnings.add(place + ", vertex " + bad / width, name + " is NaN or infinite, and is left out");
                Arrays.setAll(values, i -> Double.isFinite(values[i]) ? values[i] : 0);
                attributes.addProperty(name, accessors.add(values, width, FLOAT));
            }
        }
    }

    private static boolean canHave(String attribute, int width) {
        return switch (attribute.replaceFirst("_\\d", "")) {
            case "POSITION", "NORMAL" -> width == 3;
            case "TANGENT", "COLOR" -> width == 3 || width == 4;
            case "TEXCOORD" -> width == 2;
            default -> width == 4;
        };
    }

    private void tidyIndices(JsonObject primitive, int vertexCount, String place) throws IOException {
        if (primitive.has("indices")) {
            double[] indices = accessors.makePlain(primitive, "indices", UNSIGNED_INT);
            for (int i = 0; i < indices.length; i++) {
                if (!(indices[i] >= 0 && indices[i] < vertexCount)) {
                    throw new IOException(place + ": index " + i + " is " + (long) indices[i] + ", but there are only "
                            + vertexCount + " vertices");
                }
            }
        }
        int mode = integer(primitive, "mode", TRIANGLES);
        if (mode == STRIP || mode == FAN) {
            setCorners(accessors, primitive, unroll(corners(accessors, primitive), mode == FAN));
        } else if (mode >= TRIANGLES && cornerCount(accessors, primitive) % 3 != 0) {
            warnings.add(place, "the last corners make no whole triangle, and are left out");
            double[] corners = corners(accessors, primitive);
            setCorners(accessors, primitive, Arrays.copyOf(corners, corners.length / 3 * 3));
        }
    }

    /** Drops the triangles with a repeated vertex, which only join one strip to the next. */
    private static double[] unroll(double[] indices, boolean fan) {
        DoubleStream.Builder corners = DoubleStream.builder();
        for (int i = 2; i < indices.length; i++) {
            double first = indices[fan ? 0 : i - 2 + i % 2];
            double second = indices[fan ? i - 1 : i - 1 - i % 2];
            if (first != second && second != indices[i] && indices[i] != first) {
                corners.add(first).add(second).add(indices[i]);
            }
        }
        return corners.build().toArray();
    }

    /** Of a primitive that has been tidied; 0 for points and lines. */
    static int triangleCount(GltfAccessors accessors, JsonObject primitive) {
        return integer(primitive, "mode", TRIANGLES) < TRIANGLES ? 0 : cornerCount(accessors, primitive) / 3;
    }

    private static int cornerCount(GltfAccessors accessors, JsonObject primitive) {
        return accessors.count(integer(primitive, "indices", positions(primitive)));
    }

    /** The accessor. */
    static int positions(JsonObject primitive) {
        return integer(object(primitive, "attributes"), "POSITION", 0);
    }

    static double[] corners(GltfAccessors accessors, JsonObject primitive) throws IOException {
        return primitive.has("indices")
                ? accessors.read(integer(primitive, "indices", 0))
                : IntStream.range(0, cornerCount(accessors, primitive))
                        .asDoubleStream()
                        .toArray();
    }

    /** Makes the primitive a list of triangles. */
    static void setCorners(GltfAccessors accessors, JsonObject primitive, double[] corners) {
        primitive.addProperty("indices", accessors.add(corners, 1, UNSIGNED_INT));
        primitive.remove("mode");
    }
}
