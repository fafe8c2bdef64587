package dev.lodestone.internal.terrain.endless;

import dev.lodestone.internal.terrain.field.GroundSnapshot;
import dev.lodestone.internal.terrain.field.Holes;
import dev.lodestone.internal.terrain.field.RayCast;
import dev.lodestone.internal.terrain.field.SampleRegion;
import java.util.List;

/** Endless ground at one moment: a source, and a version of the edits and the holes over it. */
public final class EndlessSnapshot extends GroundSnapshot {
    /** Beyond 2 to this power of cells from the origin, a float cannot tell one sample from the next. */
    public static final int EDGE_SHIFT = 24;

    public static final int EDGE = 1 << EDGE_SHIFT;
    public static final SampleRegion EXTENT = new SampleRegion(-EDGE, -EDGE, EDGE, EDGE);
    public static final Holes NO_HOLES = Holes.none(2 * EDGE + 1, 2 * EDGE + 1);

    public final SourcePages pages;
    public final EndlessEdits edits;

    private final Holes holes;

    EndlessSnapshot(SourcePages pages, EndlessEdits edits, Holes holes) {
        super(EXTENT, pages.cellSize, pages.cellSize);
        this.pages = pages;
        this.edits = edits;
        this.holes = holes;
    }

    @Override
    public boolean isEndless() {
        return true;
    }

    @Override
    public int coarsestLevel() {
        return pages.source.canProbe() ? 0 : pages.source.topLevel;
    }

    @Override
    public float height(int x, int z) {
        float edited = edits.height(x, z);
        return Float.isNaN(edited) ? pages.height(x, z) : edited;
    }

    @Override
    public void read(int minX, int minZ, int columns, int rows, float[] into) {
        FilledSamples samples = new FilledSamples(pages.source);
        for (int at = 0; at < columns * rows; at++) {
            int x = minX + at % columns;
            int z = minZ + at / columns;
            float edited = edits.height(x, z);
            into[at] = Float.isNaN(edited) ? samples.height(x, z) : edited;
        }
    }

    @Override
    public Holes holes() {
        return holes;
    }

    @Override
    public List<SampleRegion> changesSince(GroundSnapshot earlier) {
        List<SampleRegion> regions = edits.differences(((EndlessSnapshot) earlier).edits);
        for (SampleRegion cut : holes.differences(earlier.holes())) {
            regions.add(new SampleRegion(cut.minX() - EDGE, cut.minZ() - EDGE, cut.maxX() - EDGE, cut.maxZ() - EDGE));
        }
        return regions;
    }

    /** A ray that is too long to follow to its end stops at its first crossing; see {@link EndlessRay}. */
    @Override
    public void cast(double[] origin, double[] direction, double from, double to, RayCast.Listener listener) {
        new EndlessRay(this, origin, direction).cast(from, to, listener);
    }

    /** No sample that has been read into a page, or set, is lower. It is 0 while there is none. */
    public float lowestSeen() {
        float low = Math.min(pages.seen().low(), edits.low);
        return Float.isFinite(low) ? low : 0;
    }

    public float highestSeen() {
        float high = Math.max(pages.seen().high(), edits.high);
        return Float.isFinite(high) ? high : 0;
    }

    /** A page with these edits in it. It is made on this thread if need be. */
    public SamplePage page(int level, int column, int row) {
        SamplePage unedited = pages.page(level, column, row);
        int stamp = edits.stamp(level, column, row);
        SamplePage known = stamp == 0 ? unedited : unedited.edited;
        if (known != null && known.stamp == stamp) {
            return known;
        }
        SamplePage page = new SamplePage(level, column * SamplePage.CELLS, row * SamplePage.CELLS, stamp, (x, z) -> {
            float edited = edits.height(x, z);
            return Float.isNaN(edited) ? unedited.grid.height(unedited.gridX(x), unedited.gridZ(z)) : edited;
        });
        if (level > 0) {
            int last = SamplePage.CELLS + 1;
            page.inherit(unedited);
            edits.forEachNear(
                    new SampleRegion(page.groundX(1), page.groundZ(1), page.groundX(last), page.groundZ(last)),
                    page::compare);
        }
        unedited.edited = page;
        return page;
    }
}
