package dev.lodestone.terrain;

import com.jme3.renderer.Camera;
import com.jme3.renderer.RenderManager;
import com.jme3.renderer.Renderer;
import com.jme3.renderer.TextureUnitException;
import com.jme3.renderer.ViewPort;
import com.jme3.scene.Geometry;
import com.jme3.scene.Spatial;
import dev.lodestone.DebugView;
import dev.lodestone.internal.control.Parameters;
import dev.lodestone.internal.control.Setting;
import dev.lodestone.internal.math.ErrorAllowance;
import dev.lodestone.internal.render.LocalView;
import dev.lodestone.internal.render.RenderHook;
import dev.lodestone.internal.terrain.bintree.TerrainPiece;
import dev.lodestone.internal.terrain.paging.PageCache;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Draws one terrain: updates a viewport's detail once a view, and culls it anew for every pass. */
abstract class TerrainDrawer<V extends TerrainView> implements RenderHook.Drawer {
    /** Enough for most views of a world, so that its atlas seldom has to grow. */
    static final int FIRST_PAGES = 768;

    private static final DebugView[] DEBUG_VIEWS = DebugView.values();

    /** Keeps the promise through the rounding of positions and of the errors themselves. */
    private static final float MARGIN = 0.99f;

    /** A viewport that has not been drawn for this many frames gives up its detail. */
    private static final int MOST_FRAMES_UNSEEN = 600;

    final Heights heights;
    final Renderer renderer;
    final List<V> views = new ArrayList<>();

    private final TerrainControl control;
    private final RenderManager renderManager;
    private final Parameters parameters;
    private final TerrainPass pass;
    private final LocalView local = new LocalView();
    private final float[] planes = new float[LocalView.FRUSTUM_FLOATS];

    private long stamp;
    private DebugView debugView = DebugView.NONE;

    TerrainDrawer(TerrainControl control, Heights heights, RenderHook hook) {
        this.control = control;
        this.heights = heights;
        renderManager = hook.renderManager();
        renderer = renderManager.getRenderer();
        parameters = new Parameters(control.notes::warn);
        pass = new TerrainPass(control, this, hook);
    }

    abstract V createView(ViewPort viewer);

    /** Works toward a view and the latest edits; with no view, toward the edits alone. */
    abstract void update(V view, @Nullable LocalView seen, float pixelError);

    /** Picks the pieces and the layer that the next pass draws. */
    abstract void select(V view, float @Nullable [] frustum);

    abstract List<? extends TerrainPiece> visible();

    abstract FieldLayer layer();

    /** The layer that a view draws from. */
    abstract FieldLayer layerOf(V view);

    abstract Store store();

    abstract TerrainShaders.Vertices vertices();

    abstract long gpuBytes();

    abstract long builds();

    abstract long hits();

    void addNotes(Consumer<String> notes) {
        layer().addNotes(notes);
    }

    /** Called when the main pass has its pieces. Later passes of a frame mostly draw the same ones. */
    void workAhead(V view) {}

    void endPass() {}

    void bindMore(Binding to) throws TextureUnitException {}

    /** The share of the allowed error that one of the visible pieces uses, where the shader cannot tell. */
    float errorShare(int piece, ErrorAllowance view) {
        return 0;
    }

    /** A material parameter, or else the control's own value. */
    float setting(Setting setting, float own) {
        return parameters.get(setting, control.surface(), renderManager, own);
    }

    /** The most by which any view exceeds the error, as a factor. */
    double coarsening() {
        return views.stream().mapToDouble(view -> view.coarsening).max().orElse(1);
    }

    boolean needsPaging() {
        return layer().crowded;
    }

    /**
     * Counts a frame. Views age only while another is drawn, so a terrain that is merely behind the eye keeps its own.
     */
    void age() {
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
    boolean isSettled() {
        boolean settled = !needsPaging();
        for (int i = 0; i < views.size(); i++) {
            settled &= views.get(i).settled || views.get(i).framesUnseen > 0;
        }
        return settled;
    }

    void releaseViews() {
        views.forEach(TerrainView::release);
        views.clear();
    }

    void release() {
        releaseViews();
        layer().release();
    }

    @Override
    public boolean draw(RenderHook hook, ViewPort viewer) {
        Geometry surface = control.surface();
        V view = viewOf(viewer);
        if (stamp != hook.stamp()) {
            stamp = hook.stamp();
            long began = System.nanoTime();
            follow(view, control.lodCamera(viewer));
            control.stats.counts.refiningNanos += System.nanoTime() - began;
        }
        Camera current = renderManager.getCurrentCamera();
        Camera camera = current == viewer.getCamera() ? control.lodCamera(viewer) : current;
        boolean culls = camera != null && surface.getCullHint() != Spatial.CullHint.Never;
        if (camera != null) {
            LocalView.frustum(camera, surface.getWorldMatrix(), planes);
        }
        long began = System.nanoTime();
        select(view, culls ? planes : null);
        long triangles = 0;
        for (int i = 0; i < visible().size(); i++) {
            triangles += visible().get(i).triangles;
        }
        layer().flush();
        boolean mainPass = renderManager.getForcedTechnique() == null;
        if (mainPass) {
            workAhead(view);
        }
        control.stats.counts.cullingNanos += System.nanoTime() - began;
        DebugView shown = mainPass && renderManager.getForcedMaterial() == null ? debugView : DebugView.NONE;
        boolean readBefore = pass.readsField;
        int calls = triangles > 0 ? pass.render(hook, view, shown) : 0;
        // Only now is it known that the material wants pages.
        view.settled &= pass.readsField == readBefore || layer().samples != Samples.PAGED;
        if (mainPass) {
            control.stats.drew(calls > 0 ? triangles : 0, calls, store().path());
        }
        endPass();
        return true;
    }

    private void follow(V view, Camera camera) {
        debugView = DEBUG_VIEWS[
                (int) setting(Setting.DEBUG_VIEW, (float) control.getDebugView().ordinal())];
        view.framesUnseen = 0;
        view.settled = true;
        boolean follows =
                control.isEnabled() && local.set(camera, control.surface().getWorldMatrix());
        update(view, follows ? local : null, setting(Setting.PIXEL_ERROR, control.getPixelError()) * MARGIN);
        // Every view's pages are asked for every time, or one that is seldom drawn would lose them.
        for (int i = 0; pass.readsField && i < views.size(); i++) {
            V other = views.get(i);
            FieldLayer layer = layerOf(other);
            PageCache pages = layer.paged();
            if (pages != null && other == view && follows) {
                view.halo.look(local, layer.version().ground(), pages);
            }
            if (pages != null && !other.halo.require(pages) && other == view) {
                view.settled &= layer.hasFailed();
            }
        }
    }

    private V viewOf(ViewPort viewer) {
        for (int i = 0; i < views.size(); i++) {
            if (views.get(i).serves(viewer)) {
                return views.get(i);
            }
        }
        V view = createView(viewer);
        views.add(view);
        return view;
    }
}
