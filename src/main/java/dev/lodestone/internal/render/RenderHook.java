package dev.lodestone.internal.render;

import com.jme3.light.LightList;
import com.jme3.renderer.RenderManager;
import com.jme3.renderer.Renderer;
import com.jme3.renderer.ViewPort;
import com.jme3.renderer.pipeline.PipelineContext;
import com.jme3.scene.Geometry;
import dev.lodestone.internal.render.gl.InstancedCalls;
import dev.lodestone.internal.render.shader.ProgramCache;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Lets controls draw their Geometries in every pass of one {@link RenderManager} while the scene graph stays as the
 * user made it, so that picking, physics, cloning and saving never meet anything of ours.
 *
 * <p>As the pipeline context, wrapped round the engine's, it learns which viewport a pass belongs to, even a shadow
 * pass whose casters are all out of view. Its {@link GeometryFilter} is asked about each Geometry in each pass.
 */
public final class RenderHook implements PipelineContext {
    public static final String SECOND_COPY = "This control comes from a second copy of Lodestone, under another class"
            + " loader, and does not draw; in the SDK, save the scene and open it again";

    /** Weak at both ends: a drawer knows its Geometry, and is kept alive by its control. */
    private static final Map<Geometry, WeakReference<Drawer>> DRAWERS =
            Collections.synchronizedMap(new WeakHashMap<>());

    private final RenderManager renderManager;
    private final PipelineContext wrapped;
    private final boolean secondCopy;
    private final GeometryFilter filter;
    private final ProgramCache programs;
    private final Map<Class<?>, Object> services = new HashMap<>();

    /** Viewports nest: a water reflection is drawn in the middle of the main view. */
    private final List<ViewPort> outerViews = new ArrayList<>();

    /** A viewport that comes round again starts a frame, since some callers draw viewports and never end one. */
    private final List<ViewPort> viewsOfFrame = new ArrayList<>();

    private Occluders.@Nullable Source occluders;
    private @Nullable ViewPort view;
    private long stamp = 1;
    private long frame;
    private @Nullable InstancedCalls instancedCalls;
    private int openViews;
    private float pixelsPerCameraPixel = 1;

    /** Draws a Geometry in place of the engine. */
    public interface Drawer {
        /** Returns false to leave this pass to the engine. */
        boolean draw(RenderHook hook, ViewPort viewer);

        /** Called when another drawer has been registered for its Geometry. */
        default void onDisplaced() {}

        /** Equal for drawers that make the same edits to a material's shader. */
        default Object programKind() {
            return this;
        }

        /** Whose detail to draw when no viewport is being rendered; null leaves the Geometry to the engine then. */
        default @Nullable ViewPort lastViewer() {
            return null;
        }
    }

    private RenderHook(RenderManager renderManager) {
        this.renderManager = renderManager;
        filter = new GeometryFilter(renderManager, this::draw);
        programs = new ProgramCache(renderManager.getRenderer());
        wrapped = renderManager.getDefaultContext();
        secondCopy = wrapped.getClass().getName().equals(RenderHook.class.getName());
    }

    /** Installs the hook if need be. */
    public static RenderHook of(RenderManager renderManager) {
        RenderHook hook = renderManager.getContext(RenderHook.class);
        if (hook == null) {
            hook = new RenderHook(renderManager);
            renderManager.registerContext(RenderHook.class, hook);
            if (hook.secondCopy) {
                Logger.getLogger(RenderHook.class.getName()).warning(SECOND_COPY);
            } else {
                renderManager.registerContext(PipelineContext.class, hook);
            }
        }
        return hook;
    }

    /** Tells the hook whose view is being gathered. Controls call this when rendered. */
    public static RenderHook enter(RenderManager renderManager, ViewPort viewer) {
        RenderHook hook = of(renderManager);
        if (!hook.secondCopy) {
            hook.turnTo(viewer);
        }
        return hook;
    }

    public static void register(Geometry geometry, Drawer drawer) {
        WeakReference<Drawer> last = DRAWERS.put(geometry, new WeakReference<>(drawer));
        Drawer displaced = last == null ? null : last.get();
        if (displaced != null && displaced != drawer) {
            displaced.onDisplaced();
        }
    }

    /** Forgets a drawer, unless another has taken its Geometry over. */
    public static void unregister(Geometry geometry, Drawer drawer) {
        if (drawerOf(geometry) == drawer) {
            DRAWERS.remove(geometry);
        }
    }

    public static @Nullable Drawer drawerOf(Geometry geometry) {
        WeakReference<Drawer> reference = DRAWERS.get(geometry);
        return reference == null ? null : reference.get();
    }

    /** Two copies of the library would keep taking the render filter from each other, so the later one stays out. */
    public boolean isSecondCopy() {
        return secondCopy;
    }

    public RenderManager renderManager() {
        return renderManager;
    }

    public Renderer renderer() {
        return renderManager.getRenderer();
    }

    public ProgramCache programs() {
        return programs;
    }

    public InstancedCalls instancedCalls() {
        if (instancedCalls == null) {
            instancedCalls = InstancedCalls.of(renderer());
        }
        return instancedCalls;
    }

    /** Stays the same through all the passes of one view of one frame. */
    public long stamp() {
        return stamp;
    }

    /** Rises by one with each frame. */
    public long frame() {
        return frame;
    }

    /** Above 1 where the camera counts logical pixels and the screen has more. */
    public float pixelsPerCameraPixel() {
        return pixelsPerCameraPixel;
    }

    /** The one object of a class that this renderer has, such as its meshes of tiles. */
    public <T> T service(Class<T> type, Supplier<T> factory) {
        Object service = services.get(type);
        if (service == null) {
            service = factory.get();
            services.put(type, service);
        }
        return type.cast(service);
    }

    /** The same for a class that is made from the hook. */
    public <T> T serviceWith(Class<T> type, Function<RenderHook, T> factory) {
        Object service = services.get(type);
        return service != null ? type.cast(service) : create(type, factory);
    }

    private <T> T create(Class<T> type, Function<RenderHook, T> factory) {
        return service(type, () -> factory.apply(this));
    }

    /** The viewport that is being drawn, if any. */
    public @Nullable ViewPort view() {
        return view;
    }

    /** Gets ready for a list of Geometries that are to be drawn without the engine's asking the render filter. */
    public void startList() {
        filter.startList();
    }

    /** Whether the user's render filter lets a Geometry through. */
    public boolean passesFilter(Geometry geometry) {
        return filter.passesUsersFilter(geometry);
    }

    /**
     * Equal for two Geometries of that list only if the engine would choose the same lights. Valid until the next call.
     */
    public LightList lightsOf(Geometry geometry) {
        return filter.lightsOf(geometry);
    }

    /** {@link #render} needs this on, and a {@link Drawer} finds it so. Returns how it was. */
    public boolean setDrawing(boolean on) {
        return filter.setDrawing(on);
    }

    /**
     * Draws a Geometry as the present pass would, but with another shader and other triangles; false if that failed.
     */
    public boolean render(Geometry geometry, Substitute substitute) {
        return filter.render(geometry, substitute);
    }

    public void setOccluders(Occluders.Source source) {
        occluders = source;
    }

    Occluders occluders(ViewPort viewer) {
        return occluders == null ? Occluders.NONE : occluders.inPass(this, viewer);
    }

    /** While this is on, {@link #render} only links the program that it would draw with, and returns false. */
    public void setLinkOnly(boolean on) {
        filter.setLinkOnly(on);
    }

    @Override
    public boolean startViewPortRender(RenderManager manager, ViewPort viewPort) {
        if (view != null) {
            outerViews.add(view);
        }
        if (openViews++ == 0) {
            if (viewsOfFrame.isEmpty() || viewsOfFrame.contains(viewPort)) {
                frame++;
                viewsOfFrame.clear();
                programs.startFrame();
            }
            viewsOfFrame.add(viewPort);
        }
        turnTo(viewPort);
        filter.startView();
        return wrapped.startViewPortRender(manager, viewPort);
    }

    @Override
    public void endViewPortRender(RenderManager manager, ViewPort viewPort) {
        wrapped.endViewPortRender(manager, viewPort);
        openViews = Math.max(0, openViews - 1);
        if (outerViews.isEmpty()) {
            leaveViews();
        } else {
            turnTo(outerViews.remove(outerViews.size() - 1));
        }
    }

    @Override
    public void endContextRenderFrame(RenderManager manager) {
        outerViews.clear();
        viewsOfFrame.clear();
        openViews = 0;
        leaveViews();
        wrapped.endContextRenderFrame(manager);
    }

    private void turnTo(ViewPort viewer) {
        if (viewer != view) {
            FrozenCameras.notice(viewer);
            pixelsPerCameraPixel = DisplayScale.of(viewer);
        }
        view = viewer;
        stamp++;
        filter.install();
    }

    private void leaveViews() {
        view = null;
        stamp++;
        filter.endViews();
    }

    private boolean draw(Geometry geometry) {
        Drawer drawer = drawerOf(geometry);
        ViewPort viewer = view != null || drawer == null ? view : drawer.lastViewer();
        return drawer != null && viewer != null && drawer.draw(this, viewer);
    }
}
