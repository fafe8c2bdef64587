package dev.lodestone.terrain;

import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import dev.lodestone.internal.render.RenderHook;
import org.jspecify.annotations.Nullable;

/** The life of a control's drawer: made at the first frame, dropped when it no longer fits, and asked if it is done. */
final class Display {
    /** Made when the terrain is first drawn. */
    @Nullable
    TerrainDrawer<?> drawer;

    private final TerrainControl control;
    private boolean rendered = true;
    private boolean shown;
    private boolean drawnLately;
    private boolean updatedBefore;

    /** Set once edits have outgrown the room for them beside a whole field on the GPU. */
    private boolean paged;

    Display(TerrainControl control) {
        this.control = control;
    }

    boolean isSettled() {
        return shown && (drawer == null || !drawnLately || drawer.isSettled());
    }

    void unsettleIf(boolean changed) {
        shown &= !changed;
        rendered |= changed;
    }

    void update() {
        if (!updatedBefore) {
            updatedBefore = true;
            control.source.retryAloud();
        }
        // A terrain that is out of view has nothing to show, so a frame without it counts as one with it.
        if (!rendered) {
            shown = true;
            drawnLately = false;
            control.stats.drewNothing();
        }
        rendered = false;
        Land land = control.source.land();
        if (land != null) {
            land.followQuad();
        }
        if (drawer != null) {
            drawer.age();
        }
    }

    void render(RenderHook hook) {
        if (drawer != null && drawer.needsPaging()) {
            paged = true;
            restart();
        }
        Heights heights = control.heights();
        if (drawer == null && heights != null && obstacle() == null) {
            drawer = control.createDrawer(heights, paged, hook);
            RenderHook.register(control.surface(), drawer);
        }
        rendered = true;
        drawnLately = true;
        shown = true;
    }

    /** Follows an edit, which the drawer finds for itself. */
    void edited() {
        fit();
        unsettleIf(true);
    }

    /** Starts drawing anew, after a change that may have moved the bounds. */
    void redraw() {
        paged = false;
        fit();
        restart();
    }

    void fit() {
        Surfaces.fit(control.surface(), control.heights(), control.relief());
    }

    /** Drops whatever was worked out from the heights. */
    void restart() {
        if (drawer != null) {
            RenderHook.unregister(control.surface(), drawer);
            drawer.release();
            drawer = null;
        }
        control.stats.drewNothing();
        unsettleIf(true);
    }

    /** Why nothing can be drawn, or null. */
    @Nullable
    String obstacle() {
        Spatial spatial = control.getSpatial();
        if (spatial != null && !(spatial instanceof Node)) {
            return "is not drawn: a terrain control belongs on a Node or a TerrainQuad, not on a Geometry";
        }
        return control.heights() == null ? "is not drawn: it has no heights; call setHeightField" : null;
    }
}
