package dev.lodestone.drawing.terrain;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.math.Vector2f;
import com.jme3.math.Vector3f;
import com.jme3.renderer.Camera;
import com.jme3.scene.Node;
import dev.lodestone.height.HeightField;
import dev.lodestone.testing.Fields;
import dev.lodestone.testing.Stage;
import dev.lodestone.testing.TerrainCheck;
import dev.lodestone.testing.TerrainViews;
import dev.lodestone.testing.View;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A settled terrain is within its error, whatever the camera, the settings and the field. */
class TerrainErrorTest {
    @ParameterizedTest
    @CsvSource({"true, 13800", "false, 56000"})
    void everyStandardViewIsWithinAPixel(boolean adaptive, long mostTriangles) {
        try (TerrainScene scene = new TerrainScene()) {
            scene.control.setAdaptiveInterior(adaptive);
            scene.control.setOcclusionCulling(false);
            for (int number = 0; number < TerrainViews.COUNT; number++) {
                TerrainCheck check = scene.from(number).assertFaithful();

                assertThat(check.sampleError()).as("the error is put to use").isGreaterThan(0.83);
                assertThat(scene.view.submittedTriangles())
                        .isEqualTo(scene.stats.drawnTriangles())
                        .isLessThan(mostTriangles);
            }
            assertThat(scene.stats.sourceTriangles()).isEqualTo(2 * 512 * 512);
            assertThat(scene.stats.notes()).isEmpty();
        }
    }

    @Test
    void theAdaptiveInteriorNeedsFewerTrianglesThanTheUniformOne() {
        try (TerrainScene scene = new TerrainScene()) {
            long adaptive = scene.from(1).view.submittedTriangles();
            scene.control.setAdaptiveInterior(false);

            assertThat(scene.settle().view.submittedTriangles()).isGreaterThan(5 * adaptive);
        }
    }

    @Test
    void theErrorChangesAtRunTime() {
        try (TerrainScene scene = new TerrainScene()) {
            long atOne = scene.from(1).view.submittedTriangles();

            scene.control.setPixelError(4);
            assertThat(scene.settle().assertFaithful().triangles().submitted()).isLessThan((int) (0.34 * atOne));
            scene.control.setPixelError(0.4f);
            assertThat(scene.settle().assertFaithful().triangles().submitted()).isGreaterThan((int) (2.45 * atOne));
        }
    }

    @Test
    void anErrorOfZeroDrawsFullDetail() {
        try (TerrainScene scene = new TerrainScene(Fields.mountains(100, 65))) {
            scene.control.setPixelError(0);

            scene.fromAbove().assertFaithful();
        }
    }

    @Test
    void theFieldOfViewAndTheResolutionChangeAtRunTime() {
        try (TerrainScene scene =
                new TerrainScene(new Stage(640, 360), TerrainScene.node(Fields.mountains(513, 513)))) {
            Camera camera = scene.view.camera();
            camera.setViewPort(0, 0.25f, 0, 0.25f);
            long small = scene.from(1).view.submittedTriangles();

            camera.setViewPort(0, 1, 0, 1);
            assertThat(scene.settle().assertFaithful().triangles().submitted()).isGreaterThan(2 * (int) small);
            camera.setFov(8);
            scene.settle().assertFaithful();
            camera.setFov(100);
            scene.settle().assertFaithful();
        }
    }

    @Test
    void theAggregationLevelChangesAtRunTime() {
        try (TerrainScene scene = new TerrainScene(Fields.mountains(257, 257))) {
            int[] triangles = new int[7];
            for (int level : new int[] {4, 0, 6, 1, 5, 2, 3}) {
                scene.control.setAggregationLevel(level);
                triangles[level] = scene.from(1).assertFaithful().triangles().submitted();
            }

            assertThat(triangles[0]).isLessThan(triangles[4]);
        }
    }

    @Test
    void turningTheCameraKeepsTheError() {
        try (TerrainScene scene = new TerrainScene()) {
            Vector3f eye = new Vector3f(30, scene.field().maxHeight(), -20);
            for (int turn = 0; turn < 4; turn++) {
                Vector3f ahead = new Vector3f((float) Math.cos(1.7 * turn), -0.3f, (float) Math.sin(1.7 * turn));
                scene.from(eye, eye.add(ahead)).assertFaithful();
            }
        }
    }

    @Test
    void stepsKeepUpWithAnEyeThatCreepsNearerAndBack() {
        try (TerrainScene scene = new TerrainScene(Fields.mountains(257, 257))) {
            long atFirst = scene.from(1).stats.drawnTriangles();
            Camera camera = scene.view.camera();
            Vector3f start = camera.getLocation().clone();
            for (int frame = 1; frame <= 40; frame++) {
                camera.setLocation(start.add(camera.getDirection().mult(20f - Math.abs(frame - 20))));
                scene.settle();
                if (frame % 5 == 0) {
                    scene.assertFaithful();
                }
            }

            // Merges lag a little behind splits.
            assertThat(scene.stats.drawnTriangles()).isBetween(atFirst * 19 / 20, atFirst * 21 / 20);
        }
    }

    @Test
    void aParallelCameraGetsAConstantError() {
        try (TerrainScene scene = new TerrainScene()) {
            scene.fromAbove().view.makeParallel(600);
            scene.settle().assertFaithful();
            long all = scene.stats.drawnTriangles();

            scene.view.makeParallel(60);
            scene.settle().assertFaithful();
            assertThat(all).isLessThan(2700);
        }
    }

    @ParameterizedTest
    @CsvSource({"3, 0.5, 1.5", "0.5, 4, 0.8", "0.01, 0.01, 0.01"})
    void theErrorHoldsUnderAMovedTurnedAndScaledParent(float x, float y, float z) {
        try (TerrainScene scene = new TerrainScene(Fields.mountains(257, 257).withCellSize(1.5f, 1))) {
            scene.from(1);
            Node parent = new Node("parent");
            parent.attachChild(scene.terrain);
            parent.move(900 * x, -300 * x, 500 * x).rotate(0.3f, 2, -0.2f).scale(x, y, z);
            scene.stage.show(parent);
            Camera camera = scene.view.camera();
            camera.setFrustumPerspective(45, 16f / 9, x, 1000 * x);
            camera.setLocation(parent.localToWorld(new Vector3f(90, 40, 70), null));
            camera.lookAt(parent.getWorldTranslation(), Vector3f.UNIT_Y);

            assertThat(scene.settle().assertFaithful().drawnPixels()).isGreaterThan(10_000);
        }
    }

    @ParameterizedTest
    @CsvSource({"2, 2", "3, 2", "17, 17", "256, 256", "258, 258", "300, 200", "3000, 5", "2, 700"})
    void extentAndOrientationHoldAtAnySize(int width, int depth) {
        HeightField hills = Fields.mountains(width, depth);
        HeightField marked =
                Fields.of(width, depth, (x, z) -> hills.sample((int) x, (int) z) + (x == width - 1 && z == 0 ? 3 : 0));
        try (TerrainScene scene = new TerrainScene(marked)) {
            Vector3f mark = Fields.point(marked, width - 1, 0);
            Vector3f opposite = Fields.point(marked, 0, depth - 1);

            assertThat(scene.from(mark.add(6, 14, -6), mark).assertFaithful().drawnPixels())
                    .isPositive();
            scene.from(opposite.add(-6, 25, 6), opposite).assertFaithful();
            TerrainCheck whole = TerrainScene.assertWhole(scene.fromAbove().check());
            assertThat(whole.missingSamples()).isZero();
            assertThat(whole.sampleError()).isLessThan(1.005);
        }
    }

    @Test
    void noiseAndCliffsKeepTheError() {
        Random random = new Random(1);
        HeightField rough = Fields.of(150, 129, (x, z) -> random.nextDouble() + (x + 0.3 * z > 90 ? 20 : -5));
        try (TerrainScene scene = new TerrainScene(rough)) {
            scene.from(new Vector3f(-70, 40, 10), Vector3f.ZERO).assertFaithful();
            scene.fromAbove().assertFaithful();
        }
    }

    @Test
    void aPlainNeedsNextToNoTriangles() {
        try (TerrainScene scene = new TerrainScene(Fields.of(513, 513, (x, z) -> 7))) {
            assertThat(scene.from(0).assertFaithful().triangles().submitted()).isLessThan(105);
        }
    }

    @Test
    void aSpikeWithOnlyItsTipInViewIsDrawnAlsoAfterAnEdit() {
        HeightField field = Fields.of(257, 257, (x, z) -> x == 77 && z == 141 ? 100 : 0);
        try (TerrainScene scene = new TerrainScene(field)) {
            Vector3f tip = Fields.point(field, 77, 141);
            // Just under the very tip, which is thinner than a pixel.
            scene.from(tip.add(0, -10, 4), tip.add(0, -10, 0));
            assertThat(scene.view.picture().drawnPixels()).isPositive();

            scene.control.setHeight(new Vector2f(40, -33), 200);
            Vector3f higher = new Vector3f(40, 200, -33);
            scene.from(higher.add(0, -10, 4), higher.add(0, -10, 0));
            assertThat(scene.view.picture().drawnPixels()).isPositive();
        }
    }

    @Test
    void twoViewportsFarApartEachGetTheirOwnDetail() {
        try (TerrainScene scene = new TerrainScene()) {
            View second = scene.stage.addView(480, 270);
            TerrainViews.standard(second.camera(), scene.field(), 2);
            scene.from(0);
            long[] builds = {-1};
            scene.stage.frameUntil(() -> {
                long before = builds[0];
                builds[0] = scene.stats.builds() + scene.stats.splits() + scene.stats.merges();
                return scene.control.isSettled() && builds[0] == before;
            });

            scene.assertFaithful();
            scene.assertFaithful(second);
            assertThat(scene.stats.builds() + scene.stats.splits() + scene.stats.merges())
                    .as("work done while both cameras stand still")
                    .isEqualTo(builds[0]);
        }
    }
}
