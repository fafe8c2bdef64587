package dev.lodestone.internal.crowd;

import com.jme3.bounding.BoundingBox;
import com.jme3.math.Matrix4f;
import com.jme3.math.Ray;
import com.jme3.math.Vector3f;
import com.jme3.renderer.Camera;
import com.jme3.scene.Geometry;
import com.jme3.scene.Spatial;
import com.jme3.scene.UserData;
import dev.lodestone.BakeState;
import dev.lodestone.internal.crowd.draw.CrowdDrawer;
import dev.lodestone.internal.crowd.select.CellThinning;
import dev.lodestone.internal.crowd.store.CellSet;
import dev.lodestone.internal.crowd.store.CopyPose;
import dev.lodestone.internal.math.Boxes;
import dev.lodestone.internal.render.LocalView;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The copies of one model under one control. The control changes its cells, and the rest follows in the next update.
 */
public final class CrowdLayer {
    public final CrowdModel model;
    public final CellSet cells;

    /** Copies fade out toward this distance from the eye, in the units of the world. */
    public float range = Float.POSITIVE_INFINITY;

    /** For each part, the Geometry that stands for its copies, so that the engine culls, sorts and lights them. */
    final List<Geometry> placeholders = new ArrayList<>();

    final CrowdDrawer drawer;

    private final CrowdState state;
    private final float[] bounds = new float[Boxes.FLOATS];
    private long fittedVersion = -1;

    CrowdLayer(CrowdState state, CrowdModel model, CellSet cells) {
        this.state = state;
        this.model = model;
        this.cells = cells;
        for (Geometry part : model.parts) {
            Geometry placeholder = new Geometry(part.getName(), new CopiesMesh(this, part));
            placeholder.setMaterial(part.getMaterial());
            placeholder.setQueueBucket(part.getLocalQueueBucket());
            placeholder.setShadowMode(part.getLocalShadowMode());
            part.getLocalMatParamOverrides().forEach(placeholder::addMatParamOverride);
            placeholder.setBatchHint(Spatial.BatchHint.Never);
            placeholder.setUserData(UserData.JME_PHYSICSIGNORE, true);
            // The engine culls the other side of a mirrored Geometry's faces.
            placeholder.setLocalScale(part.getWorldMatrix().determinant() < 0 ? -1 : 1, 1, 1);
            placeholders.add(placeholder);
        }
        drawer = new CrowdDrawer(state, cells, model.parts, placeholders, model.box, model.radius, model.reach);
        drawer.impostor.start();
    }

    /**
     * The share of a cell's copies that a view may draw, from 0 to 1. A cell that holds at least that share of those it
     * stands for looks as a whole one does, and can be replaced by a fuller one unseen.
     *
     * @param distance from the eye to the nearest point of the cell, in the world
     * @param scale the largest scale of its copies, times that of the Node
     */
    public float shareDrawn(Camera camera, float distance, float scale) {
        float pixel = LocalView.pixelSize(camera) * (camera.isParallelProjection() ? 1 : distance);
        float errors = scale / (pixel * drawer.pixelError());
        // Copies are thinned once they cover less than the square of the error.
        float share = drawer.thinnedArea() * errors * errors;
        return share < 1 ? CellThinning.heldFor(share) : 1;
    }

    /** The nearest copy that a ray in the world hits. */
    public @Nullable CopyHit pick(Ray ray) {
        Spatial node = state.control.getSpatial();
        Matrix4f world =
                node == null ? new Matrix4f() : node.getWorldTransform().toTransformMatrix();
        return collider(world).nearest(ray, model.parts);
    }

    CopyCollider collider(Matrix4f world) {
        state.publish();
        return new CopyCollider(cells, model.reach, world);
    }

    /** Takes in finished bakes and changed materials. */
    void update(boolean cancelled) {
        model.baker.update(0);
        if (!cancelled) {
            drawer.impostor.update();
        }
        drawer.range = range;
    }

    void startBake() {
        model.baker.startBake();
        drawer.impostor.start();
    }

    void cancelBake() {
        model.baker.cancelBake();
        drawer.impostor.cancel();
    }

    boolean isBaking() {
        return drawer.impostor.isBaking() || model.baker.getStats().bakeState() == BakeState.BAKING;
    }

    boolean hasFailed() {
        return drawer.impostor.failure() != null || model.baker.getStats().bakeState() == BakeState.FAILED;
    }

    float bakeProgress() {
        return (model.baker.getStats().bakeProgress() + drawer.impostor.progress()) / 2;
    }

    /** Gives the placeholders the bounds of the cells, and returns whether those have changed. */
    boolean followCells() {
        if (fittedVersion == cells.version()) {
            return false;
        }
        fittedVersion = cells.version();
        cells.bounds(model.reach, bounds);
        drawer.largestScale = CopyPose.LEAST_SCALE;
        for (int i = 0; i < cells.size(); i++) {
            drawer.largestScale = Math.max(
                    drawer.largestScale, cells.summaries()[i * CellSet.SUMMARY_FLOATS + CellSet.LARGEST_SCALE]);
        }
        for (Geometry placeholder : placeholders) {
            BoundingBox box = new BoundingBox();
            if (cells.size() > 0) {
                box.setMinMax(
                        new Vector3f(bounds[0], bounds[1], bounds[2]), new Vector3f(bounds[3], bounds[4], bounds[5]));
            }
            box.getCenter().x *= placeholder.getLocalScale().x;
            placeholder.setModelBound(box);
        }
        return true;
    }
}
