package dev.lodestone.internal.render;

import com.jme3.renderer.RenderManager;
import com.jme3.renderer.ViewPort;
import com.jme3.renderer.pipeline.PipelineContext;
import com.jme3.scene.Geometry;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Lets controls draw their Geometries in every pass of one {@link RenderManager} while the scene graph stays as the
 * user made it, so that picking, physics, cloning and saving never meet anything of ours.
 *
 * <p>It sits in two places. As the render filter, chained after the user's, it is asked about each Geometry in each
 * pass. As the pipeline context, wrapped round the engine's, it learns which viewport a pass belongs to, even a shadow
 * pass whose casters are all out of view.
 */
public final class RenderHook implements PipelineContext {
    /** Weak at both ends: a drawer knows its Geometry, and is kept alive by its control. */
    private static final Map<Geometry, WeakReference<Drawer>> DRAWERS =
            Collections.synchronizedMap(new WeakHashMap<>());

    private final RenderManager renderManager;
    private final PipelineContext wrapped;
    private final Interceptor interceptor;
    private final Map<Class<?>, Object> services = new HashMap<>();

    /** Viewports nest: a water reflection is drawn in the middle of the main view. */
    private final List<ViewPort> outerViews = new ArrayList<>();

    private @Nullable ViewPort view;
    private long stamp = 1;

    /** Draws a Geometry in place of the engine. */
    public interface Drawer {
        /** Returns false to leave this pass to the engine. */
        boolean draw(RenderHook hook, ViewPort viewer);
    }

    private RenderHook(RenderManager renderManager) {
        this.renderManager = renderManager;
        interceptor = new Interceptor(renderManager);
        wrapped = renderManager.getDefaultContext();
    }

    /** Installs the hook if need be, and tells it whose view is being gathered. Controls call this when rendered. */
    public static RenderHook enter(RenderManager renderManager, ViewPort viewer) {
        RenderHook hook = renderManager.getContext(RenderHook.class);
        if (hook == null) {
            hook = new RenderHook(renderManager);
            renderManager.registerContext(RenderHook.class, hook);
            renderManager.registerContext(PipelineContext.class, hook);
        }
        hook.look(viewer);
        return hook;
    }

    public static void register(Geometry geometry, Drawer drawer) {
        DRAWERS.put(geometry, new WeakReference<>(drawer));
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

    public RenderManager renderManager() {
        return renderManager;
    }

    /** Stays the same through all the passes of one view of one frame. */
    public long stamp() {
        return stamp;
    }

    /** The one object of a class that this renderer has, such as a cache of its shaders. */
    public <T> T service(Class<T> type, Supplier<T> factory) {
        Object service = services.get(type);
        if (service == null) {
            service = factory.get();
            services.put(type, service);
        }
        return type.cast(service);
    }

    /**
     * Draws a Geometry as the present pass would, but with another shader and other triangles; false if that failed.
     */
    public boolean render(Geometry geometry, Substitute substitute) {
        return interceptor.render(geometry, substitute);
    }

    @Override
    public boolean startViewPortRender(RenderManager manager, ViewPort viewPort) {
        if (view != null) {
            outerViews.add(view);
        }
        look(viewPort);
        return wrapped.startViewPortRender(manager, viewPort);
    }

    @Override
    public void endViewPortRender(RenderManager manager, ViewPort viewPort) {
        wrapped.endViewPortRender(manager, viewPort);
        view = outerViews.isEmpty() ? null : outerViews.remove(outerViews.size() - 1);
        stamp++;
    }

    @Override
    public void endContextRenderFrame(RenderManager manager) {
        outerViews.clear();
        view = null;
        wrapped.endContextRenderFrame(manager);
    }

    private void look(ViewPort viewer) {
        if (viewer != view) {
            FrozenCameras.notice(viewer);
        }
        view = viewer;
        stamp++;
        Predicate<Geometry> present = renderManager.getRenderFilter();
        if (!(present instanceof Filter)) {
            renderManager.setRenderFilter(new Filter(present));
        }
    }

    /** One for each user filter, since whoever sets a filter for a while puts the one they found back afterwards. */
    private final class Filter implements Predicate<Geometry> {
        private final @Nullable Predicate<Geometry> users;

        Filter(@Nullable Predicate<Geometry> users) {
            this.users = users;
        }

        @Override
        public boolean test(Geometry geometry) {
            if (interceptor.isRendering()) {
                return true;
            }
            if (users != null && !users.test(geometry)) {
                return false;
            }
            // A filter of ours that a user's filter has chained to must not draw before that one has had its say.
            Drawer drawer = renderManager.getRenderFilter() == this ? drawerOf(geometry) : null;
            return drawer == null || view == null || !drawer.draw(RenderHook.this, view);
        }
    }
}
