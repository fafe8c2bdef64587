package dev.lodestone.bench;

import static dev.lodestone.bench.Table.count;

import dev.lodestone.height.HeightField;
import dev.lodestone.mesh.MeshLodControl;
import dev.lodestone.testing.Fields;
import java.io.PrintWriter;
import java.util.function.Supplier;

/** A scene as a game has it, on foot, against the best that the stock engine can do at an equal picture. */
final class WholeSceneSection {
    private static final String METHOD = """
            %s copies of %s (%s triangles) stand round the middle of the field, and %s of %s (%s triangles) play
            their animation in a glade. The eye walks 1.7 m up. The sun has three shadow maps that reach %s m.
            Lodestone is a `CabttControl`, a `CrowdControl` and a `MeshLodControl`. Stock is a `TerrainQuad`, and
            meshoptimizer's lit chain for trees and characters. Its ground, trees and characters are each tuned alone,
            in two views and against a sky, to Lodestone's share for that part. Its trees must also cover the sky as
            truly, in blocks of 16x16 pixels, or they would get there by losing leaves. The table gives the ground's
            error and the share of the whole picture, with shadows. Triangles are those of the shadow maps and the
            main pass.""";

    private final Heat.Settings settings;
    private final Supplier<MeshLodControl> meshControls;

    WholeSceneSection(PrintWriter out, float pixelError, int frames, Supplier<MeshLodControl> meshControls) {
        settings = new Heat.Settings(out, new Plot(null), pixelError, frames * CompareSection.LENGTH);
        this.meshControls = meshControls;
        out.printf("%n## A whole scene%n%n%s%n", Heat.METHOD);
    }

    void run(String name, HeightField field, SceneModels models, int trees, int characters) {
        Landscape landscape = new Landscape(field, trees, characters);
        WholeScene.Shared shared = new WholeScene.Shared(landscape, models);
        String method = METHOD.formatted(
                count(trees),
                models.tree().getName(),
                count(models.tree().getTriangleCount()),
                count(characters),
                models.character().getName(),
                count(models.character().getTriangleCount()),
                count((long) WholeScene.SHADOW_REACH));
        Heat heat = new Heat(settings, "On " + name, method, landscape::walk);
        heat.enter("Lodestone", () -> WholeScene.lodestone(shared, meshControls.get()));
        if (Fields.fitsQuad(field)) {
            heat.enter("stock, a `LodControl` on each tree", () -> WholeScene.stock(shared, false));
            heat.enter("stock, trees instanced by area", () -> WholeScene.stock(shared, true));
        } else {
            settings.out().printf("%nThere is no stock row, as a `TerrainQuad` needs a square of 2^n + 1 samples.%n");
        }
        heat.finish();
    }
}
