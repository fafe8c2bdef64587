package dev.lodestone.mesh;

import com.jme3.scene.Geometry;
import com.jme3.scene.Spatial;
import dev.lodestone.internal.render.RenderHook;
import dev.lodestone.internal.source.Geometries;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/** Keeps a list of parts in step with the Geometries under a spatial, without allocating while nothing changes. */
final class Parts {
    final List<Part> all = new ArrayList<>();

    private final List<Geometry> found = new ArrayList<>();

    /** Empty between scans; kept so that a scene that changes in every frame makes no garbage of it. */
    private final IdentityHashMap<Geometry, Part> leaving = new IdentityHashMap<>();

    /** Looks through the scene graph, and returns whether the list has changed. */
    boolean scan(Model model, Spatial root) {
        Geometries.collect(root, found);
        boolean same = found.size() == all.size();
        for (int i = 0; same && i < found.size(); i++) {
            same = all.get(i).geometry == found.get(i) && all.get(i).stands();
        }
        if (!same) {
            rebuild(model);
        }
        for (int i = 0; i < all.size(); i++) {
            // The part is new, or another control has had the Geometry for a while.
            if (RenderHook.drawerOf(all.get(i).geometry) != all.get(i)) {
                RenderHook.register(all.get(i).geometry, all.get(i));
            }
        }
        return !same;
    }

    void clear() {
        all.forEach(part -> RenderHook.unregister(part.geometry, part));
        all.clear();
        found.clear();
    }

    private void rebuild(Model model) {
        for (Part part : all) {
            leaving.put(part.geometry, part);
        }
        all.clear();
        for (Geometry geometry : found) {
            Part known = leaving.get(geometry);
            if (known != null && known.stands()) {
                leaving.remove(geometry);
                all.add(known);
            } else {
                all.add(new Part(model, geometry));
            }
        }
        leaving.forEach(RenderHook::unregister);
        leaving.clear();
    }
}
