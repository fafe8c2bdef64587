package dev.lodestone.bench;

import static dev.lodestone.bench.Table.count;
import static dev.lodestone.bench.Table.decimal;
import static dev.lodestone.bench.Table.ratio;

import java.io.PrintWriter;
import java.util.function.Supplier;

/** One scene of the comparison: a row of its table, and a line of its plot, for each entrant. */
final class Heat {
    /** The plot also has each entrant at these multiples of the error, from shorter laps. */
    private static final float[] LOOSER = {4, 2};

    private final Table table;
    private final Plot.Panel panel;
    private final Lap.Course course;
    private final Settings settings;
    private double firstMillis = Double.NaN;

    /** What all heats share. */
    record Settings(PrintWriter out, Plot plot, float pixelError, int frames) {}

    Heat(Settings settings, String title, String method, Lap.Course course) {
        this.settings = settings;
        this.course = course;
        settings.out().printf("%n### %s%n%n%s%n", title, method);
        panel = settings.plot().panel(title);
        table = new Table(
                settings.out(),
                "drawn by",
                "error, px",
                "frame, ms",
                "over the first",
                "99%, ms",
                "GPU, ms",
                "LOD, ms",
                "triangles",
                "draw calls",
                "upload, KB",
                "allocated, B",
                "memory, MB",
                "bake, s");
    }

    /** Builds an entrant, which includes its bake, and races it. A peer that cannot bake the scene is a result too. */
    void enter(String name, Supplier<Entrant> builder) {
        MemoryWatch memory = new MemoryWatch();
        Entrant built;
        try {
            built = builder.get();
        } catch (RuntimeException | AssertionError | StackOverflowError failure) {
            table.row(name, "threw " + failure);
            return;
        }
        double bakeSeconds = memory.unpausedSeconds();
        try (Entrant entrant = built) {
            course.place(entrant.stage().view().camera(), 0);
            entrant.settle();
            double megabytes = (double) memory.sampleAtRest() / 1e6;
            for (int i = 0;
                    i < LOOSER.length && entrant.isTunable() && settings.plot().isWanted();
                    i++) {
                entrant.tuneTo(settings.pixelError() * LOOSER[i]);
                panel.add(
                        name,
                        entrant.measuredError(),
                        Lap.run(entrant, course, settings.frames() / 8).medianMillis());
            }
            entrant.tuneTo(settings.pixelError());
            double error = entrant.measuredError();
            Lap lap = Lap.run(entrant, course, settings.frames());
            panel.add(name, error, lap.medianMillis());
            firstMillis = Double.isNaN(firstMillis) ? lap.medianMillis() : firstMillis;
            table.row(
                    name,
                    decimal(error, 2),
                    decimal(lap.medianMillis(), 1),
                    ratio(lap.medianMillis() / firstMillis),
                    decimal(lap.slowMillis(), 1),
                    decimal(lap.gpuMillis(), 1),
                    decimal(lap.lodMillis(), 2),
                    count(lap.triangles()),
                    count(lap.drawCalls()),
                    count(lap.uploaded() / 1000),
                    count(lap.allocated()),
                    decimal(megabytes, 1),
                    decimal(bakeSeconds, 1));
        }
    }
}
