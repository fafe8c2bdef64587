package dev.lodestone.internal.render;

import com.jme3.light.AmbientLight;
import com.jme3.light.DefaultLightFilter;
import com.jme3.light.DirectionalLight;
import com.jme3.light.LightFilter;
import com.jme3.light.LightList;
import com.jme3.renderer.Camera;
import com.jme3.renderer.RenderManager;
import com.jme3.scene.Geometry;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Takes the draws of controlled Geometries away from the engine, as its render filter, chained after the user's.
 *
 * <p>{@code renderGeometry(geometry)} asks the filter twice, and chooses the lights in between; the draw is taken at
 * the second time. {@code renderGeometry(geometry, lights)} asks once and does not tell the lights, so after a first
 * time the material is watched, and if the engine reaches it, the draw is taken there.
 */
final class GeometryFilter {
    private final RenderManager renderManager;
    private final Predicate<Geometry> draw;
    private final TechniqueInterceptor interceptor;
    private final LightWatcher lightWatcher = new LightWatcher();
    private final LightList filtered = new LightList(null);
    private final LightList lightsOfOneDraw = new LightList(null);
    private @Nullable Link lastLink;

    /** The lights of the Geometry that the engine is on, if they are known. */
    private @Nullable LightList lights;

    private boolean drawing;

    /** The predicate draws a Geometry, or returns false to leave it to the engine. */
    GeometryFilter(RenderManager renderManager, Predicate<Geometry> draw) {
        this.renderManager = renderManager;
        this.draw = draw;
        interceptor = new TechniqueInterceptor(renderManager, this::drawWithLights);
    }

    /** Becomes the render filter, in front of whichever is there. */
    void install() {
        Predicate<Geometry> present = renderManager.getRenderFilter();
        if (!(present instanceof Link)) {
            lastLink = lastLink != null && lastLink.users == present ? lastLink : new Link(present);
            renderManager.setRenderFilter(lastLink);
        }
    }

    /** The light filter is replaced only while views are drawn, so that a game finds its own there in between. */
    void startView() {
        if (lightWatcher.users == null && renderManager.getLightFilter() != null) {
            lightWatcher.users = renderManager.getLightFilter();
            renderManager.setLightFilter(lightWatcher);
        }
    }

    void endViews() {
        interceptor.stopWatching();
        lights = null;
        filtered.clear();
        if (renderManager.getLightFilter() == lightWatcher) {
            renderManager.setLightFilter(lightWatcher.users);
        }
        lightWatcher.users = null;
    }

    boolean passesUsersFilter(Geometry geometry) {
        Predicate<Geometry> present = renderManager.getRenderFilter();
        Predicate<Geometry> users = present instanceof Link link ? link.users : present;
        // The user's filter may chain to an earlier link, which must not take this for a draw.
        boolean before = drawing;
        drawing = true;
        try {
            return users == null || users.test(geometry);
        } finally {
            drawing = before;
        }
    }

    void setLinkOnly(boolean on) {
        interceptor.linkOnly = on;
    }

    void startList() {
        install();
        interceptor.stopWatching();
        lights = null;
    }

    LightList lightsOf(Geometry geometry) {
        LightFilter chooser = renderManager.getLightFilter();
        chooser = chooser == lightWatcher ? lightWatcher.users : chooser;
        LightList all = geometry.getWorldLightList();
        if (chooser == null || (chooser instanceof DefaultLightFilter && reachEverywhere(all))) {
            return all;
        }
        filtered.clear();
        chooser.filterLights(geometry, filtered);
        return filtered;
    }

    private static boolean reachEverywhere(LightList all) {
        for (int i = 0; i < all.size(); i++) {
            if (!(all.get(i) instanceof DirectionalLight || all.get(i) instanceof AmbientLight)) {
                return false;
            }
        }
        return true;
    }

    boolean setDrawing(boolean on) {
        boolean before = drawing;
        drawing = on;
        lights = null;
        return before;
    }

    boolean render(Geometry geometry, Substitute substitute) {
        // Single-pass lighting takes the ambient lights out of its list, and a Geometry may be drawn more than once.
        lightsOfOneDraw.clear();
        for (int i = 0; lights != null && i < lights.size(); i++) {
            lightsOfOneDraw.add(lights.get(i));
        }
        return interceptor.render(geometry, lights == null ? null : lightsOfOneDraw, substitute);
    }

    /** Returns whether the engine is to go on with the Geometry. */
    private boolean offer(Geometry geometry) {
        if (interceptor.stopWatching() == geometry) {
            return !drawInstead(geometry, false);
        }
        lights = null;
        if (RenderHook.drawerOf(geometry) != null) {
            interceptor.watch(geometry);
        }
        return true;
    }

    private void drawWithLights(Geometry geometry, LightList given) {
        lights = given;
        drawInstead(geometry, true);
    }

    private boolean drawInstead(Geometry geometry, boolean always) {
        drawing = true;
        try {
            boolean drawn = draw.test(geometry);
            if (!drawn && always) {
                // From the start, since a draw that failed half-way may have changed what the material had bound.
                renderManager.renderGeometry(geometry, lights);
            }
            return drawn;
        } finally {
            drawing = false;
            lights = null;
        }
    }

    /** One for each user filter, since whoever sets a filter for a while puts the one they found back afterwards. */
    private final class Link implements Predicate<Geometry> {
        final @Nullable Predicate<Geometry> users;

        Link(@Nullable Predicate<Geometry> users) {
            this.users = users;
        }

        @Override
        public boolean test(Geometry geometry) {
            if (drawing) {
                return true;
            }
            if (users != null && !users.test(geometry)) {
                return false;
            }
            Predicate<Geometry> outermost = renderManager.getRenderFilter();
            if (outermost == this) {
                return offer(geometry);
            }
            if (!(outermost instanceof Link)) {
                // A user's filter has come in front and chains to this one. It has yet to have its say, so only watch.
                install();
                interceptor.stopWatching();
                offer(geometry);
            }
            return true;
        }
    }

    /**
     * Notices a render filter that a scene processor sets without chaining to ours, and saves choosing lights twice.
     */
    private final class LightWatcher implements LightFilter {
        @Nullable
        LightFilter users;

        @Override
        public void setCamera(Camera camera) {
            install();
            if (users != null) {
                users.setCamera(camera);
            }
        }

        @Override
        public void filterLights(Geometry geometry, LightList chosen) {
            install();
            if (users != null) {
                users.filterLights(geometry, chosen);
            }
            lights = chosen;
        }
    }
}
