package dev.lodestone.internal.normals;

/**
 * A surface's normals on grids whose voxels double in size from level to level. Only the <i>cells</i> near the surface
 * exist. A cell is 4 voxels wide, and has a main axis, which is the one nearest to its normals. Its <i>brick</i> holds
 * the normals at the corners of its voxels, in five <i>slices</i> of 5 by 5 across that axis, so it can be filtered by
 * itself. On the two finest levels most cells are nearly plane inside, and their bricks have one slice, onto which the
 * surface is projected.
 *
 * <p>A normal takes two bytes: its place in Lambert's equal-area projection about the main axis. Where the surface
 * faces both ways, as a thin sheet does, a cell has two bricks, one for each side. Where it has a hard edge, a cell has
 * an entry and no brick, which leaves the normal to the triangles.
 *
 * @param box the lowest corner and the highest
 * @param voxel the width of a voxel of level 0
 * @param errorShare of the pixel error, at which the folds of a lit model are near enough to their places
 * @param keys of the cells that have an entry; see {@link #key}
 * @param entries for each, from the lowest bit up: two bits of axis, two of sides, one for bricks of five slices, three
 *     for how much detail the bricks have lost, and
 *     the number of its first slice
 * @param slices the axis after the main one runs fastest
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record NormalVolume(
        float[] box, float voxel, int levels, float errorShare, int[] keys, int[] entries, byte[] slices) {
    /** For a surface that has no need of one. */
    public static final NormalVolume NONE =
            new NormalVolume(new float[6], 1, 0, 1, new int[0], new int[0], new byte[0]);

    /** The corners along an edge of a cell. */
    public static final int SIDE = 5;

    static final int SLICE_CORNERS = SIDE * SIDE;
    public static final int SLICE_BYTES = 2 * SLICE_CORNERS;

    /** The levels whose bricks may have one slice. */
    static final int FLAT_LEVELS = 2;

    /** What an entry takes in a hash table that is half full. */
    static final int ENTRY_BYTES = 16;

    // What a key has room for.
    static final int MOST_VOXELS_ACROSS = 4000;
    static final int MOST_LEVELS = 10;

    // The bits of an entry.
    static final int AXIS = 3;
    static final int POSITIVE = 4;
    static final int NEGATIVE = 8;
    static final int DEEP = 16;
    static final int ROUGHNESS_SHIFT = 5;
    static final int ROUGHEST = 7;
    static final int SLICE_SHIFT = 8;

    /** The entry of a hard edge. It has no sides, and an axis only so as not to be 0. */
    static final int HARD_EDGE = 1;

    public boolean isEmpty() {
        return keys.length == 0;
    }

    /** Negative, and so never 0. Each level has its own range of x, half as long as that of the level below. */
    static int key(int x, int y, int z, int level) {
        return Integer.MIN_VALUE | (x + 2048 - (2048 >> level)) << 20 | y << 10 | z;
    }

    /** Where on an axis the cell of a key lies. */
    static int placeOf(int key, int axis, int level) {
        return axis == 0 ? (key >> 20 & 2047) - 2048 + (2048 >> level) : key >> (axis == 1 ? 10 : 0) & 1023;
    }

    /** The key of the cell some steps away on the same level. Beyond the box it is the key of no cell. */
    static int keyBeside(int key, int x, int y, int z) {
        return key + (x << 20) + (y << 10) + z;
    }

    static int bricksOf(int entry) {
        return Integer.bitCount(entry & (POSITIVE | NEGATIVE));
    }

    /** The slices of each of an entry's bricks. */
    static int depthOf(int entry) {
        return (entry & DEEP) == 0 ? 1 : SIDE;
    }

    /** Gives entries that have only their low bits the slices in turn, and returns how many those are. */
    static int numberSlices(int[] entries) {
        int slices = 0;
        for (int i = 0; i < entries.length; i++) {
            int own = bricksOf(entries[i]) * depthOf(entries[i]);
            entries[i] |= own == 0 ? 0 : slices << SLICE_SHIFT;
            slices += own;
        }
        return slices;
    }
}
