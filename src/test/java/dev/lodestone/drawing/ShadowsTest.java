package dev.lodestone.drawing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import com.jme3.asset.AssetManager;
import com.jme3.bounding.BoundingSphere;
import com.jme3.light.PointLight;
import com.jme3.light.SpotLight;
import com.jme3.material.Materials;
import com.jme3.math.ColorRGBA;
import com.jme3.math.Vector3f;
import com.jme3.renderer.Camera.FrustumIntersect;
import com.jme3.renderer.queue.RenderQueue.ShadowMode;
import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import com.jme3.scene.Spatial;
import com.jme3.shadow.DirectionalLightShadowFilter;
import com.jme3.shadow.DirectionalLightShadowRenderer;
import com.jme3.shadow.PointLightShadowFilter;
import com.jme3.shadow.PointLightShadowRenderer;
import com.jme3.shadow.SpotLightShadowFilter;
import com.jme3.shadow.SpotLightShadowRenderer;
import dev.lodestone.mesh.DrawMode;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.Probe;
import dev.lodestone.testing.Shape;
import dev.lodestone.testing.Stage;
import dev.lodestone.testing.View;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Shadow passes draw the surface chosen for the viewer. */
class ShadowsTest {
    private static final AssetManager ASSETS = GlContext.assets();
    private static final int MAP_SIZE = 1024;
    private static final Vector3f LAMP = new Vector3f(3, 4, 1);

    static Stream<Arguments> shadows() {
        return Stream.of(
                named("directional renderer", stage -> {
                    var shadows = new DirectionalLightShadowRenderer(ASSETS, MAP_SIZE, 3);
                    shadows.setLight(Props.sun(stage));
                    stage.view().viewPort().addProcessor(shadows);
                }),
                named("directional filter", stage -> {
                    var shadows = new DirectionalLightShadowFilter(ASSETS, MAP_SIZE, 3);
                    shadows.setLight(Props.sun(stage));
                    Props.addFilter(stage, shadows);
                }),
                named("spot renderer", stage -> {
                    var shadows = new SpotLightShadowRenderer(ASSETS, MAP_SIZE);
                    shadows.setLight(spot());
                    stage.view().viewPort().addProcessor(shadows);
                }),
                named("spot filter", stage -> {
                    var shadows = new SpotLightShadowFilter(ASSETS, MAP_SIZE);
                    shadows.setLight(spot());
                    Props.addFilter(stage, shadows);
                }),
                named("point renderer", stage -> {
                    var shadows = new PointLightShadowRenderer(ASSETS, MAP_SIZE);
                    shadows.setLight(new PointLight(LAMP, 20));
                    stage.view().viewPort().addProcessor(shadows);
                }),
                named("point filter", stage -> {
                    var shadows = new PointLightShadowFilter(ASSETS, MAP_SIZE);
                    shadows.setLight(new PointLight(LAMP, 20));
                    Props.addFilter(stage, shadows);
                }));
    }

    @ParameterizedTest
    @MethodSource("shadows")
    void everyKindOfShadowIsThatOfTheReducedSurface(Consumer<Stage> addShadows) {
        try (Twins twins = onAFloor(Props::rock)) {
            assertShadowsFollowTheSurface(twins, addShadows);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {Materials.PBR, Props.LIT_NODES, Props.UNSHADED_NODES, "dev/lodestone/drawing/Glsl150.j3md"})
    void everyKindOfMaterialCastsAndReceivesEvenWithoutShadowTechniques(String definition) {
        try (Twins twins = onAFloor(() -> Props.geometry(Props.ROCK, Props.material(definition)))) {
            assertShadowsFollowTheSurface(twins, Props::addSunShadows);
        }
    }

    @ParameterizedTest
    @EnumSource(DrawMode.class)
    void aCasterThatHasLeftTheViewCastsTheReducedSurface(DrawMode mode) {
        try (Twins twins = highAboveAFloor()) {
            twins.control.setDrawMode(mode);
            twins.from(twins.full.model().getWorldBound(), 2);

            assertCastsFromOutsideTheView(twins);

            assertThat(twins.reduced.stage().view().submittedTriangles())
                    .isBetween(100L, Props.ROCK.getTriangleCount() / 2L);
        }
    }

    /** The engine hands a control its renderer only once it is in view, so until then this is full detail. */
    @Test
    void aCasterThatWasNeverInViewCastsToo() {
        try (Twins twins = highAboveAFloor()) {
            assertCastsFromOutsideTheView(twins);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"SINGLE_PASS", "STREAM_OUTPUT"})
    void whileTheLightMovesTheShadowPassDrawsTheViewersSurface(DrawMode mode) {
        try (Twins twins = onAFloor(Props::rock)) {
            twins.control.setDrawMode(mode);
            twins.control.setPixelError(12);
            twins.from(Props.ROCK_BOUND, 3);
            twins.full.stage().root().attachChild(frozen(twins));
            twins.full.model().removeFromParent();
            SpotLight lamp = spot();
            twins.both(side -> {
                var shadows = new SpotLightShadowRenderer(ASSETS, MAP_SIZE);
                shadows.setLight(lamp);
                side.stage().view().viewPort().addProcessor(shadows);
            });
            twins.settle();

            for (float x : new float[] {1.2f, 3, -4, 9}) {
                lamp.setPosition(new Vector3f(x, 1.3f * Math.abs(x), 1));
                lamp.setDirection(lamp.getPosition().normalize().negateLocal());

                assertSameShadows(twins);
            }
        }
    }

    @Test
    void aSkinnedCasterCastsItsPose() {
        try (Twins twins = onAFloor(() -> Rigs.cylinder(Props.material(Props.LIT_NODES)))) {
            twins.both(side -> Props.addSunShadows(side.stage())).from(Props.ROCK_BOUND, 2.5f);
            twins.both(side -> Rigs.bend(side.model(), 90));
            Picture picture = twins.reduced.picture();
            Picture reference = twins.full.picture();

            twins.full.model().removeFromParent();

            assertThat(Twins.mismatchAgainst(twins.full.picture(), picture, reference))
                    .isLessThan(Twins.MOST_MISMATCH);
        }
    }

    /** At one pixel the shadow is that of full detail; when coarse, it is that of the coarse surface and no other. */
    private static void assertShadowsFollowTheSurface(Twins twins, Consumer<Stage> addShadows) {
        twins.control.setPixelError(12);
        twins.from(Props.ROCK_BOUND, 3);
        Geometry frozen = frozen(twins);
        Picture unshadowed = twins.full.picture();
        twins.control.setPixelError(1);
        twins.both(side -> addShadows.accept(side.stage())).settle();
        Picture picture = twins.reduced.picture();
        Picture reference = twins.full.picture();
        assertThat(reference.mismatchShare(unshadowed)).as("shadowed share").isGreaterThan(0.02);
        assertThat(twins.control.getStats().drawnTriangles()).isLessThan(Props.ROCK.getTriangleCount() / 2);
        twins.full.model().removeFromParent();
        assertThat(Twins.mismatchAgainst(twins.full.picture(), picture, reference))
                .isLessThan(Twins.MOST_MISMATCH);

        twins.control.setPixelError(12);
        twins.control.setFloorsEnabled(false);
        twins.full.stage().root().attachChild(frozen);
        assertSameShadows(twins.settle());
    }

    /** Returns the triangles now drawn for the viewer as an ordinary caster. The view must have no shadows yet. */
    private static Geometry frozen(Twins twins) {
        Spatial floor = twins.reduced.stage().root().getChild(1);
        floor.removeFromParent();
        Vector3f[] corners = Probe.triangles(twins.reduced.stage().view()).liveTriangleCounts().keySet().stream()
                .flatMap(List::stream)
                .toArray(Vector3f[]::new);
        twins.reduced.stage().root().attachChild(floor);
        Mesh mesh = new Shape(corners, IntStream.range(0, corners.length).toArray()).mesh();
        // The engine fits its shadow cameras to the bounds.
        mesh.setBound(Props.ROCK.getBound().clone());
        Geometry frozen = Props.geometry(mesh, ((Geometry) twins.full.model()).getMaterial());
        frozen.setShadowMode(ShadowMode.CastAndReceive);
        return frozen;
    }

    /** Keeps the casters' own colours out of the pictures, and compares what is left to within rounding. */
    private static void assertSameShadows(Twins twins) {
        twins.both(side -> side.stage().root().depthFirstTraversal(spatial -> {
            if (spatial instanceof Geometry caster && caster.getShadowMode() == ShadowMode.CastAndReceive) {
                caster.getMaterial().getAdditionalRenderState().setColorWrite(false);
            }
        }));
        assertThat(twins.reduced.picture().differingPixels(twins.full.picture()))
                .isLessThan(20);
    }

    private static void assertCastsFromOutsideTheView(Twins twins) {
        View view = twins.from(new BoundingSphere(1.5f, new Vector3f(-1, -1, -1)), 4)
                .reduced
                .stage()
                .view();
        view.camera().setPlaneState(0);
        assertThat(view.camera().contains(twins.reduced.model().getWorldBound()))
                .isEqualTo(FrustumIntersect.Outside);
        Picture reference = twins.full.picture();
        twins.full.model().setShadowMode(ShadowMode.Off);
        assertThat(Twins.mismatchAgainst(twins.full.picture(), view.picture(), reference))
                .isLessThan(Twins.MOST_MISMATCH);
    }

    private static Twins highAboveAFloor() {
        return onAFloor(() -> Props.rock().move(9, 9, 7.5f)).both(side -> Props.addSunShadows(side.stage()));
    }

    private static Twins onAFloor(Supplier<Spatial> model) {
        return new Twins(model).both(side -> {
            side.model().setShadowMode(ShadowMode.CastAndReceive);
            Props.addFloor(side.stage(), Props.ROCK_BOUND);
        });
    }

    private static SpotLight spot() {
        return new SpotLight(LAMP, LAMP.normalize().negate(), 30, ColorRGBA.White, 0.6f, 0.7f);
    }

    private static Arguments named(String name, Consumer<Stage> addShadows) {
        return argumentSet(name, addShadows);
    }
}
