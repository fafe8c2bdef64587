package dev.lodestone.drawing.terrain;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.material.Material;
import com.jme3.material.Materials;
import com.jme3.math.ColorRGBA;
import com.jme3.math.Vector3f;
import com.jme3.renderer.Camera;
import com.jme3.scene.Node;
import dev.lodestone.BakeState;
import dev.lodestone.height.HeightField;
import dev.lodestone.terrain.ErrorMetric;
import dev.lodestone.terrain.TerrainControl;
import dev.lodestone.testing.Fields;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.TerrainViews;
import dev.lodestone.testing.View;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Terrain from a world file, and terrain far from the origin. */
class WorldDrawingTest {
    private static final HeightField FIELD = Fields.mountains(1100, 451);
    private static final HeightField WORLD = Setup.asWorld(FIELD);

    @ParameterizedTest
    @EnumSource(names = {"CABTT", "NSS"})
    void itHasNoCracksWhilePagesArriveAndEndsAsInMemory(Setup setup) {
        try (ControlledScene<TerrainControl> scene = setup.scene(WORLD);
                ControlledScene<TerrainControl> reference = setup.scene(FIELD)) {
            Camera camera = scene.view.camera();
            scene.control.setPixelError(2);
            reference.control.setPixelError(2);
            for (int number : new int[] {0, 3}) {
                TerrainViews.standard(camera, FIELD, number);
                for (int frame = 0; frame < 4; frame++) {
                    assertThat(scene.check().openEdges()).isZero();
                    assertThat(scene.stats.drawnTriangles()).isPositive();
                    camera.setLocation(camera.getLocation().add(-9, 2, 1));
                }

                scene.from(number).assertFaithful();
                Picture expected = reference.from(number).view.picture();
                assertThat(scene.view.picture().mismatchShare(expected)).isLessThan(0.05);
                assertThat((double) scene.stats.drawnTriangles() / reference.stats.drawnTriangles())
                        .isBetween(0.95, 1.05);
            }
            assertThat(scene.stats.notes()).isEmpty();
        }
    }

    @Test
    void aLongFlightWithASecondViewportKeepsToThePagesInUse() {
        HeightField strip = Setup.asWorld(Fields.of(60_000, 66, (x, z) -> 2 * Math.sin(x * 0.3) * Math.cos(z * 0.2)));
        try (NssScene scene = new NssScene(strip)) {
            scene.control.setPixelError(3);
            scene.control.setMaterial(new Material(GlContext.assets(), Materials.UNSHADED));
            View second = scene.stage.addView(64, 36);
            TerrainViews.look(second.camera(), strip, new Vector3f(29_000, 9, 0), new Vector3f(29_050, 0, 0));
            long first = 0;
            for (int x = -29_000; x < 29_000; x += 1100) {
                scene.from(new Vector3f(x, 9, 0), new Vector3f(x + 20, 0, 0));
                first = first == 0 ? scene.stats.gpuBytes() : first;
            }

            assertThat(scene.stats.gpuBytes()).isLessThan(first * 5 / 4);
            assertThat(scene.check().openEdges()).isZero();
            assertThat(scene.check(second).openEdges()).isZero();
            assertThat(scene.check(second).largestPixelError()).isLessThan(3);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 3})
    void otherSettingsThanTheFileHoldsSpacesForAreWorkedOut(int subdivisions) {
        HeightField world = Setup.asWorld(Fields.mountains(331, 190));
        try (NssScene scene = new NssScene(subdivisions == 0 ? world.withVerticalScale(-1.5f, 20) : world)) {
            scene.control.setSubdivisions(subdivisions);
            scene.control.setMetric(ErrorMetric.nestedBound().shoreline(5, 2));
            scene.control.setDetailLevels(2);
            scene.control.setDetailAmplitude(0);

            scene.from(1).assertFaithful();
            scene.fromAbove().assertFaithful();
        }
    }

    @Test
    void theDefaultSpacesNeedNoBakeAndScaledErrorsHold() {
        assertThat(Setup.NSS
                        .node(WORLD)
                        .getControl(TerrainControl.class)
                        .getStats()
                        .bakeState())
                .isEqualTo(BakeState.READY);
        try (TerrainScene scene = new TerrainScene(WORLD.withVerticalScale(-3, 100))) {
            scene.from(1).assertFaithful();
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"CABTT_WORLD", "NSS_WORLD"})
    void itIsLitByAStockMaterial(Setup setup) {
        HeightField field = Fields.mountains(129, 100);
        try (ControlledScene<TerrainControl> scene = setup.scene(field)) {
            scene.control.setPixelError(0.2f);
            scene.control.setMaterial(Scenes.lighting(ColorRGBA.White));
            Picture picture = scene.from(0).view.picture();

            Picture expected = scene.pictureOf(Grounds.fullDetail(field, Scenes.lighting(ColorRGBA.White)));
            assertThat(picture.mismatchShare(expected)).isLessThan(0.03);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"CABTT", "NSS"})
    void aHundredKilometresFromTheOriginThePictureIsThatAtTheOrigin(Setup setup) {
        // Flat but for its east end, which lies 100 km from its centre.
        HeightField longField = Fields.of(50_001, 9, (x, z) -> x > 49_984 ? (x * 7 + z * 5) % 4 * 0.25 : 0)
                .withCellSize(4, 0.25f);
        HeightField end = Fields.of(17, 9, (x, z) -> longField.sample(49_984 + (int) x, (int) z))
                .withCellSize(4, 0.25f);
        Vector3f far = new Vector3f(99_968, 0, 0);
        Node moved = setup.node(end);
        moved.setLocalTranslation(far);
        try (ControlledScene<TerrainControl> near = setup.scene(end);
                ControlledScene<TerrainControl> byParent = Setup.show(moved);
                ControlledScene<TerrainControl> bySize = setup.scene(longField)) {
            for (int turn = 0; turn < 4; turn++) {
                Picture expected = outline(near, Vector3f.ZERO, turn);

                assertThat(expected.drawnPixels()).isBetween(5_000L, 50_000L);
                assertThat(outline(byParent, far, turn).differingPixels(expected))
                        .isLessThan(6);
                assertThat(outline(bySize, far, turn).differingPixels(expected)).isLessThan(6);
            }
        }
    }

    private static Picture outline(ControlledScene<TerrainControl> scene, Vector3f centre, int turn) {
        if (turn == 0) {
            scene.control.setPixelError(0.01f);
            scene.control.setMaterial(new Material(GlContext.assets(), Materials.UNSHADED));
        }
        Camera camera = scene.view.camera();
        camera.setFrustumPerspective(45, (float) ControlledScene.WIDTH / ControlledScene.HEIGHT, 0.1f, 1000);
        camera.setLocation(centre.add(20, 1, 0.25f));
        camera.lookAtDirection(new Vector3f(1, -0.3f, 0.5f + 0.013f * turn), Vector3f.UNIT_Y);
        return scene.settle().view.picture();
    }
}
