package dev.lodestone.internal.terrain.paging;

import dev.lodestone.internal.terrain.field.PagePyramid;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The content of the texture of pages, which {@code FieldSamples.glsllib} reads. Texels are two floats. The first rows
 * give, for each page of the pyramid, the row that holds it or 0; and in their second floats, the top level and then
 * the first page of each level from 1 up. Every other row is one page, and ends with a texel that says which.
 */
public final class PageAtlas {
    public static final int WIDTH = FieldPage.TEXELS + 1;
    public static final int TEXEL_BYTES = 2 * Float.BYTES;
    public static final int ROW_BYTES = WIDTH * TEXEL_BYTES;

    /** A level fits below this, so it can share a float with a column. */
    private static final int LEVELS = 32;

    /** The rows that hold the table. */
    final int tableRows;

    FloatBuffer floats;

    private ByteBuffer bytes;
    private int rows;
    private final BitSet changedRows = new BitSet();
    private int[] firstChanged;
    private int[] lastChanged;

    /** Receives a changed range of one row, ends included. */
    @FunctionalInterface
    public interface Changes {
        void take(int row, int firstTexel, int lastTexel);
    }

    PageAtlas(PagePyramid layout, int pageRows) {
        tableRows = layout.pageCount() / FieldPage.TEXELS + 1;
        rows = tableRows + pageRows;
        bytes = ByteBuffer.allocateDirect(rows * ROW_BYTES).order(ByteOrder.nativeOrder());
        floats = bytes.asFloatBuffer();
        firstChanged = new int[rows];
        lastChanged = new int[rows];
        floats.put(1, (float) layout.topLevel);
        for (int level = 1; level <= layout.topLevel; level++) {
            floats.put(2 * level + 1, (float) layout.page(level, 0, 0));
        }
    }

    /** The texels. The buffer is replaced when the atlas grows. */
    public ByteBuffer bytes() {
        return bytes;
    }

    public int rows() {
        return rows;
    }

    /** Reports what has changed since the last call. */
    public void drain(Changes changes) {
        for (int row = changedRows.nextSetBit(0); row >= 0; row = changedRows.nextSetBit(row + 1)) {
            changes.take(row, firstChanged[row], lastChanged[row]);
        }
        changedRows.clear();
    }

    /** The index of the first float of a row. */
    static int start(int row) {
        return row * WIDTH * 2;
    }

    int rowOf(int pageNumber) {
        return (int) floats.get(start(pageNumber / FieldPage.TEXELS) + pageNumber % FieldPage.TEXELS * 2);
    }

    /** Enters a page in the table. Row 0 takes it out. */
    void assign(FieldPage page, int row) {
        int texel = page.number % FieldPage.TEXELS;
        floats.put(start(page.number / FieldPage.TEXELS) + texel * 2, (float) row);
        changed(page.number / FieldPage.TEXELS, texel, texel);
        if (row > 0) {
            int pageX = page.firstI / FieldPage.SIDE;
            int pageZ = page.firstJ / FieldPage.SIDE;
            floats.put(start(row) + FieldPage.TEXELS * 2, (float) (pageX * LEVELS + page.level));
            floats.put(start(row) + FieldPage.TEXELS * 2 + 1, (float) pageZ);
            changed(row, 0, FieldPage.TEXELS);
        }
    }

    void changed(int row, int firstTexel, int lastTexel) {
        boolean already = changedRows.get(row);
        firstChanged[row] = already ? Math.min(firstChanged[row], firstTexel) : firstTexel;
        lastChanged[row] = already ? Math.max(lastChanged[row], lastTexel) : lastTexel;
        changedRows.set(row);
    }

    void growTo(int moreRows) {
        ByteBuffer larger = ByteBuffer.allocateDirect(moreRows * ROW_BYTES).order(ByteOrder.nativeOrder());
        bytes = larger.put(0, bytes, 0, rows * ROW_BYTES);
        floats = bytes.asFloatBuffer();
        rows = moreRows;
        firstChanged = Arrays.copyOf(firstChanged, rows);
        lastChanged = Arrays.copyOf(lastChanged, rows);
    }
}
