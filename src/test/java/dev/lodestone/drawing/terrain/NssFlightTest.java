package dev.lodestone.drawing.terrain;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.material.MatParamOverride;
import com.jme3.math.FastMath;
import com.jme3.math.Vector3f;
import com.jme3.renderer.Camera;
import com.jme3.shader.VarType;
import dev.lodestone.height.HeightField;
import dev.lodestone.testing.DrawnTriangles;
import dev.lodestone.testing.Fields;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.PixelScale;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What happens between frames: lazy evaluation, the budget, and morphing. */
class NssFlightTest {
    @ParameterizedTest
    @CsvSource({"1, 32768, 0, 0", "2, 40, 0, 0", "3, 500, 2, 0", "4, 32768, 0, 3", "5, 300, 1, 2"})
    void aRandomFlightNeverCracksAndEndsInTheMeshBuiltFromScratch(int seed, int budget, int subdivisions, int levels) {
        Random random = new Random(seed);
        try (NssScene scene = new NssScene()) {
            scene.control.setSubdivisions(subdivisions);
            scene.control.setDetailLevels(levels);
            scene.from(0).control.setWorkBudget(budget);
            Vector3f at = new Vector3f(80, 6, 30);
            for (int frame = 0; frame < 60; frame++) {
                // The teleport comes early, so that the mesh compared below is an updated one.
                float stride = frame == 10 ? 100 : (float) Math.pow(10, random.nextDouble(-3, 0.4));
                at.x = FastMath.clamp(at.x + stride * random.nextFloat(-1, 1), -140, 140);
                at.y = FastMath.clamp(at.y + stride * random.nextFloat(-1, 1), 3, 40);
                at.z = FastMath.clamp(at.z + stride * random.nextFloat(-1, 1), -100, 100);
                scene.hover(at.x, at.y, at.z);
                if (frame % 6 == 0) {
                    NssScene.assertWhole(scene.check());
                } else {
                    scene.stage.frame();
                }
            }
            var lazy = scene.settle().check().triangles().liveTriangleCounts();

            try (NssScene scratch = new NssScene(scene.terrain.clone())) {
                scratch.control.setWorkBudget(Integer.MAX_VALUE);
                scratch.view.camera().copyFrom(scene.view.camera());

                assertThat(scratch.settle()
                                .check()
                                .triangles()
                                .liveTriangleCounts()
                                .equals(lazy))
                        .isTrue();
                assertThat(scratch.stats.nodes()).isEqualTo(scene.stats.nodes()).isGreaterThan(100);
            }
        }
    }

    @Test
    void workFollowsTheChangesAndAStillOrTurningCameraEvaluatesNothing() {
        try (NssScene scene = new NssScene(Fields.mountains(513, 513))) {
            scene.hover(150, 20, 40);
            long evaluated = scene.settle().stats.evaluations();
            long uploaded = scene.stats.uploadedBytes();
            scene.stage.frame();
            assertThat(scene.stats.uploadedBytes()).isEqualTo(uploaded);
            scene.view.camera().lookAt(new Vector3f(100, 0, 200), Vector3f.UNIT_Y);
            scene.assertFaithful();
            assertThat(scene.stats.evaluations()).isEqualTo(evaluated);

            int frames = 40;
            long nodes = 0;
            uploaded = scene.stats.uploadedBytes();
            for (int frame = 0; frame < frames; frame++) {
                scene.view
                        .camera()
                        .setLocation(scene.view.camera().getLocation().add(-0.1f, 0, 0.1f));
                scene.stage.frame();
                assertThat(scene.control.isSettled()).isTrue();
                nodes += scene.stats.nodes();
            }

            assertThat(scene.stats.evaluations() - evaluated).isBetween(1L, nodes / 15);
            assertThat((scene.stats.uploadedBytes() - uploaded) / frames)
                    .isBetween(1L, scene.stats.drawnTriangles() * 3 * Integer.BYTES / 2);
            scene.assertFaithful();
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 0.25", "1, 0.25", "0, 0"})
    void everyFrameOfAFlightKeepsTheErrorThroughTurnsAndEdits(int subdivisions, float morphRange) {
        try (NssScene scene = new NssScene()) {
            scene.control.setSubdivisions(subdivisions);
            scene.control.setMorphRange(morphRange);
            scene.hover(70, 4, 30);
            long splits = scene.settle().stats.splits();
            Camera camera = scene.view.camera();
            for (int frame = 1; frame <= 16; frame++) {
                // Nearly as far as the mesh may lag behind the eye.
                camera.setLocation(camera.getLocation().add(-0.9f, 0, -0.4f));
                camera.lookAt(new Vector3f(0, 0, 4f * frame), Vector3f.UNIT_Y);
                if (frame % 7 == 0) {
                    TerrainEditsTest.dig(scene.control, 150, 110 + frame, 3, 2);
                }

                scene.assertFaithful();
                assertThat(scene.control.isSettled()).isTrue();
            }
            assertThat(scene.stats.splits()).isGreaterThan(splits + 16);
        }
    }

    @Test
    void withoutCoherenceEveryNodeIsEvaluatedForTheSamePicture() {
        try (NssScene scene = new NssScene()) {
            Picture lazy = scene.from(1).view.picture();
            scene.control.setFrameCoherent(false);
            long before = scene.from(0).from(1).stats.evaluations();

            assertThat(scene.view.picture().differingPixels(lazy)).isZero();
            assertThat(scene.stats.evaluations() - before).isEqualTo(scene.stats.nodes());

            scene.control.setFrameCoherent(true);
            scene.from(2).assertFaithful();
        }
    }

    @ParameterizedTest
    @ValueSource(floats = {3, 150})
    void aMoveTooLargeForTheBudgetIsSpreadOverWholeFrames(float distance) {
        try (NssScene scene = new NssScene()) {
            scene.hover(70, 10, 30);
            scene.settle().control.setWorkBudget(100);
            scene.hover(70 - distance, 10, 30);
            int frames = 0;
            do {
                long before = scene.stats.evaluations();
                NssScene.assertWhole(scene.check());
                assertThat(scene.stats.evaluations() - before).isLessThan(150);
                frames++;
            } while (!scene.control.isSettled() && frames < 200);

            assertThat(frames).isBetween(2, 199);
            scene.assertFaithful();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void noPointJumpsInASlowFlight(int subdivisions) {
        try (NssScene scene = new NssScene(Fields.mountains(129, 100))) {
            scene.control.setSubdivisions(subdivisions);
            scene.control.setPixelError(2);
            assertThat(largestJump(scene)).isBetween(0.001, 0.25);

            scene.terrain.addMatParamOverride(new MatParamOverride(VarType.Float, "LodMorphRange", 0f));
            assertThat(largestJump(scene)).as("with morphing off").isGreaterThan(0.5);
        }
    }

    /** In pixels, at any sample that is drawn in both frames: vertices that come and go are samples too. */
    private static double largestJump(NssScene scene) {
        scene.hover(55, 15, 30);
        long splits = scene.settle().stats.splits();
        double largest = 0;
        float[] before = drawnHeights(scene);
        for (int frame = 0; frame < 40; frame++) {
            Camera camera = scene.view.camera();
            camera.setLocation(camera.getLocation().add(camera.getDirection().mult(0.1f)));
            float[] after = drawnHeights(scene);
            PixelScale scale = new PixelScale(camera);
            for (int i = 0; i < after.length; i++) {
                Vector3f point = Fields.point(
                        scene.field(),
                        i % scene.field().width(),
                        i / scene.field().width());
                Vector3f onScreen = camera.getScreenCoordinates(point);
                if (!Float.isNaN(after[i] - before[i]) && isInPicture(onScreen)) {
                    largest = Math.max(largest, Math.abs(after[i] - before[i]) / scale.pixelSize(point));
                }
            }
            before = after;
        }
        assertThat(scene.stats.splits()).as("levels changed on the way").isGreaterThan(splits + 3);
        return largest;
    }

    private static boolean isInPicture(Vector3f at) {
        return at.x >= 0 && at.x < NssScene.WIDTH && at.y >= 0 && at.y < NssScene.HEIGHT && at.z < 1;
    }

    private static float[] drawnHeights(NssScene scene) {
        HeightField field = scene.field();
        Vector3f origin = Fields.point(field, 0, 0).setY(0);
        float[] heights = new float[field.width() * field.depth()];
        Arrays.fill(heights, Float.NaN);
        DrawnTriangles triangles = scene.check().triangles();
        for (int corner = 0; corner < 3 * triangles.submitted(); corner += 3) {
            Vector3f a = triangles.corner(corner).subtract(origin);
            Vector3f b = triangles.corner(corner + 1).subtract(origin);
            Vector3f c = triangles.corner(corner + 2).subtract(origin);
            for (int z = Math.round(Math.min(a.z, Math.min(b.z, c.z))); z <= Math.max(a.z, Math.max(b.z, c.z)); z++) {
                for (int x = Math.round(Math.min(a.x, Math.min(b.x, c.x)));
                        x <= Math.max(a.x, Math.max(b.x, c.x));
                        x++) {
                    Vector3f areas = new Vector3f(area(b, c, x, z), area(c, a, x, z), area(a, b, x, z));
                    Vector3f shares = areas.divide(areas.x + areas.y + areas.z);
                    if (shares.x >= 0 && shares.y >= 0 && shares.z >= 0) {
                        heights[z * field.width() + x] = shares.dot(new Vector3f(a.y, b.y, c.y));
                    }
                }
            }
        }
        return heights;
    }

    private static float area(Vector3f from, Vector3f to, int x, int z) {
        return (to.x - from.x) * (z - from.z) - (to.z - from.z) * (x - from.x);
    }
}
