package dev.lodestone.internal.terrain.field;

/** The one rule by which the picture, queries, picks and physics cut the cells of a field into triangles. */
public final class Diagonals {
    private static final int[] CORNERS = {1, 0, 3, 2, 3, 0, 0, 2, 1, 3, 1, 2};

    private Diagonals() {}

    /**
     * Whether a cell is cut from its corner (x, z) to (x + 1, z + 1), rather than from (x + 1, z) to (x, z + 1). The
     * ends of a diagonal always have an even x + z, which is where a binary triangle tree ends up.
     */
    public static boolean startsAtFirstCorner(int x, int z) {
        return ((x + z) & 1) == 0;
    }

    /**
     * A corner of one of a cell's two triangles: bit 0 adds one to x, and bit 1 to z. Corner 0 has the right angle, and
     * in their order the corners face up.
     */
    public static int corner(int x, int z, int half, int corner) {
        return CORNERS[(startsAtFirstCorner(x, z) ? 0 : 6) + 3 * half + corner];
    }

    /** The height of the triangles of the cell that starts at (west, north), at a place within it. */
    public static double interpolate(HeightSamples samples, int west, int north, double x, double z) {
        // Mirrored where need be, so that the diagonal always starts at (first, north).
        boolean mirrored = !startsAtFirstCorner(west, north);
        int first = mirrored ? west + 1 : west;
        int second = mirrored ? west : west + 1;
        double across = Math.abs(x - first);
        double down = z - north;
        double corner = across > down ? samples.height(second, north) : samples.height(first, north + 1);
        double start = samples.height(first, north);
        return start
                + (corner - start) * Math.max(across, down)
                + (samples.height(second, north + 1) - corner) * Math.min(across, down);
    }
}
