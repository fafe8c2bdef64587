package dev.lodestone.internal.crowd.scatter;

import dev.lodestone.internal.crowd.store.CellBuilder;
import dev.lodestone.internal.crowd.store.CrowdCell;
import dev.lodestone.internal.terrain.field.SampleRegion;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A node of a quadtree over the pattern, 32 by 32 blocks of its level. It stands for all copies of its squares with
 * those whose order is below 4^-level, so every tile costs the same to make and to hold.
 */
final class ScatterTile {
    static final int SHIFT = 5;
    static final int POINTS = 1 << (2 * SHIFT);

    private static final int SURVEY_SHIFT = 2;

    final int level;
    final SampleRegion squares;

    /** One for each model, while this tile is the one that is shown for its squares. */
    CrowdCell @Nullable [] cells;

    /** Set when the site has changed under its cells. */
    boolean stale;

    /** Whether the last plan shows it, and whether it shows it or any tile below it. */
    boolean wanted;

    boolean inRange;

    /** From the nearest eye of the last plan. */
    double distance;

    /** The last plan that has looked at it. */
    long plan;

    /** Those that a plan has looked at, or that hold cells. */
    List<ScatterTile> quarters = List.of();

    /** Estimates from a few of its points: the share that have copies, which is NaN until it is known, and heights. */
    double fill = Double.NaN;

    double low;
    double high;

    ScatterTile(int level, int column, int row) {
        this.level = level;
        int shift = level + SHIFT;
        squares =
                new SampleRegion(column << shift, row << shift, ((column + 1) << shift) - 1, ((row + 1) << shift) - 1);
    }

    int side() {
        return 1 << (level + SHIFT);
    }

    boolean meets(SampleRegion region) {
        return region.meets(squares.minX(), squares.minZ(), squares.maxX(), squares.maxZ());
    }

    List<ScatterTile> split() {
        if (quarters.isEmpty()) {
            quarters = quartersFrom(
                    level - 1, squares.minX() >> (level - 1 + SHIFT), squares.minZ() >> (level - 1 + SHIFT));
        }
        return quarters;
    }

    static List<ScatterTile> quartersFrom(int level, int column, int row) {
        List<ScatterTile> tiles = new ArrayList<>(4);
        for (int i = 0; i < 4; i++) {
            tiles.add(new ScatterTile(level, column + (i & 1), row + (i >> 1)));
        }
        return tiles;
    }

    /** Makes the estimates, unless they are known. */
    void survey(CopyPlacer placer) {
        if (!Double.isNaN(fill)) {
            return;
        }
        int points = 1 << (2 * SURVEY_SHIFT);
        int blockLevel = level + SHIFT - SURVEY_SHIFT;
        double spacing = placer.site.spacing;
        double sum = 0;
        placer.setLevel(level);
        low = Double.POSITIVE_INFINITY;
        high = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < points; i++) {
            long key = pointOf(placer, blockLevel, i, SURVEY_SHIFT);
            int column = ScatterPattern.column(key);
            int row = ScatterPattern.row(key);
            double height = placer.heightNear(column * spacing, row * spacing);
            sum += placer.likelihood(column, row);
            low = Math.min(low, height);
            high = Math.max(high, height);
        }
        // For the ground between the points, up to a slope of about 45 degrees.
        double margin = Math.scalb(spacing, blockLevel);
        low -= margin;
        high += margin;
        fill = sum / points;
    }

    /** A cell for each model, with its copies in their order. */
    CrowdCell[] make(CopyPlacer placer) {
        double share = Math.scalb(1.0, -2 * level);
        int models = placer.site.rules.weights().size();
        placer.setLevel(level);
        CellBuilder found = new CellBuilder();
        long[] order = new long[POINTS];
        int[] modelOf = new int[POINTS];
        for (int i = 0; i < POINTS; i++) {
            if (placer.place(pointOf(placer, level, i, SHIFT), share)) {
                order[found.count()] = (long) (placer.order / share * 0x1p30) << 32 | found.count();
                modelOf[found.count()] = placer.model;
                found.add(placer.pose);
            }
        }
        Arrays.sort(order, 0, found.count());
        CrowdCell all = found.build();
        CrowdCell[] made = new CrowdCell[models];
        for (int model = 0; model < models; model++) {
            for (int i = 0; i < all.count; i++) {
                if (modelOf[(int) order[i]] == model) {
                    found.add(all, (int) order[i]);
                }
            }
            made[model] = found.build((float) (found.count() / share));
        }
        return made;
    }

    /** The first point of one of the blocks that lie 2^shift by 2^shift in this tile. */
    private long pointOf(CopyPlacer placer, int blockLevel, int index, int shift) {
        return placer.pattern.first(
                blockLevel,
                (squares.minX() >> blockLevel) + (index & ((1 << shift) - 1)),
                (squares.minZ() >> blockLevel) + (index >> shift));
    }
}
