package dev.lodestone.internal.terrain.paging;

import dev.lodestone.internal.terrain.field.PagePyramid;
import dev.lodestone.internal.terrain.nss.ResidentPages;
import dev.lodestone.internal.terrain.nss.SplittingSpaces;
import java.nio.FloatBuffer;

/**
 * One square page of samples, on one level of a field's {@link PagePyramid}. Each of its texels is a height and the
 * code of a splitting space.
 */
final class FieldPage {
    static final int SIDE = 1 << PagePyramid.SAMPLE_SHIFT;
    static final int TEXELS = SIDE * SIDE;

    final int level;
    final int firstI;
    final int firstJ;
    final int number;

    /** See {@link ResidentPages#require}. */
    final float[] summary = new float[4 * ResidentPages.SUMMARY_FLOATS];

    /** The round (see {@link PageCache#admit}) in which it was last asked for. */
    long used;

    FieldPage(PagePyramid layout, int level, int pageX, int pageZ) {
        this.level = level;
        firstI = pageX * SIDE;
        firstJ = pageZ * SIDE;
        number = layout.page(level, firstI, firstJ);
    }

    /** Reads the part of the page within a rectangle of its level's places into texels that start at an index. */
    void fill(FieldVersion from, int minI, int minJ, int maxI, int maxJ, FloatBuffer texels, int start) {
        PagePyramid layout = from.ground().grid.layout;
        SplittingSpaces spaces = from.spaces();
        int lastI = Math.min(Math.min(maxI, firstI + SIDE - 1), layout.lastColumn(level));
        int lastJ = Math.min(Math.min(maxJ, firstJ + SIDE - 1), layout.lastRow(level));
        for (int j = Math.max(minJ, firstJ); j <= lastJ; j++) {
            for (int i = Math.max(minI, firstI); i <= lastI; i++) {
                int at = start + 2 * layout.withinPage(i, j);
                texels.put(at, from.ground().height(i << level, j << level));
                texels.put(at + 1, spaces == null ? 0f : (float) spaces.codeOnLevel(level, i, j));
            }
        }
    }

    void fill(FieldVersion from, FloatBuffer texels, int start) {
        fill(from, firstI, firstJ, Integer.MAX_VALUE, Integer.MAX_VALUE, texels, start);
    }

    /** Fills in {@link #summary} from the centres of its quadtree nodes, which lie in its odd rows and columns. */
    void summarise(FieldVersion from, FloatBuffer texels, int start) {
        SplittingSpaces spaces = from.spaces();
        for (int quarter = 0; spaces != null && quarter < 4; quarter++) {
            float error = 0;
            float low = Float.POSITIVE_INFINITY;
            float high = Float.NEGATIVE_INFINITY;
            int corner = start + quarter / 2 * TEXELS + quarter % 2 * SIDE;
            for (int j = 1; j < SIDE / 2; j += 2) {
                for (int i = 1; i < SIDE / 2; i += 2) {
                    int at = corner + 2 * (j * SIDE + i);
                    int code = (int) texels.get(at + 1);
                    if (spaces.error(code) > 0) {
                        error = Math.max(error, spaces.error(code));
                        low = Math.min(low, texels.get(at) - spaces.halfHeight(code));
                        high = Math.max(high, texels.get(at) + spaces.halfHeight(code));
                    }
                }
            }
            summary[quarter * ResidentPages.SUMMARY_FLOATS] = error;
            summary[quarter * ResidentPages.SUMMARY_FLOATS + 1] = low;
            summary[quarter * ResidentPages.SUMMARY_FLOATS + 2] = high;
        }
    }
}
