package dev.lodestone.internal.control;

import com.jme3.material.Material;
import com.jme3.material.MaterialDef;
import com.jme3.renderer.Camera;
import com.jme3.renderer.RenderManager;
import com.jme3.renderer.Renderer;
import com.jme3.renderer.ViewPort;
import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import com.jme3.scene.Spatial;
import com.jme3.scene.instancing.InstancedGeometry;
import dev.lodestone.internal.render.NormalLookup;
import dev.lodestone.internal.render.RenderHook;
import dev.lodestone.internal.render.gl.DriverFeatures;
import dev.lodestone.internal.render.shader.SplicedProgram;
import dev.lodestone.internal.source.MeshSource;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One Geometry under a control, for as long as it has the same mesh: whether it is drawn from a bake, and if not, why.
 */
public final class GeometryEntry implements RenderHook.Drawer {
    /** An edited mesh is baked again after this many frames without an edit, so that animating it starts no bakes. */
    private static final int QUIET_FRAMES = 8;

    /** After this many frames of edits the mesh is taken to be animated, and no longer keeps the control unsettled. */
    private static final int ANIMATED_AFTER_FRAMES = 60;

    public final ModelState<?> state;
    public final Geometry geometry;
    public final Mesh mesh;
    public final ControlNotes notes;
    public final VertexLights vertexLights = new VertexLights();

    /** Null if the mesh cannot be baked, or is a bake itself. */
    public final @Nullable MeshSource source;

    /** Whether something is wrong with the mesh, as opposed to there being nothing to simplify. */
    boolean refused;

    final boolean blended;

    /** The last look through the scene graph that found it out of its order. */
    long movedInScan;

    private final @Nullable MeshWatch watch;
    private int round;
    private boolean registered;
    private final boolean obstructed;
    private @Nullable GroupInstance instance;
    private @Nullable GeometryDrawer drawer;

    /** The definition whose shaders could not be spliced; the Geometry is drawn as it is while it uses that one. */
    private @Nullable MaterialDef refusedDefinition;

    private boolean outdated;
    private boolean litPerVertex;
    private long talliedAt;

    // How many passes of the last view the engine has drawn.
    private long passStamp;
    private int enginePasses;

    private int framesSinceEdit;
    private int framesOutdated;

    GeometryEntry(ModelState<?> state, Geometry geometry) {
        this.state = state;
        this.geometry = geometry;
        mesh = geometry.getMesh();
        blended = MeshPlacement.isBlended(geometry);
        source = state.sourceOf(geometry);
        watch = source == null ? null : MeshWatch.of(mesh, source);
        notes = new ControlNotes(
                state.control.getClass(),
                () -> "Geometry \"" + geometry.getName() + "\"",
                source == null ? mesh : source);
        String obstacle = state.obstacle(geometry);
        obstructed = obstacle != null;
        if (obstacle != null && mesh.getVertexCount() > 0) {
            refuse(obstacle);
        }
    }

    public @Nullable GeometryDrawer drawer() {
        return drawer;
    }

    /** Whether the hook would come to this entry for the Geometry, and this to the given drawer. */
    public boolean isDrawnBy(GeometryDrawer candidate) {
        return registered && drawer == candidate;
    }

    public @Nullable GroupInstance instance() {
        return instance;
    }

    /** How many copies the engine draws of the mesh. */
    public int visibleInstances() {
        return geometry instanceof InstancedGeometry instanced ? instanced.getNumVisibleInstances() : 1;
    }

    public void warnOfFullDetail(String reason) {
        notes.warn("is drawn at full detail: " + reason);
    }

    /** Leaves the Geometry to the engine for as long as its material has the present definition. */
    public void refuseMaterial(String reason) {
        refusedDefinition = geometry.getMaterial().getMaterialDef();
        warnOfFullDetail(reason);
    }

    /** Leaves the Geometry to the engine from now on if its shader could not be spliced at all. */
    public void noteRefusal(SplicedProgram program) {
        if (!program.usable() && program.refusal() != null) {
            refuseMaterial(program.refusal());
        }
    }

    /** Its notes, with those that hold only for now. */
    Stream<String> sentences() {
        return Stream.concat(
                notes.sentences(),
                isLitByVertices() ? Stream.of(notes.sentence(NormalLookup.FINER_NOTE)) : Stream.empty());
    }

    private boolean isLitByVertices() {
        return drawer != null && !vertexLights.isOn() && drawer.normalLookup().isLitByVertices();
    }

    /** Notes that the Geometry cannot be drawn at all. */
    public void refuseToDraw(String reason) {
        refused = true;
        notes.warn("is not drawn: " + reason);
    }

    @Override
    public boolean draw(RenderHook hook, ViewPort viewer) {
        if (!state.governs(geometry)) {
            return false;
        }
        if (isOutsideFrozenView(hook.renderManager(), viewer)) {
            return true;
        }
        boolean tallied = startPass(hook);
        boolean drawn = drawFromBake(hook, viewer, tallied);
        enginePasses = drawn ? 0 : passStamp == hook.stamp() ? enginePasses + 1 : 1;
        passStamp = hook.stamp();
        if (tallied && !drawn) {
            int triangles = mesh.getTriangleCount(mesh.getNumLodLevels() > 0 ? geometry.getLodLevel() : 0);
            state.tally.add(DrawTally.FULL_DETAIL, (long) Math.max(0, triangles) * visibleInstances(), 1);
        }
        return drawn;
    }

    /** Whether the Geometry is still under its control, with a material and the mesh that was baked. */
    public boolean isUnchanged() {
        return geometry.getMesh() == mesh && geometry.getMaterial() != null && state.governs(geometry);
    }

    /** Counts a pass that draws the Geometry together with others, and returns whether the statistics show that one. */
    public boolean tallyAsCopy(RenderHook hook, int triangles) {
        boolean tallied = startPass(hook);
        if (tallied) {
            state.tally.add(DrawTally.INSTANCED, triangles, 0);
        }
        enginePasses = 0;
        return tallied;
    }

    /** Undoes that, since the Geometry has to be drawn alone after all. */
    public void takeBackTally(int triangles) {
        talliedAt = 0;
        state.tally.takeBack(triangles);
    }

    /** Counts a pass that leaves the Geometry out, as terrain hides it. */
    public void tallyAsHidden(RenderHook hook, int triangles) {
        if (startPass(hook)) {
            state.tally.hiddenTriangles += triangles;
        }
    }

    /** Returns whether this is the pass that the statistics count. */
    private boolean startPass(RenderHook hook) {
        // A view may have more than one pass with no forced technique.
        boolean tallied = talliedAt != hook.stamp() && hook.renderManager().getForcedTechnique() == null;
        state.tally.turnTo(hook.stamp());
        talliedAt = tallied ? hook.stamp() : talliedAt;
        return tallied;
    }

    /** Whether the Geometry and all that share its bake can be drawn from that in this view. */
    public boolean isGroupDrawable(RenderHook hook) {
        return instance != null && instance.prepare(hook);
    }

    @Override
    public Object programKind() {
        ResolvedSettings settings = state.newSettings();
        settings.resolve(geometry, notes, null);
        return List.of(
                state.control.getClass(),
                drawer == null ? DrawTally.FULL_DETAIL : drawer.programKind(),
                settings.programKind());
    }

    boolean isInSeveralPassesAtFullDetail() {
        return enginePasses > 1 && source != null;
    }

    private boolean drawFromBake(RenderHook hook, ViewPort viewer, boolean tallied) {
        GroupInstance group = instance;
        if (group == null || drawer == null || !drawer.drawsAlone() || !group.prepare(hook)) {
            return false;
        }
        boolean linkOnly = group.awaitsPrograms();
        boolean drawn;
        hook.setLinkOnly(linkOnly);
        try {
            drawn = drawer.draw(hook, viewer, tallied) && !linkOnly;
        } finally {
            hook.setLinkOnly(false);
        }
        boolean deferred = hook.programs().takeDeferred();
        if (deferred && !drawn) {
            group.defer();
        }
        state.tally.working |= deferred || linkOnly;
        return drawn;
    }

    void drawWith(@Nullable GroupInstance group, @Nullable GeometryDrawer next) {
        if (drawer != null) {
            drawer.release();
        }
        instance = group;
        drawer = next;
    }

    void release() {
        RenderHook.unregister(geometry, this);
        // One that is replaced stays in its group, and so keeps its neighbours at full detail beside its successor.
        if (instance != null && isValid() && !outdated) {
            instance.entries.remove(this);
        }
        drawWith(null, null);
    }

    void refuse(String reason) {
        refused = true;
        warnOfFullDetail(reason);
    }

    /**
     * Whether this is still the entry for its Geometry. An edited mesh keeps its entry until it has been left alone.
     */
    boolean isValid() {
        if (geometry.getMesh() != mesh || MeshPlacement.isBlended(geometry) != blended) {
            return false;
        }
        return obstructed ? state.obstacle(geometry) != null : framesSinceEdit < QUIET_FRAMES;
    }

    /** Has the hook come here for the Geometry, if this is new or another control has had that for a while. */
    void register() {
        if (!registered) {
            registered = true;
            RenderHook.register(geometry, this);
        }
    }

    @Override
    public void onDisplaced() {
        registered = false;
    }

    /** Whether {@link #startView} has anything to do that another Geometry of this scan does not do for it. */
    boolean needsAttention(long scan) {
        if (watch == null || watch.seenInScan == scan) {
            return outdated || state.announcesDrawers();
        }
        watch.seenInScan = scan;
        return true;
    }

    /** Called before any pass, when no other user of the mesh has yet taken the mark of an edit off its buffers. */
    void startView(RenderHook hook, ViewPort viewer) {
        if (outdated || (watch != null && watch.takeTurnToRender(hook.frame()))) {
            noticeEdits(hook.renderer());
        }
        if (drawer != null) {
            drawer.announce(hook, viewer);
        }
    }

    /**
     * Counts a frame toward baking an edited mesh again. Given a scan, it goes by nothing that was seen before that.
     */
    void startFrame(long scan) {
        if (watch == null) {
            return;
        }
        round = watch.startFrame(round, scan);
        if ((outdated || !watch.wasDescribed()) && checkOutdated()) {
            framesSinceEdit++;
            if (framesOutdated++ == ANIMATED_AFTER_FRAMES) {
                warnOfFullDetail("its mesh changes all the time");
            }
        }
    }

    boolean awaitsRebake() {
        return outdated && framesOutdated <= ANIMATED_AFTER_FRAMES;
    }

    /** Looks at the buffers that are marked for upload, which is how the engine is told of an edit. */
    private void noticeEdits(Renderer renderer) {
        if (source != null) {
            source.noticeEdits(renderer);
            if (checkOutdated() && MeshSource.uploadMarked(mesh, renderer)) {
                framesSinceEdit = 0;
            }
        }
    }

    /** Whether the Geometry can be drawn from its bake in this view, as part of a group. */
    boolean prepare(RenderHook hook, GroupInstance group) {
        if (instance != group || geometry.getMesh() != mesh) {
            return false;
        }
        if (source != null && !outdated && state.isSpotCheckDue()) {
            source.spotCheck(hook.stamp());
        }
        noticeEdits(hook.renderManager().getRenderer());
        Material material = geometry.getMaterial();
        return !outdated
                && material != null
                && material.getMaterialDef() != refusedDefinition
                && isSupportedBy(hook.renderer())
                && drawer != null
                && !needsEveryVertex(drawer, hook.renderManager())
                && drawer.prepare(hook);
    }

    @Nullable
    MeshPlacement placement(Spatial root) {
        return source == null || checkOutdated() ? null : MeshPlacement.of(source, geometry, root);
    }

    public long sourceTriangles() {
        int instances = geometry instanceof InstancedGeometry instanced ? instanced.getNumInstances() : 1;
        return (long) Math.max(0, mesh.getTriangleCount()) * instances;
    }

    private boolean isSupportedBy(Renderer renderer) {
        boolean supported = DriverFeatures.canSpliceVertices(renderer.getCaps());
        if (!supported) {
            refuseMaterial("it needs OpenGL 3.2 or OpenGL ES 3.0");
        }
        return supported;
    }

    private boolean needsEveryVertex(GeometryDrawer from, RenderManager renderManager) {
        boolean before = litPerVertex;
        vertexLights.update(geometry, renderManager);
        litPerVertex = vertexLights.isOn() && !from.boundsItsEdges() && !vertexLights.isEven(geometry);
        if (litPerVertex && !before) {
            warnOfFullDetail("its material has " + VertexLights.PARAMETER
                    + " on, with a highlight or a light nearby; a MeshLodControl can reduce that");
        }
        return litPerVertex;
    }

    /** The engine culls by the camera that flies, so what the frozen one would have culled is left out here. */
    public boolean isOutsideFrozenView(RenderManager renderManager, ViewPort viewer) {
        if (!state.control.isFrozen()
                || renderManager.getCurrentCamera() != viewer.getCamera()
                || geometry.getCullHint() == Spatial.CullHint.Never) {
            return false;
        }
        Camera frozen = state.lodCamera(viewer);
        frozen.setPlaneState(0);
        return frozen.contains(geometry.getWorldBound()) == Camera.FrustumIntersect.Outside;
    }

    private boolean checkOutdated() {
        boolean before = outdated;
        outdated = source != null && !source.describes(mesh);
        if (outdated && !before) {
            state.attend(this);
        }
        return outdated;
    }
}
