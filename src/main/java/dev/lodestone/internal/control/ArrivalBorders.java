package dev.lodestone.internal.control;

import com.jme3.bounding.BoundingBox;
import com.jme3.bounding.BoundingVolume;
import com.jme3.scene.Spatial;
import dev.lodestone.internal.math.Boxes;
import dev.lodestone.internal.work.Progress;
import dev.lodestone.internal.work.SharedJob;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds out whether the open borders of new copies meet any other, which takes a new bake. Few do, so it goes through
 * the Geometries a share in each frame, and compares in the background only the borders of those whose bounds touch.
 */
final class ArrivalBorders {
    private static final int ENTRIES_A_FRAME = 1024;

    /** The share of its size by which a box is widened, so that rounding cannot part two that touch. */
    private static final float MARGIN = 0.01f;

    private record Arrival(GeometryEntry entry, float[] box) {}

    private final BiFunction<List<MeshPlacement>, Progress, int[]> matcher;
    private final Predicate<GeometryEntry> mayMeet;
    private final List<GeometryEntry> waiting = new ArrayList<>();
    private final float[] box = new float[Boxes.FLOATS];

    // The present round: its arrivals by their least x, and what has been found to touch them.
    private List<Arrival> arrivals = List.of();
    private float widest;
    private int next;
    private final Set<GeometryEntry> touching = new LinkedHashSet<>();
    private @Nullable SharedJob job;
    private AtomicBoolean met = new AtomicBoolean();

    /** The matcher gives each placement a number, which is the same for all whose borders meet. */
    ArrivalBorders(BiFunction<List<MeshPlacement>, Progress, int[]> matcher, Predicate<GeometryEntry> mayMeet) {
        this.matcher = matcher;
        this.mayMeet = mayMeet;
    }

    boolean isPending() {
        return !waiting.isEmpty() || !arrivals.isEmpty() || job != null;
    }

    void add(GeometryEntry entry) {
        // The list is gone through from its end, so only a Geometry that is put in could make the round miss one.
        next++;
        if (mayMeet.test(entry)) {
            waiting.add(entry);
        }
    }

    void clear() {
        if (job != null) {
            job.leave(this);
            job = null;
        }
        waiting.clear();
        arrivals = List.of();
        touching.clear();
    }

    /** Does a frame's share, and returns whether a border has turned out to meet another. */
    boolean advance(List<GeometryEntry> all, Spatial root) {
        if (job != null) {
            boolean found = job.isDone() && (met.get() || job.failure() != null);
            job = job.isDone() ? null : job;
            return found;
        }
        if (arrivals.isEmpty() && !waiting.isEmpty()) {
            startRound(all.size());
        }
        next = Math.min(next, all.size());
        for (int i = 0; i < ENTRIES_A_FRAME && next > 0 && !arrivals.isEmpty(); i++) {
            compare(all.get(--next));
        }
        if (next == 0 && !arrivals.isEmpty()) {
            endRound(root);
        }
        return false;
    }

    private void startRound(int entries) {
        arrivals = waiting.stream()
                .filter(entry -> entry.drawer() != null)
                .map(entry -> new Arrival(entry, boxOf(entry, new float[Boxes.FLOATS])))
                .sorted(Comparator.comparingDouble(arrival -> arrival.box()[0]))
                .toList();
        waiting.clear();
        widest = (float) arrivals.stream()
                .mapToDouble(arrival -> Boxes.side(arrival.box(), 0, 0))
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        next = entries;
    }

    private void compare(GeometryEntry entry) {
        boxOf(entry, box);
        int low = 0;
        int high = arrivals.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (arrivals.get(middle).box()[0] + widest < box[0]) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        for (int i = low; i < arrivals.size() && arrivals.get(i).box()[0] <= box[3]; i++) {
            Arrival arrival = arrivals.get(i);
            if (overlap(arrival.box(), box) && groupOf(arrival.entry()) != groupOf(entry) && mayMeet.test(entry)) {
                touching.add(arrival.entry());
                touching.add(entry);
            }
        }
    }

    private void endRound(Spatial root) {
        arrivals = List.of();
        List<MeshPlacement> placements = new ArrayList<>();
        List<Object> groups = new ArrayList<>();
        for (GeometryEntry entry : touching) {
            MeshPlacement placement = entry.state.governs(entry.geometry) ? entry.placement(root) : null;
            if (placement != null) {
                placements.add(placement);
                groups.add(groupOf(entry));
            }
        }
        touching.clear();
        if (placements.size() > 1) {
            AtomicBoolean result = new AtomicBoolean();
            met = result;
            job = new SharedJob(this, progress -> {
                int[] numbers = matcher.apply(placements, progress);
                Map<Integer, Object> first = new HashMap<>();
                for (int i = 0; i < numbers.length; i++) {
                    Object other = first.putIfAbsent(numbers[i], groups.get(i));
                    result.compareAndSet(false, other != null && !other.equals(groups.get(i)));
                }
            });
        }
    }

    /** The parts of one copy meet each other, and have been baked for that. */
    private static Object groupOf(GeometryEntry entry) {
        GroupInstance instance = entry.instance();
        return instance == null ? entry : instance;
    }

    private static boolean overlap(float[] one, float[] other) {
        for (int axis = 0; axis < 3; axis++) {
            if (one[axis] > other[axis + 3] || other[axis] > one[axis + 3]) {
                return false;
            }
        }
        return true;
    }

    private static float[] boxOf(GeometryEntry entry, float[] into) {
        BoundingVolume bound = entry.geometry.getWorldBound();
        Boxes.clear(into);
        for (int axis = 0; bound != null && axis < 3; axis++) {
            float size = VertexLights.diameter(bound);
            float half = bound instanceof BoundingBox known
                    ? axis == 0 ? known.getXExtent() : axis == 1 ? known.getYExtent() : known.getZExtent()
                    : size / 2;
            into[axis] = bound.getCenter().get(axis) - half - MARGIN * size;
            into[axis + 3] = bound.getCenter().get(axis) + half + MARGIN * size;
        }
        return into;
    }
}
