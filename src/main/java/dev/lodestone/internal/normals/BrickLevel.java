package dev.lodestone.internal.normals;

import static dev.lodestone.internal.normals.BrickSplatter.AROUND;
import static dev.lodestone.internal.normals.BrickSplatter.OVERLAP;
import static dev.lodestone.internal.normals.BrickSplatter.SUM_FLOATS;
import static dev.lodestone.internal.normals.NormalVolume.SIDE;
import static dev.lodestone.internal.normals.NormalVolume.SLICE_CORNERS;

import dev.lodestone.internal.math.Boxes;
import java.util.Arrays;
import java.util.stream.IntStream;

/** One level of a {@link NormalVolume} in the making: first which bricks it has, and then their normals. */
final class BrickLevel {
    /** Between the points that stand for the surface, in voxels. Wider, and the gaps show as noise in highlights. */
    private static final float SPACING = 0.7f;

    /** The same for finding the cells. */
    private static final float COARSE_SPACING = 1.1f;

    /** How far from the surface, in voxels, a point still finds a brick. Most of what is drawn is nearer than that. */
    private static final float REACH = 0.5f;

    /** It has room for just the normals that a side takes. */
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

    /** Reading a brick blurs it, so it is sharpened by this many times the difference between the two filters. */
    private static final float SHARPENING = 1.5f;

    /** For each corner of a brick of five slices, those beside it. */
    private static final int[][] BESIDE = IntStream.range(0, SIDE * SLICE_CORNERS)
            .mapToObj(BrickLevel::cornersBeside)
            .toArray(int[][]::new);

    final CellTable cells = new CellTable(STRIDE);

    /** They count slices from the first of this level. */
    final int[] entries;

    final int sliceCount;

    private final ShadedSurface surface;
    private final int level;
    private final float voxel;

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

    /** Makes room for {@link #fill}, and cuts the level into slabs for it. Their number does not change the result. */
    Slab[] startFilling(int slabs) {
        sums = new float[sliceCount * SLICE_CORNERS * SUM_FLOATS];
        around = entriesAround();
        return Slab.cut(cells, level, Boxes.longestAxis(surface.box), slabs);
    }

    /**
     * Writes the slices of a slab, where those of this level start at the given one, and notes in the entries how many
     * steps of detail each has lost. Slabs may be filled side by side.
     */
    void fill(Slab slab, byte[] slices, int firstSlice, float roughnessStep) {
        surface.sampleFacesNear(slab, voxel, SPACING, new BrickSplatter(cells, level, slab, around, sums));
        int[] queue = new int[SIDE * SLICE_CORNERS];
        int firstByte = firstSlice * NormalVolume.SLICE_BYTES;
        for (int cell = 0; cell < entries.length; cell++) {
            if (!slab.holds(cells.keys[cell], level)) {
                continue;
            }
            int entry = entries[cell];
            int corners = NormalVolume.depthOf(entry) * SLICE_CORNERS;
            float roughness = 0;
            for (int side = 0; side < NormalVolume.bricksOf(entry); side++) {
                int first = (entry >>> NormalVolume.SLICE_SHIFT) * SLICE_CORNERS + side * corners;
                roughness = Math.max(roughness, takeMeans(first, corners));
                fillGaps(first, corners, queue);
                for (int corner = first; corner < first + corners; corner++) {
                    slices[firstByte + corner * 2] = quantized(sums[corner * SUM_FLOATS]);
                    slices[firstByte + corner * 2 + 1] = quantized(sums[corner * SUM_FLOATS + 1]);
                }
            }
            entries[cell] |=
                    Math.min((int) (roughness / roughnessStep), NormalVolume.ROUGHEST) << NormalVolume.ROUGHNESS_SHIFT;
        }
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
    private void fillGaps(int first, int corners, int[] queue) {
        int queued = 0;
        for (int corner = 0; corner < corners; corner++) {
            if (sums[(first + corner) * SUM_FLOATS + 2] > 0) {
                queue[queued++] = corner;
            }
        }
        for (int next = 0; next < queued && queued < corners; next++) {
            int from = (first + queue[next]) * SUM_FLOATS;
            for (int neighbour : BESIDE[queue[next]]) {
                int to = (first + neighbour) * SUM_FLOATS;
                if (neighbour < corners && sums[to + 2] == 0) {
                    sums[to] = sums[from];
                    sums[to + 1] = sums[from + 1];
                    sums[to + 2] = 1;
                    queue[queued++] = neighbour;
                }
            }
        }
    }

    private static int[] cornersBeside(int corner) {
        return IntStream.of(-1, 1, -SIDE, SIDE, -SLICE_CORNERS, SLICE_CORNERS)
                .filter(step -> corner / Math.abs(step) % SIDE != (step < 0 ? 0 : SIDE - 1))
                .map(step -> corner + step)
                .toArray();
    }
}
