package dev.lodestone.internal.terrain.field;

import static dev.lodestone.internal.terrain.field.HoleBlock.LEAF_LEVEL;
import static dev.lodestone.internal.terrain.field.HoleBlock.LEAF_SIDE;
import static dev.lodestone.internal.terrain.field.HoleBlock.OPEN;
import static dev.lodestone.internal.terrain.field.HoleBlock.SOLID;

import java.util.ArrayList;
import java.util.List;

/**
 * The cells of a field that have been cut out, in a region quadtree, so that memory follows the outlines of the holes
 * and not the size of the field. Immutable and safe to share between threads; no query allocates. Cell (x, z) lies
 * between samples (x, z) and (x + 1, z + 1), and a cell beyond the field is no hole.
 */
public final class Holes {
    /** Changes are reported in squares of at least 2 to this power of cells. */
    private static final int CHANGE_LEVEL = 4;

    /** Cells in a row: one less than the samples. */
    public final int columns;

    public final int rows;
    public final HoleBlock root;
    public final int rootLevel;

    Holes(int columns, int rows, HoleBlock root) {
        this.columns = columns;
        this.rows = rows;
        this.root = root;
        rootLevel = Math.max(LEAF_LEVEL, Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(columns, rows) - 1));
    }

    /** For a field of so many samples. */
    public static Holes none(int width, int depth) {
        return new Holes(width - 1, depth - 1, SOLID);
    }

    public boolean isEmpty() {
        return root == SOLID;
    }

    public boolean contains(int x, int z) {
        return anyIn(x, z, x, z);
    }

    /** Whether a point, in samples, has no ground. The rim of a hole belongs to the ground beside it. */
    public boolean containsPoint(double x, double z) {
        return allIn((int) Math.ceil(x) - 1, (int) Math.ceil(z) - 1, (int) Math.floor(x), (int) Math.floor(z));
    }

    /** Whether a rectangle of cells, ends included, has a hole. It may reach beyond the field. */
    public boolean anyIn(int minX, int minZ, int maxX, int maxZ) {
        return !isEmpty() && finds(OPEN, minX, minZ, maxX, maxZ);
    }

    /** Whether a rectangle of cells, ends included, has a hole, and no ground. */
    public boolean allIn(int minX, int minZ, int maxX, int maxZ) {
        return anyIn(minX, minZ, maxX, maxZ) && !finds(SOLID, minX, minZ, maxX, maxZ);
    }

    /** The cells that are holes. */
    public long count() {
        return count(root, rootLevel, 0, 0);
    }

    /** The next version; this one, if the pattern changes nothing. */
    public Holes with(HolePattern pattern) {
        HoleBlock edited = edit(root, rootLevel, 0, 0, pattern);
        return edited == root ? this : new Holes(columns, rows, edited);
    }

    /**
     * Rectangles of samples that hold all corners of the cells in which another version differs. The cost follows the
     * blocks that the two do not share.
     */
    public List<SampleRegion> differences(Holes other) {
        List<SampleRegion> regions = new ArrayList<>();
        compare(root, other.root, rootLevel, 0, 0, regions);
        return regions;
    }

    /** The bits of the cells that lie in the field, for the leaf that starts at one of those. */
    public long cellsOfLeaf(int x, int z) {
        return HoleBlock.bitsOf(0, 0, columns - 1 - x, rows - 1 - z);
    }

    /** A bit for each quarter that has cells of the field, for a block that starts at one of those. */
    int quartersInField(int level, int x, int z) {
        int half = 1 << (level - 1);
        return (x + half < columns ? 0b1111 : 0b0101) & (z + half < rows ? 0b1111 : 0b0011);
    }

    private boolean finds(HoleBlock kind, int minX, int minZ, int maxX, int maxZ) {
        int fromX = Math.max(minX, 0);
        int fromZ = Math.max(minZ, 0);
        int toX = Math.min(maxX, columns - 1);
        int toZ = Math.min(maxZ, rows - 1);
        return fromX <= toX && fromZ <= toZ && finds(kind, root, rootLevel, fromX, fromZ, toX, toZ);
    }

    /** The rectangle is measured from the block's first cell. */
    private static boolean finds(HoleBlock kind, HoleBlock block, int level, int minX, int minZ, int maxX, int maxZ) {
        int side = 1 << level;
        if (maxX < 0 || maxZ < 0 || minX >= side || minZ >= side) {
            return false;
        }
        if (block.isUniform()) {
            return block == kind;
        }
        if (minX <= 0 && minZ <= 0 && maxX >= side - 1 && maxZ >= side - 1) {
            return true;
        }
        if (level == LEAF_LEVEL) {
            return (~(block.bits ^ kind.bits) & HoleBlock.bitsOf(minX, minZ, maxX, maxZ)) != 0;
        }
        for (int quarter = 0; quarter < 4; quarter++) {
            int x = (quarter & 1) << (level - 1);
            int z = (quarter >> 1) << (level - 1);
            if (finds(kind, block.quarter(quarter), level - 1, minX - x, minZ - z, maxX - x, maxZ - z)) {
                return true;
            }
        }
        return false;
    }

    private long count(HoleBlock block, int level, int x, int z) {
        if (block.isUniform()) {
            return block == SOLID ? 0 : (long) Math.min(1 << level, columns - x) * Math.min(1 << level, rows - z);
        }
        long sum = Long.bitCount(block.bits);
        for (int quarter = 0; level > LEAF_LEVEL && quarter < 4; quarter++) {
            int half = 1 << (level - 1);
            sum += count(block.quarter(quarter), level - 1, x + (quarter & 1) * half, z + (quarter >> 1) * half);
        }
        return sum;
    }

    private HoleBlock edit(HoleBlock block, int level, int x, int z, HolePattern pattern) {
        if (x >= columns || z >= rows) {
            return block;
        }
        int side = 1 << level;
        return switch (pattern.on(x, z, Math.min(x + side, columns) - 1, Math.min(z + side, rows) - 1)) {
            case CUT -> OPEN;
            case RESTORE -> SOLID;
            case KEEP -> block;
            case MIXED ->
                level == LEAF_LEVEL ? editCells(block, x, z, pattern) : editQuarters(block, level, x, z, pattern);
        };
    }

    private HoleBlock editQuarters(HoleBlock block, int level, int x, int z, HolePattern pattern) {
        int half = 1 << (level - 1);
        HoleBlock[] quarters = new HoleBlock[4];
        boolean changed = false;
        for (int quarter = 0; quarter < 4; quarter++) {
            HoleBlock before = block.quarter(quarter);
            quarters[quarter] = edit(before, level - 1, x + (quarter & 1) * half, z + (quarter >> 1) * half, pattern);
            changed |= quarters[quarter] != before;
        }
        return changed ? HoleBlock.of(quarters, quartersInField(level, x, z)) : block;
    }

    private HoleBlock editCells(HoleBlock leaf, int x, int z, HolePattern pattern) {
        long bits = leaf.bits;
        for (int row = z; row < Math.min(z + LEAF_SIDE, rows); row++) {
            for (int column = x; column < Math.min(x + LEAF_SIDE, columns); column++) {
                long bit = 1L << ((row - z) * LEAF_SIDE + column - x);
                HolePattern.Effect effect = pattern.on(column, row, column, row);
                bits |= effect == HolePattern.Effect.CUT ? bit : 0;
                bits &= effect == HolePattern.Effect.RESTORE ? ~bit : -1;
            }
        }
        return bits == leaf.bits ? leaf : HoleBlock.leaf(bits, cellsOfLeaf(x, z));
    }

    private void compare(HoleBlock one, HoleBlock other, int level, int x, int z, List<SampleRegion> regions) {
        if (one == other || x >= columns || z >= rows) {
            return;
        }
        if (level <= CHANGE_LEVEL || (one.isUniform() && other.isUniform())) {
            regions.add(new SampleRegion(x, z, Math.min(x + (1 << level), columns), Math.min(z + (1 << level), rows)));
            return;
        }
        int half = 1 << (level - 1);
        for (int quarter = 0; quarter < 4; quarter++) {
            int fromX = x + (quarter & 1) * half;
            int fromZ = z + (quarter >> 1) * half;
            compare(one.quarter(quarter), other.quarter(quarter), level - 1, fromX, fromZ, regions);
        }
    }
}
