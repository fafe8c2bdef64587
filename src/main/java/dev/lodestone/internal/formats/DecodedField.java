package dev.lodestone.internal.formats;

import dev.lodestone.internal.terrain.field.Grid;
import dev.lodestone.internal.terrain.field.MapPlacement;
import org.jspecify.annotations.Nullable;

/** What a reader makes of a height file. */
public record DecodedField(
        Grid grid,
        float cellSizeX,
        float cellSizeZ,
        int voidCount,
        @Nullable MapPlacement placement) {
    /** Refuses cells that no field can have. */
    public DecodedField {
        if (!(cellSizeX > 0 && cellSizeZ > 0 && Float.isFinite(cellSizeX) && Float.isFinite(cellSizeZ))) {
            throw new IllegalArgumentException("its cell size of " + cellSizeX + " x " + cellSizeZ
                    + " is unusable; give HeightOptions.withCellSize");
        }
    }
}
