package dev.lodestone.drawing.terrain;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.math.Vector3f;
import com.jme3.renderer.Caps;
import dev.lodestone.height.HeightField;
import dev.lodestone.terrain.CabttControl;
import dev.lodestone.testing.Fields;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.TerrainCheck;
import dev.lodestone.testing.TerrainViews;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every frame is whole, also while work is pending. */
class TerrainCracksTest {
    static Stream<Named<Consumer<CabttControl>>> hardships() {
        return Stream.of(
                Named.of("defaults", control -> {}),
                Named.of("one transition a frame", control -> control.setWorkBudget(1)),
                Named.of("a tiny cache", control -> control.setCacheBytes(100_000)),
                Named.of("a cache of one byte", control -> control.setCacheBytes(1)),
                Named.of("no cache", control -> control.setCacheBytes(0)),
                Named.of("no aggregation", control -> control.setAggregationLevel(0)),
                Named.of("small uniform aggregates", control -> {
                    control.setAggregationLevel(2);
                    control.setAdaptiveInterior(false);
                }));
    }

    @ParameterizedTest
    @MethodSource("hardships")
    void noFrameCracksThroughTeleports(Consumer<CabttControl> hardship) {
        try (TerrainScene scene = new TerrainScene(Fields.mountains(400, 300))) {
            hardship.accept(scene.control);
            Random random = new Random(5);
            for (int jump = 0; jump < 6; jump++) {
                teleport(scene, random);
                assertWholeFor(scene, 2 + 3 * (jump % 3));
            }
        }
    }

    @Test
    void noFrameCracksWhileSettingsChange() {
        try (TerrainScene scene = new TerrainScene(Fields.mountains(300, 300))) {
            teleport(scene, new Random(2));
            scene.settle();
            hardships().forEach(hardship -> {
                hardship.getPayload().accept(scene.control);
                assertWholeFor(scene, 3);
            });
        }
    }

    @Test
    void noFrameCracksInFlight() {
        try (TerrainScene scene = new TerrainScene()) {
            // With detail to leave behind, there are merges however slow the workers are.
            scene.from(new Vector3f(-150, scene.field().maxHeight() + 2, 40), Vector3f.ZERO);
            for (int frame = 0; frame < 30; frame++) {
                Vector3f eye = new Vector3f(10 * frame - 150, scene.field().maxHeight() + 2, 40);
                TerrainViews.look(scene.view.camera(), scene.field(), eye, eye.add(10, -4, frame - 15f));
                assertWholeFor(scene, 1);
            }
            scene.settle().assertFaithful();
            assertThat(scene.stats.merges()).isPositive();
        }
    }

    @Test
    void aStarvedBudgetIsKeptAndStillSettles() {
        try (TerrainScene scene = new TerrainScene(Fields.mountains(129, 129))) {
            scene.control.setWorkBudget(1);
            TerrainViews.standard(scene.view.camera(), scene.field(), 0);
            // A split is never parted from those that it forces: at most one for each level of the tree.
            int mostInAFrame = 2 * scene.control.getMaxLod();
            int[] frames = {0};
            long[] done = {0};
            scene.stage.frameUntil(() -> {
                long before = done[0];
                done[0] = scene.stats.splits() + scene.stats.merges();
                assertThat(done[0] - before).isLessThanOrEqualTo(mostInAFrame);
                return ++frames[0] == 5000 || scene.control.isSettled();
            });

            scene.assertFaithful();
            assertThat(done[0]).isBetween(10L, 2L * frames[0]);
        }
    }

    @Test
    void withoutMultiDrawAggregatesAreJoinedForEachPass() {
        Picture multiDrawn;
        try (TerrainScene scene = new TerrainScene(Fields.mountains(257, 257))) {
            multiDrawn = scene.from(1).view.picture();
            assertThat(scene.stats.drawCalls()).isEqualTo(1);
        }
        Set<Caps> caps = GlContext.get().renderer().getCaps();
        assertThat(caps.remove(Caps.OpenGL32)).isTrue();
        try (TerrainScene scene = new TerrainScene(Fields.mountains(257, 257))) {
            assertThat(scene.from(1).view.picture().mismatchShare(multiDrawn)).isLessThan(0.002);
            assertThat(scene.stats.path()).startsWith("aggregates joined");
            // Batches double in size, and their number depends on the frames in which the aggregates arrive.
            assertThat(scene.stats.drawCalls()).isBetween(1, 6);
            scene.assertFaithful();

            scene.control.setCacheBytes(100_000);
            teleport(scene, new Random(3));
            assertWholeFor(scene, 8);
        } finally {
            caps.add(Caps.OpenGL32);
        }
    }

    @Test
    void aContextRestartLosesNothing() {
        try (TerrainScene scene = new TerrainScene(Fields.mountains(257, 257))) {
            teleport(scene, new Random(4));
            Picture before = scene.settle().view.picture();

            GlContext.get().restart();

            assertWholeFor(scene, 4);
            assertThat(scene.settle().view.picture().mismatchShare(before)).isLessThan(0.002);
            scene.assertFaithful();
        }
    }

    /** The eye stays over the highest sample, since a coarse surface may pass above a lower one. */
    private static void teleport(TerrainScene scene, Random random) {
        HeightField field = scene.field();
        Vector3f eye = Fields.point(field, random.nextInt(field.width()), random.nextInt(field.depth()));
        eye.setY(field.maxHeight() + 2 + 30 * random.nextFloat());
        TerrainViews.look(scene.view.camera(), field, eye, eye.mult(0.4f).setY(field.minHeight()));
    }

    private static void assertWholeFor(TerrainScene scene, int frames) {
        for (int frame = 0; frame < frames; frame++) {
            TerrainCheck check = TerrainScene.assertWhole(scene.check());
            assertThat(check.drawnPixels()).isPositive();
        }
    }
}
