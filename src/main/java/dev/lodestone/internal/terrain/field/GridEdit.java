package dev.lodestone.internal.terrain.field;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gathers changed samples into a new grid, which shares everything with the old one but the pages they lie in. */
public final class GridEdit {
    private final Grid before;
    private final PagedTable samples;

    /** For each page, the rectangle of its changed samples: min x, min z, max x, max z. */
    private final Map<Integer, int[]> touched = new HashMap<>();

    private float low;
    private float high;

    public GridEdit(Grid before) {
        this.before = before;
        Grid origin = before.origin;
        samples = before.edits != null
                ? before.edits.fork()
                : new PagedTable(
                        origin.layout,
                        1,
                        (level, x, z, lane) -> Float.floatToRawIntBits(
                                origin.height(Math.min(x, origin.width - 1), Math.min(z, origin.depth - 1))));
        low = before.min();
        high = before.max();
    }

    /**
     * The rectangles in which two versions of one grid differ, at most one for each page. The cost follows the pages
     * that they do not share.
     */
    public static List<SampleRegion> differences(Grid first, Grid second) {
        List<SampleRegion> regions = new ArrayList<>();
        PagedTable some = second.edits != null ? second.edits : first.edits;
        PagedTable other = second.edits != null ? first.edits : null;
        if (some != null) {
            some.forEachUnshared(other, page -> {
                SampleRegion region = difference(first, second, page);
                if (region != null) {
                    regions.add(region);
                }
            });
        }
        return regions;
    }

    public float height(int x, int z) {
        return Float.intBitsToFloat(samples.get(0, x, z, 0));
    }

    /** The sample must lie in the grid, and the height be finite. */
    public void set(int x, int z, float height) {
        if (height == height(x, z)) {
            return;
        }
        samples.overwrite(0, x, z, 0, Float.floatToRawIntBits(height));
        low = Math.min(low, height);
        high = Math.max(high, height);
        int page = samples.layout.page(0, x, z);
        int[] corners = touched.get(page);
        if (corners == null) {
            touched.put(page, new int[] {x, z, x, z});
        } else {
            include(corners, x, z);
        }
    }

    /** No sample is lower. */
    public float min() {
        return low;
    }

    /** No sample is higher. */
    public float max() {
        return high;
    }

    /** What has been changed so far. */
    public List<SampleRegion> regions() {
        return touched.values().stream().map(GridEdit::region).toList();
    }

    /** Ends the edit. If it changed nothing, the result is the old grid. */
    public Grid build() {
        if (touched.isEmpty()) {
            return before;
        }
        PagedTable ranges = before.ranges.table.fork();
        regions().forEach(region -> HeightRanges.forget(ranges, region));
        return new Grid(before.origin, samples, ranges, low, high);
    }

    private static @Nullable SampleRegion difference(Grid first, Grid second, int page) {
        PagePyramid layout = first.layout;
        int minX = page % layout.pagesAcross(0) * layout.pageSide;
        int minZ = page / layout.pagesAcross(0) * layout.pageSide;
        int[] corners = {Integer.MAX_VALUE, Integer.MAX_VALUE, -1, -1};
        for (int z = minZ; z < Math.min(minZ + layout.pageSide, first.depth); z++) {
            for (int x = minX; x < Math.min(minX + layout.pageSide, first.width); x++) {
                if (first.height(x, z) != second.height(x, z)) {
                    include(corners, x, z);
                }
            }
        }
        return corners[2] < 0 ? null : region(corners);
    }

    private static void include(int[] corners, int x, int z) {
        corners[0] = Math.min(corners[0], x);
        corners[1] = Math.min(corners[1], z);
        corners[2] = Math.max(corners[2], x);
        corners[3] = Math.max(corners[3], z);
    }

    private static SampleRegion region(int[] corners) {
        return new SampleRegion(corners[0], corners[1], corners[2], corners[3]);
    }
}
