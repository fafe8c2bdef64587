package dev.lodestone.bench;

import static dev.lodestone.bench.Table.count;
import static dev.lodestone.bench.Table.decimal;
import static dev.lodestone.bench.Table.ratio;

import com.jme3.bounding.BoundingSphere;
import dev.lodestone.patch.PatchSampler;
import dev.lodestone.testing.PixelCheck;
import dev.lodestone.testing.PixelReport;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Shape;
import dev.lodestone.testing.Stage;
import java.io.PrintWriter;
import java.util.List;

/** Displacement patches on the models as they are: beside meshoptimizer's chain, and sampler against sampler. */
final class PatchSection {
    private static final float[] RADII = {24, 12, 6, 3, 1.5f};

    private final PrintWriter out;
    private final float pixelError;

    PatchSection(PrintWriter out, float pixelError) {
        this.out = out;
        this.pixelError = pixelError;
    }

    void run(List<Model> models) {
        out.println("""

                ## Displacement patches

                1280x720, from 1.5, 3, 6, 12 and 24 radii. Triangles are over those of meshoptimizer's best case, as a
                geometric mean: once as drawn, and once with no patch culled by its normal cone. Errors are 99.99th
                percentiles, from the pixels to the source and back.""");
        Table table = new Table(
                out,
                "model",
                "triangles",
                "sampler",
                "bake, s",
                "bytes a triangle",
                "triangles / chain",
                "with both sides",
                "worst error, px",
                "crack pixels");
        for (Model model : models) {
            try (Stage stage = Stages.create()) {
                Scenes.light(stage.root());
                PixelCheck check = new PixelCheck(Scenes.geometry(model.name(), model.mesh()));
                BoundingSphere bound = Shape.of(model.mesh()).boundingSphere();
                double chain = chainTriangles(model, stage, check, bound);
                for (PatchSampler sampler : PatchSampler.values()) {
                    printRow(table, model, sampler, stage, check, chain);
                }
            }
        }
    }

    private void printRow(Table table, Model model, PatchSampler sampler, Stage stage, PixelCheck check, double chain) {
        Statues.Baked baked = Statues.bake(model, control -> {
            control.setPixelError(pixelError);
            control.setSampler(sampler);
        });
        BoundingSphere bound = Shape.of(model.mesh()).boundingSphere();
        stage.show(baked.geometry());
        double drawn = 1;
        double bothSides = 1;
        double error = 0;
        int cracks = 0;
        for (float radii : RADII) {
            stage.view().lookAt(bound, radii);
            stage.frameUntil(baked.control()::isSettled);
            drawn *= Math.pow((double) stage.view().submittedTriangles(), 1.0 / RADII.length);
            PixelReport report = check.measure(stage.view(), pixelError);
            bothSides *= Math.pow(report.submittedTriangles(), 1.0 / RADII.length);
            error = Math.max(error, report.error());
            cracks += report.crackPixels();
        }
        table.row(
                model.name(),
                count(model.triangles()),
                sampler.name(),
                decimal(baked.seconds(), 1),
                decimal((double) baked.control().getStats().geometryBytes() / model.triangles(), 1),
                ratio(drawn / chain),
                ratio(bothSides / chain),
                decimal(error, 2),
                count(cracks));
    }

    private double chainTriangles(Model model, Stage stage, PixelCheck check, BoundingSphere bound) {
        MeshoptChain chain = new MeshoptChain(model.mesh());
        int level = chain.levelCount() - 1;
        double mean = 1;
        for (float radii : RADII) {
            stage.view().lookAt(bound, radii);
            level = chain.showCoarsestWithin(pixelError, level, stage, check);
            mean *= Math.pow(chain.mesh(level).getTriangleCount(), 1.0 / RADII.length);
        }
        return mean;
    }
}
