package dev.lodestone.internal.normals;

import static dev.lodestone.internal.normals.NormalVolume.SIDE;
import static dev.lodestone.internal.normals.NormalVolume.SLICE_CORNERS;

import java.util.Arrays;

/** One level of a {@link NormalVolume} in the making: first which bricks it has, and then their normals. */
final class BrickLevel {
    /** Between the points that stand for the surface, in voxels. Wider, and the gaps show as noise in highlights. */
    private static final float SPACING = 0.7f;

    /** The same for finding the cells. */
    private static final float COARSE_SPACING = 1.1f;

    /** How far from the surface, in voxels, a point still finds a brick. Most of what is drawn is nearer than that. */
    private static final float REACH = 0.5f;

    /** How far past its equator a side takes normals, as a sine. The disc below has room for just that. */
    private static final float OVERLAP = 0.3f;

    private static final float DISC_RADIUS = 1.625f;

    /** More hard edge than this in a cell, in voxels, is facets too small to tell apart, which count as relief. */
    private static final float FACETED = 48;

    /** A surface that comes this near to being parallel to the main axis, as a sine, cannot be projected along it. */
    private static final float STEEP = 0.2f;

    // The row of a cell has, for each axis, the normals' sum of squares, their lowest, their highest, and how far the
    // smallest in size is from 1; and then the length of its hard edges.
    private static final int LOWEST = 3;
    private static final int HIGHEST = 6;
    private static final int STEEPEST = 9;
    private static final int HARD_LENGTH = 12;
    private static final int STRIDE = 13;

    /** For a narrow filter and for a wide one: both coordinates on the disc, times their weight, and the weight. */
    private static final int SUM_FLOATS = 6;

    /** Reading a brick blurs it, so it is sharpened by this many times the difference between the two filters. */
    private static final float SHARPENING = 1.5f;

    private static final int AROUND = 27;
    private static final int[] AXIS_AFTER = {1, 2, 0, 1};

    final CellTable cells = new CellTable(STRIDE);

    /** They count slices from the first of this level. */
    final int[] entries;

    final int sliceCount;

    private final ShadedSurface surface;
    private final int level;
    private final float voxel;

    // Of the point in hand: its voxel, that voxel within a cell, how many voxels away it counts, and the two
    // filters' weights for its ends on each axis.
    private final int[] voxelOfPoint = new int[3];
    private final int[] within = new int[3];
    private final int[] apron = new int[3];
    private final float[] narrow = new float[6];
    private final float[] wide = new float[6];

    private final int[] queue = new int[SIDE * SLICE_CORNERS];
    private float[] sums = new float[0];
    private int[] around = new int[0];

    BrickLevel(ShadedSurface surface, float finestVoxel, int level) {
        this.surface = surface;
        this.level = level;
        voxel = Math.scalb(finestVoxel, level);

        surface.sampleFaces(voxel, COARSE_SPACING, (point, normal, weight) -> survey(point, normal, weight, false));
        surface.sampleHardEdges(voxel, SPACING, (point, normal, weight) -> survey(point, normal, weight, true));
        entries = new int[cells.count];
        Arrays.setAll(entries, cell -> classify(cell * STRIDE));
        sliceCount = NormalVolume.numberSlices(entries);
    }

    long bytes() {
        return (long) sliceCount * NormalVolume.SLICE_BYTES + (long) cells.count * NormalVolume.ENTRY_BYTES;
    }

    /** Writes its slices, from the given one on, and notes in the entries how many steps of detail each has lost. */
    void fill(byte[] slices, int firstSlice, float roughnessStep) {
        sums = new float[sliceCount * SLICE_CORNERS * SUM_FLOATS];
        around = entriesAround();
        surface.sampleFaces(voxel, SPACING, this::splat);
        around = new int[0];
        for (int cell = 0; cell < entries.length; cell++) {
            int entry = entries[cell];
            int corners = NormalVolume.depthOf(entry) * SLICE_CORNERS;
            float roughness = 0;
            for (int side = 0; side < NormalVolume.bricksOf(entry); side++) {
                int first = (entry >>> NormalVolume.SLICE_SHIFT) * SLICE_CORNERS + side * corners;
                roughness = Math.max(roughness, takeMeans(first, corners));
                fillGaps(first, corners);
            }
            entries[cell] |=
                    Math.min((int) (roughness / roughnessStep), NormalVolume.ROUGHEST) << NormalVolume.ROUGHNESS_SHIFT;
        }
        int first = firstSlice * NormalVolume.SLICE_BYTES;
        for (int corner = 0; corner < sliceCount * SLICE_CORNERS; corner++) {
            slices[first + corner * 2] = quantized(sums[corner * SUM_FLOATS]);
            slices[first + corner * 2 + 1] = quantized(sums[corner * SUM_FLOATS + 1]);
        }
        sums = new float[0];
    }

    private static byte quantized(float onDisc) {
        return (byte) (Math.max(-127, Math.min(127, Math.round(onDisc * (127 / DISC_RADIUS)))) + 127);
    }

    /** A hard edge spoils the normals of the corners within a voxel of it, and so reaches further. */
    private void survey(float[] point, float[] normal, float weight, boolean hardEdge) {
        float reach = hardEdge ? 1 : REACH;
        for (int z = cellOf(point[2] - reach); z <= cellOf(point[2] + reach); z++) {
            for (int y = cellOf(point[1] - reach); y <= cellOf(point[1] + reach); y++) {
                for (int x = cellOf(point[0] - reach); x <= cellOf(point[0] + reach); x++) {
                    int row = cells.add(keyOf(x, y, z)) * STRIDE;
                    float[] rows = cells.rows;
                    rows[row + HARD_LENGTH] += hardEdge ? weight : 0;
                    for (int axis = 0; axis < 3 && !hardEdge; axis++) {
                        rows[row + axis] += normal[axis] * normal[axis] * weight;
                        rows[row + LOWEST + axis] = Math.min(rows[row + LOWEST + axis], normal[axis]);
                        rows[row + HIGHEST + axis] = Math.max(rows[row + HIGHEST + axis], normal[axis]);
                        rows[row + STEEPEST + axis] = Math.max(rows[row + STEEPEST + axis], 1 - Math.abs(normal[axis]));
                    }
                }
            }
        }
    }

    private static int cellOf(float voxels) {
        return Math.max(0, (int) voxels) >> 2;
    }

    private int keyOf(int x, int y, int z) {
        return NormalVolume.key(x, y, z, level);
    }

    /** On the finest levels, facets are large enough to show. */
    private int classify(int row) {
        float[] rows = cells.rows;
        int axis = rows[row] >= rows[row + 1] ? 0 : 1;
        axis = rows[row + axis] >= rows[row + 2] ? axis : 2;
        float hard = rows[row + HARD_LENGTH];
        boolean fine = level < NormalVolume.FLAT_LEVELS;
        if (rows[row + axis] == 0 || (hard > 0 && (fine || hard < FACETED))) {
            return NormalVolume.HARD_EDGE;
        }
        int sides = (rows[row + HIGHEST + axis] > OVERLAP ? NormalVolume.POSITIVE : 0)
                | (rows[row + LOWEST + axis] < -OVERLAP ? NormalVolume.NEGATIVE : 0);
        return axis | sides | (fine && rows[row + STEEPEST + axis] < 1 - STEEP ? 0 : NormalVolume.DEEP);
    }

    /** Neighbouring cells share the corners on their faces, so a point may go into several. */
    private void splat(float[] point, float[] normal, float weight) {
        for (int axis = 0; axis < 3; axis++) {
            voxelOfPoint[axis] = (int) point[axis];
            // A slice needs the points above and below its cell too, or it has a seam where the surface leaves that.
            float along = Math.abs(normal[axis]);
            apron[axis] =
                    level >= NormalVolume.FLAT_LEVELS || along < 0.45f || along > 0.97f ? 1 : along < 0.85f ? 3 : 2;
            float past = Math.abs(point[axis] - voxelOfPoint[axis]);
            narrow[axis * 2] = (1 - past) * (1 - past);
            narrow[axis * 2 + 1] = past * past;
            wide[axis * 2] = 1 - past * past;
            wide[axis * 2 + 1] = 1 - (1 - past) * (1 - past);
        }
        int home = cells.find(keyOf(cellOf(point[0]), cellOf(point[1]), cellOf(point[2])));
        if (home < 0) {
            return;
        }
        for (int z = stepTo(2, -apron[2]), lastZ = stepTo(2, apron[2]); z <= lastZ; z++) {
            within[2] = (voxelOfPoint[2] & 3) - z * 4;
            for (int y = stepTo(1, -apron[1]), lastY = stepTo(1, apron[1]); y <= lastY; y++) {
                within[1] = (voxelOfPoint[1] & 3) - y * 4;
                for (int x = stepTo(0, -apron[0]), lastX = stepTo(0, apron[0]); x <= lastX; x++) {
                    within[0] = (voxelOfPoint[0] & 3) - x * 4;
                    splatSides(around[home * AROUND + AROUND / 2 + z * 9 + y * 3 + x], normal, weight);
                }
            }
        }
    }

    /** How many cells from that of the point in hand lies the voxel that is some way along an axis from it. */
    private int stepTo(int axis, int voxels) {
        return ((voxelOfPoint[axis] & 3) + voxels) >> 2;
    }

    /** For each cell, the entries of the 27 around it, x first; 0 where there is none. Each point would ask again. */
    private int[] entriesAround() {
        int[] found = new int[entries.length * AROUND];
        for (int cell = 0; cell < entries.length; cell++) {
            found[cell * AROUND + AROUND / 2] = entries[cell];
            for (int i = 0; i < AROUND / 2; i++) {
                int other = cells.find(NormalVolume.keyBeside(cells.keys[cell], i % 3 - 1, i / 3 % 3 - 1, i / 9 - 1));
                if (other >= 0) {
                    found[cell * AROUND + i] = entries[other];
                    found[other * AROUND + AROUND - 1 - i] = entries[cell];
                }
            }
        }
        return found;
    }

    private void splatSides(int entry, float[] normal, float weight) {
        int axis = entry & NormalVolume.AXIS;
        if (!touches(AXIS_AFTER[axis]) || !touches(AXIS_AFTER[axis + 1])) {
            return;
        }
        int slice = entry >>> NormalVolume.SLICE_SHIFT;
        if ((entry & NormalVolume.POSITIVE) != 0) {
            splatBrick(entry, slice, normal, normal[axis], weight);
            slice += NormalVolume.depthOf(entry);
        }
        if ((entry & NormalVolume.NEGATIVE) != 0) {
            splatBrick(entry, slice, normal, -normal[axis], weight);
        }
    }

    /** Whether an end of the point's voxel along an axis is a corner of the cell in hand. */
    private boolean touches(int axis) {
        return within[axis] >= -1 && within[axis] < SIDE;
    }

    private void splatBrick(int entry, int slice, float[] normal, float along, float weight) {
        if (along <= -OVERLAP) {
            return;
        }
        int axis = entry & NormalVolume.AXIS;
        float scale = (float) Math.sqrt(2 / (1 + along));
        float u = normal[AXIS_AFTER[axis]] * scale;
        float v = normal[AXIS_AFTER[axis + 1]] * scale;
        if ((entry & NormalVolume.DEEP) == 0) {
            splatSlice(slice, axis, u, v, weight, weight);
            return;
        }
        for (int k = Math.max(0, -within[axis]); k < 2 && within[axis] + k < SIDE; k++) {
            splatSlice(
                    slice + within[axis] + k, axis, u, v, weight * narrow[axis * 2 + k], weight * wide[axis * 2 + k]);
        }
    }

    private void splatSlice(int slice, int axis, float u, float v, float narrowWeight, float wideWeight) {
        int across = AXIS_AFTER[axis];
        int down = AXIS_AFTER[axis + 1];
        int first = slice * SLICE_CORNERS + within[down] * SIDE + within[across];
        int firstColumn = Math.max(0, -within[across]);
        int columns = Math.min(2, SIDE - within[across]);
        for (int j = Math.max(0, -within[down]), rows = Math.min(2, SIDE - within[down]); j < rows; j++) {
            float narrowRow = narrowWeight * narrow[down * 2 + j];
            float wideRow = wideWeight * wide[down * 2 + j];
            int at = (first + j * SIDE) * SUM_FLOATS;
            if (firstColumn == 0) {
                add(at, u, v, narrowRow * narrow[across * 2]);
                add(at + 3, u, v, wideRow * wide[across * 2]);
            }
            if (columns == 2) {
                add(at + SUM_FLOATS, u, v, narrowRow * narrow[across * 2 + 1]);
                add(at + SUM_FLOATS + 3, u, v, wideRow * wide[across * 2 + 1]);
            }
        }
    }

    private void add(int at, float u, float v, float weight) {
        sums[at] += u * weight;
        sums[at + 1] += v * weight;
        sums[at + 2] += weight;
    }

    /** Turns a brick's sums into sharpened means. Returns how much the filters differ, which is what blurring loses. */
    private float takeMeans(int first, int corners) {
        float squares = 0;
        float weights = Float.MIN_NORMAL;
        for (int at = first * SUM_FLOATS; at < (first + corners) * SUM_FLOATS; at += SUM_FLOATS) {
            boolean reached = sums[at + 2] > Float.MIN_NORMAL && sums[at + 5] > Float.MIN_NORMAL;
            for (int i = at; i < at + 2 && reached; i++) {
                float mean = sums[i] / sums[at + 2];
                float difference = mean - sums[i + 3] / sums[at + 5];
                sums[i] = mean + difference * SHARPENING;
                squares += difference * difference * sums[at + 2];
            }
            weights += sums[at + 2];
            sums[at + 2] = reached ? 1 : 0;
        }
        return (float) Math.sqrt(squares / weights);
    }

    /** A corner that no point has reached takes after the nearest that one has. */
    private void fillGaps(int first, int corners) {
        int queued = 0;
        for (int corner = 0; corner < corners; corner++) {
            if (sums[(first + corner) * SUM_FLOATS + 2] > 0) {
                queue[queued++] = corner;
            }
        }
        for (int next = 0; next < queued && queued < corners; next++) {
            int corner = queue[next];
            for (int step = 1; step < corners; step *= SIDE) {
                int place = corner / step % SIDE;
                for (int way = place == 0 ? 1 : -1; way <= (place == SIDE - 1 ? -1 : 1); way += 2) {
                    int neighbour = corner + way * step;
                    if (sums[(first + neighbour) * SUM_FLOATS + 2] == 0) {
                        System.arraycopy(
                                sums,
                                (first + corner) * SUM_FLOATS,
                                sums,
                                (first + neighbour) * SUM_FLOATS,
                                SUM_FLOATS);
                        queue[queued++] = neighbour;
                    }
                }
            }
        }
    }
}
