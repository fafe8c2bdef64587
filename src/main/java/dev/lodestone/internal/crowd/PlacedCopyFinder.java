package dev.lodestone.internal.crowd;

import com.jme3.math.Transform;
import com.jme3.math.Vector3f;
import com.jme3.scene.Spatial;
import dev.lodestone.internal.access.CopyFinder;
import dev.lodestone.internal.crowd.store.CopyPose;
import java.util.List;

/** Finds the copies of a {@link PlacedCopiesState} in its cells. */
final class PlacedCopyFinder implements CopyFinder {
    private final PlacedCopiesState state;
    private final Transform node = new Transform();
    private final Transform world = new Transform();
    private final CopyPose pose = new CopyPose();
    private List<Spatial> models = List.of();
    private long moves;

    PlacedCopyFinder(PlacedCopiesState state) {
        this.state = state;
    }

    @Override
    public List<Spatial> models() {
        CrowdLayer layer = state.layer();
        if (layer == null) {
            models = List.of();
        } else if (models.isEmpty() || models.get(0) != layer.model.root) {
            models = List.of(layer.model.root);
        }
        return models;
    }

    @Override
    public long revision() {
        state.table.publish();
        Transform now = state.holder().getWorldTransform();
        if (!node.equals(now)) {
            node.set(now);
            moves++;
        }
        return state.cells.version() + moves;
    }

    @Override
    public void forEachNear(Vector3f centre, float radius, float reach, Visitor visitor) {
        revision();
        Vector3f scale = node.getScale();
        float least = Math.min(Math.abs(scale.x), Math.min(Math.abs(scale.y), Math.abs(scale.z)));
        if (least > 0) {
            Vector3f local = node.transformInverseVector(centre, null);
            state.cells.forEachNear(local.x, local.y, local.z, radius / least, reach, (cell, copy) -> {
                CopyTransforms.of(cell.read(copy, pose), world).combineWithParent(node);
                visitor.visit(pose.id, 0, world);
            });
        }
    }
}
