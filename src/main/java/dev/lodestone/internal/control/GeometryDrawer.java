package dev.lodestone.internal.control;

import com.jme3.renderer.ViewPort;
import dev.lodestone.internal.render.NormalLookup;
import dev.lodestone.internal.render.RenderHook;

/** Draws one Geometry from its bake. */
public interface GeometryDrawer {
    /** Gets its data onto the GPU, once a view; false while the Geometry cannot be drawn from that. */
    boolean prepare(RenderHook hook);

    /** Whether it keeps its edges as short as {@link VertexLights} asks. */
    default boolean boundsItsEdges() {
        return false;
    }

    /** False if it leaves the Geometry to the engine whenever that is not drawn together with others. */
    default boolean drawsAlone() {
        return true;
    }

    /** How its material gets the normals of each pixel. */
    NormalLookup normalLookup();

    /**
     * Draws the present pass; false to leave it to the engine.
     *
     * @param tallied whether this is the pass that the statistics count
     */
    boolean draw(RenderHook hook, ViewPort viewer, boolean tallied);

    /** Called before any pass of a view in which the control's spatial is not culled. */
    default void announce(RenderHook hook, ViewPort viewer) {}

    /** Equal for drawers of one technique that make the same edits to a material's shader. */
    Object programKind();

    /** Gives back what it holds on the GPU. */
    default void release() {}
}
