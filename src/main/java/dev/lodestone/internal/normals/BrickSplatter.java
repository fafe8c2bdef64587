package dev.lodestone.internal.normals;

import static dev.lodestone.internal.normals.NormalVolume.SIDE;
import static dev.lodestone.internal.normals.NormalVolume.SLICE_CORNERS;

/**
 * Adds the normals of points to the corners of one level's bricks, for the cells of one {@link Slab}. Neighbouring
 * cells share the corners on their faces, so a point may go into several.
 */
final class BrickSplatter implements ShadedSurface.Sink {
    /** For a narrow filter and for a wide one: both coordinates on the disc, times their weight, and the weight. */
    static final int SUM_FLOATS = 6;

    /** How far past its equator a side takes normals, as a sine. */
    static final float OVERLAP = 0.3f;

    /** The cells around one, with that one in the middle, x first. */
    static final int AROUND = 27;

    /** No point counts in a cell that is more voxels away than this. */
    static final int FURTHEST = 4;

    private static final int[] AXIS_AFTER = {1, 2, 0, 1};

    private final CellTable cells;
    private final int level;
    private final Slab slab;
    private final int[] around;
    private final float[] sums;

    // Of the point in hand, on each axis: its voxel within the cell in hand, the first and the last cell that it counts
    // in, as steps from its own, and how far it is past the start of its voxel.
    private final int[] within = new int[3];
    private final int[] firstStep = new int[3];
    private final int[] lastStep = new int[3];
    private final float[] past = new float[3];

    // The cell of the last point, which is often that of the next.
    private int homeKey;
    private int home;

    /** Takes the entries around each cell, 0 where there is none, and the sums of all slices' corners. */
    BrickSplatter(CellTable cells, int level, Slab slab, int[] around, float[] sums) {
        this.cells = cells;
        this.level = level;
        this.slab = slab;
        this.around = around;
        this.sums = sums;
    }

    @Override
    public void accept(float[] point, float[] normal, float weight) {
        int x = prepareAxis(point, normal, 0);
        int y = prepareAxis(point, normal, 1);
        int z = prepareAxis(point, normal, 2);
        int key = NormalVolume.key(x >> 2, y >> 2, z >> 2, level);
        if (key != homeKey) {
            homeKey = key;
            home = cells.find(key);
        }
        if (home < 0) {
            return;
        }
        int cut = slab.axis();
        int own = Math.max(0, (int) point[cut]) >> 2;
        firstStep[cut] = Math.max(firstStep[cut], slab.from() - own);
        lastStep[cut] = Math.min(lastStep[cut], slab.to() - 1 - own);
        for (int k = firstStep[2]; k <= lastStep[2]; k++) {
            within[2] = (z & 3) - k * 4;
            for (int j = firstStep[1]; j <= lastStep[1]; j++) {
                within[1] = (y & 3) - j * 4;
                int row = home * AROUND + AROUND / 2 + k * 9 + j * 3;
                for (int i = firstStep[0]; i <= lastStep[0]; i++) {
                    if ((around[row + i] & (NormalVolume.POSITIVE | NormalVolume.NEGATIVE)) != 0) {
                        within[0] = (x & 3) - i * 4;
                        splatSides(around[row + i], normal, weight);
                    }
                }
            }
        }
    }

    /** Returns the point's voxel. */
    private int prepareAxis(float[] point, float[] normal, int axis) {
        int voxel = Math.max(0, (int) point[axis]);
        // A slice needs the points above and below its cell too, or it has a seam where the surface leaves that.
        float along = Math.abs(normal[axis]);
        int apron = level >= NormalVolume.FLAT_LEVELS || along < 0.45f || along > 0.97f ? 1 : along < 0.85f ? 3 : 2;
        firstStep[axis] = ((voxel & 3) - apron) >> 2;
        lastStep[axis] = ((voxel & 3) + apron) >> 2;
        past[axis] = Math.abs(point[axis] - voxel);
        return voxel;
    }

    private void splatSides(int entry, float[] normal, float weight) {
        int axis = entry & NormalVolume.AXIS;
        int column = within[AXIS_AFTER[axis]];
        int row = within[AXIS_AFTER[axis + 1]];
        // An end of the point's voxel must be a corner of the cell, both across and down.
        if (((column + 1) | (row + 1) | (SIDE - 1 - column) | (SIDE - 1 - row)) < 0) {
            return;
        }
        int slice = entry >>> NormalVolume.SLICE_SHIFT;
        for (int side = NormalVolume.POSITIVE; side <= NormalVolume.NEGATIVE; side *= 2) {
            if ((entry & side) != 0) {
                float along = side == NormalVolume.POSITIVE ? normal[axis] : -normal[axis];
                if (along > -OVERLAP) {
                    splatBrick(entry, slice, normal, (float) Math.sqrt(2 / (1 + along)), weight);
                }
                slice += NormalVolume.depthOf(entry);
            }
        }
    }

    private void splatBrick(int entry, int slice, float[] normal, float scale, float weight) {
        int axis = entry & NormalVolume.AXIS;
        float u = normal[AXIS_AFTER[axis]] * scale;
        float v = normal[AXIS_AFTER[axis + 1]] * scale;
        if ((entry & NormalVolume.DEEP) == 0) {
            splatSlice(slice, axis, u, v, weight, weight);
            return;
        }
        for (int k = Math.max(0, -within[axis]); k < 2 && within[axis] + k < SIDE; k++) {
            float distance = Math.abs(past[axis] - k);
            splatSlice(slice + within[axis] + k, axis, u, v, weight * narrow(distance), weight * wide(distance));
        }
    }

    private void splatSlice(int slice, int axis, float u, float v, float narrowWeight, float wideWeight) {
        int column = within[AXIS_AFTER[axis]];
        int row = within[AXIS_AFTER[axis + 1]];
        float across = past[AXIS_AFTER[axis]];
        float down = past[AXIS_AFTER[axis + 1]];
        int at = (slice * SLICE_CORNERS + row * SIDE + column) * SUM_FLOATS;
        if (row >= 0) {
            splatRow(at, column, across, u, v, narrowWeight * narrow(down), wideWeight * wide(down));
        }
        if (row < SIDE - 1) {
            at += SIDE * SUM_FLOATS;
            splatRow(at, column, across, u, v, narrowWeight * narrow(1 - down), wideWeight * wide(1 - down));
        }
    }

    private void splatRow(int at, int column, float across, float u, float v, float narrowWeight, float wideWeight) {
        if (column >= 0) {
            add(at, u, v, narrowWeight * narrow(across), wideWeight * wide(across));
        }
        if (column < SIDE - 1) {
            add(at + SUM_FLOATS, u, v, narrowWeight * narrow(1 - across), wideWeight * wide(1 - across));
        }
    }

    private void add(int at, float u, float v, float narrowWeight, float wideWeight) {
        float[] to = sums;
        to[at + 5] += wideWeight;
        to[at] += u * narrowWeight;
        to[at + 1] += v * narrowWeight;
        to[at + 2] += narrowWeight;
        to[at + 3] += u * wideWeight;
        to[at + 4] += v * wideWeight;
    }

    private static float narrow(float distance) {
        return (1 - distance) * (1 - distance);
    }

    private static float wide(float distance) {
        return 1 - distance * distance;
    }
}
