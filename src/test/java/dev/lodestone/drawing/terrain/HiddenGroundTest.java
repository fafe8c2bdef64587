package dev.lodestone.drawing.terrain;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.material.Materials;
import com.jme3.math.FastMath;
import com.jme3.math.Vector3f;
import dev.lodestone.height.HeightField;
import dev.lodestone.terrain.ErrorMetric;
import dev.lodestone.terrain.NssControl;
import dev.lodestone.terrain.TerrainControl;
import dev.lodestone.testing.Fields;
import dev.lodestone.testing.Length;
import dev.lodestone.testing.Stage;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Leaving out hidden ground changes no pixel, whatever surface is being drawn. */
class HiddenGroundTest {
    private static final HeightField MOUNTAINS = NssScene.MOUNTAINS;
    private static final float REACH = 90;
    private static final int PLACES = Length.of(2, 20);

    @ParameterizedTest
    @EnumSource
    void afterTeleportsAndTurns(Setup setup) {
        try (ControlledScene<TerrainControl> scene = settled(setup)) {
            assertHides(new HidingCheck(scene).roam(PLACES, REACH, 1), 0.2);
        }
    }

    /** A coarse surface lies far below the true one at ridges, and far above it in valleys. */
    @ParameterizedTest
    @EnumSource(names = {"CABTT", "NSS"})
    void atALargeError(Setup setup) {
        try (ControlledScene<TerrainControl> scene = settled(setup)) {
            scene.control.setPixelError(12);
            assertHides(new HidingCheck(scene).roam(PLACES, REACH, 1), 0.005);
        }
    }

    static Stream<Named<Consumer<NssControl>>> morphings() {
        return Stream.of(
                Named.of("long morphs", control -> {
                    control.setMorphRange(4);
                    control.setPixelError(10);
                }),
                Named.of("pops", control -> control.setMorphRange(0)),
                Named.of("subdivision", control -> control.setSubdivisions(2)),
                Named.of(
                        "a metric that leaves out the summits",
                        control -> control.setMetric(
                                site -> site.height() > 0.5f * MOUNTAINS.maxHeight() ? 0 : site.interpolationError())),
                Named.of("procedural detail", control -> {
                    control.setDetailLevels(2);
                    control.setDetailAmplitude(0.4f);
                }),
                Named.of("a lagging tree", control -> {
                    control.setEllipsoid(true);
                    control.setMetric(ErrorMetric.interpolation());
                    control.setWorkBudget(700);
                }));
    }

    @ParameterizedTest
    @MethodSource("morphings")
    void howeverItMorphs(Consumer<NssControl> setting) {
        try (NssScene scene = new NssScene()) {
            setting.accept(scene.control);
            settleOnFoot(scene);
            assertHides(new HidingCheck(scene).roam(PLACES, REACH, 2.5f), 0.02);
        }
    }

    @ParameterizedTest
    @EnumSource
    void whileEditsOpenAndCloseTheView(Setup setup) {
        try (ControlledScene<TerrainControl> scene = settled(setup)) {
            HidingCheck check = new HidingCheck(scene);
            float[] heights = new float[40 * 12];
            for (float height : new float[] {90, -5, 70}) {
                Arrays.fill(heights, height);
                scene.control.setSamples(130, 30, 40, 12, heights);
                // A tower rises behind the wall.
                scene.control.setSamples(148, 150, 3, 3, new float[] {0, 0, 0, 0, 12 * height, 0, 0, 0, 0});
                scene.stage.root().updateGeometricState();
                do {
                    check.frame();
                } while (!scene.control.isSettled());
            }
            assertThat(check.frame()).isPositive();
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"CABTT", "NSS"})
    void tiltedMirroredAndUnevenlyScaled(Setup setup) {
        try (ControlledScene<TerrainControl> scene = settled(setup)) {
            scene.terrain.rotate(0.7f, 2, -1.1f).scale(-2, 0.8f, 0.7f).move(9000, -300, 20);
            assertHides(new HidingCheck(scene).roam(PLACES, REACH, 1.5f), 0.08);
        }
    }

    /** Rays get under the ground where the near plane cuts it, where the eye is buried, and at the field's edges. */
    @ParameterizedTest
    @EnumSource(names = {"CABTT", "NSS"})
    void whereRaysGetUnderTheGround(Setup setup) {
        try (ControlledScene<TerrainControl> scene = settled(setup)) {
            HidingCheck check = new HidingCheck(scene).roam(PLACES / 2, REACH, -2);
            for (int bearing = 0; bearing < 6; bearing++) {
                Vector3f eye = new Vector3f(FastMath.sin(bearing), 0.01f * bearing, FastMath.cos(bearing)).mult(200);
                scene.view.camera().setLocation(eye);
                scene.view.camera().lookAt(new Vector3f(0, 10, 0), Vector3f.UNIT_Y);
                check.frame();
            }
            scene.view.camera().setFrustumPerspective(100, 16 / 9f, 9, 1000);
            assertHides(check.roam(PLACES / 2, REACH, 1), 0.02);
        }
    }

    /** The drawer that is replaced must stop hiding things with the ground that it had. */
    @ParameterizedTest
    @EnumSource(names = {"CABTT", "NSS"})
    void afterTheHeightsAreReplaced(Setup setup) {
        try (ControlledScene<TerrainControl> scene = settled(setup)) {
            scene.control.setHeightField(Fields.of(129, 129, (x, z) -> Math.sin(x) * Math.sin(z) - 9));
            HidingCheck check = new HidingCheck(scene);
            do {
                check.frame();
            } while (!scene.control.isSettled());
            assertThat(check.frame()).isZero();
        }
    }

    /** A teleport lands on ground that has not been read, and is not drawn at first. */
    @Test
    void onEndlessGround() {
        try (EndlessScene scene = new EndlessScene(EndlessScene.RIDGES)) {
            scene.far = 1000;
            HidingCheck check = new HidingCheck(scene.stage, List.of(scene.from(0, 0, 2).control));
            for (int place = 0; place < PLACES; place++) {
                scene.place(scene.view, -3100 * place, 170 * place, 2);
                Stage.await(() -> {
                    check.frame();
                    return scene.control.isSettled();
                });
                scene.control
                        .holes()
                        .cutCircle(scene.view.camera().getLocation().add(12, 0, 1), 4);
                check.frame();
            }
            assertHides(check, 0.1);
        }
    }

    @Test
    void tilesHideEachOther() {
        try (TiledScene scene = new TiledScene(Fields.mountains(257, 257))) {
            scene.add(Setup.CABTT, 64, 64, 192, 192);
            scene.add(Setup.NSS, 0, 0, 256, 64);
            scene.add(Setup.CABTT, 0, 192, 256, 256, 2);
            scene.add(Setup.NSS, 0, 64, 64, 192, 4);
            scene.addTurned(Setup.CABTT, 192, 64, 256, 192);
            HidingCheck check = new HidingCheck(scene.stage, scene.tiles);
            scene.view.camera().setFrustumPerspective(45, 16 / 9f, 0.2f, 1000);
            scene.view.camera().setLocation(Fields.point(scene.whole, 120, 40).addLocal(0, 1, 0));
            scene.view.camera().lookAtDirection(Vector3f.UNIT_Z, Vector3f.UNIT_Y);
            scene.settle();

            check.frame();
            assertHides(check, 0.45);
            assertHides(check.roam(PLACES, 60, 1), 0.3);
            scene.tiles.get(0).getSpatial().removeFromParent();
            scene.stage.frame();
            new HidingCheck(scene.stage, scene.tiles.subList(1, 5)).roam(PLACES / 2, 20, 1);
        }
    }

    private static void assertHides(HidingCheck check, double share) {

        assertThat(check.hiddenShare()).as("share of the triangles hidden").isGreaterThan(share);
    }

    private static ControlledScene<TerrainControl> settled(Setup setup) {
        return settleOnFoot(setup.scene(MOUNTAINS));
    }

    private static <S extends ControlledScene<?>> S settleOnFoot(S scene) {
        // The cheapest material in which each place has a colour of its own.
        scene.control.setMaterial(Grounds.material(Materials.UNSHADED));
        scene.view.camera().setFrustumPerspective(45, 16 / 9f, 0.2f, 2000);
        new HidingCheck(scene).stand(0, 2, -100, 0, 0);
        scene.settle();
        return scene;
    }
}
