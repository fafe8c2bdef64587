package dev.lodestone.internal.terrain.endless;

import dev.lodestone.internal.terrain.field.Diagonals;
import dev.lodestone.internal.terrain.field.Grid;
import dev.lodestone.internal.terrain.field.HeightSamples;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * A square of 64 by 64 cells on one level of endless ground: every 2 to the power of {@code level} samples, with one
 * more all round for slopes. It also estimates how rough the ground is between them. Immutable once it is handed out.
 */
public final class SamplePage {
    public static final int SHIFT = 6;
    public static final int CELLS = 1 << SHIFT;
    public static final int SIDE = CELLS + 3;
    public static final int LEVELS = 16;

    /** Roughness is kept for blocks of 2 to this power of cells a side. */
    private static final int BLOCK_SHIFT = 3;

    private static final int BLOCKS = CELLS >> BLOCK_SHIFT;

    /** A pattern that repeats with the page's spacing looks flat on it. Only probes in between can find it. */
    private static final int PROBES_A_BLOCK = 2;

    public final int level;

    /** Its first corner, counted in the samples of its level. */
    private final int firstI;

    private final int firstJ;

    /** That of the edits that it has; 0 for none. */
    public final int stamp;

    /** The page's first corner is this grid's sample (1, 1). */
    public final Grid grid;

    /** On a page without edits, the last one that was made from it with some. */
    volatile @Nullable SamplePage edited;

    /** For each block, how far full detail may lie from its triangles: by how they bend, and by probes. */
    private final float[] roughness = new float[BLOCKS * BLOCKS];

    /** Reads its samples from heights by the ground's own columns and rows. */
    SamplePage(int level, int firstI, int firstJ, int stamp, HeightSamples ground) {
        this.level = level;
        this.firstI = firstI;
        this.firstJ = firstJ;
        this.stamp = stamp;
        float[] heights = new float[SIDE * SIDE];
        for (int j = 0; j < SIDE; j++) {
            for (int i = 0; i < SIDE; i++) {
                heights[j * SIDE + i] = ground.height(groundX(i), groundZ(j));
            }
        }
        grid = Grid.onHeap(SIDE, SIDE, heights);
        // On fractal ground, the next level bends half as much. An edit may be a needle, all of whose height is missed.
        float share = stamp == 0 ? 0.5f : 1;
        for (int block = 0; level > 0 && block < roughness.length; block++) {
            roughness[block] = share * largestBend(heights, block % BLOCKS, block / BLOCKS);
        }
    }

    /** The ground's column for one of the grid. */
    int groundX(int i) {
        return (firstI + i - 1) << level;
    }

    int groundZ(int j) {
        return (firstJ + j - 1) << level;
    }

    /** The grid's column for one of the ground, rounded down. */
    int gridX(int x) {
        return (x >> level) - firstI + 1;
    }

    int gridZ(int z) {
        return (z >> level) - firstJ + 1;
    }

    /** The height of its triangles at a place within it, in the ground's columns and rows. */
    public float heightNear(double x, double z) {
        double i = x / (1 << level) - firstI + 1;
        double j = z / (1 << level) - firstJ + 1;
        return (float) Diagonals.interpolate(grid, (int) i, (int) j, i, j);
    }

    /** The most of any block that a rectangle of the grid overlaps. */
    float roughness(int minI, int minJ, int maxI, int maxJ) {
        float most = 0;
        for (int j = block(minJ); j <= block(maxJ - 1); j++) {
            for (int i = block(minI); i <= block(maxI - 1); i++) {
                most = Math.max(most, roughness[j * BLOCKS + i]);
            }
        }
        return most;
    }

    /** Compares it with full detail at scattered places, which are the same whenever it is made. */
    void probe(HeightSamples ground) {
        SplittableRandom random = new SplittableRandom(((long) firstI << 32) + firstJ + level);
        int span = 1 << (level + BLOCK_SHIFT);
        for (int probe = 0; level > 0 && probe < PROBES_A_BLOCK * roughness.length; probe++) {
            int x = groundX(1) + probe % BLOCKS * span + random.nextInt(span);
            int z = groundZ(1) + probe / BLOCKS % BLOCKS * span + random.nextInt(span);
            compare(x, z, ground.height(x, z));
        }
    }

    /** Takes note of a sample of full detail, if that lies within it. */
    void compare(int x, int z, float height) {
        int i = gridX(x);
        int j = gridZ(z);
        if (i >= 1 && j >= 1 && i <= CELLS && j <= CELLS) {
            roughen(block(i), block(j), Math.abs(height - heightNear(x, z)));
        }
    }

    /** What lies between the samples of the page that this was edited from may still be there. */
    void inherit(SamplePage unedited) {
        for (int at = 0; at < roughness.length; at++) {
            roughness[at] = Math.max(roughness[at], unedited.roughness[at]);
        }
    }

    /** The furthest that a sample of a block, or of its border, lies from the line between two of its neighbours. */
    private static float largestBend(float[] heights, int blockX, int blockZ) {
        float most = 0;
        for (int j = 0; j <= 1 << BLOCK_SHIFT; j++) {
            int first = (1 + (blockZ << BLOCK_SHIFT) + j) * SIDE + 1 + (blockX << BLOCK_SHIFT);
            for (int at = first; at <= first + (1 << BLOCK_SHIFT); at++) {
                float alongX = Math.abs(2 * heights[at] - heights[at - 1] - heights[at + 1]);
                float alongZ = Math.abs(2 * heights[at] - heights[at - SIDE] - heights[at + SIDE]);
                most = alongX > most ? alongX : most;
                most = alongZ > most ? alongZ : most;
            }
        }
        return most / 2;
    }

    private void roughen(int blockX, int blockZ, float distance) {
        if (distance > roughness[blockZ * BLOCKS + blockX]) {
            roughness[blockZ * BLOCKS + blockX] = distance;
        }
    }

    /** The block of the cell that starts at a column or a row of the grid. */
    private static int block(int place) {
        return Math.max(0, Math.min(place - 1, CELLS - 1)) >> BLOCK_SHIFT;
    }
}
