package dev.lodestone.scene;

import com.jme3.renderer.RenderManager;
import com.jme3.renderer.ViewPort;
import com.jme3.scene.Geometry;
import com.jme3.scene.Spatial;
import dev.lodestone.LodestoneControl;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Sorts the Geometries of a scene into {@link ModelGroup}s as they come and go. A control matches all its borders again
 * whenever it gains or loses a Geometry, so the groups are as small as they can be without a crack between two.
 */
final class ModelGroups {
    private final SceneScope scope;
    private final IdentityHashMap<Geometry, SceneGeometry> byGeometry = new IdentityHashMap<>();
    private final List<SceneGeometry> all = new ArrayList<>();
    private final List<SceneGeometry> arrivals = new ArrayList<>();

    /** Those that have a control, or had one until this frame. */
    private final List<ModelGroup> controlled = new ArrayList<>();

    final SmallCopies smallCopies = new SmallCopies();

    private @Nullable BorderMatch match;

    /** Whether the scene is to wait for the present match, or for the first. */
    private boolean awaitsMatch;

    private boolean matchedBefore;
    private boolean largeArrival;
    private int nextToCheck;

    ModelGroups(SceneScope scope) {
        this.scope = scope;
    }

    /** Whether a Geometry that is worth a control has yet to be noticed. */
    boolean isNew(Geometry geometry) {
        SceneGeometry known = byGeometry.get(geometry);
        return (known == null || !known.isCurrent()) && scope.isFree(geometry) && SceneGeometry.isLarge(geometry);
    }

    /** Whether a Geometry that is worth a control is waiting for one. Small things may never stop coming. */
    boolean isWaiting() {
        return largeArrival || (match != null && awaitsMatch);
    }

    void visit(Geometry geometry) {
        if (!byGeometry.containsKey(geometry) && scope.isFree(geometry)) {
            SceneGeometry arrival = new SceneGeometry(geometry);
            byGeometry.put(geometry, arrival);
            all.add(arrival);
            arrivals.add(arrival);
            largeArrival |= arrival.large || (!matchedBefore && arrivals.size() >= SmallCopies.FEWEST);
        }
    }

    /** Looks at a few of the Geometries, and lets go of those that have left, changed or got another control. */
    void dropDeparted(int most) {
        for (int count = Math.min(most, all.size()); count > 0; count--) {
            nextToCheck = nextToCheck < all.size() ? nextToCheck : 0;
            if (dropIfDeparted(all.get(nextToCheck))) {
                all.set(nextToCheck, all.get(all.size() - 1));
                all.remove(all.size() - 1);
            } else {
                nextToCheck++;
            }
        }
    }

    /** Has every border matched again, for Geometries that have been moved together. */
    void matchAllAgain() {
        arrivals.clear();
        arrivals.addAll(all);
        largeArrival = !all.isEmpty();
    }

    /** Starts on the Geometries that have arrived, unless earlier ones are still being matched. */
    void startMatch(Spatial root) {
        if (match == null && !arrivals.isEmpty()) {
            arrivals.removeIf(this::dropIfDeparted);
            match = new BorderMatch(root, arrivals, all);
            awaitsMatch = match.hasLarge || (!matchedBefore && largeArrival);
            matchedBefore = true;
            arrivals.clear();
            largeArrival = false;
        }
    }

    /** Makes some of the groups that a finished match has found. */
    void adoptMatch(int mostGroups) {
        for (int count = 0; count < mostGroups && match != null && match.isDone(); count++) {
            List<SceneGeometry> meeting = match.nextSet();
            if (meeting == null) {
                match = null;
            } else {
                unite(meeting);
            }
        }
        if (smallCopies.fit(scope.owner) && !controlled.contains(smallCopies.group)) {
            controlled.add(smallCopies.group);
        }
    }

    void update(float tpf) {
        for (int i = controlled.size() - 1; i >= 0; i--) {
            LodestoneControl control = controlled.get(i).control;
            if (control == null) {
                controlled.set(i, controlled.get(controlled.size() - 1));
                controlled.remove(controlled.size() - 1);
            } else {
                control.update(tpf);
            }
        }
    }

    void render(RenderManager renderManager, ViewPort viewer) {
        for (int i = 0; i < controlled.size(); i++) {
            controlled.get(i).render(renderManager, viewer);
        }
    }

    /** A live list, in which a group may have lost its control. */
    List<ModelGroup> groups() {
        return controlled;
    }

    void clear() {
        if (match != null) {
            match.cancel();
            match = null;
        }
        controlled.forEach(ModelGroup::release);
        controlled.clear();
        smallCopies.clear();
        matchedBefore = false;
        byGeometry.clear();
        all.clear();
        arrivals.clear();
        largeArrival = false;
    }

    private boolean dropIfDeparted(SceneGeometry one) {
        if (!one.departed && !(scope.isFree(one.geometry) && one.isCurrent())) {
            one.departed = true;
            byGeometry.remove(one.geometry);
            smallCopies.remove(one);
            ModelGroup group = one.group;
            one.group = null;
            if (group != null && group.geometries.remove(one.geometry) && group.geometries.isEmpty()) {
                group.release();
            }
        }
        return one.departed;
    }

    /** The largest group among them takes in the rest, so that its control can stay. */
    private void unite(List<SceneGeometry> meeting) {
        Set<SceneGeometry> members = new LinkedHashSet<>();
        ModelGroup united = new ModelGroup();
        for (SceneGeometry one : meeting) {
            ModelGroup group = one.group;
            if (members.add(one) && group != null) {
                group.geometries.forEach(geometry -> members.add(Objects.requireNonNull(byGeometry.get(geometry))));
                united = group.geometries.size() > united.geometries.size() ? group : united;
            }
        }
        members.removeIf(this::dropIfDeparted);
        united = united.geometries.isEmpty() ? new ModelGroup() : united;
        boolean listed = united.control != null;
        for (SceneGeometry member : members) {
            if (member.group != united) {
                if (member.group != null) {
                    member.group.release();
                }
                member.group = united;
                united.geometries.add(member.geometry);
            }
        }
        if (!members.isEmpty()) {
            united.fit(scope.owner);
        }
        for (SceneGeometry member : members) {
            if (united.control != null) {
                smallCopies.remove(member);
            } else if (!member.small) {
                smallCopies.add(member);
            }
        }
        if (!listed && united.control != null) {
            controlled.add(united);
        }
    }
}
