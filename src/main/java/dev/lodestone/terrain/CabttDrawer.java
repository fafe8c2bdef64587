package dev.lodestone.terrain;

import com.jme3.material.Material;
import com.jme3.material.TechniqueDef;
import com.jme3.renderer.Camera;
import com.jme3.renderer.RenderManager;
import com.jme3.renderer.Renderer;
import com.jme3.renderer.TextureUnitException;
import com.jme3.renderer.ViewPort;
import com.jme3.scene.Geometry;
import com.jme3.scene.Spatial;
import com.jme3.shader.Shader;
import dev.lodestone.DebugView;
import dev.lodestone.height.HeightField;
import dev.lodestone.internal.cabtt.Aggregate;
import dev.lodestone.internal.view.LocalView;
import dev.lodestone.internal.view.Parameters;
import dev.lodestone.internal.view.RenderHook;
import dev.lodestone.internal.view.Setting;
import dev.lodestone.internal.view.Substitute;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Draws one terrain from one cache: updates a viewport's tree once a view, and culls it anew for every pass. */
final class CabttDrawer implements RenderHook.Drawer, Substitute {
    private static final DebugView[] DEBUG_VIEWS = DebugView.values();

    /** A viewport that has not been drawn for this many frames gives its aggregates back to the cache. */
    private static final int MOST_FRAMES_UNSEEN = 600;

    final SharedField shared;
    final AggregateCache cache;
    final List<CabttView> views = new ArrayList<>();

    private final CabttControl control;
    private final CabttStats stats;
    private final Parameters parameters;
    private final TerrainShaders shaders;
    private final LocalView local = new LocalView();
    private final float[] planes = new float[LocalView.FRUSTUM_FLOATS];
    private final List<Aggregate> visible = new ArrayList<>();
    private final Consumer<Aggregate> addVisible = visible::add;
    private final Renderer renderer;

    private long stamp;
    private DebugView debugView = DebugView.NONE;
    private DebugView shownInPass = DebugView.NONE;
    private boolean readsField;

    CabttDrawer(CabttControl control, CabttStats stats, HeightField field, RenderHook hook) {
        this.control = control;
        this.stats = stats;
        renderer = hook.renderManager().getRenderer();
        shaders = hook.service(TerrainShaders.class, TerrainShaders::new);
        parameters = new Parameters(control::warn);
        shared = SharedField.of(field);
        cache = shared.cache(control.getAggregationLevel(), control.isAdaptiveInterior(), renderer);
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
                cache.fell(views.remove(i).tree);
            }
        }
    }

    /** Whether every view drawn since the last frame began has all its detail. */
    boolean isSettled() {
        boolean settled = true;
        for (int i = 0; i < views.size(); i++) {
            settled &= views.get(i).settled || views.get(i).framesUnseen > 0;
        }
        return settled || cache.failure != null;
    }

    void release() {
        views.forEach(view -> cache.fell(view.tree));
        views.clear();
    }

    @Override
    public boolean draw(RenderHook hook, ViewPort viewer) {
        RenderManager manager = hook.renderManager();
        Geometry surface = control.surface();
        cache.budget = control.getCacheBytes();
        CabttView view = viewOf(viewer);
        if (stamp != hook.stamp()) {
            stamp = hook.stamp();
            update(view, viewer.getCamera(), manager);
        }
        Camera camera = manager.getCurrentCamera();
        boolean culls = camera != null && surface.getCullHint() != Spatial.CullHint.Never;
        if (camera != null) {
            LocalView.frustum(camera, surface.getWorldMatrix(), planes);
        }
        visible.clear();
        view.tree.forEachLeaf(view.detail, culls ? planes : null, addVisible);
        long triangles = 0;
        for (int i = 0; i < visible.size(); i++) {
            cache.makeResident(visible.get(i), renderer);
            visible.get(i).chooseStep(view.detail);
            triangles += visible.get(i).triangles;
        }
        boolean mainPass = manager.getForcedTechnique() == null;
        shownInPass = mainPass && manager.getForcedMaterial() == null ? debugView : DebugView.NONE;
        hook.render(surface, this);
        if (mainPass) {
            stats.drew(triangles, cache.residency.store.drawCalls(visible.size()), cache.residency.store.path());
        }
        for (int i = 0; cache.budget == 0 && i < visible.size(); i++) {
            cache.residency.remove(visible.get(i));
        }
        return true;
    }

    private void update(CabttView view, Camera camera, RenderManager manager) {
        Geometry surface = control.surface();
        float pixelError = parameters.get(Setting.PIXEL_ERROR, surface, manager, control.getPixelError());
        float shown = (float) control.getDebugView().ordinal();
        debugView = DEBUG_VIEWS[(int) parameters.get(Setting.DEBUG_VIEW, surface, manager, shown)];
        view.framesUnseen = 0;
        view.settled = true;
        if (control.isEnabled() && local.set(camera, surface.getWorldMatrix())) {
            stats.splits -= view.tree.splits;
            stats.merges -= view.tree.merges;
            view.update(local, pixelError, control.getWorkBudget());
            stats.splits += view.tree.splits;
            stats.merges += view.tree.merges;
        }
        cache.flush(renderer);
    }

    private CabttView viewOf(ViewPort viewer) {
        for (int i = 0; i < views.size(); i++) {
            if (views.get(i).serves(viewer)) {
                return views.get(i);
            }
        }
        CabttView view = new CabttView(viewer, cache);
        views.add(view);
        return view;
    }

    @Override
    public Shader shader(Material material, TechniqueDef technique, Shader original) {
        TerrainShaders.Entry entry = shaders.get(
                original,
                shared,
                shownInPass,
                technique,
                material.getMaterialDef().getAssetManager(),
                renderer);
        readsField = entry.readsField();
        return entry.shader() == null ? original : entry.shader();
    }

    @Override
    public boolean bind(Renderer through, Shader shader, Material.BindUnits units) {
        try {
            if (readsField) {
                shaders.bindField(shader, shared, through, units);
            }
            return true;
        } catch (TextureUnitException e) {
            control.warn("is not drawn: its material reads the height field but leaves no texture unit free for it");
            return false;
        }
    }

    @Override
    public void draw(Renderer through) {
        cache.residency.store.draw(visible, through);
    }
}
