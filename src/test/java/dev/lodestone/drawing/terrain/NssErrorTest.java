package dev.lodestone.drawing.terrain;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.material.Materials;
import com.jme3.math.Vector2f;
import com.jme3.math.Vector3f;
import dev.lodestone.height.HeightField;
import dev.lodestone.height.HeightFields;
import dev.lodestone.testing.Fields;
import dev.lodestone.testing.SharedData;
import dev.lodestone.testing.Stage;
import dev.lodestone.testing.TerrainCheck;
import dev.lodestone.testing.TerrainViews;
import dev.lodestone.testing.View;
import java.io.IOException;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A settled morphing terrain is within its error, whatever the camera, the settings and the field. */
class NssErrorTest {
    @ParameterizedTest
    @CsvSource({
        "0, 0.25, 0.7, 5100",
        "1, 0.25, 0.68, 9900",
        "2, 0.25, 0.66, 18900",
        "3, 0.25, 0.62, 35000",
        "0, 0, 0.87, 3900",
        "0, 3, 0.41, 14200"
    })
    void everyStandardViewIsWithinAPixel(int subdivisions, float morphRange, double leastError, long mostTriangles) {
        try (NssScene scene = new NssScene()) {
            scene.control.setSubdivisions(subdivisions);
            scene.control.setMorphRange(morphRange);
            scene.control.setOcclusionCulling(false);
            for (int number = 0; number < TerrainViews.COUNT; number++) {
                TerrainCheck check = scene.from(number).assertFaithful();

                assertThat(check.sampleError()).as("the error is put to use").isGreaterThan(leastError);
                assertThat(scene.view.submittedTriangles())
                        .isEqualTo(scene.stats.drawnTriangles())
                        .isLessThan(mostTriangles);
            }
            assertThat(scene.stats.drawCalls()).isEqualTo(1);
            assertThat(scene.stats.notes()).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({"2, 2, 0", "2, 2, 3", "3, 90, 1", "130, 2, 0", "66, 66, 2", "64, 64, 0", "129, 129, 0", "130, 97, 3"})
    void aRoughFieldOfAnySizeIsWhole(int width, int depth, int subdivisions) {
        Random random = new Random(width);
        try (NssScene scene = new NssScene(Fields.of(width, depth, (x, z) -> random.nextGaussian() * 0.15))) {
            scene.control.setSubdivisions(subdivisions);

            scene.fromAbove().assertFaithful();
        }
    }

    @Test
    void subdivisionTradesNodesForTriangles() {
        try (NssScene scene = new NssScene()) {
            long nodes = scene.from(1).stats.nodes();
            long triangles = scene.stats.drawnTriangles();

            scene.control.setSubdivisions(2);

            assertThat(scene.settle().stats.nodes()).isLessThan(nodes / 3);
            assertThat(scene.stats.drawnTriangles()).isGreaterThan(triangles);
        }
    }

    @Test
    void theErrorAndTheLensChangeWithNoNewPreprocessing() {
        try (NssScene scene = new NssScene()) {
            AtomicLong asked = new AtomicLong();
            scene.control.setMetric(site -> {
                asked.incrementAndGet();
                return site.boundError();
            });
            long atOne = scene.from(1).stats.drawnTriangles();
            long once = asked.get();

            scene.control.setPixelError(4);
            assertThat(scene.settle().assertFaithful().triangles().submitted()).isLessThan((int) (0.29 * atOne));
            scene.control.setPixelError(0.4f);
            assertThat(scene.settle().assertFaithful().triangles().submitted()).isGreaterThan((int) (2.15 * atOne));
            scene.view.camera().setFov(8);
            scene.settle().assertFaithful();
            scene.view.camera().setFov(100);
            scene.settle().assertFaithful();
            scene.control.setPixelError(0);
            scene.settle().assertFaithful();

            assertThat(asked.get()).isPositive().isEqualTo(once);
        }
    }

    @Test
    void aMovedTurnedAndUnevenlyScaledTerrainKeepsTheError() {
        try (NssScene scene = new NssScene(Fields.mountains(200, 150).withCellSize(2, 0.7f))) {
            scene.terrain.setLocalTranslation(40, -12, 25);
            scene.terrain.setLocalScale(0.6f, 3, 1.5f);
            scene.terrain.rotate(0, 0.8f, 0);

            scene.fromAbove().assertFaithful();
            scene.from(new Vector3f(80, 3 * scene.field().maxHeight(), 60), new Vector3f(40, 0, 25))
                    .assertFaithful();
        }
    }

    @Test
    void aParallelCameraKeepsTheErrorAndMovesForNothing() {
        try (NssScene scene = new NssScene()) {
            scene.fromAbove().view.makeParallel(150);
            scene.settle().assertFaithful();
            long evaluations = scene.stats.evaluations();

            scene.view.camera().setLocation(scene.view.camera().getLocation().add(9, 0, 5));

            scene.assertFaithful();
            assertThat(scene.stats.evaluations()).isEqualTo(evaluations);
        }
    }

    @Test
    void eachViewportHasItsOwnDetail() {
        try (NssScene scene = new NssScene()) {
            View second = scene.stage.addView(400, 300);
            TerrainViews.standard(second.camera(), scene.field(), 2);
            scene.from(0);
            long evaluations = scene.stats.evaluations();

            scene.assertFaithful();
            scene.assertFaithful(second);
            assertThat(scene.stats.evaluations()).isEqualTo(evaluations);
        }
    }

    @Test
    void ellipsoidsSaveTrianglesFromAboveAndAtMostDoubleTheError() {
        try (NssScene scene = new NssScene()) {
            long round = scene.fromAbove().stats.drawnTriangles();

            scene.control.setEllipsoid(true);

            assertThat(NssScene.assertWhole(scene.settle().check()).sampleError())
                    .isLessThanOrEqualTo(2);
            assertThat(scene.stats.drawnTriangles()).isLessThan(round * 3 / 4);
        }
    }

    @Test
    void anEditIsDrawn() {
        try (NssScene scene = new NssScene()) {
            scene.from(1).control.setHeight(new Vector2f(0.5f, 0), 70);

            assertThat(scene.settle().field().maxHeight()).isEqualTo(70);
            scene.assertFaithful();
        }
    }

    @EnabledIf("dev.lodestone.testing.SharedData#isPresent")
    @ParameterizedTest
    @ValueSource(strings = {"N45E006.hgt", "geotiff_float32_deflate_pred3_tiled_exploradores.tif"})
    void aRealFileIsDrawnWithinAPixel(String name) throws IOException {
        try (NssScene scene = new NssScene(HeightFields.read(SharedData.heights(name)))) {
            scene.from(0).assertFaithful();
            scene.from(1).assertFaithful();
        }
    }

    @EnabledIf("dev.lodestone.testing.SharedData#isPresent")
    @Test
    void theSierraIsWithinAPixelInFewTrianglesAndBytes() throws IOException {
        HeightField sierra =
                HeightFields.read(SharedData.heights("sierra_4097.png")).withCellSize(82, 82);
        try (NssScene scene = new NssScene(new Stage(1280, 720), NssScene.node(sierra))) {
            scene.control.setMaterial(Grounds.material(Materials.UNSHADED));
            Stage.await(() -> scene.stats.bakeProgress() == 1);
            long triangles = 0;
            for (int number = 0; number < TerrainViews.COUNT; number++) {
                triangles += scene.from(number).assertFaithful().triangles().submitted();
            }

            assertThat(triangles / TerrainViews.COUNT).isLessThanOrEqualTo(170_000);
            assertThat((double) scene.stats.gpuBytes() / 4097 / 4097).isLessThan(4.4);
        }
    }
}
