package dev.lodestone.drawing.terrain;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.light.DirectionalLight;
import com.jme3.material.Material;
import com.jme3.material.Materials;
import com.jme3.material.RenderState;
import com.jme3.math.ColorRGBA;
import com.jme3.math.Plane;
import com.jme3.math.Vector3f;
import com.jme3.renderer.Camera;
import com.jme3.renderer.RenderManager;
import com.jme3.renderer.ViewPort;
import com.jme3.renderer.queue.RenderQueue;
import com.jme3.scene.Geometry;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.scene.control.AbstractControl;
import com.jme3.scene.shape.Box;
import com.jme3.shadow.DirectionalLightShadowRenderer;
import dev.lodestone.height.HeightField;
import dev.lodestone.internal.render.Occluders;
import dev.lodestone.internal.render.RenderHook;
import dev.lodestone.terrain.TerrainControl;
import dev.lodestone.testing.Fields;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.PassBracket;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.View;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Where a wall hides the hills behind it, and where it must not. */
class SeeThroughGroundTest {
    private static final Vector3f EYE = new Vector3f(0, 2, -55);

    /** A plain, a wall across it at z = -34, and rough hills behind that stay out of sight. */
    private static final HeightField WALLED = Fields.of(
            129,
            129,
            (x, z) -> Math.max(0, 8 - 2 * Math.abs(z - 30))
                    + (z > 40 ? 6 + 4 * Math.sin(0.7 * x) * Math.sin(0.6 * z) : 0));

    static Stream<Named<Consumer<ControlledScene<TerrainControl>>>> waysToSeeThrough() {
        return Stream.of(
                Named.of("the property", scene -> scene.terrain.addMatParamOverride(HidingCheck.off())),
                Named.of("wireframe", scene -> state(scene).setWireframe(true)),
                Named.of("blending", scene -> state(scene).setBlendMode(RenderState.BlendMode.Alpha)),
                Named.of("no depth written", scene -> state(scene).setDepthWrite(false)),
                Named.of("no depth test", scene -> state(scene).setDepthTest(false)),
                Named.of("front faces culled", scene -> state(scene).setFaceCullMode(RenderState.FaceCullMode.Front)),
                Named.of("discarding", scene -> scene.control.getMaterial().setFloat("AlphaDiscardThreshold", 0.5f)),
                Named.of("a later bucket", scene -> scene.terrain.setQueueBucket(RenderQueue.Bucket.Transparent)),
                Named.of(
                        "a forced material",
                        scene -> scene.stage.renderManager().setForcedMaterial(Scenes.lighting(ColorRGBA.Red))),
                Named.of("a clip plane", scene -> scene.view
                        .camera()
                        .setClipPlane(new Plane(Vector3f.UNIT_Z, -20), Plane.Side.Positive)),
                Named.of("a parallel camera", scene -> scene.view.makeParallel(40)),
                Named.of("an eye below the ground", scene -> scene.view.camera().setLocation(EYE.add(0, -30, 0))));
    }

    @ParameterizedTest
    @MethodSource("waysToSeeThrough")
    void nothingIsHiddenFromTheFirstFrameOn(Consumer<ControlledScene<TerrainControl>> change) {
        try (ControlledScene<TerrainControl> scene = walled(Setup.CABTT)) {
            change.accept(scene);
            for (int frame = 0; frame < 3; frame++) {
                scene.stage.frame();
                assertThat(scene.stats.hiddenTriangles()).isZero();
                assertThat(scene.stats.drawnTriangles()).isGreaterThan(500);
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"CABTT", "NSS_WORLD"})
    void hillsShowThroughAHoleInTheWall(Setup setup) {
        try (ControlledScene<TerrainControl> scene = walled(setup)) {
            HidingCheck check = new HidingCheck(scene);
            long behindTheWall = check.frame();

            scene.control.holes().cut(63, 27, 2, 2);
            long besideTheHole = check.frame();
            scene.settle();
            check.frame();
            scene.control.holes().restoreAll();
            check.frame();

            assertThat(besideTheHole).isBetween(behindTheWall / 4, behindTheWall * 9 / 10);
            scene.settle();
            assertThat(check.frame()).isEqualTo(behindTheWall);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"CABTT", "NSS"})
    void hiddenHillsCastShadowsAndShowInOtherViews(Setup setup) {
        try (ControlledScene<TerrainControl> scene = walled(setup)) {
            // A peak that the wall just hides, with its shadow falling over the wall and onto the plain.
            float[] peak = new float[20 * 6];
            Arrays.fill(peak, 12);
            scene.control.setSamples(54, 60, 20, 6, peak);
            scene.terrain.setShadowMode(RenderQueue.ShadowMode.CastAndReceive);
            DirectionalLightShadowRenderer shadows = new DirectionalLightShadowRenderer(GlContext.assets(), 256, 1);
            shadows.setLight(new DirectionalLight(new Vector3f(0, -0.05f, -1).normalizeLocal()));
            scene.view.viewPort().addProcessor(shadows);
            View above = scene.stage.addView(160, 90);
            above.camera().setLocation(new Vector3f(0, 90, -90));
            above.camera().lookAt(Vector3f.ZERO, Vector3f.UNIT_Y);
            long submitted = scene.settle().view.submittedTriangles();
            Picture shadowed = scene.view.lastPicture();
            Picture fromAbove = above.lastPicture();

            scene.terrain.addMatParamOverride(HidingCheck.off());

            assertThat(scene.view.submittedTriangles()).isGreaterThan(submitted + 10_000);
            assertThat(scene.view.lastPicture().differingPixels(shadowed)).isZero();
            assertThat(above.lastPicture().differingPixels(fromAbove)).isZero();
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"CABTT", "NSS"})
    void theHorizonIsMadeAgainOnlyForAnotherEyeOrOtherGround(Setup setup) {
        try (ControlledScene<TerrainControl> scene = walled(setup)) {
            List<Long> versions = new ArrayList<>();
            ViewPort viewer = scene.view.viewPort();
            RenderHook hook = RenderHook.of(scene.stage.renderManager());
            viewer.addProcessor(new PassBracket(
                    () -> versions.add(Occluders.of(hook, viewer).version()), () -> {}));
            scene.stage.frame();
            scene.stage.frame();
            scene.stage.frame();
            assertThat(Set.copyOf(versions)).hasSize(1).doesNotContain(0L);

            scene.terrain.move(0, 0.01f, 0);
            scene.stage.frame();
            scene.control.holes().cut(5, 5);
            scene.stage.frame();
            assertThat(versions.subList(2, 5)).doesNotHaveDuplicates();
        }
    }

    @Test
    void aFrozenCameraShowsWhatWasLeftOut() {
        try (ControlledScene<TerrainControl> scene = walled(Setup.CABTT)) {
            long hidden = scene.stats.hiddenTriangles();
            scene.control.setFrozen(true);

            scene.fromAbove();

            assertThat(scene.stats.hiddenTriangles()).isEqualTo(hidden);
        }
    }

    /** Asked while the scene is gathered, in the first frame at each place, and before the terrain's own turn. */
    @ParameterizedTest
    @EnumSource(names = {"CABTT", "NSS"})
    void boxesThatAreSaidToBeHiddenHaveNoPixel(Setup setup) {
        try (ControlledScene<TerrainControl> scene = setup.scene(NssScene.MOUNTAINS)) {
            scene.control.setPixelError(4);
            scene.fromAbove().view.camera().setFrustumPerspective(45, 16 / 9f, 0.2f, 1000);
            OnlyHiddenBoxes boxes = new OnlyHiddenBoxes(scene);
            for (int place = 0; place < 8; place++) {
                new HidingCheck(scene).stand(25 * place - 90, 2, 60 - 15 * place, 2.4f * place, -0.1f);
                Picture picture = scene.view.picture();
                for (int i = 0; i < ControlledScene.WIDTH * ControlledScene.HEIGHT; i++) {
                    assertThat(picture.argb(i % ControlledScene.WIDTH, i / ControlledScene.WIDTH) == 0xFFFF00FF)
                            .isFalse();
                }
            }
            assertThat(boxes.hidden).isGreaterThan(800);

            boxes.hidden = 0;
            scene.terrain.setCullHint(Spatial.CullHint.Always);
            scene.stage.frame();
            scene.terrain.setCullHint(Spatial.CullHint.Inherit);
            scene.stage.renderManager().setRenderFilter(geometry -> geometry.getName()
                    .equals("box"));
            scene.stage.frame();
            scene.stage.renderManager().setRenderFilter(null);
            scene.terrain.removeFromParent();
            scene.stage.frame();
            assertThat(boxes.hidden).isZero();
        }
    }

    /** Draws magenta boxes on the ground, but only those that the terrain is said to hide. */
    private static final class OnlyHiddenBoxes extends AbstractControl {
        int hidden;
        private final List<Geometry> boxes = new ArrayList<>();

        OnlyHiddenBoxes(ControlledScene<TerrainControl> scene) {
            Material magenta = new Material(GlContext.assets(), Materials.UNSHADED);
            magenta.setColor("Color", ColorRGBA.Magenta);
            Box shape = new Box(0.5f, 0.5f, 0.5f);
            Random random = new Random(19);
            for (int i = 0; i < 2000; i++) {
                Geometry box = new Geometry("box", shape, magenta);
                box.setLocalTranslation(Fields.point(scene.field(), random.nextInt(300), random.nextInt(221)));
                box.move(0, 6 * random.nextFloat(), 0).updateGeometricState();
                boxes.add(box);
            }
            Node asker = new Node("asker");
            asker.setCullHint(Spatial.CullHint.Never);
            asker.addControl(this);
            scene.stage.root().attachChildAt(asker, 0);
        }

        @Override
        protected void controlUpdate(float tpf) {}

        @Override
        protected void controlRender(RenderManager manager, ViewPort viewer) {
            Occluders occluders = Occluders.of(RenderHook.enter(manager, viewer), viewer);
            for (Geometry box : boxes) {
                if (occluders.hides(box.getWorldBound())) {
                    hidden++;
                    viewer.getQueue().addToQueue(box, RenderQueue.Bucket.Opaque);
                }
            }
        }
    }

    private static RenderState state(ControlledScene<TerrainControl> scene) {
        return scene.control.getMaterial().getAdditionalRenderState();
    }

    private static ControlledScene<TerrainControl> walled(Setup setup) {
        ControlledScene<TerrainControl> scene = setup.scene(WALLED);
        scene.control.setMaterial(Scenes.lighting(ColorRGBA.White));
        Camera camera = scene.view.camera();
        camera.setLocation(EYE);
        camera.lookAtDirection(Vector3f.UNIT_Z, Vector3f.UNIT_Y);
        scene.settle();
        assertThat(scene.stats.hiddenTriangles()).isGreaterThan(2 * scene.stats.drawnTriangles());
        return scene;
    }
}
