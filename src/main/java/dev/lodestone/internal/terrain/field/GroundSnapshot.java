package dev.lodestone.internal.terrain.field;

import java.util.List;

/**
 * The full-detail ground of a terrain, finite or endless, at one moment. No later edit changes it, and any thread may
 * read it, though a read may wait for the disk or run the user's function. Sample (x, z) lies at local {@code ((x -
 * originColumn) * cellSizeX, height, (z - originRow) * cellSizeZ)}, and cells are cut as {@link Diagonals} says.
 */
public abstract class GroundSnapshot implements HeightSamples {
    private static final Holes NO_HOLES = Holes.none(2, 2);

    /** The samples that there are. Those of endless ground reach millions of cells to both sides of zero. */
    public final SampleRegion extent;

    public final float cellSizeX;
    public final float cellSizeZ;

    /** The column and the row at the terrain's own origin, which is the middle of the extent. */
    public final double originColumn;

    public final double originRow;

    protected GroundSnapshot(SampleRegion extent, float cellSizeX, float cellSizeZ) {
        this.extent = extent;
        this.cellSizeX = cellSizeX;
        this.cellSizeZ = cellSizeZ;
        originColumn = (extent.minX() + extent.maxX()) / 2.0;
        originRow = (extent.minZ() + extent.maxZ()) / 2.0;
    }

    /** Whether the extent is only a limit of precision, and far too large to go over. */
    public abstract boolean isEndless();

    /** Up to this level, reading only every 2 to its power of samples spares loading those between. */
    public int coarsestLevel() {
        return 0;
    }

    /** The height of a sample within the extent. */
    @Override
    public abstract float height(int x, int z);

    /** Its cells are counted from the first of the extent. It may be of any size if it is empty. */
    public Holes holes() {
        return NO_HOLES;
    }

    /** Whether the cell that starts at a sample has been cut out. */
    public boolean isHole(int cellX, int cellZ) {
        return hasHoleIn(cellX, cellZ, cellX, cellZ);
    }

    /** Whether a rectangle of cells, ends included, has a hole. It may reach beyond the terrain. */
    public boolean hasHoleIn(int minX, int minZ, int maxX, int maxZ) {
        return holes().anyIn(minX - extent.minX(), minZ - extent.minZ(), maxX - extent.minX(), maxZ - extent.minZ());
    }

    /**
     * Rectangles that hold every sample whose height differs from that in another snapshot of the same
     * {@link LiveHeights}, and the corners of every cell that is a hole in only one of them.
     */
    public abstract List<SampleRegion> changesSince(GroundSnapshot earlier);

    /** As {@link RayCast#run}, in a space where x and z count samples and y is a height. */
    public abstract void cast(double[] origin, double[] direction, double from, double to, RayCast.Listener listener);

    /** Copies the heights of a rectangle within the extent, row by row. */
    public void read(int minX, int minZ, int columns, int rows, float[] into) {
        for (int z = 0; z < rows; z++) {
            for (int x = 0; x < columns; x++) {
                into[z * columns + x] = height(minX + x, minZ + z);
            }
        }
    }

    public final boolean contains(double x, double z) {
        return x >= extent.minX() && z >= extent.minZ() && x <= extent.maxX() && z <= extent.maxZ();
    }

    /** The cell that a column within the extent lies in. */
    public final int cellX(double x) {
        return Math.min((int) Math.floor(x), extent.maxX() - 1);
    }

    public final int cellZ(double z) {
        return Math.min((int) Math.floor(z), extent.maxZ() - 1);
    }

    /** The height of the triangles at a place within the extent, in samples, as if there were no holes. */
    public final double surfaceHeight(double x, double z) {
        return Diagonals.interpolate(this, cellX(x), cellZ(z), x, z);
    }

    /** The smooth rise from one sample to the next at such a place, along x or else along z. */
    public final double slope(boolean alongX, double x, double z) {
        double slope = 0;
        for (int corner = 0; corner < 4; corner++) {
            int column = cellX(x) + corner % 2;
            int row = cellZ(z) + corner / 2;
            slope += (1 - Math.abs(x - column)) * (1 - Math.abs(z - row)) * sampleSlope(alongX, column, row);
        }
        return slope;
    }

    /** By central differences, and by one-sided ones at the edges. */
    private float sampleSlope(boolean alongX, int x, int z) {
        int before = alongX ? Math.max(x - 1, extent.minX()) : Math.max(z - 1, extent.minZ());
        int after = alongX ? Math.min(x + 1, extent.maxX()) : Math.min(z + 1, extent.maxZ());
        return (alongX ? height(after, z) - height(before, z) : height(x, after) - height(x, before))
                / (after - before);
    }
}
