package dev.lodestone.internal.control;

import com.jme3.math.Matrix4f;
import com.jme3.scene.Spatial;
import dev.lodestone.internal.source.MeshSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/**
 * The groups that a control's last bake has made, so that more copies of them can come and go without another. Planning
 * a bake takes time for every Geometry.
 */
final class KnownGroups<B extends BakeResult> {
    private final Map<MeshSource, Known<B>> bySource = new HashMap<>();

    private static final class Known<B extends BakeResult> {
        final GroupBake<B> bake;
        final int member;
        final int members;

        /** How many Geometries have the mesh. */
        int copies;

        /** Set for a mesh that has several bakes, or several places in one. */
        boolean ambiguous;

        Known(GroupBake<B> bake, int member, int members) {
            this.bake = bake;
            this.member = member;
            this.members = members;
        }
    }

    /** The parts of one copy of a group lie under one transform. */
    private record Place<B extends BakeResult>(GroupBake<B> bake, Matrix4f transform) {}

    /** Starts over from a finished bake, and the Geometries that there are now. */
    void learn(List<ModelBake.Finished<B>> groups, List<GeometryEntry> entries) {
        bySource.clear();
        for (ModelBake.Finished<B> group : groups) {
            for (int i = 0; i < group.placements().size(); i++) {
                Known<B> found = new Known<>(group.bake(), i, group.placements().size());
                Known<B> known = bySource.putIfAbsent(group.placements().get(i).source(), found);
                if (known != null) {
                    known.ambiguous |= known.bake != group.bake() || known.member != i;
                }
            }
        }
        for (GeometryEntry entry : entries) {
            Known<B> known = bySource.get(entry.source);
            if (known != null) {
                known.copies++;
            }
        }
    }

    /** Whether a Geometry that was given a bake by {@link #add} still has the right one. */
    boolean isUpToDate(GeometryEntry entry) {
        Known<B> known = bySource.get(entry.source);
        GroupInstance instance = entry.instance();
        return known != null && (instance == null || (!known.ambiguous && instance.bake == known.bake));
    }

    int copiesOf(MeshSource source) {
        Known<B> known = bySource.get(source);
        return known == null ? 0 : known.copies;
    }

    /** Gives new Geometries the bakes of their meshes; false if any is left that has to be planned for. */
    boolean add(List<GeometryEntry> arrived, Spatial root, BiConsumer<GroupBake<B>, List<List<GeometryEntry>>> give) {
        boolean all = true;
        Map<Place<B>, List<List<GeometryEntry>>> partial = new HashMap<>();
        for (GeometryEntry entry : arrived) {
            Known<B> known = bySource.get(entry.source);
            if (known == null) {
                all &= entry.source == null;
                continue;
            }
            known.copies++;
            if (known.ambiguous || known.bake.members().get(known.member).blended() != entry.blended) {
                all = false;
            } else if (known.members == 1) {
                give.accept(known.bake, List.of(List.of(entry)));
            } else {
                Place<B> place = new Place<>(known.bake, ControlledGeometries.placeWithin(root, entry.geometry));
                List<List<GeometryEntry>> parts = partial.computeIfAbsent(
                        place, unseen -> new ArrayList<>(Collections.nCopies(known.members, List.of())));
                all &= parts.set(known.member, List.of(entry)).isEmpty();
                if (!parts.contains(List.<GeometryEntry>of())) {
                    give.accept(known.bake, parts);
                    partial.remove(place);
                }
            }
        }
        return all && partial.isEmpty();
    }

    /** Counts a Geometry off; false if that leaves a bake without a user, or it had none that is known. */
    boolean remove(GeometryEntry entry) {
        Known<B> known = bySource.get(entry.source);
        return known == null ? entry.source == null : --known.copies > 0;
    }
}
