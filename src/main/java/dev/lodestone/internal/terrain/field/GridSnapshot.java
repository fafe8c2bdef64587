package dev.lodestone.internal.terrain.field;

import java.util.List;

/** The ground of a finite terrain: one version of its grid. */
public final class GridSnapshot extends GroundSnapshot {
    public final Grid grid;
    public final Holes holes;

    public GridSnapshot(Grid grid, Holes holes, float cellSizeX, float cellSizeZ) {
        super(new SampleRegion(0, 0, grid.width - 1, grid.depth - 1), cellSizeX, cellSizeZ);
        this.grid = grid;
        this.holes = holes;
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
    public Holes holes() {
        return holes;
    }

    @Override
    public List<SampleRegion> changesSince(GroundSnapshot earlier) {
        GridSnapshot before = (GridSnapshot) earlier;
        List<SampleRegion> regions = GridEdit.differences(before.grid, grid);
        regions.addAll(holes.differences(before.holes));
        return regions;
    }

    @Override
    public void cast(double[] origin, double[] direction, double from, double to, RayCast.Listener listener) {
        RayCast.run(grid, holes, origin, direction, from, to, listener);
    }
}
