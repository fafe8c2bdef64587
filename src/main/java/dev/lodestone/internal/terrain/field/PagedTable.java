package dev.lodestone.internal.terrain.field;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A copy-on-write table: a few ints (<i>lanes</i>) for each entry of a {@link PagePyramid}, in versions that share
 * every page in which they do not differ. So a change costs the same in a field of any size, and other threads go on
 * reading the version that they have.
 */
public final class PagedTable {
    /** What a table holds wherever it has no page of its own. */
    @FunctionalInterface
    public interface Backing {
        int get(int level, int i, int j, int lane);

        /** Returns false if it is read-only. */
        default boolean put(int level, int i, int j, int lane, int value) {
            return false;
        }
    }

    private static final int CHUNK_SHIFT = 8;
    private static final int CHUNK_MASK = (1 << CHUNK_SHIFT) - 1;

    public final PagePyramid layout;

    private final int lanes;
    private final @Nullable Backing backing;
    private final @Nullable Chunk[] chunks;

    /** The chunks and pages that no other version has. */
    private final Set<Object> own = Collections.newSetFromMap(new IdentityHashMap<>());

    /** A run of pages, so that a new version copies a short list of these and not one of all pages. */
    private static final class Chunk {
        final int[][] pages;

        Chunk(@Nullable Chunk earlier) {
            pages = earlier == null ? new int[CHUNK_MASK + 1][] : earlier.pages.clone();
        }
    }

    /** With no backing, it holds zeros. */
    public PagedTable(PagePyramid layout, int lanes, @Nullable Backing backing) {
        this.layout = layout;
        this.lanes = lanes;
        this.backing = backing;
        chunks = new Chunk[(layout.pageCount() >> CHUNK_SHIFT) + 1];
    }

    private PagedTable(PagedTable earlier) {
        layout = earlier.layout;
        lanes = earlier.lanes;
        backing = earlier.backing;
        chunks = earlier.chunks.clone();
    }

    /** Encodes a float for a table of lazily measured values, so that zero is free to mean "not yet known". */
    public static int encode(float value) {
        return ~Float.floatToRawIntBits(value);
    }

    /** NaN if it is not known. */
    public static float decode(int encoded) {
        return Float.intBitsToFloat(~encoded);
    }

    /** The next version, which the caller then {@link #overwrite}s before anyone else sees it. */
    public PagedTable fork() {
        return new PagedTable(this);
    }

    public int get(int level, int i, int j, int lane) {
        int[] page = page(layout.page(level, i, j));
        if (page != null) {
            return page[layout.withinPage(i, j) * lanes + lane];
        }
        return backing == null ? 0 : backing.get(level, i, j, lane);
    }

    /**
     * Caches a value that any thread would compute the same. Versions that share the page get it too, which is right
     * because a version overwrites every place where it could differ. A race loses a value at worst.
     */
    public void remember(int level, int i, int j, int lane, int value) {
        int number = layout.page(level, i, j);
        int[] page = page(number);
        if (page == null) {
            if (backing != null && backing.put(level, i, j, lane, value)) {
                return;
            }
            Chunk chunk = chunks[number >> CHUNK_SHIFT];
            if (chunk == null) {
                chunk = new Chunk(null);
                chunks[number >> CHUNK_SHIFT] = chunk;
            }
            page = newPage(level, i, j);
            chunk.pages[number & CHUNK_MASK] = page;
        }
        page[layout.withinPage(i, j) * lanes + lane] = value;
    }

    /** Sets a value in this version alone. */
    public void overwrite(int level, int i, int j, int lane, int value) {
        int number = layout.page(level, i, j);
        int[] page = page(number);
        if (page == null || !own.contains(page)) {
            Chunk chunk = chunks[number >> CHUNK_SHIFT];
            if (chunk == null || !own.contains(chunk)) {
                chunk = new Chunk(chunk);
                chunks[number >> CHUNK_SHIFT] = chunk;
                own.add(chunk);
            }
            page = page == null ? newPage(level, i, j) : page.clone();
            chunk.pages[number & CHUNK_MASK] = page;
            own.add(page);
        }
        page[layout.withinPage(i, j) * lanes + lane] = value;
    }

    /** Null where the backing holds the values. */
    int @Nullable [] page(int number) {
        Chunk chunk = chunks[number >> CHUNK_SHIFT];
        return chunk == null ? null : chunk.pages[number & CHUNK_MASK];
    }

    /** Names the pages that this version does not share with another; with none, all that it has. */
    @SuppressWarnings("ReferenceEquality") // Sharing is what is asked about.
    void forEachUnshared(@Nullable PagedTable other, IntConsumer pageNumbers) {
        for (int chunk = 0; chunk < chunks.length; chunk++) {
            if (chunks[chunk] != (other == null ? null : other.chunks[chunk])) {
                for (int number = chunk << CHUNK_SHIFT; number < (chunk + 1) << CHUNK_SHIFT; number++) {
                    if (page(number) != (other == null ? null : other.page(number))) {
                        pageNumbers.accept(number);
                    }
                }
            }
        }
    }

    private int[] newPage(int level, int anyI, int anyJ) {
        int[] page = new int[layout.pageSize * lanes];
        int lastI = Math.min(anyI | (layout.pageSide - 1), layout.lastColumn(level));
        int lastJ = Math.min(anyJ | (layout.pageSide - 1), layout.lastRow(level));
        for (int j = anyJ & -layout.pageSide; backing != null && j <= lastJ; j++) {
            for (int i = anyI & -layout.pageSide; i <= lastI; i++) {
                for (int lane = 0; lane < lanes; lane++) {
                    page[layout.withinPage(i, j) * lanes + lane] = backing.get(level, i, j, lane);
                }
            }
        }
        return page;
    }
}
