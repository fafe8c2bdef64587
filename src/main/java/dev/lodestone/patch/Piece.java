package dev.lodestone.patch;

import com.jme3.renderer.Renderer;
import com.jme3.renderer.ViewPort;
import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import dev.lodestone.internal.control.Parameters;
import dev.lodestone.internal.render.RenderHook;
import dev.lodestone.internal.source.MeshSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** One Geometry under a control, for as long as it keeps its mesh. */
final class Piece implements RenderHook.Drawer {
    private static final Logger LOG = Logger.getLogger(PatchLodControl.class.getName());

    private static final String BAKE_FAILED = "has no new patches. ";

    /** An edited mesh is baked again once it has been left alone for this many frames. */
    private static final int QUIET_FRAMES = 30;

    /** Meshes of millions of triangles are searched for unseen edits in only one frame of this many. */
    private static final int SPOT_CHECK_FRAMES = 8;

    /** So that a thousand instances of a mesh of the wrong kind give one message. */
    private static final Set<Mesh> REPORTED =
            Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

    final Statue statue;
    final Geometry geometry;
    final Mesh mesh;

    /** Null for a mesh that is baked already, or that cannot be. */
    final @Nullable MeshSource source;

    final List<String> notes = new ArrayList<>();
    final Parameters parameters = new Parameters(this::warn);
    final PieceDrawer drawer;

    @Nullable
    Figure figure;

    /** Which of the bake's parts this is. */
    int part;

    boolean refused;

    private boolean outdated;
    private int quietFrames;
    private int frames;
    private long talliedAt;

    Piece(Statue statue, Geometry geometry) {
        this.statue = statue;
        this.geometry = geometry;
        mesh = geometry.getMesh();
        drawer = new PieceDrawer(this);
        String obstacle = SourceReader.obstacle(geometry);
        source = obstacle != null || mesh instanceof PatchMesh ? null : MeshSource.of(mesh);
        refused = obstacle != null;
        if (obstacle != null && mesh instanceof PatchMesh shipped && shipped.damage() != null) {
            note("is not drawn: " + obstacle, REPORTED.add(mesh));
        } else if (obstacle != null && mesh.getVertexCount() > 0) {
            note("is drawn at full detail: " + obstacle, REPORTED.add(mesh));
        } else if (source != null && SourceReader.lostAttribute(mesh) != null) {
            warn("loses its " + SourceReader.lostAttribute(mesh) + " buffer, which patches do not carry; "
                    + "a MeshLodControl keeps it");
        }
    }

    /** Counts a frame. */
    void tick() {
        frames++;
        if (source != null) {
            source.noticeMarks();
            outdated = !source.describes(mesh);
            quietFrames = outdated ? quietFrames + 1 : 0;
        }
    }

    /** False once the Geometry needs a new piece. */
    boolean stands() {
        return geometry.getMesh() == mesh && quietFrames < QUIET_FRAMES;
    }

    boolean isOutdated() {
        return outdated;
    }

    /** Looks for edits, before any other user of the mesh is drawn and takes their marks off its buffers. */
    void noticeEdits(Renderer renderer, long stamp) {
        if (source != null) {
            quietFrames = outdated && MeshSource.awaitsUpload(mesh) ? 0 : quietFrames;
            source.noticeEdits(renderer);
            if (frames % SPOT_CHECK_FRAMES == 0) {
                source.spotCheck(stamp);
            }
            outdated = !source.describes(mesh);
        }
    }

    @Override
    public boolean draw(RenderHook hook, ViewPort viewer) {
        if (!statue.governs(geometry)) {
            return false;
        }
        // The engine asks twice about what it draws itself, and a view may have more than one pass that is not forced.
        boolean counts = talliedAt != hook.stamp() && hook.renderManager().getForcedTechnique() == null;
        talliedAt = counts ? hook.stamp() : talliedAt;
        boolean drawn = figure != null && drawer.draw(figure, hook, viewer, counts);
        if (counts && !drawn) {
            statue.tally.triangles += Math.max(0, mesh.getTriangleCount());
            statue.tally.drawCalls++;
        }
        return drawn;
    }

    void release() {
        RenderHook.unregister(geometry, this);
        drawer.leaveCache();
    }

    /** Tells of a bake that has failed; null takes that back. */
    void noteFailure(@Nullable String failure) {
        notes.removeIf(message -> message.contains(BAKE_FAILED));
        if (failure != null) {
            note(BAKE_FAILED + failure, false);
        }
    }

    void refuse(String reason) {
        refused = true;
        warn("is drawn at full detail: " + reason);
    }

    void warn(String predicate) {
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
}
