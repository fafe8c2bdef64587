package dev.lodestone.drawing.terrain;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.material.Materials;
import com.jme3.math.FastMath;
import com.jme3.math.Quaternion;
import com.jme3.math.Vector3f;
import com.jme3.renderer.Camera;
import dev.lodestone.BakeState;
import dev.lodestone.height.HeightField;
import dev.lodestone.height.HeightFields;
import dev.lodestone.terrain.TerrainControl;
import dev.lodestone.testing.Footprint;
import dev.lodestone.testing.SharedData;
import dev.lodestone.testing.Stage;
import dev.lodestone.testing.TerrainViews;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The promises on real elevation files. */
@EnabledIf("dev.lodestone.testing.SharedData#isPresent")
class RealTerrainTest {
    /** Twice what right triangles need when each is refined and culled by itself. */
    private static final long MOST_TRIANGLES = 180_000;

    @Test
    void theSierraIsWithinAPixelInFewTriangles() throws IOException {
        HeightField sierra =
                HeightFields.read(SharedData.heights("sierra_4097.png")).withCellSize(82, 82);
        try (TerrainScene scene = new TerrainScene(new Stage(1280, 720), TerrainScene.node(sierra))) {
            // The cheapest material, since settling takes many frames.
            scene.control.setMaterial(Grounds.material(Materials.UNSHADED));
            scene.control.setOcclusionCulling(false);
            long adaptive = 0;

            for (int number = 0; number < TerrainViews.COUNT; number++) {
                scene.from(number).assertFaithful();
                adaptive += scene.view.submittedTriangles();
            }
            long lastAdaptive = scene.stats.drawnTriangles();
            scene.control.setAdaptiveInterior(false);

            assertThat(adaptive / TerrainViews.COUNT).isLessThanOrEqualTo(MOST_TRIANGLES);

            assertThat(scene.settle().view.submittedTriangles()).isGreaterThan(lastAdaptive * 3 / 2);
        }
    }

    /** Toward the centre and downward, from a circle, in turn 6 and 60 cells above the ground. */
    @ParameterizedTest
    @EnumSource(names = {"CABTT", "NSS"})
    @EnabledIfSystemProperty(named = "lodestone.long", matches = "true", disabledReason = "It takes over a minute")
    void withoutWhatHillsHideTheSierraComesWithinAThirdOfTheYardstick(Setup setup) throws IOException {
        HeightField sierra =
                HeightFields.read(SharedData.heights("sierra_4097.png")).withCellSize(82, 82);
        try (ControlledScene<TerrainControl> scene =
                new ControlledScene<>(new Stage(1280, 720), setup.node(sierra), TerrainControl.class)) {
            scene.control.setMaterial(Grounds.material(Materials.UNSHADED));
            Stage.await(() -> scene.stats.bakeState() != BakeState.BAKING);
            float radius = 4096 * 82 / 3f;
            long triangles = 0;
            for (int number = 0; number < 4; number++) {
                float angle = 0.4f + number * FastMath.HALF_PI;
                Vector3f eye = new Vector3f(FastMath.cos(angle), 0, FastMath.sin(angle)).multLocal(radius);
                eye.y = scene.control.getWorldHeight(eye.x, eye.z) + (number % 2 == 0 ? 6 : 60) * 82;
                // It settles sooner while it looks at the sky.
                scene.from(eye, new Vector3f(0, eye.y + 0.4f * radius, 0));
                triangles += scene.from(eye, new Vector3f(0, eye.y - 0.18f * radius, 0))
                        .stats
                        .drawnTriangles();
            }

            assertThat(triangles / 4).isLessThanOrEqualTo(126_000);
        }
    }

    @Test
    void theAlpsTakeUnderTwentyMegabytesOnTheGpuAfterAFullTurn() throws IOException {
        HeightField alps = HeightFields.read(SharedData.heights("N45E006.hgt"));
        long before = Footprint.take().glBufferBytes();
        try (TerrainScene scene = new TerrainScene(alps)) {
            scene.control.setMaterial(Grounds.material(Materials.UNSHADED));
            // As much as a pixel at 720p. It looks straight down until it has settled, which is quicker.
            scene.control.setPixelError(0.25f);
            Camera camera = scene.view.camera();
            TerrainViews.standard(camera, alps, 1);
            Quaternion level = camera.getRotation().clone();
            camera.lookAtDirection(Vector3f.UNIT_Y.negate(), Vector3f.UNIT_Z);
            scene.settle();
            for (int turn = 1; turn <= 24; turn++) {
                camera.setRotation(new Quaternion()
                        .fromAngles(0, turn * FastMath.PI / 12, 0)
                        .mult(level));
                scene.stage.frame();
            }

            long heights = 2L * alps.width() * alps.depth();
            assertThat(scene.stats.drawnTriangles()).isGreaterThan(123_000);
            assertThat(Footprint.take().glBufferBytes() - before + heights).isLessThan(20_000_000);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "N45E006.hgt",
                "esri_srtm_front_range.asc",
                "geotiff_float32_deflate_pred3_tiled_exploradores.tif",
                "geotiff_int16_tiled_big_tujunga.tif"
            })
    void aFileIsDrawnWithinAPixel(String name) throws IOException {
        try (TerrainScene scene = new TerrainScene(HeightFields.read(SharedData.heights(name)))) {
            scene.from(0).assertFaithful();
            scene.from(1).assertFaithful();
        }
    }
}
