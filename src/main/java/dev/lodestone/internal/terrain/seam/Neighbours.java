package dev.lodestone.internal.terrain.seam;

import com.jme3.scene.Spatial;
import dev.lodestone.internal.terrain.field.EdgeSlopes;
import dev.lodestone.internal.terrain.field.Grid;
import dev.lodestone.internal.terrain.query.GridTransform;
import dev.lodestone.internal.terrain.query.TerrainQueries;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The terrains under the same root whose edges meet those of one terrain. A terrain looks at all the others only when
 * it has moved, or got another root or other heights; in any other frame it only checks that its neighbours are as they
 * were.
 */
@SuppressWarnings("ReferenceEquality")
public final class Neighbours {
    /**
     * Of all scenes, and weak, since scenes are dropped without a word. Of a terrain under another root, which may
     * belong to another thread, only the parents are read.
     */
    private static final List<WeakReference<Neighbours>> ALL = new ArrayList<>();

    private static final int LEAST_BEFORE_SWEEP = 64;
    private static int sweepAt = LEAST_BEFORE_SWEEP;

    public final SeamMember terrain;
    public final List<Seam> seams = new ArrayList<>();

    /** Rises whenever a seam comes, goes or moves. */
    public long version;

    /**
     * While it is joined, the range of heights of all the terrains that it is joined to, directly or not, in its own
     * units. It only widens, or colours that go by it would change back and forth as tiles stream.
     */
    public float lowest = Float.POSITIVE_INFINITY;

    public float highest = Float.NEGATIVE_INFINITY;

    private final List<Neighbours> candidates = new ArrayList<>();
    private final SeamSlopes slopes = new SeamSlopes();
    private @Nullable Spatial root;
    private @Nullable TerrainQueries queries;
    private @Nullable GridTransform placement;
    private boolean moved;

    /** A sphere in the world round the field's rectangle and its heights: the centre, and the radius. */
    private final double[] sphere = new double[4];

    public Neighbours(SeamMember terrain) {
        this.terrain = terrain;
        register(this);
    }

    private static void register(Neighbours added) {
        synchronized (ALL) {
            if (ALL.size() >= sweepAt) {
                ALL.removeIf(known -> known.get() == null);
                sweepAt = Math.max(LEAST_BEFORE_SWEEP, 2 * ALL.size());
            }
            ALL.add(new WeakReference<>(added));
        }
    }

    /** Brings the seams up to where the terrains are now. It changes nothing in the scene graph. */
    public void refresh() {
        search();
        for (int i = seams.size() - 1; i >= 0; i = Math.min(i, seams.size()) - 1) {
            Neighbours other = seams.get(i).other;
            if (rootOf(other.terrain) == root) {
                other.search();
            } else {
                other.root = null;
                other.unlinkAll();
            }
        }
    }

    /** Has the samples that terrains share follow an edit made on one side. It belongs in the update phase. */
    public void shareEdits() {
        for (int i = 0; i < seams.size(); i++) {
            Seam seam = seams.get(i);
            Neighbours other = seam.other;
            Seam back = Objects.requireNonNull(other.seamWith(this));
            if (seam.shared != grid() || back.shared != other.grid()) {
                heights().followQuad();
                other.heights().followQuad();
                boolean changedOther = SharedSamples.follow(back, other.heights(), seam.shared, grid());
                boolean changedOwn = SharedSamples.follow(seam, heights(), back.shared, other.grid());
                seam.shared = grid();
                back.shared = other.grid();
                join(seam, back);
                // A corner belongs to up to four terrains, of which those that lie diagonally have no seam.
                if (changedOther) {
                    other.shareEdits();
                }
                if (changedOwn) {
                    shareEdits();
                }
            }
        }
    }

    public boolean isJoined() {
        for (int i = 0; i < seams.size(); i++) {
            if (seams.get(i).joined) {
                return true;
            }
        }
        return false;
    }

    /** Null while the terrain is joined to no other. */
    public @Nullable EdgeSlopes edgeSlopes() {
        return seams.isEmpty() ? null : slopes.update(grid(), seams);
    }

    Grid grid() {
        return heights().heights.snapshot();
    }

    private TerrainQueries heights() {
        return Objects.requireNonNull(queries);
    }

    private void search() {
        locate();
        if (!moved) {
            return;
        }
        moved = false;
        synchronized (ALL) {
            for (int i = 0; i < ALL.size(); i++) {
                Neighbours other = ALL.get(i).get();
                if (other != null && other != this && rootOf(other.terrain) == root) {
                    candidates.add(other);
                }
            }
        }
        for (int i = 0; i < candidates.size(); i++) {
            candidates.get(i).locate();
            measure(candidates.get(i));
        }
        candidates.clear();
    }

    /** Notes where the terrain is now. */
    private void locate() {
        Spatial top = rootOf(terrain);
        TerrainQueries present = top == null ? null : terrain.queries();
        if (top != root || present != queries) {
            unlinkAll();
            root = top;
            queries = present;
            placement = null;
        }
        if (present != null && present.placement() != placement) {
            GridTransform place = present.placement();
            Grid grid = grid();
            placement = place;
            moved = true;
            for (int axis = 0; axis < 3; axis++) {
                sphere[axis] = place.worldAxis(axis, grid.width / 2.0, (grid.min() + grid.max()) / 2, grid.depth / 2.0);
            }
            sphere[3] = (grid.width * place.unit(0) + grid.depth * place.unit(2)) / 2
                    + (grid.max() - grid.min()) * place.unit(1);
        }
    }

    private void measure(Neighbours other) {
        SeamMapping mapping = isNear(other) ? mappingOf(other) : null;
        SeamMapping reverse = mapping == null ? null : other.mappingOf(this);
        Seam seam = seamWith(other);
        if (seam != null && (mapping == null || reverse == null || !seam.mapping.isLike(mapping))) {
            unlink(seam);
            seam = null;
        }
        if (mapping == null || reverse == null) {
            return;
        }
        if (seam == null) {
            seam = new Seam(other, mapping, grid(), other.grid());
            seams.add(seam);
            other.seams.add(new Seam(this, reverse, other.grid(), grid()));
        }
        Seam back = Objects.requireNonNull(other.seamWith(this));
        // One that has been raised or lowered may have left the other.
        if (Math.abs(mapping.base() - seam.mapping.base()) > reach(mapping) / 256) {
            setJoined(seam, back, false);
        }
        seam.mapping = mapping;
        back.mapping = reverse;
        version++;
        other.version++;
        join(seam, back);
    }

    /** Terrains stay joined whatever edits do to their edges. */
    private void join(Seam seam, Seam back) {
        if (!seam.joined && seam.edgesMeet(grid(), seam.other.grid(), reach(seam.mapping))) {
            // The finer edge strays furthest, so its terrain's bound is the one that holds the strip.
            seam.closes = !back.mapping.isFiner();
            back.closes = !seam.closes;
            setJoined(seam, back, true);
        }
        if (seam.joined) {
            widen(grid().min(), grid().max());
            seam.other.widen(seam.other.grid().min(), seam.other.grid().max());
            seam.other.widen(back.mapping.heightFromOther(0, lowest), back.mapping.heightFromOther(0, highest));
            widen(
                    seam.mapping.heightFromOther(0, seam.other.lowest),
                    seam.mapping.heightFromOther(0, seam.other.highest));
        }
    }

    /** Widens the range of heights of this terrain and of all that it is joined to. */
    private void widen(double low, double high) {
        // Rounding must not send a range round a ring of tiles for ever.
        double slack = 1e-4 * (high - low) + 1e-6 * (Math.abs(low) + Math.abs(high));
        if (low < lowest - slack || high > highest + slack) {
            lowest = (float) Math.min(lowest, low);
            highest = (float) Math.max(highest, high);
            terrain.unsettle();
            for (int i = 0; i < seams.size(); i++) {
                Neighbours other = seams.get(i).other;
                SeamMapping back = Objects.requireNonNull(other.seamWith(this)).mapping;
                if (seams.get(i).joined) {
                    other.widen(back.heightFromOther(0, lowest), back.heightFromOther(0, highest));
                }
            }
        }
    }

    private void setJoined(Seam seam, Seam back, boolean joined) {
        seam.joined = joined;
        back.joined = joined;
        changed();
        seam.other.changed();
    }

    /** How near in height two edges have to come to meet: the length of the longer cell, in this terrain's heights. */
    private double reach(SeamMapping mapping) {
        GridTransform place = Objects.requireNonNull(placement);
        return Math.max(1, Math.abs(mapping.step())) * place.unit(mapping.side().isRow ? 0 : 2) / place.unit(1);
    }

    private boolean isNear(Neighbours other) {
        double squared = 0;
        for (int axis = 0; axis < 3; axis++) {
            squared += (sphere[axis] - other.sphere[axis]) * (sphere[axis] - other.sphere[axis]);
        }
        return squared <= (sphere[3] + other.sphere[3]) * (sphere[3] + other.sphere[3]);
    }

    private @Nullable SeamMapping mappingOf(Neighbours other) {
        return placement == null || other.placement == null
                ? null
                : SeamMapping.between(placement, grid(), other.placement, other.grid());
    }

    private @Nullable Seam seamWith(Neighbours other) {
        for (int i = 0; i < seams.size(); i++) {
            if (seams.get(i).other == other) {
                return seams.get(i);
            }
        }
        return null;
    }

    private void unlinkAll() {
        while (!seams.isEmpty()) {
            unlink(seams.get(seams.size() - 1));
        }
    }

    private void unlink(Seam seam) {
        seams.remove(seam);
        seam.other.seams.remove(seam.other.seamWith(this));
        changed();
        seam.other.changed();
    }

    private void changed() {
        version++;
        slopes.invalidate();
        if (!isJoined()) {
            lowest = Float.POSITIVE_INFINITY;
            highest = Float.NEGATIVE_INFINITY;
        }
        terrain.unsettle();
    }

    private static @Nullable Spatial rootOf(SeamMember terrain) {
        Spatial top = terrain.spatial();
        for (Spatial above = top; above != null; above = above.getParent()) {
            top = above;
        }
        return top;
    }
}
