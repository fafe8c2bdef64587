package dev.lodestone.internal.terrain.endless;

import dev.lodestone.internal.terrain.field.Holes;
import dev.lodestone.internal.terrain.field.LiveHeights;
import dev.lodestone.internal.terrain.field.SampleRegion;
import org.jspecify.annotations.Nullable;

/** The heights of one endless terrain, from one edit to the next. Edits gather until somebody wants a snapshot. */
public final class EndlessHeights implements LiveHeights {
    public final SourcePages pages;

    private EndlessSnapshot snapshot;
    private @Nullable EndlessEdits open;

    public EndlessHeights(SourcePages pages, EndlessEdits edits, Holes holes) {
        this.pages = pages;
        snapshot = new EndlessSnapshot(pages, edits, holes);
    }

    @Override
    public EndlessSnapshot ground() {
        if (open != null) {
            snapshot = new EndlessSnapshot(pages, open, snapshot.holes());
            open = null;
        }
        return snapshot;
    }

    @Override
    public void setHoles(Holes edited) {
        if (edited != snapshot.holes()) {
            snapshot = new EndlessSnapshot(pages, snapshot.edits, edited);
        }
    }

    /** Sets a rectangle of samples, row by row, or adds to them. What lies beyond the extent is skipped. */
    public void edit(int firstX, int firstZ, int columns, int rows, float[] values, boolean relative) {
        SampleRegion region = clipped(firstX, firstZ, columns, rows);
        if (region == null) {
            return;
        }
        EndlessEdits edits = open();
        FilledSamples samples = new FilledSamples(pages.source);
        for (int z = region.minZ(); z <= region.maxZ(); z++) {
            for (int x = region.minX(); x <= region.maxX(); x++) {
                float before = relative ? edits.height(x, z) : 0;
                before = Float.isNaN(before) ? samples.height(x, z) : before;
                edits.set(x, z, before + values[(z - firstZ) * columns + x - firstX]);
            }
        }
        edits.mark(region);
    }

    /** Gives a rectangle of samples back to the source. The cost follows the edits there are, and not its size. */
    public void reset(int firstX, int firstZ, int columns, int rows) {
        SampleRegion region = clipped(firstX, firstZ, columns, rows);
        if (region != null) {
            EndlessEdits before = ground().edits;
            EndlessEdits edits = open();
            before.forEachNear(region, (x, z, height) -> {
                if (region.meets(x, z, x, z)) {
                    edits.set(x, z, Float.NaN);
                }
            });
            edits.differences(before).forEach(edits::mark);
        }
    }

    private EndlessEdits open() {
        if (open == null) {
            open = new EndlessEdits(snapshot.edits);
        }
        return open;
    }

    private static @Nullable SampleRegion clipped(int firstX, int firstZ, int columns, int rows) {
        int edge = EndlessSnapshot.EDGE;
        long minX = Math.max(firstX, -edge);
        long minZ = Math.max(firstZ, -edge);
        long maxX = Math.min((long) firstX + columns - 1, edge);
        long maxZ = Math.min((long) firstZ + rows - 1, edge);
        return minX > maxX || minZ > maxZ ? null : new SampleRegion((int) minX, (int) minZ, (int) maxX, (int) maxZ);
    }
}
