package dev.lodestone.internal.terrain.paging;

import dev.lodestone.internal.terrain.field.GridEdit;
import dev.lodestone.internal.terrain.field.PagePyramid;
import dev.lodestone.internal.terrain.field.SampleRegion;
import dev.lodestone.internal.terrain.nss.ResidentPages;
import dev.lodestone.internal.terrain.nss.SplittingSpaces;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The pages of one terrain that are in an atlas. Where the whole field is on the GPU besides, these are the pages that
 * edits have changed, and they stay. Otherwise they are read as they are required, and evicted once they are not. A
 * <i>round</i> is the time between two calls of {@link #admit}.
 */
public final class PageCache implements ResidentPages {
    /** While there is room, a page stays for this many rounds after it was last required. */
    private static final int ROUNDS_KEPT = 16;

    /**
     * This many levels below the top are loaded at once, for the first frame. They are at most 44 pages, which opening
     * a world has read already.
     */
    private static final int FIRST_LEVELS = 8;

    public final PageAtlas atlas;

    private final PagePyramid layout;
    private final boolean editsOnly;
    private final int mostRows;
    private final PageReader reader = new PageReader();
    private FieldVersion version;
    private @Nullable FieldPage[] pages;
    private long round = 1;

    /** How many pages were required in the last round, and in this one. */
    private int required;

    private int requiredSoFar;
    private int cursor;
    private boolean overflowed;

    /**
     * Starts empty, except that a cache of required pages reads the coarsest levels now.
     *
     * @param firstPages the room that it starts with
     * @param mostRows the most that the atlas may have
     */
    public PageCache(FieldVersion version, boolean editsOnly, int firstPages, int mostRows) {
        this.version = version;
        this.editsOnly = editsOnly;
        this.mostRows = mostRows;
        layout = version.ground().grid.layout;
        atlas = new PageAtlas(layout, Math.min(firstPages, layout.pageCount()));
        pages = new FieldPage[atlas.rows()];
        for (int level = layout.topLevel; !editsOnly && level >= Math.max(0, layout.topLevel - FIRST_LEVELS); level--) {
            for (int page = 0; page < layout.pagesAcross(level) * layout.pagesDown(level); page++) {
                loadNow(level, page % layout.pagesAcross(level), page / layout.pagesAcross(level));
            }
        }
    }

    /** Whether a page has found no room since this was last asked. */
    public boolean hasOverflowed() {
        boolean result = overflowed;
        overflowed = false;
        return result;
    }

    /** Whether there is room for half the error, which takes about three times the pages. */
    public boolean hasAmpleRoom() {
        return required < (mostRows - atlas.tableRows) / 3;
    }

    public @Nullable String failure() {
        return reader.failure;
    }

    /**
     * Takes in the pages that have been read, and starts a new round. Whatever is in use must have been required in
     * this one.
     *
     * @param mayEvict false if some pages in use may not have been required
     */
    public void admit(boolean mayEvict) {
        require(layout.topLevel, 0, 0);
        for (PageReader.LoadedPage loaded = reader.take(); loaded != null; loaded = reader.take()) {
            FieldPage page = loaded.page();
            int row = isOutdated(page, loaded.version()) ? 0 : freeRow(mayEvict);
            if (row > 0) {
                atlas.floats.put(PageAtlas.start(row), loaded.texels());
                enter(page, row);
            }
        }
        required = requiredSoFar;
        requiredSoFar = 0;
        round++;
    }

    /** Moves to a version of the field that differs in some regions. */
    public void update(FieldVersion next, List<SampleRegion> changes) {
        version = next;
        // With the whole field at hand, heights are looked up on level 0 alone.
        int topLevel = editsOnly && next.spaces() == null ? 0 : layout.topLevel;
        for (int level = 0; level <= topLevel; level++) {
            for (SampleRegion region : changes) {
                refresh(level, region.grown(marginOn(level)));
            }
        }
    }

    /** Requires the pages of every level within a number of its places of a point; false until they are there. */
    public boolean requireAround(float x, float z, float above, float radius) {
        boolean met = true;
        for (int level = layout.topLevel; level >= 0 && above < radius * (1 << level); level--) {
            float page = (float) (FieldPage.SIDE << level);
            float reach = (float) Math.sqrt(Math.pow(radius * (1 << level), 2) - above * above) / page;
            int lastZ = Math.min((int) Math.floor(z / page + reach), layout.pagesDown(level) - 1);
            for (int pageZ = Math.max(0, (int) (z / page - reach)); pageZ <= lastZ; pageZ++) {
                float gap = Math.max(0, Math.abs(pageZ + 0.5f - z / page) - 0.5f);
                float across = (float) Math.sqrt(Math.max(0, reach * reach - gap * gap));
                int lastX = Math.min((int) Math.floor(x / page + across), layout.pagesAcross(level) - 1);
                for (int pageX = Math.max(0, (int) (x / page - across)); pageX <= lastX; pageX++) {
                    met &= require(level, pageX, pageZ) != null;
                }
            }
        }
        return met;
    }

    @Override
    public float heightNear(float x, float z) {
        for (int level = 0; level <= layout.topLevel; level++) {
            int i = (int) x >> level;
            int j = (int) z >> level;
            if (has(level, i, j) && has(level, i + 1, j) && has(level, i, j + 1) && has(level, i + 1, j + 1)) {
                float across = x / (1 << level) - i;
                float down = z / (1 << level) - j;
                return (heightOn(level, i, j) * (1 - across) + heightOn(level, i + 1, j) * across) * (1 - down)
                        + (heightOn(level, i, j + 1) * (1 - across) + heightOn(level, i + 1, j + 1) * across) * down;
            }
        }
        return 0;
    }

    @Override
    public float @Nullable [] require(int level, int pageX, int pageZ) {
        int number = layout.page(level, pageX * FieldPage.SIDE, pageZ * FieldPage.SIDE);
        FieldPage page = pages[atlas.rowOf(number)];
        if (page == null) {
            if (reader.accepts(number)) {
                reader.read(new FieldPage(layout, level, pageX, pageZ), version);
            }
            return null;
        }
        requiredSoFar += page.used == round ? 0 : 1;
        page.used = round;
        return page.summary;
    }

    @Override
    public float height(int x, int z) {
        int level = layout.levelOf(x, z);
        return heightOn(level, x >> level, z >> level);
    }

    @Override
    public boolean hasVertex(int x, int z) {
        int level = layout.levelOf(x, z);
        return has(level, x >> level, z >> level);
    }

    @Override
    public int code(int x, int z) {
        int level = layout.levelOf(x, z);
        return (int) atlas.floats.get(texel(level, x >> level, z >> level) + 1);
    }

    @Override
    public int name(int x, int z) {
        int level = layout.levelOf(x, z);
        return rowInUse(level, x >> level, z >> level) * FieldPage.TEXELS + layout.withinPage(x >> level, z >> level);
    }

    private boolean has(int level, int i, int j) {
        return atlas.rowOf(layout.page(level, i, j)) > 0;
    }

    private float heightOn(int level, int i, int j) {
        return atlas.floats.get(texel(level, i, j));
    }

    private int texel(int level, int i, int j) {
        return PageAtlas.start(rowInUse(level, i, j)) + 2 * layout.withinPage(i, j);
    }

    private int rowInUse(int level, int i, int j) {
        int row = atlas.rowOf(layout.page(level, i, j));
        assert row > 0 : "a tree stands on a page that it did not require";
        return row;
    }

    /**
     * How far from an edit a level's texels can change. Heights alone need one texel, as the one beyond the far edge
     * repeats the last sample.
     */
    private int marginOn(int level) {
        return version.spaces() == null ? 1 << level : SplittingSpaces.reachOfChange(level);
    }

    private boolean isOutdated(FieldPage page, FieldVersion readFrom) {
        if (readFrom.equals(version)) {
            return false;
        }
        int level = page.level;
        return GridEdit.differences(readFrom.ground().grid, version.ground().grid).stream()
                .anyMatch(region -> region.grown(marginOn(level))
                        .meets(
                                page.firstI << level,
                                page.firstJ << level,
                                (page.firstI + FieldPage.SIDE) << level,
                                (page.firstJ + FieldPage.SIDE) << level));
    }

    private void refresh(int level, SampleRegion region) {
        int minI = region.minX() >> level;
        int minJ = region.minZ() >> level;
        int maxI = Math.min(region.maxX() >> level, layout.lastColumn(level));
        int maxJ = Math.min(region.maxZ() >> level, layout.lastRow(level));
        for (int j = minJ & -FieldPage.SIDE; j <= maxJ; j += FieldPage.SIDE) {
            for (int i = minI & -FieldPage.SIDE; i <= maxI; i += FieldPage.SIDE) {
                int row = atlas.rowOf(layout.page(level, i, j));
                FieldPage page = pages[row];
                if (page != null) {
                    page.fill(version, minI, minJ, maxI, maxJ, atlas.floats, PageAtlas.start(row));
                    if (!editsOnly) {
                        page.summarise(version, atlas.floats, PageAtlas.start(row));
                    }
                    int lastLine = Math.min(maxJ - j, FieldPage.SIDE - 1);
                    atlas.changed(row, Math.max(minJ - j, 0) * FieldPage.SIDE, (lastLine + 1) * FieldPage.SIDE - 1);
                } else if (editsOnly) {
                    loadNow(level, i / FieldPage.SIDE, j / FieldPage.SIDE);
                }
            }
        }
    }

    private void loadNow(int level, int pageX, int pageZ) {
        int row = freeRow(false);
        if (row > 0) {
            FieldPage page = new FieldPage(layout, level, pageX, pageZ);
            page.fill(version, atlas.floats, PageAtlas.start(row));
            page.summarise(version, atlas.floats, PageAtlas.start(row));
            enter(page, row);
        }
    }

    private void enter(FieldPage page, int row) {
        page.used = round;
        pages[row] = page;
        atlas.assign(page, row);
    }

    /** The next row that is empty or long unused, in turn; a new one if there is none; 0 if there can be no more. */
    private int freeRow(boolean mayEvict) {
        int rows = atlas.rows();
        // Once it cannot grow, keeping what might be wanted again must give way to what is wanted now.
        long keptFrom = !mayEvict ? 0 : round - (rows < mostRows ? ROUNDS_KEPT : 1);
        for (int tried = atlas.tableRows; tried < rows; tried++) {
            cursor = cursor + 1 >= rows ? atlas.tableRows : Math.max(cursor + 1, atlas.tableRows);
            FieldPage page = pages[cursor];
            if (page == null) {
                return cursor;
            }
            if (page.used < keptFrom) {
                atlas.assign(page, 0);
                return cursor;
            }
        }
        try {
            if (rows < mostRows) {
                atlas.growTo(Math.min(mostRows, rows + Math.max(16, (rows - atlas.tableRows) / 2)));
                pages = Arrays.copyOf(pages, atlas.rows());
                cursor = rows;
                return rows;
            }
        } catch (OutOfMemoryError e) {
            reader.fail("has no memory for more pages, and stays coarse; raise -XX:MaxDirectMemorySize", e);
        }
        overflowed = true;
        return 0;
    }
}
