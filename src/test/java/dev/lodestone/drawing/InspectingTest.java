package dev.lodestone.drawing;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.material.Materials;
import com.jme3.math.Vector3f;
import com.jme3.renderer.Camera;
import dev.lodestone.DebugView;
import dev.lodestone.LodStats;
import dev.lodestone.mesh.DrawMode;
import dev.lodestone.testing.Picture;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What a mesh offers to whoever inspects it: a frozen camera, counters, and colours that mean something. */
class InspectingTest {
    private static LodScene plainRock() {
        return new LodScene(Props.geometry(Props.ROCK, Props.material(Materials.UNSHADED)));
    }

    @Test
    void aFrozenCameraKeepsItsDetailUntilItIsReleased() {
        try (LodScene scene = plainRock()) {
            long far = scene.from(24).submitted();

            scene.control.setFrozen(true);
            assertThat(scene.from(1.5f).submitted()).isEqualTo(far);

            scene.control.setFrozen(false);
            assertThat(scene.control.isSettled()).isFalse();
            assertThat(scene.from(1.5f).submitted()).isGreaterThan(far * 4);
        }
    }

    @Test
    void whatAFrozenCameraCullsStaysCulled() {
        try (LodScene scene = plainRock()) {
            Camera camera = scene.from(3).view.camera();
            camera.lookAtDirection(camera.getDirection().negate(), Vector3f.UNIT_Y);
            scene.stage.frame();

            scene.control.setFrozen(true);
            assertThat(scene.from(3).view.picture().drawnPixels()).isZero();
            assertThat(scene.control.getStats().drawnTriangles()).isZero();

            scene.control.setFrozen(false);
            assertThat(scene.view.picture().drawnPixels()).isPositive();
        }
    }

    @Test
    void approachingSplitsAndLeavingMerges() {
        try (LodScene scene = plainRock()) {
            LodStats stats = scene.control.getStats();
            scene.from(24).from(6).from(1.5f);
            long splits = stats.splits();
            assertThat(splits).isPositive();
            assertThat(stats.merges()).isZero();

            scene.from(1.5f).from(6).from(24);
            assertThat(stats.splits()).isEqualTo(splits);
            assertThat(stats.merges()).isPositive();
            assertThat(stats.updateNanos()).isPositive();
        }
    }

    @Test
    void aCaptureIsTheCache() {
        try (LodScene scene = plainRock()) {
            LodStats stats = scene.control.getStats();
            scene.control.setDrawMode(DrawMode.STREAM_OUTPUT);
            scene.from(3);
            long hits = stats.cacheHits();
            long misses = stats.cacheMisses();

            scene.stage.frame();

            assertThat(stats.cacheHits()).isEqualTo(hits + 1);
            assertThat(stats.cacheMisses()).isEqualTo(misses).isPositive();
            assertThat(stats.cacheBytes()).isBetween(1L, stats.gpuBytes());
        }
    }

    @Test
    void theErrorViewIsGreenAtFullDetailAndDoesNotDependOnFloors() {
        try (LodScene scene = plainRock()) {
            scene.control.setDebugView(DebugView.ERROR);
            scene.control.setPixelError(0);
            assertThat(share(scene.from(2).view.picture(), InspectingTest::isWarm))
                    .isZero();

            scene.control.setPixelError(8);
            Picture withFloors = scene.view.picture();
            assertThat(share(withFloors, InspectingTest::isWarm)).isGreaterThan(0.2);
            scene.control.setFloorsEnabled(false);
            assertThat(scene.view.picture().mismatchShare(withFloors)).isLessThan(0.001);
        }
    }

    @Test
    void floorsCoolWithAgeAndAreHotAgainWhenTheyChange() {
        try (LodScene scene = plainRock()) {
            scene.control.setDebugView(DebugView.CACHE_AGE);
            scene.from(3).model.updateLogicalState(10);
            assertThat(share(scene.view.picture(), InspectingTest::isWarm)).isZero();

            scene.control.setPixelError(20);
            assertThat(share(scene.view.picture(), InspectingTest::isWarm)).isGreaterThan(0.9);
        }
    }

    private static boolean isWarm(int argb) {
        return (argb & 0xffffff) != 0 && (argb >> 16 & 0xff) >= Math.max(argb >> 8 & 0xff, argb & 0xff);
    }

    private static double share(Picture picture, IntPredicate kind) {
        return (double) IntStream.range(0, 640 * 360)
                        .map(pixel -> picture.argb(pixel % 640, pixel / 640))
                        .filter(kind)
                        .count()
                / picture.drawnPixels();
    }
}
