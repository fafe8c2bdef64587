package dev.lodestone.demo.load;

import static dev.lodestone.demo.load.JsonMembers.append;
import static dev.lodestone.demo.load.JsonMembers.integer;
import static dev.lodestone.demo.load.JsonMembers.integers;
import static dev.lodestone.demo.load.JsonMembers.objects;
import static dev.lodestone.demo.load.JsonMembers.putIntegers;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;

/**
 * Rearranges what hangs on the joints of a glTF. The engine drops a joint's own mesh and all but its last attached
 * child, and fails if anything below that child is animated. So whatever moves becomes a joint too, and each joint's
 * mesh and still children go into one child.
 */
final class GltfJoints {
    private final GltfDocument document;
    private final BitSet joints;
    private final BitSet moving = new BitSet();

    private GltfJoints(GltfDocument document) {
        this.document = document;
        joints = document.joints();
        document.channelTargets().forEach(target -> moving.set(integer(target, "node", 0)));
        moving.or(joints);
    }

    /** For a document with one scene, whose nodes form no cycle. */
    static void tidyAll(GltfDocument document) throws IOException {
        GltfJoints joints = new GltfJoints(document);
        for (int root : integers(document.get("scenes", 0), "nodes")) {
            joints.visit(root);
        }
        joints.makeNamesUnique();
    }

    /** The engine finds by name the joint that something hangs on. */
    private void makeNamesUnique() {
        Set<String> names = new HashSet<>();
        joints.stream().forEach(index -> {
            JsonObject joint = document.get("nodes", index);
            if (joint.has("name") && !names.add(joint.get("name").getAsString())) {
                joint.addProperty("name", joint.get("name").getAsString() + " " + index);
            }
        });
    }

    private void visit(int index) throws IOException {
        JsonObject node = document.get("nodes", index);
        for (int child : integers(node, "children")) {
            if (joints.get(index) && !joints.get(child) && needsJoint(child)) {
                promote(child, index);
            }
            visit(child);
        }
        if (joints.get(index)) {
            gatherAttachments(node, index);
        }
    }

    private boolean needsJoint(int index) {
        JsonObject node = document.get("nodes", index);
        return moving.get(index) || Arrays.stream(integers(node, "children")).anyMatch(this::needsJoint);
    }

    /** No vertex is bound to the new joint, so any bind matrix will do for it. */
    private void promote(int node, int parent) throws IOException {
        joints.set(node);
        GltfAccessors accessors = new GltfAccessors(document);
        for (JsonObject skin : objects(document.root, "skins")) {
            if (Arrays.stream(integers(skin, "joints")).anyMatch(joint -> joint == parent)) {
                int slot = append(skin, "joints", new JsonPrimitive(node));
                if (skin.has("inverseBindMatrices")) {
                    double[] matrices =
                            Arrays.copyOf(accessors.read(integer(skin, "inverseBindMatrices", 0)), 16 * (slot + 1));
                    System.arraycopy(Affine.IDENTITY.columns(), 0, matrices, 16 * slot, 16);
                    skin.addProperty("inverseBindMatrices", accessors.add(matrices, 16, GltfAccessors.FLOAT));
                }
            }
        }
    }

    private void gatherAttachments(JsonObject joint, int index) {
        int[] children = integers(joint, "children");
        int[] attached = Arrays.stream(children).filter(i -> !joints.get(i)).toArray();
        if (attached.length > 1 || joint.has("mesh")) {
            JsonObject holder = new JsonObject();
            putIntegers(holder, "children", attached);
            putIntegers(
                    joint,
                    "children",
                    Arrays.stream(children).filter(joints::get).toArray());
            append(joint, "children", new JsonPrimitive(document.moveMesh(index, holder)));
        }
    }
}
