package dev.lodestone.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Frame time against measured error, as an SVG with one panel for each scene. Times are on a logarithmic axis. */
final class Plot {
    private static final int WIDTH = 720;
    private static final int HEIGHT = 260;
    private static final int LEFT = 60;
    private static final int RIGHT = 440;
    private static final int TOP = 36;
    private static final int BOTTOM = 216;
    private static final List<String> COLOURS =
            List.of("#0072b2", "#009e73", "#d55e00", "#cc79a7", "#555555", "#e69f00");

    private final @Nullable Path file;
    private final List<Panel> panels = new ArrayList<>();

    private record Point(double error, double millis) {}

    /** One scene's lines. */
    static final class Panel {
        private final String title;
        private final Map<String, List<Point>> lines = new LinkedHashMap<>();

        private Panel(String title) {
            this.title = title;
        }

        void add(String entrant, double error, double millis) {
            lines.computeIfAbsent(entrant, unseen -> new ArrayList<>()).add(new Point(error, millis));
        }
    }

    Plot(@Nullable Path file) {
        this.file = file;
    }

    boolean isWanted() {
        return file != null;
    }

    Panel panel(String title) {
        panels.add(new Panel(title));
        return panels.get(panels.size() - 1);
    }

    void write() throws IOException {
        if (file == null) {
            return;
        }
        StringBuilder svg = new StringBuilder();
        add(
                svg,
                "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' style='font:12px sans-serif'>",
                WIDTH,
                HEIGHT * panels.size());
        add(svg, "<rect width='100%%' height='100%%' fill='white'/>");
        for (int i = 0; i < panels.size(); i++) {
            add(svg, "<g transform='translate(0 %d)'>", i * HEIGHT);
            draw(svg, panels.get(i));
            add(svg, "</g>");
        }
        Files.writeString(file, svg.append("</svg>\n"));
    }

    private static void draw(StringBuilder svg, Panel panel) {
        List<Point> all = panel.lines.values().stream().flatMap(List::stream).toList();
        int errors = (int) Math.ceil(all.stream().mapToDouble(Point::error).reduce(1, Math::max));
        DoubleSummaryStatistics logs =
                all.stream().mapToDouble(point -> Math.log10(point.millis())).summaryStatistics();
        int lowest = all.isEmpty() ? 0 : (int) Math.floor(logs.getMin());
        int decades = all.isEmpty() ? 1 : (int) Math.floor(logs.getMax()) + 1 - lowest;
        DoubleUnaryOperator x = error -> LEFT + (RIGHT - LEFT) * error / errors;
        DoubleUnaryOperator y = millis -> BOTTOM - (BOTTOM - TOP) * (Math.log10(millis) - lowest) / decades;
        add(svg, "<text x='%d' y='22' font-weight='bold'>%s</text>", LEFT, escaped(panel.title));
        for (int decade = 0; decade <= decades; decade++) {
            double millis = Math.pow(10, lowest + decade);
            add(svg, "<path d='M%d %.1fH%d' stroke='#ddd'/>", LEFT, y.applyAsDouble(millis), RIGHT);
            add(
                    svg,
                    "<text x='%d' y='%.1f' text-anchor='end'>%s ms</text>",
                    LEFT - 6,
                    y.applyAsDouble(millis) + 4,
                    Table.decimal(millis, millis < 1 ? 1 : 0));
        }
        for (int error = 0; error <= errors; error += errors / 8 + 1) {
            add(svg, "<path d='M%.1f %dV%d' stroke='#ddd'/>", x.applyAsDouble(error), TOP, BOTTOM);
            add(
                    svg,
                    "<text x='%.1f' y='%d' text-anchor='middle'>%d px</text>",
                    x.applyAsDouble(error),
                    BOTTOM + 16,
                    error);
        }
        int line = 0;
        for (Map.Entry<String, List<Point>> entry : panel.lines.entrySet()) {
            String colour = COLOURS.get(line % COLOURS.size());
            StringBuilder points = new StringBuilder();
            for (Point point : entry.getValue()) {
                add(points, "%.1f,%.1f", x.applyAsDouble(point.error()), y.applyAsDouble(point.millis()));
                add(
                        svg,
                        "<circle cx='%.1f' cy='%.1f' r='3.5' fill='%s'/>",
                        x.applyAsDouble(point.error()),
                        y.applyAsDouble(point.millis()),
                        colour);
            }
            add(
                    svg,
                    "<polyline points='%s' fill='none' stroke='%s' stroke-width='2'/>",
                    points.toString().replace('\n', ' '),
                    colour);
            add(
                    svg,
                    "<text x='%d' y='%d' fill='%s'>%s</text>",
                    RIGHT + 16,
                    TOP + 12 + 18 * line++,
                    colour,
                    escaped(entry.getKey()));
        }
    }

    private static String escaped(String text) {
        return text.replace("`", "").replace("&", "&amp;").replace("<", "&lt;");
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
    private static void add(StringBuilder svg, String format, Object... values) {
        svg.append(String.format(Locale.ROOT, format, values)).append('\n');
    }
}
