package dev.lodestone.internal.evolution.bake;

import dev.lodestone.internal.evolution.simplify.Collapses;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Converts between a share of the triangles and the error that leaves that many when it is allowed everywhere. */
public final class UniformLevels {
    /** Four levels halve the triangles. */
    private static final double LEVEL_RATIO = Math.pow(0.5, 0.25);

    /** Between these many triangles, where the distant instances of a crowd lie, levels are twice as close together. */
    private static final int CLOSE_FROM = 2048;

    private static final int CLOSE_TO = 128;

    private final float[] error;

    /** The triangles left after each number of collapses. */
    private final int[] remaining;

    UniformLevels(Collapses collapses) {
        error = collapses.error;
        remaining = collapses.remainingTriangles();
    }

    /** The error to allow so that just this share of the triangles is left, or as few as there can be. */
    public float errorAt(float share) {
        return errorAfter(collapsesFor(share));
    }

    /** The triangles left when the given error is allowed everywhere. */
    public int trianglesAt(float allowed) {
        int found = Arrays.binarySearch(error, allowed);
        return remaining[found >= 0 ? found + 1 : -found - 1];
    }

    /** The error of each level of index buffers ({@link Floor}), from 0 for the source to that of the last collapse. */
    float[] levelErrors() {
        int[] counts = DoubleStream.iterate(1, this::nextShare)
                .limit(Integer.SIZE * 5)
                .mapToInt(share -> collapsesFor((float) share))
                .distinct()
                .toArray();
        float[] levelErrors = new float[counts.length];
        for (int level = 0; level < counts.length; level++) {
            levelErrors[level] = errorAfter(counts[level]);
        }
        return levelErrors;
    }

    private double nextShare(double share) {
        double triangles = share * remaining[0];
        return share * (triangles <= CLOSE_FROM && triangles > CLOSE_TO ? Math.sqrt(LEVEL_RATIO) : LEVEL_RATIO);
    }

    private float errorAfter(int collapses) {
        return collapses == 0 ? 0 : error[collapses - 1];
    }

    private int collapsesFor(float share) {
        long wanted = Math.round((double) share * remaining[0]);
        int low = 0;
        int high = error.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (remaining[middle] <= wanted) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }
}
