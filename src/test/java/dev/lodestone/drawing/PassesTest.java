package dev.lodestone.drawing;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.environment.EnvironmentProbeControl;
import com.jme3.light.LightProbe;
import com.jme3.material.Material;
import com.jme3.material.Materials;
import com.jme3.math.ColorRGBA;
import com.jme3.math.Plane;
import com.jme3.math.Vector3f;
import com.jme3.post.filters.BloomFilter;
import com.jme3.post.ssao.SSAOFilter;
import com.jme3.renderer.RenderManager;
import com.jme3.renderer.queue.RenderQueue.ShadowMode;
import com.jme3.scene.Geometry;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.water.SimpleWaterProcessor;
import com.jme3.water.WaterFilter;
import dev.lodestone.mesh.DrawMode;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.Stage;
import dev.lodestone.testing.View;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The other passes and viewports of a game. */
class PassesTest {
    private static final int TRIANGLES = Props.ROCK.getTriangleCount();

    @ParameterizedTest
    @ValueSource(strings = {Materials.LIGHTING, Materials.PBR, Props.LIT_NODES, Props.UNSHADED_NODES})
    void ambientOcclusionSeesTheReducedSurface(String definition) {
        try (Twins twins = new Twins(() -> Props.geometry(Props.ROCK, Props.material(definition)))) {
            twins.control.setDrawMode(DrawMode.SINGLE_PASS);
            twins.both(side -> Props.addFloor(side.stage(), Props.ROCK_BOUND));
            long onePass =
                    twins.from(Props.ROCK_BOUND, 3).reduced.stage().view().submittedTriangles();
            Picture plain = twins.full.picture();

            twins.both(side -> Props.addFilter(side.stage(), new SSAOFilter(0.5f, 6, 0.2f, 0.1f)))
                    .settle();

            twins.assertAlikeAndReduced();
            assertThat(twins.full.picture().differingPixels(plain)).isGreaterThan(1000);
            assertThat(twins.reduced.stage().view().submittedTriangles()).isBetween(2 * onePass, 2 * onePass + 20);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"SINGLE_PASS", "FILTERED", "STREAM_OUTPUT"})
    void glowComesFromTheReducedSurface(DrawMode mode) {
        try (Twins twins = new Twins(PassesTest::glowingRock)) {
            twins.control.setDrawMode(mode);
            Picture plain = twins.from(Props.ROCK_BOUND, 3).full.picture();

            twins.both(side -> Props.addFilter(side.stage(), new BloomFilter(BloomFilter.GlowMode.Objects)))
                    .settle();

            Picture glowing = twins.full.picture();
            assertThat(glowing.drawnPixels()).isGreaterThan(plain.drawnPixels());
            twins.assertAlikeAndReduced();
            long twoPasses = 2 * twins.control.getStats().drawnTriangles();
            assertThat(twins.reduced.stage().view().submittedTriangles()).isBetween(twoPasses, twoPasses + 20);
        }
    }

    @ParameterizedTest
    @EnumSource(DrawMode.class)
    void eachViewportGetsItsOwnDetailWithoutThrashing(DrawMode mode) {
        try (LodScene scene = new LodScene(Props.rock())) {
            scene.control.setDrawMode(mode);
            View far = scene.stage.addView(320, 180);
            far.lookAt(scene.model, 12);
            View parallel = scene.stage.addView(320, 180);
            parallel.lookAt(scene.model, 500);
            parallel.makeParallel(3);
            scene.from(1.5f);

            for (View view : List.of(scene.view, far, parallel)) {
                scene.assertWithinError(view);
            }
            LodScene.settle(scene.stage, scene.control);
            long uploaded = GlContext.get().uploadedBytes();
            long near = scene.submitted();
            assertThat(parallel.submittedTriangles()).isBetween(2 * far.submittedTriangles(), near);
            for (int frame = 0; frame < 6; frame++) {
                assertThat(scene.submitted()).isEqualTo(near);
                assertThat(scene.control.isSettled()).isTrue();
            }
            assertThat(GlContext.get().uploadedBytes()).isEqualTo(uploaded);
        }
    }

    @Test
    void aParallelCameraCastsShadowsAtAnyDistance() {
        try (Twins twins = new Twins(Props::rock)) {
            twins.both(side -> {
                side.model().setShadowMode(ShadowMode.Cast);
                Props.addFloor(side.stage(), Props.ROCK_BOUND);
                Props.addSunShadows(side.stage());
            });
            List<Long> triangles = new ArrayList<>();
            for (float radii : new float[] {5, 20}) {
                twins.both(side -> {
                    side.stage().view().lookAt(Props.ROCK_BOUND, radii);
                    side.stage().view().makeParallel(6);
                });
                twins.settle().assertAlikeAndReduced();
                triangles.add(twins.control.getStats().drawnTriangles());
            }
            assertThat(triangles.get(1)).isEqualTo(triangles.get(0));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"SINGLE_PASS", "AUTOMATIC", "STREAM_OUTPUT"})
    void waterReflectsTheModelAndLeavesTheMainViewItsDetail(DrawMode mode) {
        try (Twins twins = new Twins(PassesTest::twoRocks)) {
            twins.control.setDrawMode(mode);
            long dry = twins.from(Props.ROCK_BOUND, 2.5f).control.getStats().drawnTriangles();

            twins.both(side -> addWater(side.stage(), side.model())).settle();

            Picture picture = twins.reduced.picture();
            assertThat(twins.control.getStats().drawnTriangles()).isEqualTo(dry);
            Picture reference = twins.full.picture();
            twins.full.model().setCullHint(Spatial.CullHint.Always);
            Picture waterAlone = twins.full.picture();
            assertThat(Twins.mismatchAgainst(waterAlone, picture, reference)).isLessThan(Twins.MOST_MISMATCH);
            assertThat(twins.reduced.stage().view().submittedTriangles()).isBetween(dry * 5 / 4, 2L * TRIANGLES);
        }
    }

    @Test
    void aWaterFilterReflectsTheModel() {
        try (Twins twins = new Twins(Props::rock)) {
            twins.both(side -> {
                WaterFilter water = new WaterFilter(side.stage().root(), new Vector3f(0, -1, 0));
                water.setWaterHeight(-1.2f);
                water.setSpeed(0);
                Props.addFilter(side.stage(), water);
            });

            twins.from(Props.ROCK_BOUND, 2.5f).assertAlikeAndReduced();

            long main = twins.control.getStats().drawnTriangles();
            assertThat((long) Props.rasterised(twins.reduced.stage())).isBetween(main * 5 / 4, (long) TRIANGLES);
        }
    }

    @Test
    void aLightProbeSeesTheModel() {
        try (Twins twins = new Twins(() -> glowingRock().move(0, 0, -2))) {
            twins.from(Props.ROCK_BOUND, 40);
            long farAway = twins.control.getStats().drawnTriangles();
            List<LightProbe> probes = new ArrayList<>();

            twins.both(side -> {
                EnvironmentProbeControl probe = new EnvironmentProbeControl(GlContext.assets(), 32);
                EnvironmentProbeControl.tagGlobal(side.model());
                side.stage().root().addControl(probe);
                side.stage().frameUntil(probe::isReady);
                probes.add(probe);
            });

            Vector3f light = probes.get(1).getShCoeffs()[0];
            assertThat(light.length()).isGreaterThan(0.01f);
            // At 32 pixels a side, an outline that may move by one holds about a fifth of the rock's pixels.
            assertThat(probes.get(0).getShCoeffs()[0].distance(light)).isLessThan(0.2f * light.length());
            assertThat(twins.settle().control.getStats().drawnTriangles()).isEqualTo(farAway);
        }
    }

    @ParameterizedTest(name = "set before the control first draws: {0}")
    @ValueSource(booleans = {true, false})
    void aUsersRenderFilterStillDecides(boolean early) {
        try (Twins twins = new Twins(PassesTest::twoRocks)) {
            if (!early) {
                twins.from(Props.ROCK_BOUND, 4);
            }
            twins.both(side -> side.stage().renderManager().setRenderFilter(rock -> !rock.getName()
                    .equals("left")));
            twins.from(Props.ROCK_BOUND, 4).assertAlikeAndReduced();
            long one = twins.reduced.picture().drawnPixels();

            RenderManager manager = twins.reduced.stage().renderManager();
            Predicate<Geometry> found = manager.getRenderFilter();
            manager.setRenderFilter(found.and(rock -> false));
            assertThat(twins.reduced.picture().drawnPixels()).isZero();
            manager.setRenderFilter(found);
            twins.assertAlikeAndReduced();

            twins.both(side -> side.stage().renderManager().setRenderFilter(null));
            twins.assertAlikeAndReduced();
            assertThat(twins.reduced.picture().drawnPixels()).isGreaterThan(one * 3 / 2);
        }
    }

    @ParameterizedTest
    @EnumSource(DrawMode.class)
    void everyFrameAfterAContextRestartIsTheSame(DrawMode mode) {
        try (Warnings warnings = new Warnings();
                LodScene scene = new LodScene(Props.rock())) {
            scene.control.setDrawMode(mode);
            Picture before = scene.from(1.8f).view.picture();
            String path = scene.control.getStats().path();

            GlContext.get().restart();

            for (int frame = 0; frame < 8; frame++) {
                assertThat(scene.view.picture().mismatchShare(before))
                        .as("frame %d", frame)
                        .isLessThan(0.001);
            }
            assertThat(scene.control.getStats().path()).isEqualTo(path);
            assertThat(warnings.messages()).isEmpty();
        }
    }

    @Test
    void aContextRestartMayComeWhileACaptureIsUnderWay() {
        try (LodScene scene = new LodScene(Props.rock())) {
            scene.control.setDrawMode(DrawMode.SINGLE_PASS);
            Picture before = scene.from(1.8f).view.picture();
            scene.control.setDrawMode(DrawMode.STREAM_OUTPUT);
            scene.stage.frame();

            GlContext.get().restart();

            for (int frame = 0; frame < 4; frame++) {
                assertThat(scene.view.picture().mismatchShare(before))
                        .as("frame %d", frame)
                        .isLessThan(0.001);
            }
            assertThat(scene.control.getStats().path()).isEqualTo("stream output");
        }
    }

    private static void addWater(Stage stage, Spatial reflected) {
        SimpleWaterProcessor water = new SimpleWaterProcessor(GlContext.assets());
        water.setReflectionScene(reflected);
        water.setPlane(new Plane(Vector3f.UNIT_Y, -1.2f));
        water.setWaveSpeed(0);
        water.setDistortionScale(0);
        stage.view().viewPort().addProcessor(water);
        stage.root().attachChild(water.createWaterGeometry(8, 8).move(-4, -1.2f, 4));
    }

    private static Geometry glowingRock() {
        Material material = Props.material(Materials.UNSHADED);
        material.setBoolean("VertexColor", true);
        material.setColor("GlowColor", new ColorRGBA(0, 0.6f, 0, 1));
        return Props.geometry(Props.ROCK, material);
    }

    private static Node twoRocks() {
        Node pair = new Node("pair");
        pair.attachChild(Props.rock().move(-1.5f, 0, 0));
        pair.attachChild(Props.rock().move(1.5f, 0, 0));
        pair.getChild(0).setName("left");
        return pair;
    }
}
