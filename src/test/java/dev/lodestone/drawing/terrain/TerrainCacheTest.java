package dev.lodestone.drawing.terrain;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.material.Materials;
import com.jme3.math.Vector3f;
import com.jme3.scene.Node;
import com.sun.management.ThreadMXBean;
import dev.lodestone.terrain.CabttControl;
import dev.lodestone.terrain.TerrainControl;
import dev.lodestone.terrain.TerrainStats;
import dev.lodestone.testing.Fields;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Stage;
import dev.lodestone.testing.TerrainViews;
import dev.lodestone.testing.View;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What is built, sent and kept. */
class TerrainCacheTest {
    private static final int FRAMES = 300;

    @Test
    void aStillCameraBuildsAndUploadsNothing() {
        try (TerrainScene scene = new TerrainScene()) {
            List<Long> settled = work(scene.from(0).stats);
            long throughTheEngine = GlContext.get().uploadedBytes();

            for (int frame = 0; frame < 20; frame++) {
                scene.stage.frame();
                assertThat(scene.control.isSettled()).isTrue();
            }

            assertThat(scene.stats.builds()).isPositive();
            assertThat(scene.stats.uploadedBytes()).isPositive();
            assertThat(work(scene.stats)).isEqualTo(settled);
            assertThat(GlContext.get().uploadedBytes()).isEqualTo(throughTheEngine);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aStillOrCreepingFrameAllocatesNoMoreThanOneOfAPlainMeshAlsoAfterAnEdit(Setup setup) {
        // Cells this large take it far from the origin too.
        Node terrain = setup.node(Fields.mountains(129, 129).withCellSize(90, 90));
        TerrainEditsTest.dig(terrain.getControl(TerrainControl.class), 60, 60, 3, 2);
        try (ControlledScene<TerrainControl> scene =
                        new ControlledScene<>(new Stage(96, 54), terrain, TerrainControl.class);
                Stage plain = new Stage(96, 54)) {
            scene.from(1);
            Node ground = new Node("ground");
            ground.attachChild(Scenes.geometry("mesh", Fields.mesh(Fields.mountains(9, 9))));
            ground.setMaterial(scene.control.getMaterial().clone());
            Scenes.light(plain.root());
            plain.show(ground);
            plain.view().lookAt(ground, 3);
            long[] with = new long[FRAMES];
            long[] without = new long[FRAMES];

            // Taking turns gives both scenes the same compiled engine code.
            for (int frame = 0; frame < FRAMES; frame++) {
                if (frame >= FRAMES / 2) {
                    scene.view
                            .camera()
                            .setLocation(scene.view.camera().getLocation().add(0.01f, 0, 0));
                }
                with[frame] = bytesAllocatedByFrame(scene.stage);
                without[frame] = bytesAllocatedByFrame(plain);
            }

            for (int from : new int[] {0, FRAMES / 2}) {
                assertThat(medianOfHalf(with, from))
                        .as("bytes a frame")
                        .isLessThanOrEqualTo(medianOfHalf(without, from));
            }
        }
    }

    /** The splits and merges of a flight reuse their nodes, and workers make all that a new aggregate needs. */
    @Test
    void aFlightAllocatesNoMoreThanAStillFrame() {
        try (TerrainScene scene = new TerrainScene(new Stage(96, 54), TerrainScene.node(Fields.mountains(513, 513)))) {
            scene.control.setMaterial(Grounds.material(Materials.UNSHADED));
            scene.control.setPixelError(0.4f);
            List<Long> whileSplitting = new ArrayList<>();
            for (int frame = 0; frame < FRAMES; frame++) {
                Vector3f eye =
                        Fields.point(scene.field(), 100 + frame, 100 + frame).addLocal(0, 6, 0);
                TerrainViews.look(scene.view.camera(), scene.field(), eye, eye.add(1, 0, 1));
                long splits = scene.stats.splits();
                long bytes = bytesAllocatedByFrame(scene.stage);
                if (frame >= FRAMES / 2 && scene.stats.splits() > splits) {
                    whileSplitting.add(bytes);
                }
                if (frame % 10 == 0) {
                    scene.settle();
                }
            }

            Collections.sort(whileSplitting);
            assertThat(whileSplitting).hasSizeGreaterThan(10);
            assertThat(whileSplitting.get(whileSplitting.size() / 2))
                    .isLessThanOrEqualTo(bytesAllocatedByFrame(scene.settle().stage));
        }
    }

    @Test
    void viewsThatDifferInDetailDoNotTakeTurnsToUpload() {
        try (TerrainScene scene = new TerrainScene(Fields.mountains(257, 257))) {
            View smaller = scene.stage.addView(256, 144);
            TerrainViews.standard(smaller.camera(), scene.field(), 1);
            scene.control.setOcclusionCulling(false);
            scene.from(1).stage.frame();
            List<Long> settled = work(scene.stats);

            scene.assertFaithful(smaller);
            scene.assertFaithful();

            assertThat(work(scene.stats)).isEqualTo(settled);
        }
    }

    @Test
    void aViewSeenBeforeComesFromTheCache() {
        try (TerrainScene scene = new TerrainScene()) {
            long first = scene.from(0).stats.builds();
            long both = scene.from(2).stats.builds();

            scene.from(0).assertFaithful();

            assertThat(scene.stats.builds() - both).isLessThan(first / 10);
        }
    }

    @Test
    void withoutCachingEveryFrameBuildsAndSendsAgain() {
        try (TerrainScene scene = new TerrainScene(Fields.mountains(257, 257))) {
            scene.control.setCacheBytes(0);
            scene.from(1).assertFaithful();
            long builds = scene.stats.builds();
            long bytes = scene.stats.uploadedBytes();

            scene.stage.frame();

            assertThat(scene.stats.builds() - builds).isGreaterThan(10);
            assertThat(scene.stats.uploadedBytes() - bytes).isGreaterThan(6 * scene.stats.drawnTriangles());
        }
    }

    @Test
    void evictionKeepsTheBudgetAndTheError() {
        // Enough for any one view, and not for all.
        long budget = 2_400_000;
        try (TerrainScene scene = new TerrainScene()) {
            scene.control.setCacheBytes(budget);
            for (int visit = 0; visit < 2 * TerrainViews.COUNT; visit++) {
                TerrainViews.standard(scene.view.camera(), scene.field(), visit);
                scene.stage.frameUntil(() -> {
                    assertThat(scene.stats.gpuBytes()).isLessThanOrEqualTo(budget);
                    return scene.control.isSettled();
                });
                assertThat(scene.stats.notes()).isEmpty();
            }

            scene.assertFaithful();
            assertThat(scene.stats.uploadedBytes()).as("something was evicted").isGreaterThan(budget);
        }
    }

    @Test
    void aBudgetTooSmallForTheViewRaisesTheErrorAndSaysSo() {
        try (TerrainScene scene = new TerrainScene()) {
            long needed = scene.from(0).stats.gpuBytes();

            scene.control.setCacheBytes(needed / 5);
            TerrainScene.assertWhole(scene.settle().check());

            assertThat(scene.stats.gpuBytes()).isLessThanOrEqualTo(needed / 5);
            assertThat(scene.stats.notes()).anySatisfy(note -> assertThat(note).containsIgnoringCase("cache"));
            List<Long> settled = work(scene.stats);
            scene.stage.frame();
            assertThat(work(scene.stats)).as("no thrashing").isEqualTo(settled);

            scene.control.setCacheBytes(8 * needed);
            scene.settle().assertFaithful();
            assertThat(scene.stats.notes()).isEmpty();
        }
    }

    @Test
    void instancesShareACacheThatOutlivesEither() {
        try (TerrainScene first = new TerrainScene();
                TerrainScene second = new TerrainScene(first.field())) {
            first.control.setOcclusionCulling(false);
            long bytes = first.from(0).stats.gpuBytes();
            long uploaded = first.stats.uploadedBytes();

            second.from(0).assertFaithful();

            assertThat(second.stats.gpuBytes())
                    .isEqualTo(first.stats.gpuBytes())
                    .isBetween(bytes, bytes * 11 / 10);
            assertThat(second.stats.uploadedBytes() - uploaded).isLessThan(bytes / 10);
            first.terrain.removeControl(CabttControl.class);
            first.stage.frame();
            second.assertFaithful();
            second.from(2).assertFaithful();
        }
    }

    @Test
    void instancesInOneSceneEachGetTheirOwnDetail() {
        try (TerrainScene scene = new TerrainScene(Fields.mountains(257, 257))) {
            Node far = TerrainScene.node(scene.field());
            CabttControl farControl = far.getControl(CabttControl.class);
            scene.from(1);
            far.setLocalTranslation(scene.view.camera().getDirection().setY(0).multLocal(450));
            scene.view.camera().setFrustumFar(2000);
            scene.view.camera().lookAt(far.getLocalTranslation(), Vector3f.UNIT_Y);
            scene.stage.root().attachChild(far);

            scene.stage.frameUntil(() -> scene.control.isSettled() && farControl.isSettled());

            assertThat(farControl.getStats().drawnTriangles()).isBetween(1L, scene.stats.drawnTriangles());
            assertThat(scene.view.submittedTriangles())
                    .isEqualTo(
                            scene.stats.drawnTriangles() + farControl.getStats().drawnTriangles());
        }
    }

    @Test
    void profilingSetsTheLevelThatItFoundFastest() {
        try (TerrainScene scene = new TerrainScene(new Stage(96, 54), TerrainScene.node(Fields.mountains(129, 129)))) {
            scene.from(1);

            Map<Integer, Float> millis =
                    scene.control.profileAggregationLevels(scene.stage.renderManager(), scene.view.viewPort());

            assertThat(millis).hasSizeGreaterThan(2).containsKey(4);
            assertThat(millis.values()).allMatch(time -> time > 0 && Float.isFinite(time));
            assertThat(millis.get(scene.control.getAggregationLevel())).isEqualTo(Collections.min(millis.values()));
            scene.from(1).assertFaithful();
        }
    }

    private static List<Long> work(TerrainStats stats) {
        return List.of(stats.splits(), stats.merges(), stats.builds(), stats.uploadedBytes());
    }

    private static long bytesAllocatedByFrame(Stage stage) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        stage.frame();
        return threads.getCurrentThreadAllocatedBytes() - before;
    }

    private static long medianOfHalf(long[] values, int from) {
        return Arrays.stream(values, from, from + FRAMES / 2).sorted().toArray()[FRAMES / 4];
    }
}
