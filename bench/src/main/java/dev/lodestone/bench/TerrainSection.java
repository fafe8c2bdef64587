package dev.lodestone.bench;

import static dev.lodestone.bench.Table.count;
import static dev.lodestone.bench.Table.decimal;

import com.jme3.renderer.Camera;
import dev.lodestone.height.HeightField;
import dev.lodestone.terrain.CabttControl;
import dev.lodestone.terrain.NssControl;
import dev.lodestone.testing.Fields;
import dev.lodestone.testing.TerrainViews;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.function.Consumer;

/** Prints the CABTT paper's table for each height field, with NSS and the engine's terrain beside it. */
final class TerrainSection {
    private final PrintWriter out;
    private final float pixelError;
    private final int frames;

    TerrainSection(PrintWriter out, float pixelError, int frames) {
        this.out = out;
        this.pixelError = pixelError;
        this.frames = frames;
    }

    void run(List<Ground> grounds) throws IOException {
        out.println();
        out.println("""
                ## Terrain

                1280x720, 45 degrees, `Lighting` with one light. Figures are means of four settled views toward the
                centre, from a circle at a third of the width, 6 and 60 cells above the ground. The error is vertical:
                the 99.99th percentile of the pixels in the worst view. The yardstick is right triangles, each refined
                and culled by itself from its exact error; it keeps what hills hide.
                It and `TerrainQuad` need a square of 2^n + 1 samples.
                Start-up runs from heights in memory. Its bytes are heap and direct buffers, heights included; what
                the driver holds is not.""");
        warmUp();
        for (Ground ground : grounds) {
            HeightField field = ground.reader().read();
            out.printf(
                    "%n### %s, %d x %d samples, cells of %s x %s%n",
                    ground.name(),
                    field.width(),
                    field.depth(),
                    decimal(field.cellSizeX(), 1),
                    decimal(field.cellSizeZ(), 1));
            compare(ground, field);
        }
    }

    /** Compiles the shaders and loads the classes, which would otherwise count against whoever starts first. */
    private void warmUp() {
        HeightField small = Fields.mountains(129, 129);
        try (TerrainRun cabtt = TerrainRun.of(small, newControl());
                TerrainRun nss = TerrainRun.of(small, newNss());
                TerrainRun stock = TerrainRun.stock(small, Fields.quad(small))) {
            nss.settle();
            cabtt.settle();
            stock.settle();
        }
    }

    private void compare(Ground ground, HeightField field) throws IOException {
        Table starts = new Table(out, "start-up", "first frame, s", "settled, s", "bytes a sample");
        TerrainRun.Result nss = measureNss(starts, ground);
        MemoryWatch ours = new MemoryWatch();
        HeightField fresh = ground.reader().read();
        long start = System.nanoTime();
        try (TerrainRun cabtt = TerrainRun.of(fresh, newControl())) {
            printStart(starts, "CABTT", cabtt, start, ours, field);
            if (Fields.fitsQuad(field)) {
                MemoryWatch theirs = new MemoryWatch();
                start = System.nanoTime();
                try (TerrainRun stock = TerrainRun.stock(field, Fields.quad(field))) {
                    printStart(starts, "`TerrainQuad`", stock, start, theirs, field);
                    printViews(field, nss, cabtt, List.of(stock));
                }
            } else {
                printViews(field, nss, cabtt, List.of());
            }
        }
    }

    private TerrainRun.Result measureNss(Table starts, Ground ground) throws IOException {
        MemoryWatch memory = new MemoryWatch();
        HeightField fresh = ground.reader().read();
        long start = System.nanoTime();
        try (TerrainRun run = TerrainRun.of(fresh, newNss())) {
            printStart(starts, "NSS", run, start, memory, fresh);
            return run.measure(frames);
        }
    }

    private static void printStart(
            Table table, String name, TerrainRun run, long start, MemoryWatch memory, HeightField field) {
        run.frame();
        double first = (System.nanoTime() - start) / 1e9;
        run.settle();
        double settled = (System.nanoTime() - start) / 1e9;
        double bytes = (double) memory.sampleAtRest() / field.width() / field.depth();
        table.row(name, decimal(first, 2), decimal(settled, 2), decimal(bytes, 1));
    }

    private void printViews(HeightField field, TerrainRun.Result nss, TerrainRun cabtt, List<TerrainRun> stock) {
        Table table = new Table(out, "drawn by", "triangles", "error, px", "draw calls", "frame, ms");
        printRow(table, "NSS", nss);
        printRow(table, "CABTT", cabtt);
        printVariant(table, "CABTT, uniform interior", field, control -> control.setAdaptiveInterior(false));
        printVariant(table, "CABTT, no caching", field, control -> control.setCacheBytes(0));
        printVariant(table, "ROAM (aggregation level 0)", field, control -> control.setAggregationLevel(0));
        for (TerrainRun run : stock) {
            printRow(table, "`TerrainQuad`, default multiplier " + decimal(TerrainRun.STOCK_MULTIPLIER, 1), run);
            printRow(table, "`TerrainQuad`, tuned multiplier " + decimal(run.tune(pixelError), 1), run);
        }
        try (TerrainRun full = TerrainRun.fullDetail(field)) {
            printRow(table, "full detail", full);
        }
        if (Fields.fitsQuad(field)) {
            table.row("yardstick", count(yardstick(field, pixelError)), "", "", "");
        }
    }

    private void printVariant(Table table, String name, HeightField field, Consumer<CabttControl> change) {
        CabttControl control = newControl();
        // The defaults suit aggregates. Single triangles would take thousands of frames to settle, and not fit.
        control.setWorkBudget(Integer.MAX_VALUE);
        control.setCacheBytes(1L << 30);
        change.accept(control);
        try (TerrainRun run = TerrainRun.of(field, control)) {
            printRow(table, name, run);
        }
    }

    private void printRow(Table table, String name, TerrainRun run) {
        printRow(table, name, run.measure(frames));
    }

    private static void printRow(Table table, String name, TerrainRun.Result result) {
        table.row(
                name,
                count(result.triangles()),
                decimal(result.error(), 2),
                count(result.drawCalls()),
                decimal(result.millis(), 1));
    }

    static long yardstick(HeightField field, float pixelError) {
        Camera camera = new Camera(1280, 720);
        long triangles = 0;
        for (int view = 0; view < TerrainViews.COUNT; view++) {
            TerrainViews.standard(camera, field, view);
            triangles += Yardstick.triangles(field, camera, pixelError);
        }
        return triangles / TerrainViews.COUNT;
    }

    private NssControl newNss() {
        NssControl control = new NssControl();
        control.setPixelError(pixelError);
        return control;
    }

    private CabttControl newControl() {
        CabttControl control = new CabttControl();
        control.setPixelError(pixelError);
        return control;
    }
}
