package dev.lodestone.internal.control;

import dev.lodestone.internal.render.NormalTextures;
import dev.lodestone.internal.render.RenderHook;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The Geometries that are one instance of a baked group. Their borders meet, so they are drawn with the same settings,
 * and if any of them has to be drawn at full detail, all are.
 */
public abstract class GroupInstance {
    public final List<GeometryEntry> entries = new ArrayList<>(1);
    public final ResolvedSettings settings;

    /** Held so that other instances find it; null for a model that was saved without its source. */
    public final @Nullable GroupBake<?> bake;

    /** Null if the normals of the vertices will do. */
    public final @Nullable NormalTextures normals;

    private long stamp;
    private boolean drawable;
    private float errorShare = 1;

    /** Whether a pass of the last view, or of this one, had to wait for its program. */
    private boolean deferred;

    private boolean deferredBefore;

    protected GroupInstance(ControlState state, @Nullable GroupBake<?> bake, @Nullable NormalTextures normals) {
        this.bake = bake;
        this.normals = normals;
        settings = state.newSettings();
    }

    /** Adds a Geometry whose mesh is the given member of the group. */
    public final void add(GeometryEntry entry, int member) {
        entries.add(entry);
        // The first pass cannot know whether a later one will have to wait, so the first view only links.
        deferred |= entry.isInSeveralPassesAtFullDetail();
        entry.drawWith(this, createDrawer(entry, member));
    }

    public final boolean wantsPixelNormals() {
        return normals != null && settings.wantsPixelNormals();
    }

    /** The error that the triangles of all its Geometries may have in the present view. */
    public final float pixelError() {
        return settings.pixelError() * errorShare;
    }

    protected abstract GeometryDrawer createDrawer(GeometryEntry entry, int member);

    /** Called once for each view in which the Geometries can be drawn, after the settings have been resolved. */
    protected abstract void onView(RenderHook hook);

    /** All passes must draw one surface, so while one waits for its program, the engine draws the others too. */
    final boolean awaitsPrograms() {
        return deferred || deferredBefore;
    }

    final void defer() {
        deferred = true;
    }

    /** Brings all Geometries up to date, once for all the passes of a view; false if they must be drawn as they are. */
    final boolean prepare(RenderHook hook) {
        if (stamp == hook.stamp()) {
            return drawable;
        }
        stamp = hook.stamp();
        deferredBefore = deferred;
        deferred = false;
        drawable = true;

        settings.begin();
        for (int i = 0; i < entries.size(); i++) {
            GeometryEntry entry = entries.get(i);
            drawable &= entry.prepare(hook, this);
            settings.include(entry.geometry, entry.notes, hook);
        }
        settings.finish(hook);
        errorShare = 1;
        for (int i = 0; i < entries.size(); i++) {
            errorShare = Math.min(errorShare, errorShareOf(entries.get(i)));
        }
        if (drawable) {
            onView(hook);
        }
        return drawable;
    }

    /**
     * The share of the pixel error that keeps a Geometry's shading. Light at vertices has no use for normals at pixels.
     */
    private float errorShareOf(GeometryEntry entry) {
        if (entry.vertexLights.isOn()) {
            return entry.vertexLights.errorShare();
        }
        GeometryDrawer drawer = entry.drawer();
        return drawer != null && wantsPixelNormals() ? drawer.normalLookup().errorShare(normals, entry.geometry) : 1;
    }
}
