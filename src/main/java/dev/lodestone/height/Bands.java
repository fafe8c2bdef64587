package dev.lodestone.height;

import dev.lodestone.internal.terrain.field.Grid;

/** Takes a file's rows a band at a time in place of one field, so that a file of any size can be gone through. */
interface Bands {
    /** The most samples in a band, unless two rows have more. */
    int mostSamples();

    /** Hears of the size, and of the height of one whole step of the file's values, before any row. */
    void begin(int width, int depth, float step);

    /** Each band starts with the last row of the one before, so that filled voids have no step between them. */
    void take(int firstRow, Grid band);
}
