package dev.lodestone.internal.terrain.draw;

import com.jme3.renderer.Camera;
import com.jme3.renderer.RenderManager;
import com.jme3.renderer.Renderer;
import com.jme3.renderer.TextureUnitException;
import com.jme3.renderer.ViewPort;
import com.jme3.scene.Geometry;
import com.jme3.scene.Spatial;
import dev.lodestone.internal.control.ResolvedSettings;
import dev.lodestone.internal.math.ErrorAllowance;
import dev.lodestone.internal.render.LocalView;
import dev.lodestone.internal.render.NormalLookup;
import dev.lodestone.internal.render.RenderHook;
import dev.lodestone.internal.render.UniformBinder;
import dev.lodestone.internal.terrain.bintree.BintreeField;
import dev.lodestone.internal.terrain.bintree.TerrainPiece;
import dev.lodestone.internal.terrain.field.EdgeProfile;
import dev.lodestone.internal.terrain.field.FieldSide;
import dev.lodestone.internal.terrain.seam.SeamMember;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Draws one terrain: updates a viewport's detail once a view, and culls it anew for every pass. */
public abstract class TerrainDrawer<V extends TerrainView> {
    /** Enough for most views of a world, so that its atlas seldom has to grow. */
    static final int FIRST_PAGES = 768;

    /** Keeps the promise through the rounding of positions and of the errors themselves. */
    private static final float MARGIN = 0.99f;

    /** A viewport that has not been drawn for this many frames gives up its detail. */
    private static final int MOST_FRAMES_UNSEEN = 600;

    final TerrainContext context;
    final ResolvedSettings settings;
    final Renderer renderer;
    final List<V> views = new ArrayList<>();

    final HiddenGround hidden;

    private final RenderManager renderManager;

    private final TerrainPass pass;
    private final LocalView local = new LocalView();
    private final float[] planes = new float[LocalView.FRUSTUM_FLOATS];

    private long stamp;
    private @Nullable V lastView;

    TerrainDrawer(TerrainContext context) {
        this.context = context;
        settings = context.state().newSettings();
        renderManager = context.hook().renderManager();
        renderer = renderManager.getRenderer();
        pass = new TerrainPass(context, this);
        hidden = new HiddenGround(this, context);
    }

    /** Whether it would be made in the same way for these settings. */
    public abstract boolean isBuiltFor(ResolvedSettings structure);

    abstract V createView(ViewPort viewer);

    /** Works toward a view and the latest edits; with no view, toward the edits alone. */
    abstract void update(V view, @Nullable LocalView seen, float pixelError);

    /** Picks the pieces and the layer that the next pass draws. */
    abstract void select(V view, float @Nullable [] frustum);

    /** Writes an edge of the field as a view draws it. */
    abstract void traceEdge(V view, FieldSide side, EdgeProfile into);

    /** Called before a view is worked on. Returns null, or why this kind of drawer cannot draw the terrain. */
    abstract @Nullable String makeReady();

    abstract List<? extends TerrainPiece> visible();

    abstract GpuGround layer();

    /** The layer that a view draws from. */
    abstract GpuGround layerOf(V view);

    abstract PieceStore store();

    abstract TerrainSplicer.Vertices vertices();

    public long storedBytes() {
        return store().bytes;
    }

    public long uploadedBytes() {
        return store().uploadedBytes;
    }

    public abstract long gpuBytes();

    /** What the holes take on the GPU besides. */
    public long holeBytes() {
        return pass.holes.gpuBytes();
    }

    public abstract long builds();

    public abstract long hits();

    public void addNotes(Consumer<String> notes) {
        layer().addNotes(notes);
        pass.holes.addNotes(notes);
    }

    /** Called when the main pass has its pieces. Later passes of a frame mostly draw the same ones. */
    void workAhead(V view) {}

    /** Called with the pieces that a pass draws, once those that are hidden have been left out. */
    void makeResident(V view, List<TerrainPiece> pieces) {}

    void endPass() {}

    void bindMore(UniformBinder to) throws TextureUnitException {}

    /** The share of the allowed error that one of the visible pieces uses, where the shader cannot tell. */
    float errorShare(TerrainPiece piece, ErrorAllowance view) {
        return 0;
    }

    /** The most by which any view exceeds the error, as a factor. */
    double coarsening() {
        return views.stream().mapToDouble(view -> view.coarsening).max().orElse(1);
    }

    /** Whether it has finer triangles for a lit material that cannot take the normals of each pixel. */
    public boolean isLitByVertices() {
        return pass.normals.isLitByVertices();
    }

    public boolean needsPaging() {
        return layer().crowded;
    }

    /**
     * Counts a frame. Views age only while another is drawn, so a terrain that is merely behind the eye keeps its own.
     */
    public void age() {
        boolean anySeen = false;
        for (int i = 0; i < views.size(); i++) {
            anySeen |= views.get(i).framesUnseen == 0;
        }
        for (int i = views.size() - 1; anySeen && i >= 0; i--) {
            if (++views.get(i).framesUnseen > MOST_FRAMES_UNSEEN) {
                views.remove(i).release();
            }
        }
    }

    /** Whether every view drawn since the last frame began has all its detail. */
    public boolean isSettled() {
        boolean settled = !needsPaging();
        for (int i = 0; i < views.size(); i++) {
            settled &= views.get(i).settled || views.get(i).framesUnseen > 0;
        }
        return settled;
    }

    final HoleDrawing holes() {
        return pass.holes;
    }

    /** Sets a box round all that the views reach, leaving out height; false if none has a reach yet. */
    public boolean reachOfViews(float[] box) {
        boolean any = false;
        for (int i = 0; i < views.size(); i++) {
            ErrorAllowance view = views.get(i).detail;
            for (int axis = 0; axis < 3 && Float.isFinite(view.reach); axis += 2) {
                float reach = view.reach / view.axes[axis];
                box[axis] = Math.min(any ? box[axis] : Float.POSITIVE_INFINITY, view.eye[axis] - reach);
                box[axis + 3] = Math.max(any ? box[axis + 3] : Float.NEGATIVE_INFINITY, view.eye[axis] + reach);
            }
            any |= Float.isFinite(view.reach);
        }
        return any;
    }

    void releaseViews() {
        pass.edgeSlopes.release();
        views.forEach(TerrainView::release);
        views.clear();
    }

    public final void release() {
        hidden.release();
        releaseViews();
        releaseLayers();
        pass.holes.release();
    }

    void releaseLayers() {
        layer().release();
    }

    public @Nullable ViewPort lastViewer() {
        return lastView == null ? null : lastView.viewPort();
    }

    /** Draws the present pass. Returns null, or why this kind of drawer cannot draw the terrain. */
    public @Nullable String draw(RenderHook hook, ViewPort viewer) {
        String obstacle = makeReady();
        if (obstacle != null) {
            return obstacle;
        }
        Geometry surface = context.surface();
        V view = updatedView(hook, viewer);
        lastView = view;
        ViewHorizon horizon = hidden.horizon(hook, viewer, view);
        Camera camera = context.state().cullingCamera(renderManager, viewer);
        // The surface of endless ground is never culled as a whole, whatever the user has asked of its Node.
        Spatial hinted = context.isEndless() && surface.getParent() != null ? surface.getParent() : surface;
        boolean culls = camera != null && hinted.getCullHint() != Spatial.CullHint.Never;
        if (camera != null) {
            LocalView.frustum(camera, surface.getWorldMatrix(), planes);
        }
        long began = System.nanoTime();
        select(view, culls ? planes : null);
        hidden.select(visible(), view, culls ? horizon : null, planes);
        makeResident(view, hidden.shown);
        long triangles = 0;
        for (int i = 0; i < hidden.shown.size(); i++) {
            triangles += hidden.shown.get(i).triangles;
        }
        layer().flush();
        boolean mainPass = renderManager.getForcedTechnique() == null;
        if (mainPass) {
            view.preparedIn = -1;
            workAhead(view);
        }
        context.counters().cullingNanos += System.nanoTime() - began;
        boolean readBefore = pass.readsField;
        int calls = triangles > 0 || hook.programs().isPreloading() ? pass.render(hook, view) : 0;
        StripMesh strips = stripsOf(view, viewer, culls ? planes : null);
        if (strips != null && pass.failure == null) {
            calls += pass.renderStrips(hook, view, strips);
            triangles += strips.triangles();
        }
        // Only now is it known that the material wants pages.
        view.settled &= pass.readsField == readBefore || !layer().samples.isPaged();
        view.settled &= !hook.programs().takeDeferred();
        if (mainPass) {
            context.state().tally.clear();
            context.state().tally.add(store().path(), calls > 0 ? triangles : 0, calls);
            context.state().tally.hiddenTriangles = hidden.hiddenTriangles;
        }
        endPass();
        return pass.failure;
    }

    /** As {@link SeamMember#drawnEdge}. A neighbour may ask before this terrain's own turn to draw. */
    public @Nullable EdgeProfile drawnEdge(FieldSide side, RenderHook hook, ViewPort viewer, boolean current) {
        V view = current && makeReady() == null ? updatedView(hook, viewer) : knownView(viewer);
        if (view != null && current && view.edgeStamps[side.ordinal()] != hook.stamp()) {
            view.edgeStamps[side.ordinal()] = hook.stamp();
            traceEdge(view, side, view.edges[side.ordinal()]);
        }
        return view == null ? null : view.edges[side.ordinal()];
    }

    /** The strips that the present pass draws along the terrain's seams; null if there are none. */
    private @Nullable StripMesh stripsOf(V view, ViewPort viewer, float @Nullable [] frustum) {
        if (!SeamStrips.areNeeded(context.neighbours())) {
            view.releaseStrips();
            return null;
        }
        SeamStrips strips = view.strips == null ? new SeamStrips() : view.strips;
        view.strips = strips;
        return strips.update(context, (BintreeField) layer().ground(), viewer, frustum) ? strips.mesh : null;
    }

    /**
     * Settles what a viewport will draw in this frame, which may be asked while the engine is still gathering its
     * scene. Null if this drawer is about to give way to another.
     */
    @Nullable
    V prepare(RenderHook hook, ViewPort viewer) {
        V view = needsPaging() || makeReady() != null ? null : updatedView(hook, viewer);
        if (view != null && renderManager.getForcedTechnique() == null) {
            view.preparedIn = hook.frame();
        }
        return view;
    }

    /** A viewport's detail, which is worked on once for all of its passes. */
    private V updatedView(RenderHook hook, ViewPort viewer) {
        store().enterFrame(hook.frame());
        V view = knownView(viewer);
        if (view == null) {
            view = createView(viewer);
            views.add(view);
        }
        if (stamp != hook.stamp()) {
            stamp = hook.stamp();
            long began = System.nanoTime();
            settings.resolve(context.surface(), context.notes(), hook);
            if (view.preparedIn != hook.frame()) {
                follow(view, context.state().lodCamera(viewer));
            }
            context.counters().refiningNanos += System.nanoTime() - began;
        }
        return view;
    }

    private void follow(V view, Camera camera) {
        view.framesUnseen = 0;
        view.settled = true;
        boolean follows = context.state().control.isEnabled()
                && local.set(camera, context.surface().getWorldMatrix());
        if (follows) {
            view.lookAtHoles(local, settings.pixelError());
        }
        if (follows) {
            layer().limit(local, camera, context.surface().getWorldMatrix());
        }
        float share = pass.normals.isLitByVertices() ? NormalLookup.FINER_TERRAIN : 1;
        update(view, follows ? local : null, settings.pixelError() * share * MARGIN);
        view.vertexSampling =
                vertices() == TerrainSplicer.Vertices.BUFFERS ? FieldSampling.NONE : layerOf(view).samples;
        // Every view's pages are asked for every time, or one that is seldom drawn would lose them.
        for (int i = 0; pass.readsField && i < views.size(); i++) {
            V other = views.get(i);
            boolean there = layerOf(other).requireNormals(other, other == view && follows ? local : null);
            view.settled &= there || other != view;
        }
    }

    private @Nullable V knownView(ViewPort viewer) {
        for (int i = 0; i < views.size(); i++) {
            if (views.get(i).viewPort() == viewer) {
                return views.get(i);
            }
        }
        return null;
    }
}
