package dev.lodestone.internal.terrain.seam;

import dev.lodestone.internal.terrain.field.FieldSide;
import dev.lodestone.internal.terrain.field.Grid;
import dev.lodestone.internal.terrain.field.GridEdit;
import dev.lodestone.internal.terrain.field.SampleRegion;
import dev.lodestone.internal.terrain.query.TerrainQueries;

/**
 * Passes an edit of an edge on to the terrain beyond it. A sample follows if it lay on the other's edge before, and has
 * not been edited itself since: so one brush applied to both terrains counts once, and a cliff between them stays.
 */
final class SharedSamples {
    /** Two heights are the same within this share of their size, and the steps in which they are stored. */
    private static final double ROUNDING = 0x1p-18;

    private SharedSamples() {}

    /** Edits the terrain that has a seam, for two versions of the other's heights. Returns whether it did. */
    static boolean follow(Seam seam, TerrainQueries own, Grid otherBefore, Grid other) {
        SeamMapping mapping = seam.mapping;
        FieldSide otherSide = mapping.otherSide();
        boolean edited = false;
        for (SampleRegion region : GridEdit.differences(otherBefore, other)) {
            if (seam.joined && otherSide.isNear(other, region, 0)) {
                double one = mapping.fromOther(otherSide.along(region.minX(), region.minZ()) - 1);
                double two = mapping.fromOther(otherSide.along(region.maxX(), region.maxZ()) + 1);
                int first = Math.max(mapping.firstSample(), (int) Math.floor(Math.min(one, two)));
                int last = Math.min(mapping.lastSample(), (int) Math.ceil(Math.max(one, two)));
                edited |= first <= last && follow(seam, own, otherBefore, other, first, last);
            }
        }
        return edited;
    }

    private static boolean follow(Seam seam, TerrainQueries own, Grid otherBefore, Grid other, int first, int last) {
        SeamMapping mapping = seam.mapping;
        FieldSide side = mapping.side();
        Grid grid = own.heights.snapshot();
        double tolerance = precision(seam.shared)
                + precision(otherBefore) * mapping.heightScale()
                + ROUNDING * Math.abs(mapping.base());
        float[] heights = new float[last - first + 1];
        boolean any = false;
        for (int along = first; along <= last; along++) {
            double height = side.height(grid, along, 0);
            double was = mapping.otherHeight(otherBefore, along, 0);
            double now = mapping.otherHeight(other, along, 0);
            boolean follows = now != was
                    && (float) now != height
                    && height == side.height(seam.shared, along, 0)
                    && Math.abs(height - was) <= tolerance;
            heights[along - first] = (float) (follows ? now : height);
            any |= follows;
        }
        if (any) {
            own.edit(
                    (int) side.x(grid, first, 0),
                    (int) side.z(grid, first, 0),
                    side.isRow ? heights.length : 1,
                    side.isRow ? 1 : heights.length,
                    heights,
                    false);
        }
        return any;
    }

    /** Half a stored step, and rounding. */
    private static double precision(Grid grid) {
        return (grid.floats ? 0 : Math.abs(grid.scale) / 2)
                + ROUNDING * Math.max(Math.abs(grid.min()), Math.abs(grid.max()));
    }
}
