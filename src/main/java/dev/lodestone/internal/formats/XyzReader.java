package dev.lodestone.internal.formats;

import dev.lodestone.internal.terrain.field.MapTransform;
import java.io.IOException;
import java.util.Arrays;

/** Reads a grid that is listed point by point, in any order. Points that are left out are voids. */
final class XyzReader {
    /**
     * Scattered points with rounded coordinates lie on a very fine grid, which is nearly empty. This also bounds what a
     * few lines can make the reader allocate.
     */
    private static final int MAX_SAMPLES_PER_POINT = 16;

    private final ReadContext context;
    private final XyzAxis columns = new XyzAxis("x");
    private final XyzAxis rows = new XyzAxis("y");
    private long pointCount;
    private boolean yRises;
    private boolean yFalls;

    private XyzReader(ReadContext context) {
        this.context = context;
    }

    static DecodedField read(ReadContext context) throws IOException {
        XyzReader reader = new XyzReader(context);
        reader.findGrid();
        return reader.readHeights();
    }

    private void findGrid() throws IOException {
        try (XyzPoints points = open()) {
            for (double lastY = Double.NaN; points.next(); lastY = points.y) {
                columns.add(points.x);
                rows.add(points.y);
                yRises |= points.y > lastY;
                yFalls |= points.y < lastY;
                pointCount++;
            }
            if (pointCount == 0) {
                throw new IOException("it has no line with three numbers for x, y and z");
            }
            points.describe(context);
        }
        columns.fit();
        rows.fit();
        if (columns.size() * rows.size() > pointCount * MAX_SAMPLES_PER_POINT) {
            throw XyzAxis.notOnGrid(
                    "only " + pointCount + " of " + columns.size() + " x " + rows.size() + " places have one");
        }
        RowCollector.checkSize(columns.size(), rows.size(), context.options);
    }

    /** Points that come row by row need only one row in memory. Any other order needs them all. */
    private DecodedField readHeights() throws IOException {
        int width = (int) columns.size();
        int depth = (int) rows.size();
        boolean southFirst = yRises && !yFalls;
        int held = yRises && yFalls ? depth : 1;
        RandomAccessBytes.checkHeap((long) held * width * Float.BYTES, "sort its points by y");
        context.stated.transform = MapTransform.northUp(
                columns.lowest(),
                southFirst ? rows.lowest() : rows.highest(),
                columns.step(),
                southFirst ? -rows.step() : rows.step());
        RowCollector collector = new RowCollector(context, width, depth);
        float[][] window = new float[held][width];
        Arrays.stream(window).forEach(row -> Arrays.fill(row, Float.NaN));
        int done = 0;
        try (XyzPoints points = open()) {
            while (points.next()) {
                int x = columns.index(points.x);
                int z = southFirst ? rows.index(points.y) : depth - 1 - rows.index(points.y);
                if (x < 0 || x >= width || z < done || z >= depth) {
                    throw new IOException("it changed while it was being read");
                }
                for (; done + held <= z; done++) {
                    handOver(window[done % held], collector);
                }
                float[] row = window[z % held];
                if (!Float.isNaN(row[x]) && row[x] != (float) points.z) {
                    throw points.problem("gives a second height for one place");
                }
                row[x] = (float) points.z;
            }
        }
        for (; done < depth; done++) {
            handOver(window[done % held], collector);
        }
        return collector.finish();
    }

    private static void handOver(float[] row, RowCollector collector) throws IOException {
        collector.add(row);
        Arrays.fill(row, Float.NaN);
    }

    private XyzPoints open() throws IOException {
        byte[] head = context.source.head();
        return new XyzPoints(context.source.open(), head);
    }
}
