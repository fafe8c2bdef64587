package dev.lodestone.internal.terrain.seam;

import com.jme3.renderer.ViewPort;
import com.jme3.scene.Geometry;
import com.jme3.scene.Spatial;
import dev.lodestone.internal.render.RenderHook;
import dev.lodestone.internal.terrain.field.EdgeProfile;
import dev.lodestone.internal.terrain.field.FieldSide;
import dev.lodestone.internal.terrain.query.TerrainQueries;
import org.jspecify.annotations.Nullable;

/** A terrain, as its neighbours need it. */
public interface SeamMember {
    @Nullable
    Spatial spatial();

    /** Null while it has no heights, or cannot be drawn. */
    @Nullable
    TerrainQueries queries();

    Geometry surface();

    /** Says that its next frame will differ from the last. */
    void unsettle();

    /**
     * One of its edges as a viewport draws it; null if it is not drawn.
     *
     * @param current false if the edge as it was last asked for will do, which costs nothing
     */
    @Nullable
    EdgeProfile drawnEdge(FieldSide side, RenderHook hook, ViewPort viewer, boolean current);
}
