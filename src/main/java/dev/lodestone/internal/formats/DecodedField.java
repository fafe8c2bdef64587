package dev.lodestone.internal.formats;

import dev.lodestone.internal.terrain.field.Grid;

/** What a reader makes of a height file. */
public record DecodedField(Grid grid, float cellSizeX, float cellSizeZ, int voidCount) {
    /** Refuses cells that no field can have. */
    public DecodedField {
        if (!(cellSizeX > 0 && cellSizeZ > 0 && Float.isFinite(cellSizeX) && Float.isFinite(cellSizeZ))) {
            throw new IllegalArgumentException("its cell size of " + cellSizeX + " x " + cellSizeZ
                    + " is unusable; give HeightOptions.withCellSize");
        }
    }
}
