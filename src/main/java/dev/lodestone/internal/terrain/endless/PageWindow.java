package dev.lodestone.internal.terrain.endless;

import dev.lodestone.internal.math.ErrorAllowance;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The pages round one eye, as {@code EndlessSamples.glsllib} finds them. Each level reaches the same number of its own
 * samples, so that one of them covers a pixel or a few at any distance.
 */
public final class PageWindow {
    /** A level's pages wrap round in a square of this many a side. */
    private static final int SIDE = 16;

    public static final int ENTRIES_A_LEVEL = SIDE * SIDE;

    /** In a level's own samples. With the margin, the most is the seven pages that the square has to every side. */
    private static final float MOST_RADIUS = 416;

    private static final float LEAST_RADIUS = 64;

    /** Half of it is for the samples to either side of a pixel, and half is read ahead. */
    private static final float MARGIN = 32;

    /** The entries of a level, counted from the middle of its square; the nearest first. */
    private static final int[] OUTWARD = IntStream.range(0, ENTRIES_A_LEVEL)
            .boxed()
            .sorted(Comparator.comparingDouble(entry -> Math.hypot(offset(entry % SIDE), offset(entry / SIDE))))
            .mapToInt(Integer::intValue)
            .toArray();

    /** For each level and entry, a float: 1 more than the slot of its page, or 0. */
    public final ByteBuffer table = ByteBuffer.allocateDirect(SamplePage.LEVELS * ENTRIES_A_LEVEL * Float.BYTES)
            .order(ByteOrder.nativeOrder());

    /** Set when the table changes, for whoever sends it to clear. */
    public boolean changed;

    // The eye, in samples.
    public float x;
    public float z;
    public float above;

    public float radius = LEAST_RADIUS;

    /** The coarsest level that it has pages of; -1 until it has looked. */
    public int topLevel = -1;

    private float reach;

    /**
     * Moves to a view.
     *
     * @param pixelPerDistance the size of a pixel at unit distance; 0 under a parallel projection
     * @param leastPixel its size under such a projection
     */
    public void look(
            ErrorAllowance view, float pixelPerDistance, float leastPixel, EndlessSnapshot ground, PageSlots slots) {
        float cell = ground.cellSizeX;
        x = Math.max(-EndlessSnapshot.EDGE, Math.min(view.eye[0] / cell, EndlessSnapshot.EDGE));
        z = Math.max(-EndlessSnapshot.EDGE, Math.min(view.eye[2] / cell, EndlessSnapshot.EDGE));
        radius = Math.max(LEAST_RADIUS, Math.min(1 / pixelPerDistance, MOST_RADIUS));
        reach = Math.min(view.reach / (cell * Math.min(view.axes[0], view.axes[2])), EndlessSnapshot.EDGE);
        float widest = cell * Math.max(view.axes[0], view.axes[2]);
        float under = slots.heightNear(x, z);
        float height = Float.isNaN(under) ? 0 : Math.abs(view.eye[1] - under) * view.axes[1];
        above = (pixelPerDistance > 0 ? height : leastPixel * radius / 2) / widest;
        int needed = Math.getExponent(Math.max(1, Math.hypot(reach, above) / radius)) + 1;
        topLevel = Math.min(needed, ground.pages.source.topLevel);
    }

    /** About the most pages that it requires at any height. */
    public int mostPages() {
        double pages = (radius + MARGIN) / SamplePage.CELLS + 0.7;
        return (int) ((topLevel + 1) * Math.PI * pages * pages);
    }

    /** Requires its pages, the nearest of all levels first, and returns whether there are none to wait for. */
    public boolean require(EndlessSnapshot ground, PageSlots slots) {
        for (int entry : OUTWARD) {
            for (int level = topLevel; level >= 0; level--) {
                float perPage = 1f / (SamplePage.CELLS << level);
                int column = (int) Math.floor(x * perPage) + offset(entry % SIDE);
                int row = (int) Math.floor(z * perPage) + offset(entry / SIDE);
                float gapX = Math.max(0, Math.abs(column + 0.5f - x * perPage) - 0.5f) * SamplePage.CELLS;
                float gapZ = Math.max(0, Math.abs(row + 0.5f - z * perPage) - 0.5f) * SamplePage.CELLS;
                float slot =
                        isWanted(level, gapX * gapX + gapZ * gapZ) ? slots.require(ground, level, column, row) : -1;
                int at = (level * ENTRIES_A_LEVEL + (row & (SIDE - 1)) * SIDE + (column & (SIDE - 1))) * Float.BYTES;
                if (table.getFloat(at) != slot + 1) {
                    table.putFloat(at, slot + 1);
                    changed = true;
                }
            }
        }
        return !slots.takeWaiting();
    }

    private static int offset(int place) {
        return place - SIDE / 2;
    }

    /** The gap is from the eye to the page, leaving out height, in the level's own samples. */
    private boolean isWanted(int level, float gapSquared) {
        float height = above / (1 << level);
        float within = Math.min((float) Math.sqrt(radius * radius - height * height), reach / (1 << level)) + MARGIN;
        // Too high above the ground for this level, the root is NaN.
        return gapSquared < within * within;
    }
}
