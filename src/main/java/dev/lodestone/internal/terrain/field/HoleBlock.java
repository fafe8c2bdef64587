package dev.lodestone.internal.terrain.field;

import org.jspecify.annotations.Nullable;

/**
 * A node of the region quadtree of {@link Holes}: a square of cells whose side is 2 to the power of its level.
 * Immutable. Versions share every block in which they do not differ, and a block that is the same throughout is always
 * one of the two constants, so blocks are compared by identity.
 */
public final class HoleBlock {
    /** A block of this level keeps a bit for each of its cells. */
    public static final int LEAF_LEVEL = 3;

    public static final int LEAF_SIDE = 1 << LEAF_LEVEL;

    /** Without a hole, on any level. So is a block that lies beyond the field. */
    public static final HoleBlock SOLID = new HoleBlock(0, null);

    /** All of its cells that lie in the field are holes. */
    public static final HoleBlock OPEN = new HoleBlock(-1, null);

    /** Of a leaf: its cells row by row from the lowest bit, set for a hole. */
    public final long bits;

    private final HoleBlock @Nullable [] quarters;

    private HoleBlock(long bits, HoleBlock @Nullable [] quarters) {
        this.bits = bits;
        this.quarters = quarters;
    }

    /** The second argument has the bits of the cells that lie in the field. */
    static HoleBlock leaf(long bits, long inField) {
        long kept = bits & inField;
        return kept == 0 ? SOLID : kept == inField ? OPEN : new HoleBlock(kept, null);
    }

    /** It keeps the array. The second argument has a bit for each quarter that has cells of the field. */
    static HoleBlock of(HoleBlock[] quarters, int inField) {
        boolean solid = true;
        boolean open = true;
        for (int quarter = 0; quarter < 4; quarter++) {
            boolean counts = (inField >> quarter & 1) != 0;
            quarters[quarter] = counts ? quarters[quarter] : SOLID;
            solid &= quarters[quarter] == SOLID;
            open &= !counts || quarters[quarter] == OPEN;
        }
        return solid ? SOLID : open ? OPEN : new HoleBlock(0, quarters);
    }

    /** The bits of a rectangle of a leaf's cells, ends included. It may reach beyond the leaf, but must meet it. */
    public static long bitsOf(int minX, int minZ, int maxX, int maxZ) {
        long row = (0xFFL << Math.max(minX, 0)) & (0xFF >> Math.max(LEAF_SIDE - 1 - maxX, 0));
        long rows =
                (-1L << (LEAF_SIDE * Math.max(minZ, 0))) & (-1L >>> (LEAF_SIDE * Math.max(LEAF_SIDE - 1 - maxZ, 0)));
        return row * 0x0101010101010101L & rows;
    }

    public boolean isUniform() {
        return this == SOLID || this == OPEN;
    }

    /** Of a block above the leaves. Bit 0 of the number chooses the eastern half, and bit 1 the southern. */
    public HoleBlock quarter(int number) {
        return quarters == null ? this : quarters[number];
    }
}
