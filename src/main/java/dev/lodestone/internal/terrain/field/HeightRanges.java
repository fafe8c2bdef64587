package dev.lodestone.internal.terrain.field;

/**
 * The lowest and highest sample of square blocks of cells, in a quadtree. Block (i, j) of a level starts at sample
 * {@code (i << level, j << level)} and includes its far border. Blocks are measured when first asked about, by any
 * thread, so a field that nobody picks pays nothing.
 */
public final class HeightRanges {
    /** Smaller blocks are quicker to test cell by cell. */
    public static final int FIRST_LEVEL = 4;

    /** {@link #bound} measures blocks up to this level, and larger ones only once their quarters are known. */
    private static final int LAST_EAGER_LEVEL = 6;

    final PagedTable table;

    private final Grid grid;

    HeightRanges(Grid grid, PagedTable table) {
        this.grid = grid;
        this.table = table;
    }

    /** The level of the one block that holds the whole field. */
    public int topLevel() {
        return table.layout.topLevel;
    }

    /** Whether a block has any cell of the field. */
    public boolean exists(int level, int i, int j) {
        return i << level < grid.width - 1 && j << level < grid.depth - 1;
    }

    /** A height that no sample of a block is above, or else below. It costs little, and may be loose. */
    public float bound(int level, int i, int j, boolean upper) {
        if (level <= LAST_EAGER_LEVEL || isKnown(level, i, j) || areQuartersKnown(level, i, j)) {
            return exact(level, i, j, upper);
        }
        return upper ? grid.max() : grid.min();
    }

    /** The highest sample of a block, or else the lowest. */
    public float exact(int level, int i, int j, boolean upper) {
        int encoded = table.get(level, i, j, upper ? 1 : 0);
        if (encoded != 0) {
            return PagedTable.decode(encoded);
        }
        float low = Float.POSITIVE_INFINITY;
        float high = Float.NEGATIVE_INFINITY;
        if (level == FIRST_LEVEL) {
            int lastX = Math.min((i + 1) << level, grid.width - 1);
            for (int z = j << level; z <= Math.min((j + 1) << level, grid.depth - 1); z++) {
                for (int x = i << level; x <= lastX; x++) {
                    float height = grid.height(x, z);
                    low = height < low ? height : low;
                    high = height > high ? height : high;
                }
            }
        }
        for (int quarter = 0; level > FIRST_LEVEL && quarter < 4; quarter++) {
            if (exists(level - 1, 2 * i + quarter % 2, 2 * j + quarter / 2)) {
                low = Math.min(low, exact(level - 1, 2 * i + quarter % 2, 2 * j + quarter / 2, false));
                high = Math.max(high, exact(level - 1, 2 * i + quarter % 2, 2 * j + quarter / 2, true));
            }
        }
        table.remember(level, i, j, 0, PagedTable.encode(low));
        table.remember(level, i, j, 1, PagedTable.encode(high));
        return upper ? high : low;
    }

    /** Makes a new version of the table forget the blocks that hold a sample of a region. */
    static void forget(PagedTable table, SampleRegion region) {
        SampleRegion cells = region.grown(1);
        for (int level = FIRST_LEVEL; level <= table.layout.topLevel; level++) {
            for (int j = cells.minZ() >> level; j <= region.maxZ() >> level; j++) {
                for (int i = cells.minX() >> level; i <= region.maxX() >> level; i++) {
                    table.overwrite(level, i, j, 0, 0);
                    table.overwrite(level, i, j, 1, 0);
                }
            }
        }
    }

    private boolean isKnown(int level, int i, int j) {
        return table.get(level, i, j, 1) != 0;
    }

    private boolean areQuartersKnown(int level, int i, int j) {
        boolean known = true;
        for (int quarter = 0; known && quarter < 4; quarter++) {
            int column = 2 * i + quarter % 2;
            int row = 2 * j + quarter / 2;
            known = !exists(level - 1, column, row) || isKnown(level - 1, column, row);
        }
        return known;
    }
}
