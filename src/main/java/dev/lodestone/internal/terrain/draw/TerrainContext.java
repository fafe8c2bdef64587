package dev.lodestone.internal.terrain.draw;

import com.jme3.scene.Geometry;
import dev.lodestone.internal.control.ControlNotes;
import dev.lodestone.internal.control.ControlState;
import dev.lodestone.internal.control.ResolvedSettings;
import dev.lodestone.internal.render.RenderHook;
import dev.lodestone.internal.terrain.bintree.TreeCounters;
import dev.lodestone.internal.terrain.field.LiveHeights;
import dev.lodestone.internal.terrain.query.EditableHeights;
import dev.lodestone.internal.terrain.seam.Neighbours;

/**
 * What a drawer has of its terrain.
 *
 * @param surface the Geometry whose material and transform it draws with
 * @param structure the settings that it is built for
 * @param paged true if samples must go to the GPU in pages
 */
public record TerrainContext(
        ControlState state,
        Geometry surface,
        LiveHeights live,
        Neighbours neighbours,
        ControlNotes notes,
        TreeCounters counters,
        ResolvedSettings structure,
        boolean paged,
        RenderHook hook) {
    boolean isEndless() {
        return !(live instanceof EditableHeights);
    }

    /** For what draws finite terrain only. */
    EditableHeights heights() {
        return (EditableHeights) live;
    }
}
