package dev.lodestone.drawing.terrain;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.material.Material;
import com.jme3.material.Materials;
import com.jme3.math.ColorRGBA;
import com.jme3.math.Vector3f;
import com.jme3.terrain.geomipmap.TerrainQuad;
import dev.lodestone.DebugView;
import dev.lodestone.height.HeightField;
import dev.lodestone.terrain.NssControl;
import dev.lodestone.testing.Fields;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.Scenes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The user's materials morph, in every pass. */
class NssMaterialsTest {
    private static final HeightField HILLS = Fields.of(129, 129, (x, z) -> 6 * Math.sin(x / 17 + 1) * Math.cos(z / 13));

    @ParameterizedTest
    @ValueSource(strings = {Grounds.TERRAIN_LIGHTING, Grounds.PBR_TERRAIN, Materials.LIGHTING, Materials.UNSHADED})
    void aTakenOverQuadLooksLikeTheStockOneAndIsGivenBack(String definition) {
        Material material = Grounds.material(definition);
        if (definition.contains("Lighting")) {
            material.setTexture("NormalMap", Grounds.leaningNormals());
        }
        TerrainQuad quad = Fields.quad(HILLS);
        quad.setMaterial(material);
        TerrainQuad stock = Fields.quad(HILLS);
        stock.setMaterial(material);
        quad.addControl(new NssControl());
        try (NssScene scene = new NssScene(quad)) {
            Picture picture = scene.fromAbove().view.picture();
            Picture expected = scene.pictureOf(stock);

            assertThat(picture.distinctColours()).isGreaterThan(200);
            assertThat(picture.mismatchShare(expected)).isLessThan(0.02);
            assertThat(scene.view.submittedTriangles()).isLessThan(128 * 128 / 2);
            assertThat(scene.stats.notes()).isEmpty();

            quad.removeControl(scene.control);
            assertThat(scene.view.picture().differingPixels(expected)).isZero();
        }
    }

    @Test
    void theMorphNodeDrawsWhatTheSpliceDoesAndLightsAsCabtt() {
        try (NssScene scene = new NssScene();
                TerrainScene other = new TerrainScene(NssScene.MOUNTAINS)) {
            Picture byNode = scene.from(1).view.picture();
            scene.control.setMaterial(Scenes.lighting(ColorRGBA.White));

            assertThat(scene.settle().view.picture().drawnPixels()).isEqualTo(byNode.drawnPixels());
            assertThat(byNode.mismatchShare(other.from(1).view.picture())).isLessThan(0.02);
        }
    }

    @Test
    void aMaterialThatCannotBeSplicedIsNamedUntilItIsReplaced() {
        try (NssScene scene = new NssScene(HILLS)) {
            scene.control.setMaterial(new Material(GlContext.assets(), "dev/lodestone/drawing/MacroAttribute.j3md"));
            assertThat(scene.from(1).stats.notes()).singleElement().asString().contains("inNormal", "CabttControl");

            scene.control.setMaterial(null);

            scene.settle().assertFaithful();
            assertThat(scene.stats.notes()).isEmpty();
        }
    }

    @Test
    void aFieldWiderThanAnyTextureIsDrawnFromPages() {
        try (NssScene scene = new NssScene(Fields.of(70_000, 2, (x, z) -> x % 3))) {
            scene.from(new Vector3f(900, 9, 9), new Vector3f(905, 0, 0));

            assertThat(scene.check().largestPixelError()).isLessThanOrEqualTo(1);
            assertThat(scene.stats.notes()).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aRidgeBehindTheCameraCastsItsShadowIntoView(boolean defaultMaterial) {
        try (NssScene scene = new NssScene(Fields.of(257, 257, (x, z) -> 60 * Math.exp(-(x - 30) * (x - 30) / 30)))) {
            scene.control.setMaterial(defaultMaterial ? null : Scenes.lighting(ColorRGBA.White));
            TerrainMaterialsTest.assertTheRidgeCastsItsShadow(scene);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"LEVEL", "MORPH", "WIREFRAME"})
    void aDebugViewShowsOnAnyMaterialAndGoesAgain(DebugView debugView) {
        try (NssScene scene = new NssScene(HILLS)) {
            TerrainMaterialsTest.assertShowsAndGoes(scene, debugView);
        }
    }
}
