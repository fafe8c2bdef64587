package dev.lodestone.bench;

import static dev.lodestone.bench.Table.count;
import static dev.lodestone.bench.Table.decimal;
import static dev.lodestone.bench.Table.ratio;

import com.jme3.bounding.BoundingSphere;
import com.jme3.scene.Geometry;
import dev.lodestone.LodestoneControl;
import dev.lodestone.mesh.MeshLodControl;
import dev.lodestone.patch.PatchLodControl;
import dev.lodestone.testing.LitDifference;
import dev.lodestone.testing.LitTwins;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Shape;
import dev.lodestone.testing.Stage;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Prints how far the lit picture is from full detail, and what it costs beside meshoptimizer's lit chain. */
final class LitSection {
    /** The share of pixels that the chain may have off. */
    private static final double MOST_OFF = 0.02;

    private final PrintWriter out;
    private final Supplier<MeshLodControl> controls;
    private final int frames;

    /** One way to draw the model, and its figures over the views so far. */
    private static final class Row {
        final String name;
        final Stage stage;
        LitDifference difference = LitDifference.NONE;
        double triangles = 1;
        double millis = 1;

        Row(String name, boolean pixelNormals) {
            this.name = name;
            stage = Stages.create(pixelNormals);
            LitDifference.light(stage.root());
        }
    }

    LitSection(PrintWriter out, Supplier<MeshLodControl> controls, int frames) {
        this.out = out;
        this.controls = controls;
        this.frames = frames;
    }

    void run(List<Model> models) {
        out.println();
        out.println("""
                ## The lit picture

                1280x720, `Lighting` with one light, from 1.5, 3, 6 and 12 radii, at rest. The difference from full
                detail is blurred over 3x3 pixels, and a pixel is off if that exceeds 16 of 255. The lit chain is
                meshoptimizer's with normals weighted 0.5: levels that are the root of 2 apart, and for each view the
                coarsest with at most 1 in 50 off. Pixels are pooled; triangles and times are geometric means.""");
        Table table = new Table(out, "model", "drawn by", "off, %", "triangles", "/ chain", "frame, ms", "/ chain");
        models.forEach(model -> measure(model, table));
    }

    private void measure(Model model, Table table) {
        Row chain = new Row("lit chain", false);
        List<Row> rows = new ArrayList<>(List.of(chain));
        MeshLodControl meshControl = controls.get();
        PatchLodControl patchControl = new PatchLodControl();
        patchControl.setPixelError(meshControl.getPixelError());
        addRows(rows, model, meshControl);
        addRows(rows, model, patchControl);
        MeshoptChain levels = MeshoptChain.lit(model.mesh());
        BoundingSphere bound = Shape.of(model.mesh()).boundingSphere();
        for (float radii : LitTwins.DISTANCES) {
            rows.forEach(row -> row.stage.view().lookAt(bound, radii));
            Picture reference = show(levels, 0, chain.stage);
            int level = levels.levelCount() - 1;
            while (LitDifference.between(show(levels, level, chain.stage), reference)
                            .offShare()
                    > MOST_OFF) {
                level--;
            }
            addView(rows, reference);
        }
        for (Row row : rows) {
            table.row(
                    model.name(),
                    row.name,
                    decimal(100 * row.difference.offShare(), 1),
                    count(Math.round(meanOf(row.triangles))),
                    ratio(meanOf(row.triangles / chain.triangles)),
                    decimal(meanOf(row.millis), 1),
                    ratio(meanOf(row.millis / chain.millis)));
            row.stage.close();
        }
    }

    private static void addRows(List<Row> rows, Model model, LodestoneControl control) {
        Geometry geometry = model.freshGeometry();
        Bakes.complete(geometry, control);
        String name = "`" + control.getClass().getSimpleName() + "`";
        Row with = new Row(name, true);
        Row without = new Row(name + ", no pixel normals", false);
        with.stage.show(geometry);
        without.stage.show(geometry.clone());
        rows.addAll(List.of(with, without));
    }

    private void addView(List<Row> rows, Picture reference) {
        for (Row row : rows) {
            LodestoneControl control = row.stage.root().getChild(0).getControl(LodestoneControl.class);
            row.stage.frameUntil(() -> control == null || control.isSettled());
            row.difference =
                    row.difference.plus(LitDifference.between(row.stage.view().picture(), reference));
            row.triangles *= row.stage.view().submittedTriangles();
        }
        double[] millis = Frames.race(
                frames, rows.stream().<Runnable>map(row -> row.stage::frame).toArray(Runnable[]::new));
        for (int i = 0; i < millis.length; i++) {
            rows.get(i).millis *= millis[i];
        }
    }

    private static Picture show(MeshoptChain levels, int level, Stage stage) {
        stage.show(Scenes.geometry("level " + level, levels.mesh(level)));
        return stage.view().picture();
    }

    private static double meanOf(double productOverViews) {
        return Math.pow(productOverViews, 1.0 / LitTwins.DISTANCES.size());
    }
}
