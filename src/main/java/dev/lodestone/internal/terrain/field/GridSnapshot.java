package dev.lodestone.internal.terrain.field;

import java.util.List;

/** The ground of a finite terrain: one version of its grid. */
public final class GridSnapshot extends GroundSnapshot {
    public final Grid grid;

    public GridSnapshot(Grid grid, float cellSizeX, float cellSizeZ) {
        super(new SampleRegion(0, 0, grid.width - 1, grid.depth - 1), cellSizeX, cellSizeZ);
        this.grid = grid;
    }

    @Override
    public boolean isEndless() {
        return false;
    }

    @Override
    public float height(int x, int z) {
        return grid.height(x, z);
    }

    @Override
    public boolean isHole(int cellX, int cellZ) {
        return false;
    }

    @Override
    public List<SampleRegion> changesSince(GroundSnapshot earlier) {
        return GridEdit.differences(((GridSnapshot) earlier).grid, grid);
    }

    @Override
    public void cast(double[] origin, double[] direction, double from, double to, RayCast.Listener listener) {
        RayCast.run(grid, origin, direction, from, to, listener);
    }
}
