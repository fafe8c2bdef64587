package dev.lodestone.internal.formats;

import java.io.IOException;

/** An image in a TIFF whose zeros mark the voids of a height file. */
final class TiffMask {
    private final TiffRows rows;
    private final float[][] row;

    TiffMask(RandomAccessBytes file, TiffDirectory tags, int width, int depth) throws IOException {
        int maskWidth = tags.integer(TiffDirectory.WIDTH, 0);
        int maskDepth = tags.integer(TiffDirectory.HEIGHT, 0);
        if (maskWidth != width || maskDepth != depth) {
            throw new IOException(
                    "it has " + maskWidth + " x " + maskDepth + " samples, and the heights " + width + " x " + depth);
        }
        rows = new TiffRows(file, tags, width, depth, 0);
        row = new float[1][width];
    }

    /** Sets the samples that the mask's next row hides to NaN. */
    void hideNextRow(float[] heights) throws IOException {
        try {
            rows.next(row, 0);
        } catch (IOException e) {
            throw new IOException(
                    "its mask cannot be read, because " + HeightFileReader.cause(e)
                            + "; to ignore the mask, give HeightOptions.withNodata with NaN",
                    e);
        }
        for (int x = 0; x < heights.length; x++) {
            if (row[0][x] == 0) {
                heights[x] = Float.NaN;
            }
        }
    }
}
