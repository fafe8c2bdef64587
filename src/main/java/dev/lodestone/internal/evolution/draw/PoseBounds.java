package dev.lodestone.internal.evolution.draw;

import com.jme3.math.Matrix4f;
import com.jme3.scene.VertexBuffer.Type;
import dev.lodestone.internal.math.Boxes;
import dev.lodestone.internal.math.Vectors;
import dev.lodestone.internal.source.MeshData;
import org.jspecify.annotations.Nullable;

/** Where a mesh's vertices are at rest, and what it takes to bound them in any pose without reading them. */
final class PoseBounds {
    final float[] atRest;

    /** For each bone, the box of the vertices that it pulls on; empty for a mesh with no bones. */
    private final float[] boneBoxes;

    /** The furthest that any one morph target moves a vertex. */
    private final float morphReach;

    PoseBounds(MeshData mesh) {
        atRest = Boxes.around(mesh.positions);
        MeshData.Channel bones = mesh.channels.get(Type.BoneIndex);
        MeshData.Channel weights = mesh.channels.get(Type.BoneWeight);
        int boneCount = 0;
        for (int i = 0; bones != null && i < bones.values.length; i++) {
            boneCount = Math.max(boneCount, (int) bones.values[i] + 1);
        }
        boneBoxes = Boxes.empty(boneCount);
        for (int i = 0; bones != null && weights != null && i < bones.values.length; i++) {
            if (weights.values[i] != 0) {
                Boxes.include(boneBoxes, (int) bones.values[i], mesh.positions, i / bones.size * 3);
            }
        }
        float reach = 0;
        for (float[] offsets : mesh.morphOffsets) {
            for (int at = 0; at < offsets.length; at += 3) {
                float length = Vectors.length(offsets[at], offsets[at + 1], offsets[at + 2]);
                reach = length > reach ? length : reach;
            }
        }
        morphReach = reach;
    }

    boolean isSkinned() {
        return boneBoxes.length > 0;
    }

    boolean isMorphed() {
        return morphReach > 0;
    }

    /**
     * Grows a box to hold the mesh in a pose, and returns the most by which a bone scales it.
     *
     * @param morphWeight the sum of the sizes of all morph weights
     */
    float includePose(Matrix4f @Nullable [] bones, float morphWeight, float[] box) {
        float margin = morphWeight * morphReach;
        if (bones == null || !isSkinned()) {
            return include(atRest, 0, Matrix4f.IDENTITY, margin, box);
        }
        float stretch = 0;
        for (int bone = 0; bone < Math.min(bones.length, boneBoxes.length / Boxes.FLOATS); bone++) {
            if (Boxes.side(boneBoxes, bone, 0) >= 0) {
                stretch = Math.max(stretch, include(boneBoxes, bone, bones[bone], margin, box));
            }
        }
        return stretch;
    }

    private static float include(float[] boxes, int index, Matrix4f transform, float margin, float[] box) {
        float stretch = 0;
        for (int row = 0; row < 3; row++) {
            float centre = transform.get(row, 3);
            float half = 0;
            for (int axis = 0; axis < 3; axis++) {
                centre += transform.get(row, axis) * Boxes.centre(boxes, index, axis);
                half += Math.abs(transform.get(row, axis)) * (Boxes.side(boxes, index, axis) / 2 + margin);
            }
            box[row] = Math.min(box[row], centre - half);
            box[row + 3] = Math.max(box[row + 3], centre + half);
            stretch = Math.max(
                    stretch, Vectors.length(transform.get(0, row), transform.get(1, row), transform.get(2, row)));
        }
        return stretch;
    }
}
