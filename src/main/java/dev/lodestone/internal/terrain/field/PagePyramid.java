package dev.lodestone.internal.terrain.field;

/**
 * Numbers the square pages of a table that has a level for each power of two. A <i>place</i> is an entry of a level:
 * place (i, j) stands for sample {@code (i << level, j << level)}, and each level goes one place beyond the field.
 * Keeping coarse places together is what lets a far view, or the ancestors of one edit, touch only a few pages.
 */
public final class PagePyramid {
    /** Pages of samples, in files and on the GPU, are 2 to this power of places wide. */
    public static final int SAMPLE_SHIFT = 6;

    /** Pages of what is worked out from samples are smaller, since every edit copies some on each level. */
    public static final int DERIVED_SHIFT = 4;

    /** The top level is at least this, since a terrain tree's root may be larger than a small field. */
    private static final int LEAST_TOP = 7;

    public final int firstLevel;

    /** On this level one place spans the field. */
    public final int topLevel;

    public final int shift;
    public final int pageSide;
    public final int pageSize;

    private final int lastX;
    private final int lastZ;
    private final int[] starts;
    private final int[] across;

    public PagePyramid(int width, int depth, int firstLevel, int shift) {
        lastX = width - 1;
        lastZ = depth - 1;
        this.firstLevel = firstLevel;
        this.shift = shift;
        pageSide = 1 << shift;
        pageSize = pageSide * pageSide;
        topLevel = Math.max(LEAST_TOP, Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(lastX, lastZ) - 1));
        starts = new int[topLevel + 2];
        across = new int[topLevel + 1];
        for (int level = firstLevel; level <= topLevel; level++) {
            across[level] = (lastColumn(level) >> shift) + 1;
            starts[level + 1] = starts[level] + pagesAcross(level) * pagesDown(level);
        }
    }

    /** The coarsest level that has a sample. */
    public int levelOf(int x, int z) {
        return Integer.numberOfTrailingZeros(x | z | 1 << topLevel);
    }

    public int lastColumn(int level) {
        return (lastX >> level) + 1;
    }

    public int lastRow(int level) {
        return (lastZ >> level) + 1;
    }

    public int pagesAcross(int level) {
        return across[level];
    }

    public int pagesDown(int level) {
        return (lastRow(level) >> shift) + 1;
    }

    public int pageCount() {
        return starts[topLevel + 1];
    }

    public int page(int level, int i, int j) {
        return starts[level] + (j >> shift) * pagesAcross(level) + (i >> shift);
    }

    public int withinPage(int i, int j) {
        return (j & (pageSide - 1)) << shift | (i & (pageSide - 1));
    }

    /** The position of a place among all places, page after page. */
    public long index(int level, int i, int j) {
        return (long) page(level, i, j) << (2 * shift) | withinPage(i, j);
    }

    public long size() {
        return (long) pageCount() * pageSize;
    }
}
