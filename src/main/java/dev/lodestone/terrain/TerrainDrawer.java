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
import dev.lodestone.internal.view.LocalView;
import dev.lodestone.internal.view.Parameters;
import dev.lodestone.internal.view.RenderHook;
import dev.lodestone.internal.view.Setting;
import dev.lodestone.internal.view.Substitute;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Draws one terrain: updates a viewport's detail once a view, and culls it anew for every pass. */
abstract class TerrainDrawer<V extends TerrainView> implements RenderHook.Drawer, Substitute {
    private static final DebugView[] DEBUG_VIEWS = DebugView.values();

    /** Keeps the promise through the rounding of positions and of the errors themselves. */
    private static final float MARGIN = 0.99f;

    /** A viewport that has not been drawn for this many frames gives up its detail. */
    private static final int MOST_FRAMES_UNSEEN = 600;

    final SharedField shared;
    final Renderer renderer;
    final TerrainShaders.Samples samples;
    final List<V> views = new ArrayList<>();

    private final TerrainControl control;
    private final RenderManager renderManager;
    private final Parameters parameters;
    private final TerrainShaders shaders;
    private final LocalView local = new LocalView();
    private final float[] planes = new float[LocalView.FRUSTUM_FLOATS];

    private long stamp;
    private DebugView debugView = DebugView.NONE;
    private DebugView shownInPass = DebugView.NONE;
    private boolean readsField;

    /** The margin is how many texels a texture of the technique's own is larger than the field. */
    TerrainDrawer(TerrainControl control, SharedField shared, RenderHook hook, int textureMargin) {
        this.control = control;
        this.shared = shared;
        renderManager = hook.renderManager();
        renderer = renderManager.getRenderer();
        samples = TerrainShaders.Samples.of(shared.grid, textureMargin, renderer);
        shaders = hook.service(TerrainShaders.class, TerrainShaders::new);
        parameters = new Parameters(control::warn);
    }

    abstract V createView(ViewPort viewer);

    /** Works toward a view; or, with none, only makes sure that what there is can be drawn. */
    abstract void update(V view, @Nullable LocalView seen, float pixelError);

    /** Picks what the next {@link #draw(Renderer)} draws, and returns its triangles. */
    abstract long select(V view, float @Nullable [] frustum);

    abstract TerrainShaders.Vertices vertices();

    abstract int drawCalls();

    abstract String path();

    abstract long gpuBytes();

    abstract long builds();

    abstract long uploadedBytes();

    void addNotes(Consumer<String> notes) {}

    void endPass() {}

    void bindMore(Shader shader, Material.BindUnits units) throws TextureUnitException {}

    /** A material parameter, or else the control's own value. */
    float setting(Setting setting, float own) {
        return parameters.get(setting, control.surface(), renderManager, own);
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
        boolean settled = true;
        for (int i = 0; i < views.size(); i++) {
            settled &= views.get(i).settled || views.get(i).framesUnseen > 0;
        }
        return settled;
    }

    void release() {
        views.forEach(TerrainView::release);
        views.clear();
    }

    @Override
    public boolean draw(RenderHook hook, ViewPort viewer) {
        Geometry surface = control.surface();
        V view = viewOf(viewer);
        if (stamp != hook.stamp()) {
            stamp = hook.stamp();
            debugView = DEBUG_VIEWS[
                    (int) setting(
                            Setting.DEBUG_VIEW, (float) control.getDebugView().ordinal())];
            view.framesUnseen = 0;
            view.settled = true;
            boolean follows = control.isEnabled() && local.set(viewer.getCamera(), surface.getWorldMatrix());
            long began = System.nanoTime();
            update(view, follows ? local : null, setting(Setting.PIXEL_ERROR, control.getPixelError()) * MARGIN);
            control.stats.counts.refiningNanos += System.nanoTime() - began;
        }
        Camera camera = renderManager.getCurrentCamera();
        boolean culls = camera != null && surface.getCullHint() != Spatial.CullHint.Never;
        if (camera != null) {
            LocalView.frustum(camera, surface.getWorldMatrix(), planes);
        }
        long began = System.nanoTime();
        long triangles = select(view, culls ? planes : null);
        control.stats.counts.cullingNanos += System.nanoTime() - began;
        boolean mainPass = renderManager.getForcedTechnique() == null;
        shownInPass = mainPass && renderManager.getForcedMaterial() == null ? debugView : DebugView.NONE;
        boolean drawn = triangles > 0 && hook.render(surface, this);
        if (mainPass) {
            control.stats.drew(drawn ? triangles : 0, drawn ? drawCalls() : 0, path());
        }
        endPass();
        return true;
    }

    @Override
    public @Nullable Shader shader(Material material, TechniqueDef technique, Shader original) {
        TerrainShaders.Entry entry = shaders.get(
                original,
                samples,
                vertices(),
                shownInPass,
                technique,
                material.getMaterialDef().getAssetManager(),
                renderer);
        readsField = entry.readsField();
        boolean ordinary = vertices() == TerrainShaders.Vertices.BUFFERS;
        if (entry.refusal() != null) {
            control.warn((ordinary ? "is drawn with its material as it is" : "is not drawn") + ": the technique "
                    + technique.getName() + " of " + material.getMaterialDef().getName() + " cannot be spliced: "
                    + entry.refusal() + (ordinary ? "" : "; a CabttControl draws any material"));
        }
        return entry.shader() == null && ordinary ? original : entry.shader();
    }

    @Override
    public boolean bind(Renderer through, Shader shader, Material.BindUnits units) {
        try {
            if (readsField) {
                shaders.bindField(shader, shared, through, units);
                bindMore(shader, units);
            }
            return true;
        } catch (TextureUnitException e) {
            control.warn("is not drawn: its material leaves too few texture units free for the height field");
            return false;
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
