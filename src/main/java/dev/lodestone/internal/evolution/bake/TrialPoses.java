package dev.lodestone.internal.evolution.bake;

import dev.lodestone.internal.math.Corners;
import dev.lodestone.internal.math.DisjointSets;
import dev.lodestone.internal.math.Vectors;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Bends a skinned mesh at all of its joints, so that collapses can be measured in poses as well as at rest; a straight
 * arm would otherwise lose its elbow at no cost. Joints are found from the weights, where bones meet, which keeps the
 * bake independent of any one skeleton.
 */
public final class TrialPoses {
    public static final int INFLUENCES = 4;

    /** One pose about each axis; a joint's own hinge is at most 55 degrees from one of them. */
    public static final int COUNT = 3;

    private final float[] positions;
    private final float[] bones;
    private final float[] weights;
    private final int boneCount;

    /** Parents before their children. */
    private final List<Joint> joints = new ArrayList<>();

    /** The pivot is a weighted sum, with the total weight as its fourth number. */
    private record Joint(int parent, int child, float[] pivot) {}

    /** Bone numbers and weights come {@link #INFLUENCES} to a vertex. */
    public TrialPoses(float[] positions, int[] triangles, float[] bones, float[] weights) {
        this.positions = positions;
        this.bones = bones;
        this.weights = weights;
        int highest = 0;
        for (float bone : bones) {
            highest = Math.max(highest, (int) bone);
        }
        boneCount = highest + 1;
        orderFromRoots(strongestTree(contacts(triangles)));
    }

    /** How far each vertex moves when every joint turns a right angle about one axis, three floats a vertex. */
    public float[] displacements(int axis) {
        int first = (axis + 1) % 3;
        int second = (axis + 2) % 3;
        // A bone's pose is a number of quarter turns and a shift, in the plane across the axis.
        int[] turns = new int[boneCount];
        float[] shifts = new float[boneCount * 2];
        float[] moved = new float[2];
        for (Joint joint : joints) {
            float x = joint.pivot()[first] / joint.pivot()[3];
            float y = joint.pivot()[second] / joint.pivot()[3];
            turns[joint.child()] = 1 - turns[joint.parent()];
            pose(turns, shifts, joint.parent(), x, y, moved);
            shifts[joint.child() * 2] = moved[0] - (turns[joint.child()] == 0 ? x : -y);
            shifts[joint.child() * 2 + 1] = moved[1] - (turns[joint.child()] == 0 ? y : x);
        }
        float[] displacements = new float[positions.length];
        for (int i = 0; i < weights.length; i++) {
            int at = i / INFLUENCES * 3;
            pose(turns, shifts, (int) bones[i], positions[at + first], positions[at + second], moved);
            displacements[at + first] += weights[i] * (moved[0] - positions[at + first]);
            displacements[at + second] += weights[i] * (moved[1] - positions[at + second]);
        }
        return displacements;
    }

    private static void pose(int[] turns, float[] shifts, int bone, float x, float y, float[] out) {
        out[0] = (turns[bone] == 0 ? x : -y) + shifts[bone * 2];
        out[1] = (turns[bone] == 0 ? y : x) + shifts[bone * 2 + 1];
    }

    /** Every pair of bones that pull on the two ends of some edge. */
    private List<Joint> contacts(int[] triangles) {
        Map<Long, Joint> contacts = new TreeMap<>();
        for (int corner = 0; corner < triangles.length; corner++) {
            int from = triangles[corner];
            int to = triangles[Corners.next(corner)];
            for (int pair = 0; pair < INFLUENCES * INFLUENCES; pair++) {
                int i = from * INFLUENCES + pair / INFLUENCES;
                int j = to * INFLUENCES + pair % INFLUENCES;
                float weight = weights[i] * weights[j];
                int low = (int) Math.min(bones[i], bones[j]);
                int high = (int) Math.max(bones[i], bones[j]);
                if (weight > 0 && low != high) {
                    float[] pivot = contacts.computeIfAbsent(
                                    (long) low * boneCount + high, key -> new Joint(low, high, new float[4]))
                            .pivot();
                    Vectors.addScaled(positions, from * 3, weight / 2, pivot, 0);
                    Vectors.addScaled(positions, to * 3, weight / 2, pivot, 0);
                    pivot[3] += weight;
                }
            }
        }
        return new ArrayList<>(contacts.values());
    }

    private List<Joint> strongestTree(List<Joint> contacts) {
        contacts.sort(Comparator.comparingDouble(joint -> -joint.pivot()[3]));
        DisjointSets linked = new DisjointSets(boneCount);
        List<Joint> tree = new ArrayList<>();
        for (Joint joint : contacts) {
            if (linked.find(joint.parent()) != linked.find(joint.child())) {
                linked.join(joint.parent(), joint.child());
                tree.add(joint);
            }
        }
        return tree;
    }

    private void orderFromRoots(List<Joint> tree) {
        boolean[] reached = new boolean[boneCount];
        for (Joint start : tree) {
            if (!reached[start.parent()]) {
                int next = joints.size();
                addChildren(tree, start.parent(), reached);
                while (next < joints.size()) {
                    addChildren(tree, joints.get(next++).child(), reached);
                }
            }
        }
    }

    private void addChildren(List<Joint> tree, int bone, boolean[] reached) {
        reached[bone] = true;
        for (Joint joint : tree) {
            int other = joint.parent() == bone ? joint.child() : joint.child() == bone ? joint.parent() : bone;
            if (!reached[other]) {
                joints.add(new Joint(bone, other, joint.pivot()));
            }
        }
    }
}
