package dev.lodestone.internal.grid;

/** The one rule by which the picture, queries, picks and physics cut the cells of a field into triangles. */
public final class Diagonals {
    private Diagonals() {}

    /**
     * Whether a cell is cut from its corner (x, z) to (x + 1, z + 1), rather than from (x + 1, z) to (x, z + 1). The
     * ends of a diagonal always have an even x + z, which is where a binary triangle tree ends up.
     */
    public static boolean startsAtFirstCorner(int x, int z) {
        return ((x + z) & 1) == 0;
    }
}
