package dev.lodestone.internal.crowd.draw;

import com.jme3.bounding.BoundingVolume;
import com.jme3.light.LightList;
import com.jme3.material.MatParamOverride;
import com.jme3.math.Matrix4f;
import com.jme3.math.Quaternion;
import com.jme3.math.Vector3f;
import com.jme3.renderer.RenderManager;
import com.jme3.scene.Geometry;
import com.jme3.util.SafeArrayList;
import dev.lodestone.internal.crowd.select.PassSelection;
import dev.lodestone.internal.crowd.store.CellSet;
import dev.lodestone.internal.crowd.store.CopyPose;
import dev.lodestone.internal.crowd.store.CrowdCell;

/**
 * Has the engine draw a part's copies one by one and at full detail, where a driver or a material allows nothing else.
 */
@SuppressWarnings("NullAway.Init") // Nothing is read before draw() has been called.
final class SingleCopyDraw extends Geometry implements CellSet.CopyVisitor {
    private final Matrix4f node;
    private final Matrix4f placed = new Matrix4f();
    private final Matrix4f world = new Matrix4f();
    private final CopyPose pose = new CopyPose();
    private final Quaternion rotation = new Quaternion();
    private final Vector3f scale = new Vector3f();
    private RenderManager renderManager;
    private CrowdPart part;

    SingleCopyDraw(Matrix4f node) {
        super("Lodestone copy");
        this.node = node;
    }

    void draw(RenderManager manager, CrowdPart drawn, PassSelection selection) {
        renderManager = manager;
        part = drawn;
        mesh = drawn.geometry.getMesh();
        material = drawn.placeholder.getMaterial();
        selection.meshes.forEach(selection.cells, this);
    }

    @Override
    public void visit(CrowdCell cell, int copy) {
        cell.read(copy, pose);
        placed.loadIdentity();
        placed.setRotationQuaternion(
                rotation.set(pose.rotation[0], pose.rotation[1], pose.rotation[2], pose.rotation[3]));
        placed.scale(scale.set(pose.scale[0], pose.scale[1], pose.scale[2]));
        placed.setTranslation(pose.position);
        node.mult(placed, world).multLocal(part.toModel());
        renderManager.renderGeometry(this);
    }

    @Override
    public Matrix4f getWorldMatrix() {
        return world;
    }

    /** The engine asks only whether it mirrors. */
    @Override
    public Vector3f getWorldScale() {
        return part.placeholder.getWorldScale();
    }

    @Override
    public BoundingVolume getWorldBound() {
        return part.placeholder.getWorldBound();
    }

    @Override
    public LightList getWorldLightList() {
        return part.placeholder.getWorldLightList();
    }

    @Override
    public SafeArrayList<MatParamOverride> getWorldMatParamOverrides() {
        return part.placeholder.getWorldMatParamOverrides();
    }
}
