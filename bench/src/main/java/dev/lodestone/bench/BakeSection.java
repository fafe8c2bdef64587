package dev.lodestone.bench;

import static dev.lodestone.bench.Table.count;
import static dev.lodestone.bench.Table.decimal;
import static dev.lodestone.bench.Table.ratio;

import com.jme3.scene.Geometry;
import com.jme3.scene.VertexBuffer;
import dev.lodestone.mesh.MeshLodControl;
import java.io.PrintWriter;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import jme3tools.optimize.LodGenerator;
import jme3tools.optimize.LodGenerator.TriangleReductionMethod;

/** Times the three bakers on each model, after the same warm-up for each. */
final class BakeSection {
    private static final int WARM_UP_CELLS = 32;
    private static final int WARM_UP_BAKES = 4;

    private final PrintWriter out;
    private final Supplier<MeshLodControl> controls;
    private final boolean withLodGenerator;

    BakeSection(PrintWriter out, Supplier<MeshLodControl> controls, boolean withLodGenerator) {
        this.out = out;
        this.controls = controls;
        this.withLodGenerator = withLodGenerator;
    }

    void run(List<Model> models) {
        Model warmUp = Model.rock(WARM_UP_CELLS);
        out.printf(
                "%n## Bakes%n%nOne bake each by the wall clock, after %d of %s triangles to warm up.%n",
                WARM_UP_BAKES, count(warmUp.triangles()));
        out.println("The peers make levels that halve down to about " + MeshoptChain.FEWEST_TRIANGLES + " triangles.");
        for (int i = 0; i < WARM_UP_BAKES; i++) {
            row(warmUp);
        }
        Table table = new Table(
                out,
                "model",
                "triangles",
                "Lodestone, s",
                "meshoptimizer, s",
                "LodGenerator, s",
                "LodGenerator / Lodestone");
        models.forEach(model -> table.row(row(model)));
    }

    private String[] row(Model model) {
        double lodestone = seconds(model, geometry -> Bakes.complete(geometry, controls.get()));
        PeerRun meshopt = peer(model, geometry -> new MeshoptChain(geometry.getMesh()));
        PeerRun stock =
                withLodGenerator ? peer(model, BakeSection::bakeWithLodGenerator) : new PeerRun(Double.NaN, "skipped");
        return new String[] {
            model.name(),
            count(model.triangles()),
            decimal(lodestone, 2),
            meshopt.cell(),
            stock.cell(),
            Double.isNaN(stock.seconds()) ? "" : ratio(stock.seconds() / lodestone)
        };
    }

    /** A peer's time, which is NaN if it has none, and what its cell says. */
    record PeerRun(double seconds, String cell) {}

    /** A peer that cannot bake a model is a result, and no reason to lose the other rows. */
    static PeerRun peer(Model model, Consumer<Geometry> baker) {
        try {
            double seconds = seconds(model, baker);
            return new PeerRun(seconds, decimal(seconds, 2));
        } catch (RuntimeException | AssertionError | StackOverflowError failure) {
            return new PeerRun(Double.NaN, "threw " + failure.getClass().getSimpleName());
        }
    }

    private static double seconds(Model model, Consumer<Geometry> baker) {
        Geometry geometry = model.freshGeometry();
        System.gc();
        long start = System.nanoTime();
        baker.accept(geometry);
        return (System.nanoTime() - start) / 1e9;
    }

    static VertexBuffer[] bakeWithLodGenerator(Geometry geometry) {
        int halvings = Integer.SIZE
                - Integer.numberOfLeadingZeros(geometry.getTriangleCount() / MeshoptChain.FEWEST_TRIANGLES);
        float[] sharesRemoved = new float[halvings];
        for (int i = 0; i < halvings; i++) {
            sharesRemoved[i] = 1 - Math.scalb(0.5f, -i);
        }
        return new LodGenerator(geometry).computeLods(TriangleReductionMethod.PROPORTIONAL, sharesRemoved);
    }
}
