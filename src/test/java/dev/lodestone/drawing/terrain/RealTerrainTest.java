package dev.lodestone.drawing.terrain;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.material.Materials;
import dev.lodestone.height.HeightField;
import dev.lodestone.height.HeightFields;
import dev.lodestone.testing.SharedData;
import dev.lodestone.testing.Stage;
import dev.lodestone.testing.TerrainViews;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.params.ParameterizedTest;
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
