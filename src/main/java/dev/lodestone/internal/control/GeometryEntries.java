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
import org.jspecify.annotations.Nullable;

/**
 * Keeps a list of entries in step with the Geometries under a spatial. The engine tells nobody of a change, so each
 * frame takes one walk, which reads little and allocates nothing; beyond that, a change costs the same in a scene of
 * any size.
 */
final class GeometryEntries implements Consumer<Geometry> {
    /** Each list numbers its scans from a start of its own, since lists share what they mark with those numbers. */
    private static final AtomicLong SCANS = new AtomicLong();

    /** Each change that is made in place moves the rest of the list. */
    private static final int MOST_CHANGES_IN_PLACE = 32;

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

    /** What the present scan has found different, by rising index. */
    private final List<Change> changes = new ArrayList<>(0);

    private Occasion occasion = Occasion.LOOK;
    private long scan = SCANS.addAndGet(1L << Integer.SIZE);

    /** The place in the list at which the next Geometry is expected. */
    private int expected;

    /** An entry to put in before the one at an index; or null, to take that one out. */
    private record Change(int index, @Nullable GeometryEntry inserted) {}

    GeometryEntries(ModelState<?> state) {
        this.state = state;
    }

    /** Looks through the scene graph, and returns whether the list has changed. */
    boolean scan(Spatial root, Occasion what) {
        occasion = what;
        scan++;
        expected = 0;
        attended.clear();
        ControlledGeometries.visit(state.control, root, this);
        while (expected < all.size()) {
            passOver(expected++);
        }
        if (changes.isEmpty()) {
            return false;
        }
        departed.removeIf(entry -> entry.movedInScan == scan);
        applyChanges();
        changes.clear();
        return true;
    }

    private void passOver(int index) {
        departed.add(all.get(index));
        changes.add(new Change(index, null));
    }

    private void applyChanges() {
        if (changes.size() <= MOST_CHANGES_IN_PLACE) {
            for (int i = changes.size() - 1; i >= 0; i--) {
                Change change = changes.get(i);
                if (change.inserted() == null) {
                    all.remove(change.index());
                } else {
                    all.add(change.index(), change.inserted());
                }
            }
            return;
        }
        List<GeometryEntry> before = List.copyOf(all);
        all.clear();
        int next = 0;
        for (Change change : changes) {
            all.addAll(before.subList(next, change.index()));
            next = change.inserted() == null ? change.index() + 1 : change.index();
            if (change.inserted() != null) {
                all.add(change.inserted());
            }
        }
        all.addAll(before.subList(next, before.size()));
    }

    @Override
    public void accept(Geometry geometry) {
        // What is passed over has departed, unless it turns up somewhere else.
        while (expected < all.size()
                && !isAt(expected, geometry)
                && (isAt(expected + 1, geometry) || !state.contains(all.get(expected).geometry))) {
            passOver(expected++);
        }
        boolean inOrder = isAt(expected, geometry);
        GeometryEntry entry = inOrder
                ? all.get(expected++)
                : RenderHook.drawerOf(geometry) instanceof GeometryEntry known && known.state == state ? known : null;
        if (entry != null && occasion != Occasion.LOOK) {
            entry.startFrame(occasion == Occasion.ADVANCE ? scan : 0);
        }
        if (entry == null || !entry.isValid()) {
            if (inOrder) {
                passOver(expected - 1);
            }
            entry = new GeometryEntry(state, geometry);
            arrived.add(entry);
            changes.add(new Change(expected, entry));
        } else if (!inOrder) {
            entry.movedInScan = scan;
            changes.add(new Change(expected, entry));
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
