package dev.lodestone.internal.control;

import com.jme3.scene.Geometry;
import com.jme3.scene.Spatial;
import dev.lodestone.internal.render.RenderHook;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/** Keeps a list of entries in step with the Geometries under a spatial, without allocating while nothing changes. */
final class GeometryEntries {
    final List<GeometryEntry> all = new ArrayList<>();

    private final List<Geometry> found = new ArrayList<>();

    /** Empty between scans; kept so that a scene that changes in every frame makes no garbage of it. */
    private final IdentityHashMap<Geometry, GeometryEntry> leaving = new IdentityHashMap<>();

    /** Looks through the scene graph, and returns whether the list has changed. */
    boolean scan(ModelState<?> state, Spatial root) {
        ControlledGeometries.collect(state.control, root, found);
        boolean same = found.size() == all.size();
        for (int i = 0; same && i < found.size(); i++) {
            same = all.get(i).geometry == found.get(i) && all.get(i).isValid();
        }
        if (!same) {
            rebuild(state);
        }
        for (int i = 0; i < all.size(); i++) {
            // The entry is new, or another control has had the Geometry for a while.
            if (RenderHook.drawerOf(all.get(i).geometry) != all.get(i)) {
                RenderHook.register(all.get(i).geometry, all.get(i));
            }
        }
        return !same;
    }

    void clear() {
        all.forEach(GeometryEntry::release);
        all.clear();
        found.clear();
    }

    private void rebuild(ModelState<?> state) {
        for (GeometryEntry entry : all) {
            leaving.put(entry.geometry, entry);
        }
        all.clear();
        for (Geometry geometry : found) {
            GeometryEntry known = leaving.get(geometry);
            if (known != null && known.isValid()) {
                leaving.remove(geometry);
                all.add(known);
            } else {
                all.add(new GeometryEntry(state, geometry));
            }
        }
        leaving.values().forEach(GeometryEntry::release);
        leaving.clear();
    }
}
