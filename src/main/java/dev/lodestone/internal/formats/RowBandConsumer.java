package dev.lodestone.internal.formats;

import dev.lodestone.internal.terrain.field.Grid;

/** Takes a file's rows a band at a time, so that a file too large for one field can be converted. */
public interface RowBandConsumer {
    /** The most samples in a band, unless two rows have more. */
    int mostSamples();

    /** Called before any row. A height is a whole value of the file times the step, plus the offset. */
    void begin(int width, int depth, float step, float offset);

    /** Bands may come from north or south. Neighbours share a row, so that filled voids have no step between them. */
    void take(int firstRow, Grid band);
}
