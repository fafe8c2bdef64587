package dev.lodestone.bench;

import com.jme3.math.FastMath;
import com.jme3.math.Vector3f;
import dev.lodestone.height.HeightField;
import dev.lodestone.mesh.MeshLodControl;
import dev.lodestone.patch.PatchLodControl;
import dev.lodestone.terrain.CabttControl;
import dev.lodestone.terrain.NssControl;
import dev.lodestone.testing.Fields;
import dev.lodestone.testing.TerrainViews;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;

/** Lodestone beside its peers, each tuned to the same measured error and lit picture, under a moving camera. */
final class CompareSection {
    /** The scenes. */
    enum Scene {
        TERRAIN,
        RESOLUTION,
        CROWD,
        CLOSE_UP
    }

    /** A lap has this many times the frames of other sections, so that its 99th percentile means something. */
    static final int LENGTH = 8;

    private static final float CELLS_A_FRAME = 0.25f;
    private static final float CROWD_NEAREST = 4;
    private static final float CROWD_FURTHEST = 120;
    private static final float CLOSE_UP_RADII = 1.25f;

    private final Heat.Settings settings;
    private final Supplier<MeshLodControl> meshControls;

    CompareSection(PrintWriter out, Plot plot, float pixelError, int frames, Supplier<MeshLodControl> meshControls) {
        settings = new Heat.Settings(out, plot, pixelError, frames * LENGTH);
        this.meshControls = meshControls;
        out.printf("""

                ## Comparison

                White `Lighting` with one light. Models are put in cache and fetch order for all. The lit chain is
                meshoptimizer's, with normals weighted 0.5 and levels that are the root of 2 apart.

                %s%n""", Heat.METHOD);
    }

    void terrain(String name, HeightField field) {
        Heat heat = new Heat(
                settings,
                "Terrain: " + name,
                "Level flight 60 cells up, at a quarter of a cell a frame. The error is that of four settled views, and"
                        + " the pixels are those of the first two.",
                flight(field));
        TerrainTrial trial = TerrainTrial.standard(field);
        heat.enter("`NssControl`", () -> TerrainRun.of(trial, new NssControl()));
        heat.enter("`CabttControl`", () -> TerrainRun.of(trial, new CabttControl()));
        if (Fields.fitsQuad(field)) {
            heat.enter("`TerrainQuad`", () -> TerrainRun.stock(trial));
        }
        heat.finish();
    }

    void resolution(String name, HeightField field) {
        HeightField coarse = resampled(field, (field.width() + 3) / 4, (field.depth() + 3) / 4, 4);
        HeightField fine = resampled(coarse, 4 * coarse.width() - 3, 4 * coarse.depth() - 3, 0.25f);
        Heat heat = new Heat(
                settings,
                "Sixteen times the samples: " + name,
                "The same flight over every fourth sample of each fourth row, and over that ground interpolated back.",
                flight(field));
        TerrainTrial coarseTrial = TerrainTrial.standard(coarse);
        TerrainTrial fineTrial = TerrainTrial.standard(fine);
        heat.enter("`NssControl`, coarse", () -> TerrainRun.of(coarseTrial, new NssControl()));
        heat.enter("`NssControl`, fine", () -> TerrainRun.of(fineTrial, new NssControl()));
        heat.enter("`CabttControl`, coarse", () -> TerrainRun.of(coarseTrial, new CabttControl()));
        heat.enter("`CabttControl`, fine", () -> TerrainRun.of(fineTrial, new CabttControl()));
    }

    void crowd(Model model, int size, boolean withLodGenerator) {
        Random random = new Random(1);
        List<Vector3f> places = new ArrayList<>();
        while (places.size() < size) {
            float away = random.nextFloat(CROWD_NEAREST, CROWD_FURTHEST);
            places.add(
                    new Vector3f(away * random.nextFloat(-0.7f, 0.7f), away * random.nextFloat(-0.38f, 0.38f), -away));
        }
        Crowd.Scene scene =
                new Crowd.Scene(model.inDrawingOrder(), places, List.of(80f, 55f, 38f, 26f, 18f, 12f, 8f, 5f));
        float radius = scene.bound().getRadius();
        Heat heat = new Heat(
                settings,
                size + " copies of " + model.name(),
                "Scattered evenly from 4 to 120 radii away. Error and pixels are of one copy from eight distances.",
                (camera, frame) -> {
                    scene.setFrustum(camera);
                    camera.lookAtDirection(Vector3f.UNIT_Z.negate(), Vector3f.UNIT_Y);
                    float along = (float) frame / 20;
                    camera.setLocation(new Vector3f(FastMath.sin(along), 0, 1 - FastMath.cos(along))
                            .multLocal(radius)
                            .addLocal(scene.bound().getCenter()));
                });
        heat.enter("`MeshLodControl`", () -> Crowd.under(scene, meshControls.get()));
        heat.enter("`PatchLodControl`", () -> Crowd.under(scene, new PatchLodControl()));
        heat.enter("`LodControl`, lit chain", () -> Crowd.withLitChain(scene));
        if (withLodGenerator) {
            heat.enter("`LodControl`, `LodGenerator`", () -> Crowd.withLodGenerator(scene));
        }
        heat.enter("full detail", () -> Crowd.atFullDetail(scene));
    }

    void closeUp(Model model) {
        Crowd.Scene scene = new Crowd.Scene(model.inDrawingOrder(), List.of(Vector3f.ZERO), List.of(CLOSE_UP_RADII));
        float radius = scene.bound().getRadius();
        Heat heat = new Heat(
                settings,
                model.name() + ", " + Table.count(model.triangles()) + " triangles",
                "Half a degree a frame round the model at 1.25 radii, where it overfills the screen.",
                (camera, frame) -> {
                    float angle = 0.38f + (float) frame * FastMath.DEG_TO_RAD / 2;
                    Vector3f toward = new Vector3f(FastMath.sin(angle), 0.25f, FastMath.cos(angle)).normalizeLocal();
                    scene.setFrustum(camera);
                    camera.setLocation(toward.multLocal(CLOSE_UP_RADII * radius)
                            .addLocal(scene.bound().getCenter()));
                    camera.lookAt(scene.bound().getCenter(), Vector3f.UNIT_Y);
                });
        heat.enter("`PatchLodControl`", () -> Crowd.under(scene, new PatchLodControl()));
        heat.enter("`MeshLodControl`", () -> Crowd.under(scene, meshControls.get()));
        heat.enter("`LodControl`, lit chain", () -> Crowd.withLitChain(scene));
        heat.enter("full detail", () -> Crowd.atFullDetail(scene));
    }

    private static Lap.Course flight(HeightField field) {
        return (camera, frame) -> {
            TerrainViews.standard(camera, field, 1);
            Vector3f ahead = camera.getDirection().setY(0).normalizeLocal();
            camera.setLocation(ahead.multLocal((float) frame * CELLS_A_FRAME * field.cellSizeX())
                    .addLocal(camera.getLocation()));
        };
    }

    private static HeightField resampled(HeightField field, int width, int depth, float cells) {
        float[] heights = new float[width * depth];
        for (int at = 0; at < heights.length; at++) {
            int row = at / width;
            float x = (float) (at % width) * cells;
            float z = (float) row * cells;
            int west = Math.min((int) x, field.width() - 2);
            int north = Math.min((int) z, field.depth() - 2);
            heights[at] = FastMath.interpolateLinear(
                    z - (float) north,
                    FastMath.interpolateLinear(
                            x - (float) west, field.sample(west, north), field.sample(west + 1, north)),
                    FastMath.interpolateLinear(
                            x - (float) west, field.sample(west, north + 1), field.sample(west + 1, north + 1)));
        }
        return HeightField.of(heights, width, depth, field.cellSizeX() * cells);
    }
}
