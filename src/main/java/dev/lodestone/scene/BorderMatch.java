package dev.lodestone.scene;

import com.jme3.bounding.BoundingBox;
import com.jme3.bounding.BoundingSphere;
import com.jme3.bounding.BoundingVolume;
import com.jme3.math.Vector3f;
import com.jme3.scene.Spatial;
import dev.lodestone.internal.control.MeshPlacement;
import dev.lodestone.internal.evolution.SharedBorders;
import dev.lodestone.internal.work.Progress;
import dev.lodestone.internal.work.SharedJob;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds in the background which Geometries the borders of some new ones meet. */
final class BorderMatch {
    /** The share of its size by which a box is widened, so that rounding cannot part two that touch. */
    private static final float MARGIN = 0.01f;

    /** With more arrivals than this, only the box around them all is tested. */
    private static final int MOST_BOXES = 16;

    /** Whether any of the new Geometries is worth a control by itself. */
    final boolean hasLarge;

    /** The new Geometries come first. */
    private final List<SceneGeometry> placed = new ArrayList<>();

    private final List<MeshPlacement> placements = new ArrayList<>();
    private final int placedArrivals;
    private final Deque<List<SceneGeometry>> sets = new ArrayDeque<>();
    private final @Nullable SharedJob job;

    /** All places are read in one frame, since the parts of a moving model would not meet in two. */
    BorderMatch(Spatial root, List<SceneGeometry> arrivals, List<SceneGeometry> all) {
        hasLarge = arrivals.stream().anyMatch(arrival -> arrival.large);
        for (SceneGeometry arrival : arrivals) {
            if (!place(arrival, root)) {
                sets.add(List.of(arrival));
            }
        }
        placedArrivals = placed.size();
        placeNeighbours(root, all);
        // A lone mesh meets nothing, so a large scan need not be read.
        job = placed.size() > 1 ? new SharedJob(this, this::match) : null;
        if (placed.size() == 1) {
            sets.add(placed);
        }
    }

    boolean isDone() {
        return job == null || job.isDone();
    }

    /** Once it is done: the next set of Geometries that meet and hold a new one, or null after the last. */
    @Nullable
    List<SceneGeometry> nextSet() {
        if (job != null && job.failure() != null && !placements.isEmpty()) {
            // One control above them all leaves no crack, whichever of them meet.
            placements.clear();
            return placed;
        }
        return sets.poll();
    }

    void cancel() {
        if (job != null) {
            job.leave(this);
        }
    }

    private boolean place(SceneGeometry one, Spatial root) {
        MeshPlacement placement = one.placement(root);
        if (placement != null) {
            placed.add(one);
            placements.add(placement);
        }
        return placement != null;
    }

    private void placeNeighbours(Spatial root, List<SceneGeometry> all) {
        List<BoundingBox> boxes = new ArrayList<>();
        BoundingBox around = null;
        for (SceneGeometry arrival : placed) {
            BoundingBox box = widened(arrival.geometry.getWorldBound());
            around = around == null ? new BoundingBox(box) : (BoundingBox) around.mergeLocal(box);
            boxes.add(box);
        }
        for (int i = 0; around != null && i < all.size(); i++) {
            SceneGeometry known = all.get(i);
            BoundingVolume bound = known.group == null ? null : known.geometry.getWorldBound();
            if (bound != null
                    && around.intersects(bound)
                    && (boxes.size() > MOST_BOXES || boxes.stream().anyMatch(box -> box.intersects(bound)))) {
                place(known, root);
            }
        }
    }

    private static BoundingBox widened(@Nullable BoundingVolume bound) {
        if (bound == null) {
            return new BoundingBox();
        }
        Vector3f extent = bound instanceof BoundingBox box
                ? box.getExtent(null)
                : Vector3f.UNIT_XYZ.mult(((BoundingSphere) bound).getRadius());
        float margin = MARGIN * extent.length();
        return new BoundingBox(bound.getCenter(), extent.x + margin, extent.y + margin, extent.z + margin);
    }

    private void match(Progress progress) {
        int[] numbers = SharedBorders.meeting(placements, progress);
        Map<Integer, List<SceneGeometry>> byNumber = new LinkedHashMap<>();
        for (int i = 0; i < numbers.length; i++) {
            if (i < placedArrivals || byNumber.containsKey(numbers[i])) {
                byNumber.computeIfAbsent(numbers[i], unseen -> new ArrayList<>())
                        .add(placed.get(i));
            }
        }
        sets.addAll(byNumber.values());
    }
}
