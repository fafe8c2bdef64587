package dev.lodestone.internal.control;

import com.jme3.scene.Spatial;
import dev.lodestone.internal.evolution.simplify.OpenBorder;
import dev.lodestone.internal.source.MeshSource;
import dev.lodestone.internal.work.Progress;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;

/**
 * Lets copies of what is baked already come and go under a control, at a cost that does not depend on how many it has.
 */
final class CopyIntake<B extends BakeResult> {
    /** With fewer, planning a bake again costs little, and also finds the layers between Geometries. */
    static final int FEWEST_GEOMETRIES = 64;

    private final KnownGroups<B> known = new KnownGroups<>();
    private final BakeHandover<B> handover;
    private final ArrivalBorders borders;

    /** Those that have come while a bake was under way, which therefore knows nothing of them. */
    private final Set<GeometryEntry> unplanned = new HashSet<>();

    CopyIntake(BakeHandover<B> handover, BiFunction<List<MeshPlacement>, Progress, int[]> matcher) {
        this.handover = handover;
        borders = new ArrivalBorders(matcher, this::mayMeet);
    }

    /** Takes in a finished bake; false if it differs from what some Geometries have been given meanwhile. */
    boolean learn(List<ModelBake.Finished<B>> groups, List<GeometryEntry> entries) {
        known.learn(groups, entries);
        boolean upToDate = unplanned.stream().allMatch(entry -> entry.source == null || known.isUpToDate(entry));
        unplanned.clear();
        return upToDate;
    }

    /** Forgets what a bake of all the present Geometries settles. */
    void startBake() {
        borders.clear();
        unplanned.clear();
    }

    /** Gives new Geometries their bakes and releases those that have left; false if it takes a new bake after all. */
    boolean take(List<GeometryEntry> arrived, List<GeometryEntry> departed, Spatial root) {
        boolean done = arrived.isEmpty() || known.add(arrived, root, handover::instantiate);
        List<GroupInstance> left = new ArrayList<>();
        for (GeometryEntry entry : departed) {
            done &= known.remove(entry);
            if (entry.instance() != null) {
                left.add(entry.instance());
            }
            entry.release();
            unplanned.remove(entry);
        }
        for (GeometryEntry entry : arrived) {
            borders.add(entry);
            if (handover.isPending()) {
                unplanned.add(entry);
            }
        }
        // A part that stays behind has a border where its bake has none.
        return done && left.stream().allMatch(group -> group.entries.isEmpty() || isLone(group));
    }

    boolean isPending() {
        return borders.isPending();
    }

    /** Does a frame's share of comparing the borders of new copies; true if they take a new bake. */
    boolean advance(List<GeometryEntry> entries, Spatial root) {
        return borders.advance(entries, root);
    }

    private static boolean isLone(GroupInstance group) {
        return group.bake != null && group.bake.members().size() == 1;
    }

    private boolean mayMeet(GeometryEntry entry) {
        MeshSource source = entry.source;
        OpenBorder border = source == null ? null : source.border;
        return source != null && (border == null || border.mayMeet(known.copiesOf(source)));
    }
}
