package dev.lodestone.testing;

import com.jme3.anim.Armature;
import com.jme3.anim.Joint;
import com.jme3.anim.SkinningControl;
import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import com.jme3.scene.Node;
import com.jme3.scene.VertexBuffer;
import com.jme3.scene.VertexBuffer.Type;
import java.util.function.IntToDoubleFunction;

/** Gives generated meshes a skeleton. */
public final class Skins {
    private Skins() {}

    /** Returns a model of the Geometry with two bones at its origin, given the second one's weight for each vertex. */
    public static Node withTwoBones(Geometry geometry, IntToDoubleFunction secondWeight) {
        Mesh mesh = geometry.getMesh();
        byte[] bones = new byte[4 * mesh.getVertexCount()];
        float[] weights = new float[bones.length];
        for (int at = 0; at < bones.length; at += 4) {
            float second = (float) secondWeight.applyAsDouble(at / 4);
            // The engine skips a vertex whose first weight is zero, so the heavier bone comes first.
            bones[second > 0.5f ? at : at + 1] = 1;
            weights[at] = Math.max(second, 1 - second);
            weights[at + 1] = 1 - weights[at];
        }
        mesh.setBuffer(Type.BoneIndex, 4, bones);
        mesh.setBuffer(Type.BoneWeight, 4, weights);
        mesh.getBuffer(Type.BoneIndex).setUsage(VertexBuffer.Usage.CpuOnly);
        mesh.getBuffer(Type.BoneWeight).setUsage(VertexBuffer.Usage.CpuOnly);
        mesh.setBuffer(new VertexBuffer(Type.HWBoneIndex));
        mesh.setBuffer(new VertexBuffer(Type.HWBoneWeight));
        mesh.setMaxNumWeights(2);
        mesh.generateBindPose();

        Joint[] joints = {new Joint("first"), new Joint("second")};
        joints[0].addChild(joints[1]);
        Armature armature = new Armature(joints);
        armature.saveBindPose();
        armature.saveInitialPose();
        Node model = new Node("skinned");
        model.attachChild(geometry);
        model.addControl(new SkinningControl(armature));
        return model;
    }
}
