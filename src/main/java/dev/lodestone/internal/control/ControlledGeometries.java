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
import dev.lodestone.internal.access.CrowdAccess;
import java.lang.ref.WeakReference;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Consumer;

/** The Geometries that a control on a model is in charge of. */
public final class ControlledGeometries {
    /** Weak at both ends, since a Geometry leads back to its control. */
    private static final Map<LodestoneControl, WeakReference<List<Geometry>>> RESTRICTED =
            Collections.synchronizedMap(new WeakHashMap<>());

    private ControlledGeometries() {}

    /** Has a control on a Node take only those of a list, which the caller keeps alive and may change. */
    public static void restrict(LodestoneControl control, List<Geometry> members) {
        RESTRICTED.put(control, new WeakReference<>(members));
    }

    /** Replaces the content of a list with those of a control on a spatial. */
    public static void collect(LodestoneControl control, Spatial root, List<Geometry> found) {
        found.clear();
        visit(control, root, found::add);
    }

    /** Goes through those of a control on a spatial, and allocates nothing. */
    static void visit(LodestoneControl control, Spatial root, Consumer<Geometry> visitor) {
        WeakReference<List<Geometry>> restriction = root instanceof Node ? RESTRICTED.get(control) : null;
        if (restriction == null) {
            visit(root, root, visitor);
            return;
        }
        List<Geometry> members = restriction.get();
        for (int i = 0; members != null && i < members.size(); i++) {
            if (members.get(i).hasAncestor((Node) root) && isControllable(members.get(i))) {
                visitor.accept(members.get(i));
            }
        }
    }

    /** Whether a control on a model would take a Geometry. Skies and overlays have no distance. */
    public static boolean isControllable(Geometry geometry) {
        Bucket bucket = geometry.getQueueBucket();
        return hasLastingMesh(geometry) && bucket != Bucket.Sky && bucket != Bucket.Gui;
    }

    /** Replaces the content of a list with those at or below a spatial. */
    public static void collect(Spatial root, List<Geometry> found) {
        found.clear();
        visit(root, root, found::add);
    }

    /** From local transforms alone, so that all clones of a model arrive at the very same numbers. */
    public static Matrix4f placeWithin(Spatial root, Geometry geometry) {
        Transform relative = new Transform();
        for (Spatial at = geometry; at != root && at != null; at = at.getParent()) {
            relative.combineWithParent(at.getLocalTransform());
        }
        return relative.toTransformMatrix();
    }

    /** A terrain control claims only its own Geometry, so props below it are collected. */
    private static void visit(Spatial spatial, Spatial root, Consumer<Geometry> visitor) {
        if (spatial != root && hasModelControl(spatial)) {
            return;
        }
        if (spatial instanceof Node node) {
            for (int i = 0; i < node.getQuantity(); i++) {
                visit(node.getChild(i), root, visitor);
            }
        } else if (spatial instanceof Geometry geometry && isControllable(geometry)) {
            visitor.accept(geometry);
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
            if (spatial.getControl(i) instanceof LodestoneControl control
                    && !(control instanceof Terrain || CrowdAccess.isCrowd(control))) {
                return true;
            }
        }
        return false;
    }
}
