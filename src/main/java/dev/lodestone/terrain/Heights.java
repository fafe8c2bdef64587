package dev.lodestone.terrain;

import dev.lodestone.height.HeightField;
import dev.lodestone.internal.grid.Grid;
import dev.lodestone.internal.grid.LiveHeights;

/** The heights of one terrain, from one edit to the next. */
final class Heights extends LiveHeights {
    HeightField field;
    private long revision;

    Heights(HeightField field) {
        this.field = field;
    }

    void edited(HeightField result) {
        field = result;
        revision++;
    }

    @Override
    public Grid snapshot() {
        return Grid.of(field);
    }

    @Override
    public float cellSizeX() {
        return field.cellSizeX();
    }

    @Override
    public float cellSizeZ() {
        return field.cellSizeZ();
    }

    @Override
    public long revision() {
        return revision;
    }

    @Override
    public boolean changedSince(long since, int minX, int minZ, int maxX, int maxZ) {
        return since < revision;
    }
}
