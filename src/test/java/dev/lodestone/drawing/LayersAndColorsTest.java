package dev.lodestone.drawing;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import com.jme3.scene.Spatial;
import dev.lodestone.patch.PatchLodControl;
import dev.lodestone.testing.LitTwins;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Shapes;
import dev.lodestone.testing.Stage;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What lies on a surface stays there: labels, colours, textures, and the sheet's other side. */
class LayersAndColorsTest {
    private static final int SIZE = 280;

    @ParameterizedTest
    @CsvSource({"true, false, 130", "false, false, 140", "true, true, 950"})
    void aLabelStaysOnTopAndWithinTheError(boolean ownGeometry, boolean onBall, long mostFromSixRadii) {
        try (LodScene scene = sceneOf(LayeredShapes.labelled(ownGeometry, onBall))) {
            assertColorsInPlace(scene, 1.5f, 3, 12, 20, 6);

            assertThat(scene.submitted()).isLessThan(mostFromSixRadii);
            scene.assertWithinError();
        }
    }

    @Test
    @EnabledIf("dev.lodestone.testing.SharedData#isPresent")
    void theNameplateOfTheFlightHelmetStaysOnTop() {
        try (LodScene scene = sceneOf(LayeredShapes.nameplate())) {
            assertColorsInPlace(scene, 1.5f, 2, 3, 4, 6, 9);

            scene.assertReduced();
        }
    }

    @Test
    void aSavedLabelStaysOnTop() {
        try (LodScene scene = sceneOf(LayeredShapes.labelled(true, false))) {
            Picture before = scene.from(5).view.picture();

            try (LodScene loaded = sceneOf(Scenes.load(Scenes.save(scene.model)))) {
                assertThat(loaded.from(5).view.picture().differingPixels(before))
                        .isZero();
            }
        }
    }

    @Test
    void patchesSayThatALabelMaySinkIn() {
        try (LitTwins twins = LitTwins.of(SIZE, SIZE, LayeredShapes.labelled(false, false), new PatchLodControl())) {
            twins.from(3).compare();

            assertThat(twins.control.getStats().notes())
                    .singleElement()
                    .asString()
                    .contains("label", "MeshLodControl");
        }
    }

    static Stream<Named<Geometry>> walls() {
        return Stream.of(
                Named.of("sharp colours", LayeredShapes.bandInColors(0.001f)),
                Named.of("soft colours", LayeredShapes.bandInColors(0.2f)),
                Named.of("texture coordinates", LayeredShapes.bandInTexture()));
    }

    @ParameterizedTest
    @MethodSource("walls")
    void aWavyBandOnAFlatWallStaysInPlace(Geometry wall) {
        try (LodScene scene = sceneOf(wall)) {
            assertColorsInPlace(scene, 1.2f, 4, 2);

            assertThat(scene.submitted()).isLessThan(wall.getTriangleCount() / 14);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aSheetWithTwoSidesTakesTwiceTheTrianglesOfOne(boolean ownVertices) {
        Mesh both = LayeredShapes.twoSidedHills(ownVertices);
        try (LodScene one = sceneOf(Scenes.geometry("one", Shapes.hills(49, 49).mesh()));
                LodScene two = sceneOf(Scenes.geometry("two", both))) {
            assertThat(two.from(6).triangles().live())
                    .isEqualTo(2 * one.from(6).triangles().live());
            assertThat(two.view.picture().mismatchShare(one.view.picture())).isZero();

            two.model.rotate(0, 3, 0);
            two.compareWith(Scenes.geometry("turned", both).rotate(0, 3, 0));
            two.from(2).assertLooksLikeFullDetail();
            two.assertReduced();
        }
    }

    private static void assertColorsInPlace(LodScene scene, float... distances) {
        for (float radii : distances) {
            Picture drawn = scene.from(radii).view.picture();
            assertThat(LayeredShapes.misplacedPixels(drawn, scene.fullDetailPicture(), SIZE, SIZE))
                    .as("pixels out of place from %s radii", radii)
                    .isZero();
        }
    }

    private static LodScene sceneOf(Spatial model) {
        return new LodScene(new Stage(SIZE, SIZE), model);
    }
}
