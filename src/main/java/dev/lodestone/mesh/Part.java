package dev.lodestone.mesh;

import com.jme3.renderer.Camera;
import com.jme3.renderer.RenderManager;
import com.jme3.renderer.Renderer;
import com.jme3.renderer.ViewPort;
import com.jme3.renderer.queue.RenderQueue.Bucket;
import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import com.jme3.scene.Spatial;
import com.jme3.scene.instancing.InstancedGeometry;
import dev.lodestone.internal.control.Parameters;
import dev.lodestone.internal.render.RenderHook;
import dev.lodestone.internal.source.Geometries;
import dev.lodestone.internal.source.MeshSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** One Geometry under a control, for as long as it has the same mesh: whether it has a bake, and if not, why. */
final class Part implements RenderHook.Drawer {
    private static final Logger LOG = Logger.getLogger(MeshLodControl.class.getName());

    /** An edited mesh is baked again after this many frames without an edit, so that animating it starts no bakes. */
    private static final int QUIET_FRAMES = 8;

    /** After this many frames of edits the mesh is taken to be animated, and no longer keeps the control unsettled. */
    private static final int RESTLESS_FRAMES = 60;

    private static final String VERTEX_LIGHTING = "VertexLighting";

    private static final Set<Mesh> REPORTED =
            Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

    final Model model;
    final Geometry geometry;
    final Mesh mesh;
    final boolean blended;
    final List<String> notes = new ArrayList<>();
    final Parameters parameters = new Parameters(this::warn);

    /** Null if the mesh is not of a kind that can be baked. */
    final @Nullable MeshSource source;

    @Nullable
    PartDrawer drawer;

    /** Whether something is wrong with the mesh, as opposed to there being nothing to simplify. */
    boolean refused;

    private boolean outdated;
    private boolean litPerVertex;
    private long talliedAt;

    private int framesSinceEdit;
    private int framesOutdated;

    Part(Model model, Geometry geometry) {
        this.model = model;
        this.geometry = geometry;
        mesh = geometry.getMesh();
        blended = isBlended(geometry);
        String obstacle = MeshSource.obstacle(mesh);
        source = obstacle == null ? MeshSource.of(mesh) : null;
        if (obstacle != null && mesh.getVertexCount() > 0) {
            refuse(obstacle, REPORTED.add(mesh));
        }
    }

    /** Whether this is still the part for a Geometry. An edited mesh keeps its part until it has been left alone. */
    boolean stands() {
        if (geometry.getMesh() != mesh || isBlended(geometry) != blended) {
            return false;
        }
        return source == null ? MeshSource.obstacle(mesh) != null : framesSinceEdit < QUIET_FRAMES;
    }

    /** Counts a frame toward baking an edited mesh again. */
    void tick() {
        if (source != null) {
            source.noticeMarks();
        }
        if (checkOutdated()) {
            framesSinceEdit++;
            if (framesOutdated++ == RESTLESS_FRAMES) {
                warnOfFullDetail("its mesh changes all the time");
            }
        }
    }

    boolean awaitsRebake() {
        return outdated && framesOutdated <= RESTLESS_FRAMES;
    }

    /** Looks for edits, and returns whether the bake still matches the mesh. */
    boolean isCurrent(Renderer renderer) {
        if (source == null) {
            return false;
        }
        source.noticeEdits(renderer);
        if (checkOutdated() && MeshSource.awaitsUpload(mesh)) {
            framesSinceEdit = 0;
        }
        return !outdated && geometry.getMesh() == mesh;
    }

    /** As {@link #isCurrent}, and also looks for edits that something else has uploaded. */
    boolean isCurrentOnSpotCheck(RenderHook hook) {
        if (source != null && geometry.getMesh() == mesh && !outdated) {
            source.spotCheck(hook.stamp());
        }
        return isCurrent(hook.renderManager().getRenderer());
    }

    /** Such light is lost with the vertices, even on a flat floor where removing them is no error of shape. */
    boolean isLitPerVertex(RenderManager renderManager) {
        boolean before = litPerVertex;
        litPerVertex = geometry.getMaterial().getMaterialDef().getMaterialParam(VERTEX_LIGHTING) != null
                && Parameters.valueOf(VERTEX_LIGHTING, geometry, renderManager) instanceof Boolean on
                && on;
        if (litPerVertex && !before) {
            warnOfFullDetail("its material has " + VERTEX_LIGHTING + " on, which needs every vertex");
        }
        return litPerVertex;
    }

    @Nullable
    Placement placement(Spatial root) {
        if (source == null || checkOutdated()) {
            return null;
        }
        return new Placement(source, Geometries.placeWithin(root, geometry), blended);
    }

    long sourceTriangles() {
        int instances = geometry instanceof InstancedGeometry instanced ? instanced.getNumInstances() : 1;
        return (long) Math.max(0, mesh.getTriangleCount()) * instances;
    }

    @Override
    public boolean draw(RenderHook hook, ViewPort viewer) {
        if (!model.governs(geometry)) {
            return false;
        }
        if (model.control.isFrozen() && isOutsideFrozenView(hook.renderManager(), viewer)) {
            return true;
        }
        boolean drawn = drawer != null && drawer.draw(hook, viewer, model.control);
        // The engine asks twice about what it draws itself, and a view may have more than one pass that is not forced.
        if (talliedAt != hook.stamp() && hook.renderManager().getForcedTechnique() == null) {
            talliedAt = hook.stamp();
            model.tally.turnTo(talliedAt);
            if (drawer != null && drawn) {
                drawer.addTo(model.tally);
            } else {
                int triangles = mesh.getTriangleCount(mesh.getNumLodLevels() > 0 ? geometry.getLodLevel() : 0);
                model.tally.add(Path.FULL_DETAIL, (long) Math.max(0, triangles) * visibleInstances(), 1);
            }
        }
        return drawn;
    }

    /** The engine culls by the camera that flies, so what the frozen one would have culled is left out here. */
    private boolean isOutsideFrozenView(RenderManager renderManager, ViewPort viewer) {
        if (renderManager.getCurrentCamera() != viewer.getCamera()
                || geometry.getCullHint() == Spatial.CullHint.Never) {
            return false;
        }
        Camera frozen = model.control.lodCamera(viewer);
        frozen.setPlaneState(0);
        return frozen.contains(geometry.getWorldBound()) == Camera.FrustumIntersect.Outside;
    }

    int visibleInstances() {
        return geometry instanceof InstancedGeometry instanced ? instanced.getNumVisibleInstances() : 1;
    }

    /** Notes what is wrong with the mesh; the log hears of it from just one of the mesh's instances. */
    void refuse(String reason, boolean log) {
        refused = true;
        note("is drawn at full detail: " + reason, log);
    }

    void warnOfFullDetail(String reason) {
        warn("is drawn at full detail: " + reason);
    }

    private void warn(String predicate) {
        note(predicate, source == null || source.reported.add(predicate));
    }

    void note(String predicate, boolean log) {
        String message = "Geometry \"" + geometry.getName() + "\" " + predicate;
        if (!notes.contains(message)) {
            notes.add(message);
            if (log) {
                LOG.warning(message);
            }
        }
    }

    private boolean checkOutdated() {
        outdated = source != null && !source.describes(mesh);
        return outdated;
    }

    private static boolean isBlended(Geometry geometry) {
        return geometry.getQueueBucket() == Bucket.Transparent || geometry.getQueueBucket() == Bucket.Translucent;
    }
}
