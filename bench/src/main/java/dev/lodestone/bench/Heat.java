package dev.lodestone.bench;

import static dev.lodestone.bench.Table.count;
import static dev.lodestone.bench.Table.decimal;
import static dev.lodestone.bench.Table.ratio;

import dev.lodestone.BakeState;
import dev.lodestone.LodestoneControl;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Shapes;
import dev.lodestone.testing.Stage;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * One scene of the comparison: a row of its table, and a line of its plot, for each entrant. Lodestone enters first,
 * and what it measures is what the peers are tuned to.
 */
final class Heat {
    /** The method of every heat, for a section to print. */
    static final String METHOD = """
            1280x720, 45 degrees, and a camera that moves in every frame. Lodestone is told the error. Each peer is
            tuned until its error and its share of pixels off are no worse than those of Lodestone's rows, leaving aside
            the ones without pixel normals; of two controls, the worse counts. A pixel is off if its difference from
            full detail, blurred over 3x3 pixels, exceeds 16 of 255.

            A frame includes the rasteriser. *Thread* is the render thread's processor time with the driver's drawing
            left out, at 60 frames a second: the part that carries over to a GPU. LOD time is its part for choosing
            detail. *Worst* is the longest such frame by the clock, and in brackets by processor time, from the very
            first: shaders are linked, buffers uploaded and Lodestone's bakes arrive in play, while a peer bakes before
            it. The first of Lodestone's rows also loads its classes. Memory is heap and direct buffers,
            beyond the source data. Allocation includes the engine's.""";

    /** The plot also has each entrant at these multiples of the error, from shorter laps. */
    private static final float[] LOOSER = {4, 2};

    private final Table table;
    private final Plot.Panel panel;
    private final Lap.Course course;
    private final Settings settings;
    private final List<String> remarks = new ArrayList<>();

    /** What Lodestone measured, by the error that it was told. */
    private final Map<Float, Quality> targets = new HashMap<>();

    private double firstMillis = Double.NaN;
    private double firstThreadMillis = Double.NaN;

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
                "off, %",
                "frame, ms",
                "over the first",
                "99%, ms",
                "GPU, ms",
                "thread, ms",
                "over the first",
                "LOD, ms",
                "triangles",
                "draw calls",
                "upload, KB",
                "allocated, B",
                "worst, ms",
                "memory, MB",
                "bake, s");
    }

    /** Builds an entrant, starts it up and races it. A peer that cannot bake the scene is a result too. */
    void enter(String name, Supplier<Entrant> builder) {
        startAfresh();
        MemoryWatch memory = new MemoryWatch();
        Entrant built;
        try {
            built = builder.get();
        } catch (RuntimeException | AssertionError | StackOverflowError failure) {
            table.row(name, "threw " + failure);
            return;
        }
        try (Entrant entrant = built) {
            entrant.setPixelError(settings.pixelError());
            ThreadTimes thread = new ThreadTimes(entrant, course, settings.frames());
            thread.startUp();
            String bake = decimal(memory.unpausedSeconds(), 1);
            for (LodestoneControl control : entrant.controls()) {
                if (control.getStats().bakeState() != BakeState.READY) {
                    table.row(name, "could not bake: " + control.getStats().notes());
                    return;
                }
            }
            race(name, entrant, thread, decimal((double) memory.sampleAtRest() / 1e6, 1), bake);
        }
    }

    /** Prints the remarks on the rows. */
    void finish() {
        remarks.forEach(remark -> settings.out().printf("%n%s%n", remark));
    }

    /** So that no entrant loads the engine's classes for the rest, or finds its shaders linked by the one before. */
    private static void startAfresh() {
        try (Stage stage = Stages.create()) {
            Scenes.light(stage.root());
            stage.show(Scenes.geometry("plain", Shapes.tetrahedron().mesh()));
            stage.view().lookAt(stage.root(), 10);
            stage.frame();
        }
        GlContext.get().restart();
    }

    private void race(String name, Entrant entrant, ThreadTimes thread, String megabytes, String bake) {
        for (int i = 0;
                i < LOOSER.length && entrant.isTunable() && settings.plot().isWanted();
                i++) {
            double error = tune(entrant, settings.pixelError() * LOOSER[i]).error();
            panel.add(
                    name, error, Lap.run(entrant, course, settings.frames() / 8).medianMillis());
        }
        Quality quality = tune(entrant, settings.pixelError());
        Lap lap = Lap.run(entrant, course, settings.frames());
        panel.add(name, quality.error(), lap.medianMillis());
        double threadMillis = thread.medianMillis();
        String worst = decimal(thread.worstMillis(), 0) + " (" + decimal(thread.worstCpuMillis(), 0) + ")";
        print(name, quality, lap, threadMillis, List.of(worst, megabytes, bake));
        if (!entrant.remark().isEmpty()) {
            remarks.add(name + ": " + entrant.remark());
        }
        if (!entrant.controls().isEmpty() && Stages.hasPixelNormals()) {
            entrant.dropPixelNormals();
            // The triangles are the same, and so is their error.
            Quality plain = new Quality(quality.error(), entrant.offShare());
            Lap plainLap = Lap.run(entrant, course, settings.frames());
            print("… no pixel normals", plain, plainLap, thread.medianMillis(), List.of("", "", ""));
        }
    }

    private Quality tune(Entrant entrant, float pixelError) {
        boolean ours = !entrant.controls().isEmpty();
        if (ours) {
            entrant.setPixelError(pixelError);
        } else if (entrant.isTunable()) {
            entrant.tuneTo(targets.getOrDefault(pixelError, new Quality(pixelError, 1)));
        }
        Quality quality = new Quality(entrant.measuredError(), entrant.offShare());
        if (ours) {
            targets.merge(pixelError, quality, Quality::orWorse);
        }
        return quality;
    }

    private void print(String name, Quality quality, Lap lap, double threadMillis, List<String> ofStartUp) {
        if (Double.isNaN(firstMillis)) {
            firstMillis = lap.medianMillis();
            firstThreadMillis = threadMillis;
        }
        List<String> cells = new ArrayList<>(List.of(
                name,
                decimal(quality.error(), 2),
                decimal(100 * quality.offShare(), 2),
                decimal(lap.medianMillis(), 1),
                ratio(lap.medianMillis() / firstMillis),
                decimal(lap.slowMillis(), 1),
                decimal(lap.gpuMillis(), 1),
                decimal(threadMillis, 2),
                ratio(threadMillis / firstThreadMillis),
                decimal(lap.lodMillis(), 2),
                count(lap.triangles()),
                count(lap.drawCalls()),
                count(lap.uploaded() / 1000),
                count(lap.allocated())));
        cells.addAll(ofStartUp);
        table.row(cells.toArray(String[]::new));
    }
}
