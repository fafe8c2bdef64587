package dev.lodestone.bench;

import static dev.lodestone.bench.Table.count;
import static dev.lodestone.bench.Table.decimal;
import static dev.lodestone.bench.Table.percent;
import static dev.lodestone.bench.Table.ratio;

import dev.lodestone.bench.Comparison.Measurement;
import dev.lodestone.bench.Comparison.Viewpoint;
import dev.lodestone.mesh.MeshLodControl;
import dev.lodestone.testing.PixelReport;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Prints triangles, error and frame time for each model, and then the ratios over all its views. */
final class PictureSection {
    private final PrintWriter out;
    private final Supplier<MeshLodControl> controls;
    private final int frames;

    PictureSection(PrintWriter out, Supplier<MeshLodControl> controls, int frames) {
        this.out = out;
        this.controls = controls;
        this.frames = frames;
    }

    void run(List<Model> models) {
        out.println();
        out.println("""
                ## Pictures

                1280x720, 45 degrees, `Lighting` with one light. Distances are in radii of the bounding sphere.
                Errors are 99.99th percentiles, from the pixels drawn to the source and back.
                The chain is meshoptimizer's best case: levels that halve, and for each view the coarsest whose
                error to the source is within the limit. "Moving" is the single pass that Lodestone takes while
                the view changes; at rest it may draw a capture.""");
        Map<Model, List<Viewpoint>> results = new LinkedHashMap<>();
        for (Model model : models) {
            List<Viewpoint> views = Comparison.fromNearToFar(model, controls.get(), frames);
            printViews(model, views);
            results.put(model, views);
        }
        out.printf("%n### Lodestone over all views%n%nRatios are geometric means.%n");
        Table table = new Table(
                out,
                "model",
                "submitted moving / chain",
                "submitted at rest / chain",
                "frame moving / chain",
                "frame at rest / chain",
                "frame moving / full detail",
                "worst error, px",
                "crack pixels",
                "flipped");
        results.forEach((model, views) -> printSummary(table, model.name(), views));
        if (models.size() > 1) {
            printSummary(
                    table,
                    "all",
                    results.values().stream().flatMap(List::stream).toList());
        }
    }

    private void printViews(Model model, List<Viewpoint> views) {
        out.printf("%n### %s, %s triangles%n", model.name(), count(model.triangles()));
        Table table = new Table(
                out,
                "radii",
                "drawn by",
                "submitted",
                "live",
                "error to source, px",
                "error back, px",
                "crack pixels",
                "flipped",
                "frame, ms");
        for (Viewpoint view : views) {
            printRow(table, decimal(view.radii(), 1), "full detail", view.full());
            printRow(table, "", "chain", view.chain());
            printRow(table, "", "Lodestone, moving", view.moving());
            printRow(table, "", "Lodestone, at rest", view.atRest());
        }
    }

    private static void printRow(Table table, String radii, String name, Measurement measured) {
        PixelReport report = measured.report();
        table.row(
                radii,
                name,
                count(measured.submitted()),
                count(report.liveTriangles()),
                decimal(report.toSource().percentile(), 2),
                decimal(report.fromSource().percentile(), 2),
                count(report.crackPixels()),
                percent(report.flippedShare()),
                decimal(measured.millis(), 1));
    }

    private static void printSummary(Table table, String name, List<Viewpoint> views) {
        List<PixelReport> reports = views.stream()
                .flatMap(view -> Stream.of(view.moving().report(), view.atRest().report()))
                .toList();
        double drawn = reports.stream().mapToLong(PixelReport::drawnPixels).sum();
        table.row(
                name,
                meanRatio(
                        views, v -> (double) v.moving().submitted() / v.chain().submitted()),
                meanRatio(
                        views, v -> (double) v.atRest().submitted() / v.chain().submitted()),
                meanRatio(views, v -> v.moving().millis() / v.chain().millis()),
                meanRatio(views, v -> v.atRest().millis() / v.chain().millis()),
                meanRatio(views, v -> v.moving().millis() / v.full().millis()),
                decimal(reports.stream().mapToDouble(PixelReport::error).max().orElseThrow(), 2),
                count(reports.stream().mapToLong(PixelReport::crackPixels).sum()),
                percent(reports.stream().mapToLong(PixelReport::flippedPixels).sum() / drawn));
    }

    private static String meanRatio(List<Viewpoint> views, ToDoubleFunction<Viewpoint> each) {
        return ratio(Math.exp(
                views.stream().mapToDouble(each).map(Math::log).average().orElseThrow()));
    }
}
