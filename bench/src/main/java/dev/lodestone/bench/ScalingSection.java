package dev.lodestone.bench;

import static dev.lodestone.bench.Table.count;
import static dev.lodestone.bench.Table.decimal;

import com.jme3.scene.Geometry;
import dev.lodestone.mesh.MeshLodControl;
import dev.lodestone.testing.Scenes;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Bakes ever finer subdivisions of one shape. Constant figures per triangle mean linear growth. */
final class ScalingSection {
    private static final int FIRST_CELLS = 64;
    private static final int WARM_UP_BAKES = 2;

    /** Triangles in the first mesh. */
    static final int SMALLEST = 12 * FIRST_CELLS * FIRST_CELLS;

    private final PrintWriter out;
    private final Supplier<MeshLodControl> controls;

    /** A bake freed while a later one runs would be taken off that one's memory. */
    private final List<Geometry> held = new ArrayList<>();

    ScalingSection(PrintWriter out, Supplier<MeshLodControl> controls) {
        this.out = out;
        this.controls = controls;
    }

    void run(int maxTriangles) {
        out.println();
        out.println("""
                ## Scaling

                A generated rock, with finer relief at each subdivision. Memory is live heap and direct buffers
                beyond the source mesh, sampled by full collections whose pauses are left out of the time.""");
        for (int i = 0; i < WARM_UP_BAKES; i++) {
            // Lets the warm-up clear the bakes of earlier sections out of the cache.
            System.gc();
            Bakes.complete(heldRock(FIRST_CELLS), controls.get());
        }
        Table table = new Table(
                out,
                "triangles",
                "bake, s",
                "microseconds a triangle",
                "peak bytes a triangle",
                "kept bytes a triangle");
        for (int cells = FIRST_CELLS; 12L * cells * cells <= maxTriangles; cells *= 2) {
            measure(table, heldRock(cells));
        }
        held.clear();
    }

    private Geometry heldRock(int cells) {
        Geometry rock = Scenes.geometry("rock", Model.rock(cells).mesh());
        held.add(rock);
        return rock;
    }

    private void measure(Table table, Geometry geometry) {
        MemoryWatch watch = new MemoryWatch();
        Bakes.complete(geometry, controls.get(), watch::sampleIfDue);
        double seconds = watch.unpausedSeconds();
        long kept = watch.sample();
        int triangles = geometry.getTriangleCount();
        table.row(
                count(triangles),
                decimal(seconds, 2),
                decimal(1e6 * seconds / triangles, 1),
                count(watch.peakBytes() / triangles),
                count(kept / triangles));
    }
}
