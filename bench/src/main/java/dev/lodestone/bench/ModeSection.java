package dev.lodestone.bench;

import static dev.lodestone.bench.Table.count;
import static dev.lodestone.bench.Table.decimal;
import static dev.lodestone.bench.Table.ratio;

import dev.lodestone.mesh.MeshLodControl;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Table 1 of the vertex-evolution paper: what each draw mode costs over a static mesh of the same triangles. */
final class ModeSection {
    private static final int[] PERCENTAGES = {100, 50, 25};

    private final PrintWriter out;
    private final Supplier<MeshLodControl> controls;
    private final int turns;

    ModeSection(PrintWriter out, Supplier<MeshLodControl> controls, int turns) {
        this.out = out;
        this.controls = controls;
        this.turns = turns;
    }

    void run(List<Model> models) {
        out.printf("""

                ## Draw modes

                The paper's Table 1, which has 1.3x for the single pass. 1280x720, `Lighting` with one light, from %s
                radii, at uniform levels. Discrete is a static, cache-ordered mesh of the same triangles. The modes take
                turns of two frames; times are medians of %d turns, and ratios are to discrete. When moving, every other
                frame has another eye and %s of the level, also for discrete, so no capture serves twice: stream output
                then pays for a capture and, since it never waits for one, for a single pass.
                """, decimal(ModeRace.RADII, 0), turns, decimal(ModeRace.OTHER_LEVEL, 2));
        models.forEach(this::print);
    }

    private void print(Model model) {
        out.printf("%n### %s, %s triangles%n", model.name(), count(model.triangles()));
        try (ModeRace race = new ModeRace(model, controls)) {
            Table table = new Table(
                    out,
                    "view",
                    "level",
                    "triangles",
                    "discrete, ms",
                    "single pass",
                    "with filter",
                    "stream output",
                    "automatic",
                    "automatic chose");
            for (boolean moving : new boolean[] {false, true}) {
                for (int percentage : PERCENTAGES) {
                    table.row(row(moving, percentage, race.run(percentage / 100f, moving, turns)));
                }
            }
        }
    }

    private static String[] row(boolean moving, int percentage, ModeRace.Result result) {
        List<String> cells = new ArrayList<>(List.of(
                moving ? "moving" : "still",
                percentage + "%",
                count(result.triangles()),
                decimal(result.discreteMillis(), 1)));
        result.millis().forEach(millis -> cells.add(ratio(millis / result.discreteMillis())));
        cells.add(result.automaticPath());
        return cells.toArray(String[]::new);
    }
}
