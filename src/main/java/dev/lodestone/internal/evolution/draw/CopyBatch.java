package dev.lodestone.internal.evolution.draw;

import com.jme3.light.LightList;
import com.jme3.renderer.Camera;
import com.jme3.renderer.ViewPort;
import dev.lodestone.internal.control.GeometryEntry;
import dev.lodestone.internal.control.ModelState;
import dev.lodestone.internal.control.Setting;
import dev.lodestone.internal.render.Appearance;
import dev.lodestone.internal.render.LocalView;
import dev.lodestone.internal.render.RenderHook;
import org.jspecify.annotations.Nullable;

/** The copies of one mesh that a pass draws alike. The first, its <i>leader</i>, lends them all its material. */
@SuppressWarnings({"NullAway.Init", "ReferenceEquality"}) // Nothing is read before open() has been called.
final class CopyBatch {
    final CopyDetail detail = new CopyDetail();

    /** Null between passes. */
    @Nullable
    CopyDrawer leader;

    int hash;

    /** The next in its bucket of a hash table. */
    @Nullable
    CopyBatch next;

    /** False if each of these copies has to be drawn alone. */
    boolean together;

    int firstRun;
    int size;
    boolean tallied;
    boolean drawn;

    /** Whether drawing has shown something about the material that all the copies must remember. */
    boolean hasNews;

    private final LightList lights = new LightList(null);
    private final double[] properties = new double[Setting.values().length];
    private boolean mirrored;

    void open(CopyDrawer first, LightList itsLights, boolean isMirrored, RenderHook hook, ViewPort viewer) {
        leader = first;
        mirrored = isMirrored;
        for (int i = 0; i < itsLights.size(); i++) {
            lights.add(itsLights.get(i));
        }
        GeometryEntry entry = first.entry;
        entry.state.copyPropertiesTo(properties);
        size = 0;
        tallied = false;
        together = entry.isGroupDrawable(hook) && first.viewAsCopy(hook, viewer, detail);
    }

    void close() {
        leader = null;
        next = null;
        lights.clear();
    }

    /** Whether another copy of the mesh would be drawn just as the leader is, but for its transform. */
    boolean takes(CopyDrawer copy, LightList itsLights, boolean isMirrored, RenderHook hook, ViewPort viewer) {
        CopyDrawer first = leader;
        if (first == null || first.copies(hook) != copy.copies(hook) || mirrored != isMirrored) {
            return false;
        }
        GeometryEntry entry = copy.entry;
        ModelState<?> state = first.entry.state;
        if (!Appearance.isSame(entry.geometry, first.entry.geometry)
                || !Appearance.areSame(itsLights, lights)
                || (entry.state != state && !areAlike(entry.state.lodCamera(viewer), state.lodCamera(viewer)))) {
            return false;
        }
        if (copy.isAlone && entry.mesh == first.entry.mesh) {
            // Its settings follow from what has been compared, and the leader has looked for edits to the mesh.
            return entry.state == state || entry.state.hasProperties(properties);
        }
        boolean suits = entry.isGroupDrawable(hook) && copy.suitsBatches(hook);
        return together
                ? suits
                        && copy.group.pixelError() == first.group.pixelError()
                        && copy.group.settings.isSameAs(first.group.settings)
                : !suits;
    }

    /** Each frozen control has a camera of its own. */
    private static boolean areAlike(Camera one, Camera other) {
        return one == other
                || (one.getViewProjectionMatrix().equals(other.getViewProjectionMatrix())
                        && LocalView.pixelSize(one) == LocalView.pixelSize(other));
    }
}
