package dev.lodestone.demo.load;

import static dev.lodestone.demo.load.JsonMembers.append;
import static dev.lodestone.demo.load.JsonMembers.integer;
import static dev.lodestone.demo.load.JsonMembers.integers;
import static dev.lodestone.demo.load.JsonMembers.numbers;
import static dev.lodestone.demo.load.JsonMembers.object;
import static dev.lodestone.demo.load.JsonMembers.objects;
import static dev.lodestone.demo.load.JsonMembers.putIntegers;
import static dev.lodestone.demo.load.JsonMembers.putNumbers;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import com.jme3.math.Matrix4f;
import com.jme3.math.Quaternion;
import com.jme3.math.Transform;
import com.jme3.math.Vector3f;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** Leaves a glTF with one scene, in a form of which the engine loses nothing. */
final class GltfNodes {
    /** Scales that differ by less are taken for uniform. */
    private static final double SCALE_TOLERANCE = 1e-3;

    private final GltfDocument document;
    private final GltfAccessors accessors;
    private final Warnings warnings;
    private final Map<Integer, Integer> mirroredMeshes = new HashMap<>();
    private final BitSet ancestors = new BitSet();

    GltfNodes(GltfDocument document, Warnings warnings) {
        this.document = document;
        this.warnings = warnings;
        accessors = new GltfAccessors(document);
    }

    /** Returns the scene's root nodes. */
    int[] tidy() throws IOException {
        int[] roots = chooseScene();
        List<JsonObject> nodes = objects(document.root, "nodes");
        for (int i = 0; i < nodes.size(); i++) {
            expandInstances(nodes.get(i), "nodes[" + i + "]");
        }
        for (int root : roots) {
            visit(root, false, false);
        }
        GltfSkins.tidyAll(document);
        GltfJoints.tidyAll(document);
        return integers(document.get("scenes", 0), "nodes");
    }

    /** The engine would load every scene and hide all but one, so that they would all be framed and baked. */
    private int[] chooseScene() {
        List<JsonObject> scenes = objects(document.root, "scenes");
        int chosen = integer(document.root, "scene", 0);
        JsonObject scene = scenes.isEmpty() ? new JsonObject() : scenes.get(chosen);
        if (scenes.size() > 1) {
            warnings.add("of its " + scenes.size() + " scenes, all but scenes[" + chosen + "] are left out");
        } else if (scenes.isEmpty()) {
            int meshes = document.root.has("nodes")
                    ? 0
                    : objects(document.root, "meshes").size();
            for (int mesh = 0; mesh < meshes; mesh++) {
                JsonObject node = new JsonObject();
                node.addProperty("mesh", mesh);
                append(document.root, "nodes", node);
            }
            List<JsonObject> nodes = objects(document.root, "nodes");
            BitSet roots = new BitSet();
            roots.set(0, nodes.size());
            nodes.forEach(node -> Arrays.stream(integers(node, "children")).forEach(roots::clear));
            putIntegers(scene, "nodes", roots.stream().toArray());
        }
        document.root.remove("scene");
        document.root.remove("scenes");
        append(document.root, "scenes", scene);
        return integers(scene, "nodes");
    }

    private void expandInstances(JsonObject node, String place) throws IOException {
        JsonObject attributes = object(GltfExtensions.take(node, GltfExtensions.INSTANCING), "attributes");
        if (attributes.size() == 0 || !node.has("mesh")) {
            return;
        }
        int count = accessors.count(
                integer(attributes, attributes.keySet().iterator().next(), 0));
        JsonObject[] instances = new JsonObject[count];
        Arrays.setAll(instances, i -> new JsonObject());
        for (String name : attributes.keySet()) {
            if (!name.matches("TRANSLATION|ROTATION|SCALE")) {
                warnings.add(place, "the attribute " + name + " of its instances is left out");
                continue;
            }
            double[] values = accessors.read(integer(attributes, name, 0));
            int width = name.equals("ROTATION") ? 4 : 3;
            if (values.length != width * count) {
                throw new IOException(place + ": " + name + " has not " + width + " numbers for each instance");
            }
            for (int i = 0; i < count; i++) {
                double[] own = Arrays.copyOfRange(values, width * i, width * (i + 1));
                putNumbers(instances[i], name.toLowerCase(Locale.ROOT), own);
            }
        }
        for (JsonObject instance : instances) {
            instance.add("mesh", node.get("mesh"));
            append(node, "children", new JsonPrimitive(append(document.root, "nodes", instance)));
        }
        node.remove("mesh");
    }

    private void visit(int index, boolean mirroredAbove, boolean stretchedAbove) throws IOException {
        if (ancestors.get(index)) {
            throw new IOException("nodes[" + index + "] is among its own descendants");
        }
        ancestors.set(index);
        JsonObject node = document.get("nodes", index);
        Transform transform = transformOf(node);
        Vector3f scale = transform.getScale();
        boolean mirrored = mirroredAbove != (scale.x < 0 ^ scale.y < 0 ^ scale.z < 0);
        if (stretchedAbove && Math.abs(transform.getRotation().getW()) < 1 - SCALE_TOLERANCE) {
            warnings.add(
                    "nodes[" + index + "]",
                    "it is turned below an uneven scale, which the engine applies along other axes");
        }
        if (mirrored && node.has("mesh")) {
            node.addProperty("mesh", mirroredMesh(integer(node, "mesh", 0)));
        }
        boolean stretched =
                Math.abs(scale.x - scale.y) + Math.abs(scale.x - scale.z) > SCALE_TOLERANCE * Math.abs(scale.x);
        for (int child : integers(node, "children")) {
            visit(child, mirrored, stretched || stretchedAbove);
        }
        ancestors.clear(index);
    }

    /** The rotation and scale. A matrix that mirrors is replaced by them, since the engine splits it wrongly. */
    private static Transform transformOf(JsonObject node) {
        Transform transform = new Transform();
        if (!node.has("matrix")) {
            double[] turn = numbers(node, "rotation", 0, 0, 0, 1);
            double[] scale = numbers(node, "scale", 1, 1, 1);
            transform.getRotation().set((float) turn[0], (float) turn[1], (float) turn[2], (float) turn[3]);
            return transform.setScale((float) scale[0], (float) scale[1], (float) scale[2]);
        }
        double[] columns = numbers(node, "matrix");
        Matrix4f matrix = new Matrix4f();
        IntStream.range(0, 12).forEach(i -> matrix.set(i % 4, i / 4, (float) columns[i]));
        if (matrix.determinant() >= 0) {
            transform.fromTransformMatrix(matrix);
            return transform;
        }
        // Mirroring all three axes keeps a uniform scale uniform.
        transform.fromTransformMatrix(matrix.mult(-1));
        Vector3f scale = transform.getScale().negateLocal();
        Quaternion turn = transform.getRotation();
        node.remove("matrix");
        putNumbers(node, "translation", columns[12], columns[13], columns[14]);
        putNumbers(node, "rotation", turn.getX(), turn.getY(), turn.getZ(), turn.getW());
        putNumbers(node, "scale", scale.x, scale.y, scale.z);
        return transform;
    }

    /** In glTF a mirror also reverses the winding. The engine would show the mesh's inside. */
    private int mirroredMesh(int mesh) throws IOException {
        Integer known = mirroredMeshes.get(mesh);
        if (known != null) {
            return known;
        }
        JsonObject copy = document.get("meshes", mesh).deepCopy();
        for (JsonObject primitive : objects(copy, "primitives")) {
            if (GltfPrimitives.triangleCount(accessors, primitive) > 0) {
                double[] corners = GltfPrimitives.corners(accessors, primitive);
                double[] reversed = new double[corners.length];
                Arrays.setAll(reversed, i -> corners[i + 2 - 2 * (i % 3)]);
                GltfPrimitives.setCorners(accessors, primitive, reversed);
            }
        }
        int index = append(document.root, "meshes", copy);
        mirroredMeshes.put(mesh, index);
        return index;
    }

    /** The triangles that these nodes and all below them draw. */
    long triangleCount(int[] nodes) {
        long count = 0;
        for (int index : nodes) {
            JsonObject node = document.get("nodes", index);
            for (JsonObject primitive : document.primitivesOf(node)) {
                count += GltfPrimitives.triangleCount(accessors, primitive);
            }
            count += triangleCount(integers(node, "children"));
        }
        return count;
    }
}
