package dev.lodestone.internal.evolution.draw;

import com.jme3.scene.Geometry;
import dev.lodestone.internal.control.GeometryEntry;
import dev.lodestone.internal.render.RenderHook;
import org.jspecify.annotations.Nullable;

/**
 * Finds the drawers of the Geometries in a pass. The hook's own map is weak and synchronized, which for thousands of
 * copies costs a fifth of all the work. This one is two plain arrays, so its user must hold it weakly, lest it keep a
 * scene alive.
 */
final class DrawerTable {
    private @Nullable Geometry[] geometries = new Geometry[0];
    private @Nullable CopyDrawer[] drawers = new CopyDrawer[0];
    private int size;

    /** Null unless a {@code MeshLodControl} draws the Geometry from a bake. */
    @Nullable
    CopyDrawer drawerOf(Geometry geometry) {
        int mask = geometries.length - 1;
        int at = System.identityHashCode(geometry) & mask;
        while (geometries[at] != geometry && geometries[at] != null) {
            at = (at + 1) & mask;
        }
        CopyDrawer known = drawers[at];
        if (known != null && known.entry.isDrawnBy(known)) {
            return known;
        }
        CopyDrawer found = RenderHook.drawerOf(geometry) instanceof GeometryEntry entry
                        && entry.drawer() instanceof CopyDrawer drawer
                ? drawer
                : null;
        if (found != null && geometries[at] == null && !isFull()) {
            geometries[at] = geometry;
            size++;
        }
        drawers[at] = geometries[at] == null ? null : found;
        return found;
    }

    private boolean isFull() {
        return size >= geometries.length * 5L / 8;
    }

    /** Makes room for a pass. A full table starts over, since Geometries that have left are never taken out. */
    void reserve(int count) {
        if (isFull() || 2L * count > geometries.length) {
            int length = 4 * Integer.highestOneBit(Math.max(count, Math.min(size, 4 * count)));
            geometries = new Geometry[length];
            drawers = new CopyDrawer[length];
            size = 0;
        }
    }
}
