package dev.lodestone.drawing;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.math.FastMath;
import com.jme3.math.Vector3f;
import com.jme3.scene.Spatial;
import dev.lodestone.patch.PatchLodControl;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Shapes;
import dev.lodestone.testing.Stage;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The video memory manager changes what a frame costs, and never opens a hole. */
class PatchCacheTest {
    @Test
    void aCacheAQuarterOfWhatTheViewNeedsDrawsTheSamePicture() {
        try (PatchScene roomy = new PatchScene(PatchScene.ROCK);
                PatchScene tight = new PatchScene(
                        Scenes.geometry("rock", PatchScene.ROCK), control -> control.setCacheBytes(16 << 10))) {
            Picture expected = roomy.from(1.5f).view.picture();

            Picture picture = tight.from(1.5f).view.picture();

            assertThat(picture.differingPixels(expected)).isLessThan(5);
            assertThat(tight.stats.path()).contains("streamed");
            assertThat(tight.stats.drawCalls()).isGreaterThan(roomy.stats.drawCalls());
            assertThat(tight.stats.cacheMisses()).isGreaterThan(3 * tight.stats.cacheHits());
            assertThat(tight.stats.cacheBytes()).isLessThanOrEqualTo(48 * 1024);
            tight.assertWithinError();
            assertThat(tight.openEdges()).isZero();
        }
    }

    @Test
    void missingMapsDelayRefinementAndEveryFrameIsClosed() {
        try (PatchScene scene = PatchScene.ofTiledRock(control -> control.setUploadBytes(2 << 10))) {
            scene.from(400).view.lookAt(scene.model, 1.5f);
            scene.control.setPixelError(0.3f);
            List<Integer> fronts = new ArrayList<>();

            do {
                assertThat(scene.openEdges()).isZero();
                fronts.add(scene.stats.frontFaces());
            } while (!scene.control.isSettled());

            assertThat(fronts).hasSizeGreaterThan(3).isSorted();
            scene.control.setPixelError(1);
            scene.assertWithinError();
        }
    }

    @Test
    void anOrbitFindsNearlyAllItsMapsInACacheThatHoldsAPartOfTheModel() {
        try (PatchScene whole = PatchScene.ofTiledRock(control -> {})) {
            long third = whole.from(2).stats.cacheBytes() / 3;
            try (PatchScene scene = PatchScene.ofTiledRock(control -> control.setCacheBytes(third))) {
                scene.from(2.5f);
                long hits = scene.stats.cacheHits();
                long misses = scene.stats.cacheMisses();

                for (int degrees = 0; degrees < 360; degrees += 2) {
                    float angle = degrees * FastMath.DEG_TO_RAD;
                    Vector3f toward = new Vector3f(FastMath.sin(angle), 0.2f, FastMath.cos(angle));
                    scene.view.lookAt(scene.model.getWorldBound(), 2 + FastMath.cos(angle) / 2, toward);
                    scene.stage.frame();
                }

                double found = scene.stats.cacheHits() - hits;
                assertThat(found / (found + scene.stats.cacheMisses() - misses)).isGreaterThan(0.94);
                assertThat(scene.stats.merges()).isPositive();
            }
        }
    }

    @Test
    void aLostContextIsRefilled() {
        try (PatchScene scene = PatchScene.ofTiledRock(control -> {})) {
            Picture before = scene.from(2).view.picture();

            GlContext.get().restart();

            assertThat(scene.view.picture().differingPixels(before)).isZero();
        }
    }

    @Test
    void clonesShareTheBakeAndTheCache() {
        try (PatchScene scene = PatchScene.ofTiledRock(control -> {})) {
            long bytes = scene.from(3).stats.cacheBytes();
            Spatial clone = scene.model.clone();
            PatchLodControl twin = clone.getControl(PatchLodControl.class);
            scene.stage.root().attachChild(clone);

            scene.stage.frameUntil(twin::isSettled);

            assertThat(twin.getStats().drawnTriangles()).isEqualTo(scene.stats.drawnTriangles());
            assertThat(twin.getStats().cacheBytes()).isEqualTo(bytes);
            assertThat(twin.getStats().cacheMisses()).isZero();
        }
    }

    @Test
    void aStillFrameUploadsNothingAndAMovingOneAllocatesNoMoreThanTheEngine() {
        try (PatchScene scene = PatchScene.ofTiledRock(control -> {});
                Stage plain = new Stage(640, 360)) {
            Scenes.light(plain.root());
            plain.show(Scenes.geometry("plain", Shapes.icosphere(1).mesh()));
            scene.from(20);
            IntStream.range(0, 30).forEach(frame -> scene.stage.frame());
            long uploaded = GlContext.get().uploadedBytes();
            scene.stage.frame();
            assertThat(GlContext.get().uploadedBytes()).isEqualTo(uploaded);

            long[] with = new long[300];
            long[] without = new long[with.length];
            for (int frame = 0; frame < with.length; frame++) {
                with[frame] = SteadyFrameTest.bytesAllocatedByFrame(scene.stage, 10 + frame % 20);
                without[frame] = SteadyFrameTest.bytesAllocatedByFrame(plain, 10 + frame % 20);
            }

            assertThat(SteadyFrameTest.median(with)).isLessThanOrEqualTo(SteadyFrameTest.median(without));
        }
    }
}
