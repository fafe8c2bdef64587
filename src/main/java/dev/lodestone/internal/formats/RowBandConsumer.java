package dev.lodestone.internal.formats;

import dev.lodestone.internal.terrain.field.Grid;

/** Takes a file's rows a band at a time, so that a file too large for one field can be converted. */
public interface RowBandConsumer {
    /** The most samples in a band, unless two rows have more. */
    int mostSamples();

    /** Called before any row, with the size and the height of one whole step of the file's values. */
    void begin(int width, int depth, float step);

    /** Each band starts with the last row of the one before, so that filled voids have no step between them. */
    void take(int firstRow, Grid band);
}
