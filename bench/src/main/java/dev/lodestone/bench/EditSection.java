package dev.lodestone.bench;

import static dev.lodestone.bench.Table.count;
import static dev.lodestone.bench.Table.decimal;
import static dev.lodestone.bench.Table.ratio;

import com.jme3.collision.CollisionResults;
import com.jme3.math.Ray;
import com.jme3.math.Vector3f;
import dev.lodestone.height.HeightField;
import dev.lodestone.terrain.CabttControl;
import dev.lodestone.terrain.NssControl;
import dev.lodestone.terrain.TerrainControl;
import dev.lodestone.testing.Fields;
import dev.lodestone.testing.TerrainViews;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;

/** Prints what a crater and a pick cost in a small field and in a large one that has the same ground in view. */
final class EditSection {
    static final int SMALL = 257;

    private static final int CRATER = 9;
    private static final int RAYS = 2000;

    private final PrintWriter out;
    private final float pixelError;
    private final int craters;

    /** Medians over the craters. Times are in milliseconds. */
    private record Cost(double call, double frames, double settling, double pieces, double ray) {
        double total() {
            return call + frames;
        }
    }

    EditSection(PrintWriter out, float pixelError, int craters) {
        this.out = out;
        this.pixelError = pixelError;
        this.craters = craters;
    }

    void run(int largeSide) {
        out.println();
        out.println("""
                ## Edits

                Craters of 9 x 9 samples, one at a time in view of a still camera; medians. The small field is the
                middle of the large one. "Frames" is the render thread's time in the library until the terrain has
                settled, less that of as many still frames. Rays go from the eye to places round the craters.""");
        HeightField large = Fields.mountains(largeSide, largeSide);
        int margin = (largeSide - SMALL) / 2;
        HeightField small = Fields.of(SMALL, SMALL, (x, z) -> large.sample(margin + (int) x, margin + (int) z));
        Table table = new Table(
                out,
                "drawn by",
                "samples",
                "call, ms",
                "frames, ms",
                "both, over small",
                "frames to settle",
                "pieces built",
                "ray, us");
        for (Supplier<TerrainControl> kind : List.<Supplier<TerrainControl>>of(NssControl::new, CabttControl::new)) {
            // Once for nothing, so that the compiler has seen the code before either is timed.
            measure(small, kind.get(), 4 * craters);
            Cost base = measure(small, kind.get(), craters);
            String name = kind.get() instanceof NssControl ? "NSS" : "CABTT";
            row(table, name, SMALL, base, base);
            row(table, name, largeSide, measure(large, kind.get(), craters), base);
        }
    }

    private static void row(Table table, String name, int side, Cost cost, Cost base) {
        table.row(
                name,
                count(side) + "²",
                decimal(cost.call(), 2),
                decimal(cost.frames(), 2),
                ratio(cost.total() / base.total()),
                decimal(cost.settling(), 0),
                decimal(cost.pieces(), 0),
                decimal(cost.ray() * 1e3, 1));
    }

    private Cost measure(HeightField field, TerrainControl control, int count) {
        control.setPixelError(pixelError);
        Random random = new Random(1);
        int middle = field.width() / 2;
        try (TerrainRun run = TerrainRun.of(field, control)) {
            Vector3f centre = Fields.point(field, middle, middle);
            TerrainViews.look(run.camera(), field, centre.add(0, 70, 60), centre);
            run.settle();
            double[][] samples = new double[4][count];
            for (int i = 0; i < count; i++) {
                long still = -control.getStats().updateNanos();
                run.frame();
                still += control.getStats().updateNanos();
                long built = control.getStats().builds();
                long start = System.nanoTime();
                control.adjustSamples(
                        middle + random.nextInt(60) - 34, middle + random.nextInt(60) - 34, CRATER, CRATER, bowl());
                samples[0][i] = (System.nanoTime() - start) / 1e6;
                long before = control.getStats().updateNanos();
                int frames = 0;
                for (; !control.isSettled(); frames++) {
                    run.frame();
                }
                samples[1][i] = (control.getStats().updateNanos() - before - frames * still) / 1e6;
                samples[2][i] = frames;
                samples[3][i] = (double) (control.getStats().builds() - built);
            }
            double ray = rayMillis(control, run.camera().getLocation(), centre, random);
            return new Cost(median(samples[0]), median(samples[1]), median(samples[2]), median(samples[3]), ray);
        }
    }

    private static double rayMillis(TerrainControl control, Vector3f eye, Vector3f centre, Random random) {
        double[] millis = new double[RAYS];
        for (int i = 0; i < RAYS; i++) {
            Vector3f target = centre.add(120 * random.nextFloat() - 60, 0, 120 * random.nextFloat() - 60);
            Ray ray = new Ray(eye, target.subtractLocal(eye).normalizeLocal());
            long start = System.nanoTime();
            control.getSpatial().collideWith(ray, new CollisionResults());
            millis[i] = (System.nanoTime() - start) / 1e6;
        }
        return median(millis);
    }

    private static float[] bowl() {
        float[] deltas = new float[CRATER * CRATER];
        int radius = CRATER / 2;
        for (int i = 0; i < deltas.length; i++) {
            int row = i / CRATER;
            deltas[i] = (float) Math.min(0, (Math.hypot(i % CRATER - radius, row - radius) - radius - 0.5) / 2);
        }
        return deltas;
    }

    static double median(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return sorted[sorted.length / 2];
    }
}
