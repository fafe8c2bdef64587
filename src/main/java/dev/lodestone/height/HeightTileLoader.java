package dev.lodestone.height;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The heights of endless terrain, a square tile at a time. It is called from several threads at once, may be asked for
 * a tile again, and must then give the same heights.
 *
 * <p>Sample (i, j) of a tile is the terrain's sample {@code ((column * tileSize + i) << level, (row * tileSize + j) <<
 * level)}. So level 0 is full detail, and each further level has every second sample of the one before, not an average.
 */
@FunctionalInterface
public interface HeightTileLoader {
    /**
     * Returns {@code tileSize} rows of {@code tileSize} heights, with x growing along a row. One more of both is
     * accepted and ignored, for tiles that share their borders. The array is kept, so do not change it. NaN heights and
     * tiles that throw are filled in.
     *
     * @param column any whole number, as is the row
     * @return null if there is no such tile; the next coarser level then stands in for it, and for the last, height 0
     */
    float @Nullable [] load(int level, int column, int row) throws IOException;
}
