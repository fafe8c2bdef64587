package dev.lodestone.internal.control;

import com.jme3.export.Savable;
import dev.lodestone.internal.render.RenderHook;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The bake that one control waits for, and the handing of its groups to their Geometries as they finish. */
final class BakeHandover<B extends BakeResult> {
    /** From a file, a clone's original or an earlier bake, until the present bake has taken what it can use. */
    List<Savable> inherited = List.of();

    private final Function<GroupBake<B>, @Nullable GroupInstance> createInstance;
    private final Consumer<List<ModelBake.Finished<B>>> onDelivered;
    private @Nullable ModelBake<B> bake;

    /** The entries that each placement of the bake stands for; more than one only where Geometries coincide. */
    private Map<MeshPlacement, List<GeometryEntry>> placed = Map.of();

    private int adoptedGroups;
    private boolean pending;
    private boolean delivered;

    BakeHandover(
            Function<GroupBake<B>, @Nullable GroupInstance> createInstance,
            Consumer<List<ModelBake.Finished<B>>> onDelivered) {
        this.onDelivered = onDelivered;
        this.createInstance = createInstance;
    }

    @Nullable
    ModelBake<B> bake() {
        return bake;
    }

    /** Whether Geometries are waiting for groups that have not been handed over yet. */
    boolean isPending() {
        return pending;
    }

    /** Whether they are waiting for a worker, too. */
    boolean isUnderWay() {
        return pending && bake != null && !bake.job.isDone();
    }

    /** Joins or starts the bake of some placements, for Geometries that are not known yet. */
    void join(List<MeshPlacement> placements, BakeRecipe<B> recipe) {
        // The next is joined before the last is left, so that a bake which is both goes on.
        ModelBake<B> next = placements.isEmpty() ? null : ModelBake.join(placements, recipe, savedBakes(), this);
        if (next != bake) {
            leave();
        }
        bake = next;
    }

    /** Waits for the same bake as another; false if that has none. */
    boolean follow(BakeHandover<B> other) {
        inherited = other.savedBakes();
        ModelBake<B> theirs = other.bake;
        bake = theirs != null && theirs.job.join(this) ? theirs : null;
        return bake != null;
    }

    /** Names the Geometries that the groups go to. It does nothing unless the bake is of just these placements. */
    void deliverTo(Map<MeshPlacement, List<GeometryEntry>> entries) {
        if (bake != null && bake.placements().equals(List.copyOf(entries.keySet()))) {
            placed = entries;
            adoptedGroups = 0;
            pending = true;
            delivered = false;
            adopt();
        }
    }

    /** Stops waiting, and keeps what was finished for a later bake. */
    void leave() {
        inherited = savedBakes();
        if (bake != null) {
            bake.job.leave(this);
        }
        bake = null;
        placed = Map.of();
        pending = false;
        delivered = false;
    }

    /** All that is worth saving. */
    List<Savable> savedBakes() {
        return bake == null || delivered ? inherited : withResultsOf(bake);
    }

    /** Whether any Geometry that the bake was started for is still there. */
    boolean isOfUse() {
        for (List<GeometryEntry> coinciding : placed.values()) {
            if (RenderHook.drawerOf(coinciding.get(0).geometry) == coinciding.get(0)) {
                return true;
            }
        }
        return false;
    }

    /** Hands finished groups to their Geometries. */
    void adopt() {
        ModelBake<B> present = bake;
        if (present == null || !pending) {
            return;
        }
        pending = !present.job.isDone();
        while (adoptedGroups < present.finished.size()) {
            instantiate(present.finished.get(adoptedGroups++));
        }
        if (!pending) {
            inherited = withResultsOf(present);
            placed.forEach((placement, coinciding) -> {
                String problem = present.problemOf(placement.source());
                if (problem != null) {
                    coinciding.forEach(entry -> entry.refuse(problem));
                }
            });
            // Geometries may leave without another bake, and must not be kept.
            placed = Map.of();
            delivered = true;
            onDelivered.accept(present.finished);
        }
    }

    private List<Savable> withResultsOf(ModelBake<B> present) {
        boolean complete = present.job.isDone() && present.job.failure() == null;
        Stream<Savable> made = List.copyOf(present.finished).stream()
                .map(ModelBake.Finished::bake)
                .distinct()
                .flatMap(group -> Stream.ofNullable(group.result().saved()));
        return Stream.concat(made, complete ? Stream.empty() : inherited.stream())
                .distinct()
                .toList();
    }

    private void instantiate(ModelBake.Finished<B> group) {
        List<List<GeometryEntry>> members = group.placements().stream()
                .map(placement -> placed.getOrDefault(placement, List.of()))
                .toList();
        // A lone mesh meets nothing, so Geometries that merely started out in one place stay independent.
        if (members.size() == 1) {
            members.get(0).forEach(entry -> instantiate(group.bake(), List.of(List.of(entry))));
        } else {
            instantiate(group.bake(), members);
        }
    }

    /** Makes Geometries one instance of a group; there is a list of them for each of its members. */
    void instantiate(GroupBake<B> group, List<List<GeometryEntry>> members) {
        List<GeometryEntry> involved = members.stream().flatMap(List::stream).toList();
        GroupInstance present = involved.get(0).instance();
        if (present != null && present.bake == group && present.entries.equals(involved)) {
            return;
        }
        String remark = group.result().remark();
        if (remark != null) {
            involved.get(0).notes.add(remark);
        }
        involved.forEach(entry -> entry.drawWith(null, null));
        GroupInstance instance = createInstance.apply(group);
        for (int member = 0; instance != null && member < members.size(); member++) {
            for (GeometryEntry entry : members.get(member)) {
                instance.add(entry, member);
            }
        }
    }
}
