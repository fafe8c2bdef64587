package dev.lodestone.demo.load;

import static dev.lodestone.demo.load.GltfAccessors.FLOAT;
import static dev.lodestone.demo.load.GltfDocument.SCENE;
import static dev.lodestone.demo.load.JsonMembers.append;
import static dev.lodestone.demo.load.JsonMembers.integer;
import static dev.lodestone.demo.load.JsonMembers.integers;
import static dev.lodestone.demo.load.JsonMembers.object;
import static dev.lodestone.demo.load.JsonMembers.objects;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;

/**
 * Puts the skinned meshes of a glTF where the engine draws them right. In glTF, the nodes above a skeleton move its
 * meshes and the mesh's own node does not; in the engine it is the other way round. The two agree once a mesh lies
 * beside its skeleton, with no transform. Its vertices are then brought to the skeleton's space too, since the engine
 * takes bounds from them.
 */
final class GltfSkins {
    private final GltfDocument document;
    private final GltfAccessors accessors;
    private final BitSet joints;
    private final Map<Integer, Integer> parents;

    private GltfSkins(GltfDocument document) {
        this.document = document;
        accessors = new GltfAccessors(document);
        joints = document.joints();
        parents = document.parents();
    }

    /** For a document with one scene, whose nodes form no cycle. */
    static void tidyAll(GltfDocument document) throws IOException {
        GltfSkins skins = new GltfSkins(document);
        for (int skin = 0; skin < objects(document.root, "skins").size(); skin++) {
            skins.tidy(skin);
        }
    }

    private void tidy(int index) throws IOException {
        JsonObject skin = document.get("skins", index);
        int[] own = integers(skin, "joints");
        if (own.length == 0) {
            throw new IOException("skins[" + index + "] has no joints");
        }
        int skeletonParent = SCENE;
        Affine firstJoint = Affine.IDENTITY;
        Affine chain = Affine.IDENTITY;
        for (int node = own[0]; node != SCENE; node = parents.getOrDefault(node, SCENE)) {
            chain = Affine.ofNode(document.get("nodes", node)).times(chain);
            if (joints.get(node)) {
                firstJoint = chain;
                skeletonParent = parents.getOrDefault(node, SCENE);
            }
        }
        Affine toSkeleton = rebind(skin, firstJoint, index);
        for (Map.Entry<Integer, Integer> entry : parents.entrySet()) {
            JsonObject node = document.get("nodes", entry.getKey());
            if (integer(node, "skin", -1) != index || !node.has("mesh")) {
                continue;
            }
            if (!toSkeleton.isNearIdentity()) {
                node.addProperty("mesh", transformedMesh(integer(node, "mesh", 0), toSkeleton));
            }
            if (entry.getValue() != skeletonParent || !Affine.ofNode(node).isNearIdentity()) {
                JsonObject moved = new JsonObject();
                moved.add("skin", node.remove("skin"));
                JsonPrimitive added = new JsonPrimitive(document.moveMesh(entry.getKey(), moved));
                if (skeletonParent == SCENE) {
                    append(document.get("scenes", 0), "nodes", added);
                } else {
                    append(document.get("nodes", skeletonParent), "children", added);
                }
            }
        }
    }

    /** Returns what the first joint does to a vertex at rest, and takes that out of all the bind matrices. */
    private Affine rebind(JsonObject skin, Affine firstJoint, int index) throws IOException {
        if (!skin.has("inverseBindMatrices")) {
            return Affine.IDENTITY;
        }
        double[] matrices = accessors.read(integer(skin, "inverseBindMatrices", 0));
        if (matrices.length < 16 * integers(skin, "joints").length) {
            throw new IOException("skins[" + index + "] has fewer inverseBindMatrices than joints");
        }
        Affine toSkeleton = firstJoint.times(new Affine(Arrays.copyOf(matrices, 16)));
        if (toSkeleton.isNearIdentity() || !(toSkeleton.determinant() > 0)) {
            return Affine.IDENTITY;
        }
        Affine back = toSkeleton.inverse();
        for (int at = 0; at + 16 <= matrices.length; at += 16) {
            Affine matrix = new Affine(Arrays.copyOfRange(matrices, at, at + 16)).times(back);
            System.arraycopy(matrix.columns(), 0, matrices, at, 16);
        }
        skin.addProperty("inverseBindMatrices", accessors.add(matrices, 16, FLOAT));
        return toSkeleton;
    }

    /** Normals turn with the vertices, as they do in skinning. */
    private int transformedMesh(int mesh, Affine transform) throws IOException {
        JsonObject copy = document.get("meshes", mesh).deepCopy();
        Affine turn = transform.linearPart(1 / Math.cbrt(transform.determinant()));
        for (JsonObject primitive : objects(copy, "primitives")) {
            apply(object(primitive, "attributes"), transform, turn);
            for (JsonObject target : objects(primitive, "targets")) {
                apply(target, transform.linearPart(1), turn);
            }
        }
        return append(document.root, "meshes", copy);
    }

    private void apply(JsonObject attributes, Affine forPositions, Affine forDirections) throws IOException {
        for (String name : List.of("POSITION", "NORMAL", "TANGENT")) {
            if (attributes.has(name)) {
                int accessor = integer(attributes, name, 0);
                double[] values = accessors.read(accessor);
                (name.equals("POSITION") ? forPositions : forDirections).transform(values, accessors.width(accessor));
                attributes.addProperty(name, accessors.add(values, accessors.width(accessor), FLOAT));
            }
        }
    }
}
