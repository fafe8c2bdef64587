package dev.lodestone.internal.crowd;

import com.jme3.bounding.BoundingBox;
import com.jme3.math.Matrix4f;
import com.jme3.math.Ray;
import com.jme3.math.Vector3f;
import com.jme3.renderer.Camera;
import com.jme3.scene.Geometry;
import com.jme3.scene.Spatial;
import com.jme3.scene.UserData;
import dev.lodestone.internal.crowd.store.CellSet;
import dev.lodestone.internal.math.Boxes;
import dev.lodestone.internal.render.LocalView;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The copies of one model under one control. The control changes its cells, and the rest follows in the next update.
 */
public final class CrowdLayer {
    /** Copies are thinned once they are less than this many pixel errors wide. */
    private static final float THINNED_BELOW = 2;

    public final CrowdModel model;
    public final CellSet cells;

    /** Copies fade out toward this distance from the eye, in the units of the world. */
    public float range = Float.POSITIVE_INFINITY;

    /** For each part, the Geometry that stands for its copies, so that the engine culls, sorts and lights them. */
    final List<Geometry> placeholders = new ArrayList<>();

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
            placeholders.add(placeholder);
        }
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
        float width = 2 * model.box.getExtent(null).length() * scale / pixel;
        float share = width / (THINNED_BELOW * state.control.getPixelError());
        return share < 1 ? Math.min(1, 1.25f * share * share) : 1;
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

    /** Gives the placeholders the bounds of the cells, and returns whether those have changed. */
    boolean followCells() {
        if (fittedVersion == cells.version()) {
            return false;
        }
        fittedVersion = cells.version();
        cells.bounds(model.reach, bounds);
        for (Geometry placeholder : placeholders) {
            BoundingBox box = new BoundingBox();
            if (cells.size() > 0) {
                box.setMinMax(
                        new Vector3f(bounds[0], bounds[1], bounds[2]), new Vector3f(bounds[3], bounds[4], bounds[5]));
            }
            placeholder.setModelBound(box);
        }
        return true;
    }
}
