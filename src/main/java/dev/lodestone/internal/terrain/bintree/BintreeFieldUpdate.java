package dev.lodestone.internal.terrain.bintree;

import dev.lodestone.internal.terrain.field.MappedWorld;
import dev.lodestone.internal.terrain.field.PagedTable;
import dev.lodestone.internal.terrain.field.SampleRegion;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Updates the cached errors of a {@link BintreeField} after an edit, from small triangles up. The work follows the size
 * of the edit: measuring a large triangle again would read all of it, so there the old error is bounded instead.
 */
final class BintreeFieldUpdate {
    private static final AtomicInteger LAST_STAMP = new AtomicInteger();

    /** Triangles of squares up to this level are always measured again. */
    private static final int LAST_MEASURED_LEVEL = 5;

    /** So are those of a square of which at least one part in this many was edited. */
    private static final int MEASURED_SHARE = 16;

    private final BintreeField before;
    private final BintreeField after;
    private final List<SampleRegion> changes;

    private record Square(int i, int j) {}

    BintreeFieldUpdate(BintreeField before, BintreeField after, List<SampleRegion> changes) {
        this.before = before;
        this.after = after;
        this.changes = changes;
    }

    void run() {
        int stamp = LAST_STAMP.incrementAndGet();
        for (int level = BintreeField.FIRST_STAMP_LEVEL; level <= after.stamps.layout.topLevel; level++) {
            int normals = after.grid.world == null ? 1 : 1 << Math.max(0, level - BintreeField.NORMAL_REACH_SHIFT);
            for (Square square : squares(level, normals).keySet()) {
                after.stamps.overwrite(level, square.i(), square.j(), 0, stamp);
            }
        }
        for (int level = MappedWorld.FIRST_ERROR_LEVEL + 1; level <= after.errors.layout.topLevel; level++) {
            int halfSize = 1 << (level - 1);
            squares(level, 0).forEach((square, regions) -> {
                BintreeTriangle half = BintreeTriangle.halfOfSquare(
                        (2 * square.i() + 1) * halfSize, (2 * square.j() + 1) * halfSize, halfSize);
                for (BintreeTriangle parent : List.of(half, half.partner())) {
                    update(parent.leftChild(), regions);
                    update(parent.rightChild(), regions);
                    update(parent, regions);
                }
            });
        }
    }

    /** The squares of a level that come within a margin of a change, each with those changes. */
    private Map<Square, List<SampleRegion>> squares(int level, int margin) {
        Map<Square, List<SampleRegion>> squares = new HashMap<>();
        for (SampleRegion region : changes) {
            // A sample on a border belongs to the squares on both sides.
            SampleRegion near = region.grown(margin + 1);
            int lastI = Math.min(near.maxX() - 1, after.lastX - 1) >> level;
            for (int j = near.minZ() >> level; j <= Math.min(near.maxZ() - 1, after.lastZ - 1) >> level; j++) {
                for (int i = near.minX() >> level; i <= lastI; i++) {
                    squares.computeIfAbsent(new Square(i, j), key -> new ArrayList<>())
                            .add(region);
                }
            }
        }
        return squares;
    }

    private void update(BintreeTriangle t, List<SampleRegion> regions) {
        if (after.isUnder(t)) {
            float old = before.knownError(t);
            // An error that was never measured stays unknown, but must not be filled in from the other version.
            int encoded = Float.isNaN(old) ? 0 : PagedTable.encode(newError(t, old, regions));
            int level = t.squareLevel() - 1;
            after.errors.overwrite(level, t.middleX() >> level, t.middleZ() >> level, t.half(), encoded);
        }
    }

    private float newError(BintreeTriangle t, float old, List<SampleRegion> regions) {
        long edited = 0;
        for (SampleRegion region : regions) {
            edited += region.samples();
        }
        if (t.squareLevel() <= LAST_MEASURED_LEVEL || edited * MEASURED_SHARE >= 1L << (2 * t.squareLevel())) {
            return after.scan(t);
        }
        // An unedited sample is further from the triangle by no more than a corner has moved.
        float bound = old
                + Math.max(
                        moved(t.apexX(), t.apexZ()),
                        Math.max(moved(t.leftX(), t.leftZ()), moved(t.rightX(), t.rightZ())));
        for (SampleRegion region : regions) {
            bound = Math.max(bound, after.scan(t, region.minX(), region.minZ(), region.maxX(), region.maxZ()));
        }
        // That alone would only ever rise. The bound through the children comes down again when a spike is levelled.
        float edge = (after.height(t.leftX(), t.leftZ()) + after.height(t.rightX(), t.rightZ())) / 2;
        float throughChildren = Math.abs(after.height(t.middleX(), t.middleZ()) - edge)
                + Math.max(childError(t.leftChild()), childError(t.rightChild()));
        return throughChildren < bound ? throughChildren : bound;
    }

    private float childError(BintreeTriangle child) {
        return after.isUnder(child) ? after.knownError(child) : 0;
    }

    private float moved(int x, int z) {
        return Math.abs(after.height(x, z) - before.height(x, z));
    }
}
