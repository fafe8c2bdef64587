package dev.lodestone.internal.control;

import com.jme3.scene.Geometry;
import com.jme3.scene.Spatial;
import dev.lodestone.internal.render.RenderHook;
import dev.lodestone.internal.source.MeshSource;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/**
 * Keeps a list of entries in step with the Geometries under a spatial. The engine tells nobody of a change, so each
 * frame takes one walk, which reads little and allocates nothing; beyond that, a change costs the same in a scene of
 * any size.
 */
final class GeometryEntries implements Consumer<Geometry> {
    /** Each list numbers its scans from a start of its own, since lists share what they mark with those numbers. */
    private static final AtomicLong SCANS = new AtomicLong();

    /** What a look at the scene graph does besides. */
    enum Occasion {
        /** Nothing. */
        LOOK,
        /** Counts a frame, and looks for edits. */
        FRAME,
        /** The same, and takes no other control's word for a mesh. */
        ADVANCE
    }

    /** In the order of the scene graph. */
    final List<GeometryEntry> all = new ArrayList<>(1);

    /** Those to look at before a view is drawn: one for each mesh, and any that are special. */
    final List<GeometryEntry> attended = new ArrayList<>(1);

    /** Of the last scan. The caller clears them, and releases those that have departed. */
    final List<GeometryEntry> arrived = new ArrayList<>(0);

    final List<GeometryEntry> departed = new ArrayList<>(0);

    private final ModelState<?> state;

    /** During a scan: the entries from the first place on where the scene differs from the list. */
    private final List<GeometryEntry> tail = new ArrayList<>(0);

    private Occasion occasion = Occasion.LOOK;
    private long scan = SCANS.addAndGet(1L << Integer.SIZE);

    /** How many entries are where they were, and the place in the list at which the next Geometry is expected. */
    private int unmoved;

    private int expected;

    GeometryEntries(ModelState<?> state) {
        this.state = state;
    }

    /** Looks through the scene graph, and returns whether the list has changed. */
    boolean scan(Spatial root, Occasion what) {
        occasion = what;
        scan++;
        unmoved = 0;
        expected = 0;
        attended.clear();
        ControlledGeometries.visit(state.control, root, this);
        if (unmoved == all.size() && tail.isEmpty()) {
            return false;
        }
        while (expected < all.size()) {
            departed.add(all.get(expected++));
        }
        departed.removeIf(entry -> entry.movedInScan == scan);
        all.subList(unmoved, all.size()).clear();
        for (int i = 0; i < tail.size(); i++) {
            all.add(tail.get(i));
        }
        tail.clear();
        return true;
    }

    @Override
    public void accept(Geometry geometry) {
        // What is passed over has departed, unless it turns up somewhere else.
        while (expected < all.size()
                && !isAt(expected, geometry)
                && (isAt(expected + 1, geometry) || !state.contains(all.get(expected).geometry))) {
            departed.add(all.get(expected++));
        }
        boolean inOrder = isAt(expected, geometry);
        GeometryEntry entry = inOrder
                ? all.get(expected++)
                : RenderHook.drawerOf(geometry) instanceof GeometryEntry known && known.state == state ? known : null;
        if (entry != null && occasion != Occasion.LOOK) {
            entry.startFrame(occasion == Occasion.ADVANCE ? scan : 0);
        }
        if (entry == null || !entry.isValid()) {
            if (entry != null && inOrder) {
                departed.add(entry);
            }
            entry = new GeometryEntry(state, geometry);
            arrived.add(entry);
            tail.add(entry);
        } else if (inOrder && expected == unmoved + 1 && tail.isEmpty()) {
            unmoved++;
        } else {
            if (!inOrder) {
                entry.movedInScan = scan;
            }
            tail.add(entry);
        }
        entry.register();
        if (entry.needsAttention(scan)) {
            attended.add(entry);
        }
    }

    private boolean isAt(int index, Geometry geometry) {
        return index < all.size() && all.get(index).geometry == geometry;
    }

    boolean awaitsRebake() {
        for (int i = 0; i < attended.size(); i++) {
            if (attended.get(i).awaitsRebake()) {
                return true;
            }
        }
        return false;
    }

    /** The entries that each placement stands for. */
    Map<MeshPlacement, List<GeometryEntry>> placeWithin(Spatial root) {
        Map<MeshPlacement, List<GeometryEntry>> wanted = new LinkedHashMap<>();
        for (GeometryEntry entry : all) {
            MeshPlacement placement = entry.placement(root);
            if (placement != null) {
                wanted.computeIfAbsent(placement, unseen -> new ArrayList<>()).add(entry);
            }
        }
        return wanted;
    }

    /** The same placements, for a spatial that has not been scanned. */
    List<MeshPlacement> placementsBelow(Spatial root) {
        Set<MeshPlacement> placements = new LinkedHashSet<>();
        List<Geometry> found = new ArrayList<>();
        ControlledGeometries.collect(root, found);
        for (Geometry geometry : found) {
            MeshSource source = state.sourceOf(geometry);
            if (source != null) {
                placements.add(MeshPlacement.of(source, geometry, root));
            }
        }
        return List.copyOf(placements);
    }

    void clear() {
        all.forEach(GeometryEntry::release);
        all.clear();
        attended.clear();
    }
}
