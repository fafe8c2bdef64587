package dev.lodestone.drawing;

import com.jme3.anim.Joint;
import com.jme3.anim.MorphControl;
import com.jme3.anim.SkinningControl;
import com.jme3.material.Material;
import com.jme3.math.FastMath;
import com.jme3.math.Quaternion;
import com.jme3.math.Vector3f;
import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.scene.VertexBuffer.Type;
import com.jme3.scene.mesh.MorphTarget;
import com.jme3.util.BufferUtils;
import dev.lodestone.testing.Shape;
import dev.lodestone.testing.Shapes;
import dev.lodestone.testing.Skins;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Generated models with two bones, or with morph targets. */
final class Rigs {
    private Rigs() {}

    /** An upright, closed cylinder whose upper half follows the second bone. At rest its length costs no error. */
    static Node cylinder(Material material) {
        Mesh mesh = Shapes.cube(24)
                .moved(p -> {
                    float round =
                            Math.max(Math.abs(p.x), Math.abs(p.z)) / Math.max(1e-9f, (float) Math.hypot(p.x, p.z));
                    return p.multLocal(0.25f * round, 1, 0.25f * round);
                })
                .mesh();
        Vector3f[] points = BufferUtils.getVector3Array(mesh.getFloatBuffer(Type.Position));
        return skinned(mesh, material, vertex -> FastMath.clamp(0.5f + 1.25f * points[vertex].y, 0, 1));
    }

    /** Two lumps with the very same vertices, one on each bone. */
    static Node coincidentLumps(Material material) {
        Shape lump = Shapes.bumpySphere(4);
        Mesh mesh = lump.plus(lump).mesh();
        return skinned(mesh, material, vertex -> vertex < mesh.getVertexCount() / 2 ? 0 : 1);
    }

    static SkinningControl skinning(Spatial model) {
        return model.getControl(SkinningControl.class);
    }

    static Joint secondBone(Spatial model) {
        return skinning(model).getArmature().getJoint(1);
    }

    static void bend(Spatial model, float degrees) {
        secondBone(model).setLocalRotation(new Quaternion().fromAngles(0, 0, degrees * FastMath.DEG_TO_RAD));
    }

    /** A ball on which each target raises a bump of its own, round the outline as seen along z. */
    static Node morphingBall(Material material, int targets) {
        // The engine counts the free attributes by the buffers, and stock shaders read texture coordinates anyway.
        Mesh mesh = Props.painted(Shapes.icosphere(5).mesh());
        Vector3f[] points = BufferUtils.getVector3Array(mesh.getFloatBuffer(Type.Position));
        for (int i = 0; i < targets; i++) {
            float angle = FastMath.TWO_PI * i / targets;
            Vector3f peak = new Vector3f(FastMath.cos(angle), FastMath.sin(angle), 0);
            MorphTarget target = new MorphTarget("bump " + i);
            target.setBuffer(
                    Type.Position,
                    BufferUtils.createFloatBuffer(Arrays.stream(points)
                            .map(p -> p.mult(0.4f * FastMath.exp(-40 * p.distanceSquared(peak))))
                            .toArray(Vector3f[]::new)));
            mesh.addMorphTarget(target);
        }
        Node model = new Node("morphing");
        model.attachChild(Props.geometry(mesh, material));
        model.addControl(new MorphControl());
        return model;
    }

    /** Sets the weights of the first targets of every Geometry that has any, and clears the others. */
    static void morph(Spatial model, float... weights) {
        model.depthFirstTraversal(spatial -> {
            if (spatial instanceof Geometry geometry && geometry.getMesh().hasMorphTargets()) {
                geometry.setMorphState(Arrays.copyOf(weights, geometry.getMesh().getMorphTargets().length));
            }
        });
    }

    static Node skinned(Mesh mesh, Material material, IntToDoubleFunction secondWeight) {
        return Skins.withTwoBones(Props.geometry(mesh, material), secondWeight);
    }
}
