package dev.lodestone.patch;

import com.jme3.material.MaterialDef;
import com.jme3.renderer.Camera;
import com.jme3.renderer.Caps;
import com.jme3.renderer.RenderManager;
import com.jme3.renderer.Renderer;
import com.jme3.renderer.ViewPort;
import com.jme3.scene.Geometry;
import dev.lodestone.DebugView;
import dev.lodestone.internal.control.Setting;
import dev.lodestone.internal.patch.baked.Patches;
import dev.lodestone.internal.render.RenderHook;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** Draws one Geometry's patches: brings the front up to date once a view, and hands it to each pass. */
final class PieceDrawer {
    private static final DebugView[] DEBUG_VIEWS = DebugView.values();

    /** Passes beyond this many in one view take turns with the last. */
    private static final int MOST_PASSES = 12;

    private final Piece piece;
    private final Geometry geometry;
    private final Map<ViewPort, Passes> views = new WeakHashMap<>();
    private @Nullable VideoCache cache;

    /** The definition whose shaders could not be spliced; the Geometry is drawn as it is while it uses that one. */
    private @Nullable MaterialDef refusedBy;

    /** What a viewport keeps. */
    private static final class Passes {
        final List<Pass> passes = new ArrayList<>();

        @Nullable
        Sight sight;

        long stamp;
        int drawn;

        Pass next(long now, Piece piece) {
            drawn = stamp == now ? Math.min(drawn + 1, MOST_PASSES - 1) : 0;
            stamp = now;
            if (drawn == passes.size()) {
                passes.add(new Pass(piece));
            }
            return passes.get(drawn);
        }
    }

    PieceDrawer(Piece piece) {
        this.piece = piece;
        geometry = piece.geometry;
    }

    @Nullable
    VideoCache cache() {
        return cache;
    }

    void leaveCache() {
        if (cache != null) {
            cache.leave();
            cache = null;
        }
    }

    void startFrame() {
        if (cache != null) {
            cache.endFrame();
        }
    }

    /** Draws the present pass; false to leave it to the engine. */
    boolean draw(Figure figure, RenderHook hook, ViewPort viewer, boolean counts) {
        Patches patches = figure.patches();
        if (patches == null || !isSupported(hook.renderManager().getRenderer())) {
            return false;
        }
        long start = System.nanoTime();
        PatchLodControl control = piece.statue.control;
        if (cache == null
                || !cache.serves(
                        patches, control.getCacheBytes(), hook.renderManager().getRenderer())) {
            leaveCache();
            cache = VideoCache.of(patches, control.getCacheBytes(), hook);
        }
        cache.begin(piece.statue.seconds, control.getUploadBytes());
        Sight sight = leader(figure).sight(patches, viewer);
        if (sight.stamp != hook.stamp()) {
            sight.stamp = hook.stamp();
            sight.solved = look(sight, figure, hook.renderManager(), control.lodCamera(viewer));
            if (sight.solved) {
                sight.refine(cache, piece.statue.tally);
                piece.statue.tally.frontFaces += sight.front.size();
            }
        }
        if (!sight.solved) {
            return false;
        }
        Pass pass = passesOf(viewer).next(hook.stamp(), piece);
        piece.statue.tally.updateNanos += System.nanoTime() - start;
        return pass.draw(sight, cache, hook, viewer, debugView(hook.renderManager()), counts)
                || refuse(hook.service(Batch.class, Batch::new).refusal);
    }

    private boolean isSupported(Renderer renderer) {
        if (renderer.getCaps().contains(Caps.GLSL330) || renderer.getCaps().contains(Caps.OpenGLES30)) {
            return true;
        }
        if (piece.notes.isEmpty()) {
            piece.warn("is drawn at full detail: it needs OpenGL 3.3 or later");
        }
        return false;
    }

    /** The Geometries of a figure share a front for as long as they have not been moved apart. */
    private PieceDrawer leader(Figure figure) {
        for (int i = 0; i < figure.pieces.size(); i++) {
            if (figure.pieces.get(i).geometry.getWorldMatrix().equals(geometry.getWorldMatrix())) {
                return figure.pieces.get(i).drawer;
            }
        }
        return this;
    }

    private Passes passesOf(ViewPort viewer) {
        return views.computeIfAbsent(viewer, unseen -> new Passes());
    }

    private Sight sight(Patches patches, ViewPort viewer) {
        Passes passes = passesOf(viewer);
        if (passes.sight == null || passes.sight.front.patches != patches) {
            passes.sight = new Sight(patches);
        }
        return passes.sight;
    }

    /** Goes by the strictest of the figure's settings; false if it must be drawn at full detail. */
    private boolean look(Sight sight, Figure figure, RenderManager manager, Camera camera) {
        PatchLodControl control = piece.statue.control;
        float pixels = Float.POSITIVE_INFINITY;
        float silhouette = 1;
        boolean backsUnseen = true;
        for (int i = 0; i < figure.pieces.size(); i++) {
            Piece other = figure.pieces.get(i);
            Geometry its = other.geometry;
            if (other.isOutdated()
                    || its.getMesh() != other.mesh
                    || its.getMaterial() == null
                    || its.getMaterial().getMaterialDef() == other.drawer.refusedBy) {
                return false;
            }
            pixels = Math.min(pixels, other.parameters.get(Setting.PIXEL_ERROR, its, manager, control.getPixelError()));
            float weight = other.parameters.get(Setting.SILHOUETTE_WEIGHT, its, manager, control.getSilhouetteWeight());
            silhouette = Math.min(silhouette, weight);
            backsUnseen &= FaceCulling.hidesBacksInEveryPass(its);
        }
        boolean meaningful = sight.look(camera, geometry.getWorldMatrix(), pixels, silhouette, backsUnseen);
        // Without a source, the engine would have the finest level decoded, for as little as one frame at no scale.
        return (meaningful && pixels > 0) || piece.source == null;
    }

    private DebugView debugView(RenderManager manager) {
        if (manager.getForcedTechnique() != null || manager.getForcedMaterial() != null) {
            return DebugView.NONE;
        }
        float own = (float) piece.statue.control.getDebugView().ordinal();
        return DEBUG_VIEWS[(int) piece.parameters.get(Setting.DEBUG_VIEW, geometry, manager, own)];
    }

    private boolean refuse(@Nullable String reason) {
        if (reason != null) {
            refusedBy = geometry.getMaterial().getMaterialDef();
            piece.warn("is drawn at full detail: " + reason);
        }
        return false;
    }
}
