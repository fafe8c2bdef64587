package dev.lodestone.internal.control;

import com.jme3.effect.ParticleEmitter;
import com.jme3.math.Matrix4f;
import com.jme3.math.Transform;
import com.jme3.renderer.queue.RenderQueue.Bucket;
import com.jme3.scene.Geometry;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.terrain.Terrain;
import com.jme3.terrain.geomipmap.TerrainPatch;
import dev.lodestone.LodestoneControl;
import java.util.List;

/** The Geometries that a control on a model is in charge of. */
public final class ControlledGeometries {
    private ControlledGeometries() {}

    /** Replaces the content of a list with those at or below a spatial, and allocates nothing. */
    public static void collect(Spatial root, List<Geometry> found) {
        found.clear();
        collect(root, root, found);
    }

    /** From local transforms alone, so that all clones of a model arrive at the very same numbers. */
    public static Matrix4f placeWithin(Spatial root, Geometry geometry) {
        Transform relative = new Transform();
        for (Spatial at = geometry; at != root && at != null; at = at.getParent()) {
            relative.combineWithParent(at.getLocalTransform());
        }
        return relative.toTransformMatrix();
    }

    /**
     * A terrain control claims only its own Geometry, so props below it are collected. Skies and overlays have no
     * distance.
     */
    private static void collect(Spatial spatial, Spatial root, List<Geometry> found) {
        if (spatial != root && hasModelControl(spatial)) {
            return;
        }
        if (spatial instanceof Node node) {
            for (int i = 0; i < node.getQuantity(); i++) {
                collect(node.getChild(i), root, found);
            }
        } else if (spatial instanceof Geometry geometry && hasLastingMesh(geometry)) {
            Bucket bucket = geometry.getQueueBucket();
            if (bucket != Bucket.Sky && bucket != Bucket.Gui) {
                found.add(geometry);
            }
        }
    }

    /** The engine rewrites the meshes of terrain patches and particles, and draws a batch for its members. */
    private static boolean hasLastingMesh(Geometry geometry) {
        return geometry.getMesh() != null
                && !geometry.isGrouped()
                && !(geometry instanceof TerrainPatch)
                && !(geometry.getMesh() instanceof PlaceholderMesh)
                && !(geometry instanceof ParticleEmitter);
    }

    private static boolean hasModelControl(Spatial spatial) {
        for (int i = 0; i < spatial.getNumControls(); i++) {
            if (spatial.getControl(i) instanceof LodestoneControl control && !(control instanceof Terrain)) {
                return true;
            }
        }
        return false;
    }
}
