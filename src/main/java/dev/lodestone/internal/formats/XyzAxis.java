package dev.lodestone.internal.formats;

import dev.lodestone.internal.terrain.field.Grid;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Finds the evenly spaced positions along one axis that a list of points lies on. */
final class XyzAxis {
    /** A coordinate may be this share of a cell off its position, as rounded text is. */
    private static final double TOLERANCE = 0.1;

    /** Values closer than this share of the extent differ only by rounding; no grid has so many cells. */
    private static final double NOISE = 1e-7;

    private final String name;
    private double[] values = new double[1024];
    private int count;
    private double step;
    private long size;

    XyzAxis(String name) {
        this.name = name;
    }

    void add(double value) throws IOException {
        if (count > 0 && values[count - 1] == value) {
            return;
        }
        if (count == values.length) {
            dropRepeats();
            if (count > Grid.MAX_SIDE) {
                throw notOnGrid("they have over " + Grid.MAX_SIDE + " different values of " + name);
            }
            values = Arrays.copyOf(values, Math.max(values.length, 2 * count));
        }
        values[count++] = value;
    }

    /** Works out the spacing, once all values are in. Whole rows or columns may be missing. */
    void fit() throws IOException {
        dropRepeats();
        double extent = values[count - 1] - values[0];
        double[] gaps = IntStream.range(1, count)
                .mapToDouble(i -> values[i] - values[i - 1])
                .filter(gap -> gap > extent * NOISE)
                .toArray();
        if (gaps.length == 0) {
            throw new IOException("all its points have the same " + name + ", but a grid needs at least 2 x 2");
        }
        // Rounding makes the least gap too small, so it only picks out the gaps of one cell.
        double least = Arrays.stream(gaps).min().orElseThrow();
        double cell =
                Arrays.stream(gaps).filter(gap -> gap < 1.5 * least).average().orElseThrow();
        size = 1 + Arrays.stream(gaps).mapToLong(gap -> Math.round(gap / cell)).sum();
        step = extent / (double) (size - 1);
        for (int i = 0; i < count; i++) {
            if (!(Math.abs((values[i] - values[0]) / step - index(values[i])) <= TOLERANCE)) {
                throw notOnGrid(name + " = " + values[i] + " is not a multiple of " + step + " from " + values[0]);
            }
        }
    }

    /** The number of positions. */
    long size() {
        return size;
    }

    double step() {
        return step;
    }

    double lowest() {
        return values[0];
    }

    double highest() {
        return values[count - 1];
    }

    /** Counted from the lowest. */
    int index(double value) {
        return (int) Math.round((value - values[0]) / step);
    }

    static IOException notOnGrid(String evidence) {
        return new IOException(
                "its points are not on a regular grid: " + evidence + "; interpolate one with gdal_grid");
    }

    private void dropRepeats() {
        Arrays.sort(values, 0, count);
        int kept = 1;
        for (int i = 1; i < count; i++) {
            if (values[i] != values[kept - 1]) {
                values[kept++] = values[i];
            }
        }
        count = kept;
    }
}
