package dev.lodestone.internal.evolution.draw;

import com.jme3.bounding.BoundingBox;
import com.jme3.bounding.BoundingSphere;
import com.jme3.bounding.BoundingVolume;
import com.jme3.material.Material;
import com.jme3.math.Matrix4f;
import com.jme3.math.Vector3f;
import com.jme3.renderer.Camera;
import com.jme3.renderer.ViewPort;
import com.jme3.scene.Geometry;
import com.jme3.scene.VertexBuffer;
import com.jme3.scene.instancing.InstancedGeometry;
import com.jme3.scene.instancing.InstancedGeometry.DefaultInstanceCullingFunction;
import dev.lodestone.internal.control.DrawTally;
import dev.lodestone.internal.control.MeshPlacement;
import dev.lodestone.internal.render.Appearance;
import dev.lodestone.internal.render.CopyTexture;
import dev.lodestone.internal.render.LocalView;
import dev.lodestone.internal.render.Occluders;
import dev.lodestone.internal.render.RenderHook;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Draws a batch of an {@code InstancedNode} with a level and culling for each instance, in place of its own buffer. */
final class InstanceLevels {
    private final CopyRuns runs = new CopyRuns();
    private final CopyDetail detail = new CopyDetail();
    private final float[] planes = new float[LocalView.FRUSTUM_FLOATS];

    /** Attributes of the user's own lie in the order of the engine's buffer, and blending needs that order too. */
    static boolean suits(InstancedGeometry batch) {
        VertexBuffer[] own = batch.getGlobalUserInstanceData();
        Material material = batch.getMaterial();
        return (own == null || own.length == 0)
                && batch.getClass() == InstancedGeometry.class
                && batch.getMaxNumInstances() <= CopyTexture.MOST_COPIES
                && !MeshPlacement.isBlended(batch)
                && Appearance.isOpaque(material)
                && !Appearance.hasOwnLogic(material);
    }

    /** False to have the whole batch drawn at one level. */
    boolean draw(RenderHook hook, ViewPort viewer, CopyDrawer drawer, InstancedGeometry batch, boolean tallied) {
        long start = System.nanoTime();
        if (!drawer.viewAsCopy(hook, viewer, detail)) {
            return false;
        }
        DrawTally tally = drawer.entry.state.tally;
        try {
            int firstRun = runs.reserve(drawer.levels());
            long hidden = gather(hook, viewer, drawer, batch, firstRun);
            tally.hiddenTriangles += tallied ? hidden : 0;
            if (runs.copies() == 0) {
                return true;
            }
            runs.upload(hook);
            tally.updateNanos += System.nanoTime() - start;
            boolean drawn = runs.draw(hook, drawer, detail, firstRun);
            CopyBatcher.noteRefusal(hook, drawer, runs.refusal());
            if (drawn && tallied) {
                tally.add(DrawTally.INSTANCED, runs.triangles(), runs.drawCalls());
            }
            return drawn;
        } finally {
            runs.clear();
        }
    }

    /**
     * Returns the triangles that terrain hides. The engine culls by the viewer's camera in every pass, which loses the
     * shadows of what is out of view.
     */
    private long gather(RenderHook hook, ViewPort viewer, CopyDrawer drawer, InstancedGeometry batch, int firstRun) {
        BiFunction<Camera, Geometry, Boolean> culling = InstancedGeometry.getInstanceCullingFunction();
        Camera camera = drawer.entry.state.cullingCamera(hook.renderManager(), viewer);
        boolean byFrustum = camera != null && culling instanceof DefaultInstanceCullingFunction;
        Occluders occluders = Occluders.NONE;
        if (camera != null && byFrustum) {
            LocalView.frustum(camera, Matrix4f.IDENTITY, planes);
            occluders = CopyBatcher.occludersOf(hook, viewer);
        }
        long hidden = 0;
        for (Geometry instance : batch.getGeometries()) {
            if (instance == null || CopyDetail.volumeOf(instance.getWorldMatrix()) == 0) {
                continue;
            }
            boolean culled = byFrustum
                    ? isOutside(instance.getWorldBound())
                    : culling != null && culling.apply(viewer.getCamera(), instance);
            if (culled) {
                continue;
            }
            int level = detail.levelOf(drawer.levels(), instance.getWorldMatrix());
            if (occluders != Occluders.NONE && occluders.hides(instance.getWorldBound())) {
                hidden += drawer.levels().triangles(level);
            } else {
                runs.addCopy(firstRun + level, instance.getWorldMatrix());
            }
        }
        return hidden;
    }

    private boolean isOutside(@Nullable BoundingVolume bound) {
        if (bound == null) {
            return false;
        }
        float radius = bound instanceof BoundingSphere sphere ? sphere.getRadius() : 0;
        float x = bound instanceof BoundingBox box ? box.getXExtent() : radius;
        float y = bound instanceof BoundingBox box ? box.getYExtent() : radius;
        float z = bound instanceof BoundingBox box ? box.getZExtent() : radius;
        Vector3f centre = bound.getCenter();
        for (int at = 0; at < planes.length; at += 4) {
            float reach = Math.abs(planes[at]) * x + Math.abs(planes[at + 1]) * y + Math.abs(planes[at + 2]) * z;
            if (planes[at] * centre.x + planes[at + 1] * centre.y + planes[at + 2] * centre.z + planes[at + 3]
                    < -reach) {
                return true;
            }
        }
        return false;
    }
}
