package dev.lodestone.internal.terrain.endless;

import dev.lodestone.internal.math.CellMap;
import dev.lodestone.internal.terrain.field.SampleRegion;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * The samples that have been set on endless ground, in blocks of 64 by 64. A version is changed only until anyone else
 * sees it, and shares with the next one every block that that leaves alone.
 */
public final class EndlessEdits {
    public static final int SHIFT = SamplePage.SHIFT;
    public static final int SIDE = 1 << SHIFT;

    /** Up to the pages that are a quarter of all the ground. */
    private static final int STAMPED_LEVELS = EndlessSnapshot.EDGE_SHIFT - SHIFT + 1;

    /** Over all terrains, since clones share aggregates by their stamps. */
    private static final AtomicInteger STAMPS = new AtomicInteger();

    /** No edited sample is lower, or higher. */
    float low = Float.POSITIVE_INFINITY;

    float high = Float.NEGATIVE_INFINITY;

    private final CellMap<Block> blocks;

    /** For each page of each level, the last version that changed a sample in it. */
    private final List<CellMap<Integer>> stamps = new ArrayList<>();

    private final int stamp;

    /** The heights of a block, row by row, with NaN where the source's own holds. */
    private record Block(int stamp, float[] heights) {}

    /** Receives edited samples. */
    @FunctionalInterface
    interface SampleVisitor {
        void visit(int x, int z, float height);
    }

    /** A version without edits. */
    public EndlessEdits() {
        blocks = new CellMap<>();
        stamp = 0;
    }

    /** The version after another. */
    EndlessEdits(EndlessEdits before) {
        blocks = new CellMap<>(before.blocks);
        for (int level = 0; level < STAMPED_LEVELS; level++) {
            stamps.add(before.stamps.isEmpty() ? new CellMap<>() : new CellMap<>(before.stamps.get(level)));
        }
        stamp = STAMPS.incrementAndGet();
        low = before.low;
        high = before.high;
    }

    /** NaN if the sample has not been set. */
    float height(int x, int z) {
        Block block = blocks.size() == 0 ? null : blocks.get(x >> SHIFT, z >> SHIFT);
        return block == null ? Float.NaN : block.heights()[within(x, z)];
    }

    /** It is equal for two versions only if a page is the same in both, and 0 if that has never been edited. */
    public int stamp(int level, int column, int row) {
        if (level >= stamps.size()) {
            return stamp;
        }
        Integer last = stamps.get(level).get(column, row);
        return last == null ? 0 : last;
    }

    /** NaN gives the sample back to the source. The caller must then {@link #mark} it. */
    void set(int x, int z, float height) {
        Block block = blocks.get(x >> SHIFT, z >> SHIFT);
        if (block == null || block.stamp() != stamp) {
            float[] heights =
                    block == null ? new float[SIDE * SIDE] : block.heights().clone();
            if (block == null) {
                Arrays.fill(heights, Float.NaN);
            }
            block = new Block(stamp, heights);
            blocks.put(x >> SHIFT, z >> SHIFT, block);
        }
        block.heights()[within(x, z)] = height;
        low = height < low ? height : low;
        high = height > high ? height : high;
    }

    /** Stamps the pages that have a sample of a region, if only in the rim around them. */
    void mark(SampleRegion region) {
        Integer boxed = stamp;
        for (int level = 0; level < STAMPED_LEVELS; level++) {
            int rim = 1 << level;
            int shift = level + SHIFT;
            for (int row = (region.minZ() - rim - 1) >> shift; row <= (region.maxZ() + rim) >> shift; row++) {
                for (int i = (region.minX() - rim - 1) >> shift; i <= (region.maxX() + rim) >> shift; i++) {
                    stamps.get(level).put(i, row, boxed);
                }
            }
        }
    }

    /** The blocks, in no order. Their heights must not be written. */
    void forEachBlock(CellMap.Visitor<float[]> visitor) {
        blocks.forEach((column, row, block) -> visitor.visit(column, row, block.heights()));
    }

    /** The edited samples of the blocks that meet a region. */
    void forEachNear(SampleRegion region, SampleVisitor visitor) {
        forEachBlock((column, row, heights) -> {
            int x = column << SHIFT;
            int z = row << SHIFT;
            for (int at = region.meets(x, z, x + SIDE - 1, z + SIDE - 1) ? 0 : heights.length;
                    at < heights.length;
                    at++) {
                if (!Float.isNaN(heights[at])) {
                    visitor.visit(x + at % SIDE, z + at / SIDE, heights[at]);
                }
            }
        });
    }

    /** The rectangles in which another version differs, at most one for each block. */
    List<SampleRegion> differences(EndlessEdits other) {
        List<SampleRegion> regions = new ArrayList<>();
        blocks.forEach(
                (column, row, block) -> addDifference(column, row, block, other.blocks.get(column, row), regions));
        other.blocks.forEach((column, row, block) -> {
            if (blocks.get(column, row) == null) {
                addDifference(column, row, block, null, regions);
            }
        });
        return regions;
    }

    private static void addDifference(int column, int row, Block one, @Nullable Block other, List<SampleRegion> to) {
        if (other != null && other.stamp() == one.stamp()) {
            return;
        }
        int[] corners = {SIDE, SIDE, -1, -1};
        for (int at = 0; at < SIDE * SIDE; at++) {
            if (Float.compare(one.heights()[at], other == null ? Float.NaN : other.heights()[at]) != 0) {
                corners[0] = Math.min(corners[0], at % SIDE);
                corners[1] = Math.min(corners[1], at / SIDE);
                corners[2] = Math.max(corners[2], at % SIDE);
                corners[3] = at / SIDE;
            }
        }
        if (corners[2] >= 0) {
            int x = column << SHIFT;
            int z = row << SHIFT;
            to.add(new SampleRegion(x + corners[0], z + corners[1], x + corners[2], z + corners[3]));
        }
    }

    private static int within(int x, int z) {
        return (z & (SIDE - 1)) << SHIFT | (x & (SIDE - 1));
    }
}
