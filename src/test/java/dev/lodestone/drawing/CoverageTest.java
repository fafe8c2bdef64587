package dev.lodestone.drawing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import com.jme3.anim.Armature;
import com.jme3.anim.Joint;
import com.jme3.anim.SkinningControl;
import com.jme3.bounding.BoundingBox;
import com.jme3.math.FastMath;
import com.jme3.math.Quaternion;
import com.jme3.math.Vector3f;
import com.jme3.renderer.Camera;
import com.jme3.renderer.queue.RenderQueue.ShadowMode;
import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.scene.VertexBuffer;
import com.jme3.scene.VertexBuffer.Type;
import dev.lodestone.mesh.DrawMode;
import dev.lodestone.patch.PatchLodControl;
import dev.lodestone.testing.LitTwins;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Shape;
import dev.lodestone.testing.Stage;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Leaves, blades, bars and wires cover as many pixels as at full detail, in fewer triangles. */
class CoverageTest {
    private static final int SIZE = 160;
    private static final int[] PIXELS_WIDE = {130, 90, 60, 40, 25, 15};

    /** Each picture has few pixels, and a railing beats against them, so views are pooled until they have this many. */
    private static final int ENOUGH_PIXELS = 1500;

    private static final int MOST_VIEWS = 40;

    static Stream<Arguments> thinThings() {
        return Stream.of(
                thing("leaves", () -> plain(ThinShapes.leaves(6000, 0.05f)), 0.1, 1100),
                thing("alpha-tested leaves", () -> ThinShapes.alphaTested(ThinShapes.leaves(6000, 0.1f)), 0.1, 1400),
                thing("curved leaves", () -> plain(ThinShapes.ballOf(300, ThinShapes.curvedLeaf(0.15f), 0)), 0.1, 1400),
                thing("two-sided leaves", CoverageTest::twoSidedLeaves, 0.1, 2000),
                thing("lawn", () -> plain(ThinShapes.lawn(4000, 1, 0.015f, 0.15f)), 0.1, 1200),
                thing("railing", () -> plain(ThinShapes.railing(100, 4, 0.008f)), 0.2, 300),
                thing("coil", () -> plain(ThinShapes.coil(0.01f)), 0.2, 2300),
                thing("grating", () -> plain(ThinShapes.grating(30)), 0.1, 220));
    }

    @ParameterizedTest
    @MethodSource("thinThings")
    void coversAsMuchFromAnyDistance(Supplier<Geometry> model, double tolerance, int mostAt40Pixels) {
        SoftAssertions softly = new SoftAssertions();
        try (LodScene scene = sceneOf(model.get())) {
            for (int pixels : PIXELS_WIDE) {
                double reduced = 0;
                double full = 0;
                for (int view = 0; view < MOST_VIEWS && full < ENOUGH_PIXELS; view++) {
                    full += fullDetail(scene, pixels, view).drawnPixels();
                    reduced += scene.view.picture().drawnPixels();
                }
                softly.assertThat(reduced / full)
                        .as("coverage at %d px", pixels)
                        .isBetween(1 - tolerance, 1 + tolerance);
                if (pixels == 40) {
                    softly.assertThat(scene.submitted()).as("triangles").isBetween(1L, (long) mostAt40Pixels);
                }
            }
        }
        softly.assertAll();
    }

    static Stream<Named<Shape>> thinShapes() {
        return Stream.of(
                Named.of("leaves", ThinShapes.ballOf(100, ThinShapes.curvedLeaf(0.2f), 0)),
                Named.of("railing", ThinShapes.railing(100, 4, 0.008f)),
                Named.of("grating", ThinShapes.grating(30)));
    }

    @ParameterizedTest
    @MethodSource("thinShapes")
    void patchesStopReducingBeforeTheyLoseCoverage(Shape shape) {
        try (LitTwins twins = LitTwins.of(SIZE, SIZE, plain(shape), new PatchLodControl())) {
            twins.from(12).compare();

            assertThat((double) twins.reduced.view().lastPicture().drawnPixels()
                            / twins.full.view().lastPicture().drawnPixels())
                    .isBetween(0.95, 1.05);
            assertThat(twins.control.getStats().path()).contains("tiles");
        }
    }

    @Test
    void leavesGoWithoutAPopAndAlikeInEveryMode() {
        try (LodScene scene = sceneOf(plain(ThinShapes.leaves(3000, 0.06f)))) {
            look(scene, 120, 0);
            scene.control.setPixelError(2);
            Picture before = scene.view.picture();
            long triangles = scene.submitted();
            // Raising the error merges leaves as stepping back would, and leaves the others where they are.
            for (int step = 0; step < 40; step++) {
                scene.control.setPixelError(scene.control.getPixelError() * 1.005f);
                Picture now = scene.view.picture();
                assertThat(now.mismatchShare(before))
                        .as("change in step %d", step)
                        .isLessThan(0.012);
                before = now;
            }
            assertThat(scene.submitted()).isLessThan(triangles);
            for (DrawMode mode : DrawMode.values()) {
                scene.control.setDrawMode(mode);
                LodScene.settle(scene.stage, scene.control);
                assertThat(scene.view.picture().mismatchShare(before))
                        .as("%s", mode)
                        .isLessThan(0.001);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aThinnedTreeCastsAsMuchShadow(boolean alphaTested) {
        Shape leaves = ThinShapes.leaves(3000, 0.07f);
        Geometry tree = alphaTested ? ThinShapes.alphaTested(leaves) : plain(leaves);
        tree.setShadowMode(ShadowMode.Cast);
        try (LodScene scene = sceneOf(tree)) {
            Props.addFloor(scene.stage, (BoundingBox) tree.getWorldBound());
            Props.addSunShadows(scene.stage);
            scene.control.setPixelError(2);
            look(scene, 40, 0);
            // From above the shadow, where the tree hides none of it.
            scene.view.camera().setLocation(new Vector3f(-6, 4, -5));
            scene.view.camera().lookAt(new Vector3f(-0.5f, -1, -0.5f), Vector3f.UNIT_Y);
            LodScene.settle(scene.stage, scene.control);
            long triangles = scene.control.getStats().drawnTriangles();
            double reduced = shadow(scene);
            scene.control.setEnabled(false);

            assertThat(triangles).isLessThan(tree.getTriangleCount() / 8);
            assertThat(reduced / shadow(scene)).isBetween(0.9, 1.1);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void skinnedLeavesGrowToo(boolean onGpu) {
        Geometry leaves = plain(ThinShapes.leaves(2000, 0.06f));
        Mesh mesh = leaves.getMesh();
        float[] weights = new float[mesh.getVertexCount() * 4];
        IntStream.range(0, mesh.getVertexCount()).forEach(vertex -> weights[vertex * 4] = 1);
        mesh.setBuffer(Type.BoneIndex, 4, new byte[weights.length]);
        mesh.setBuffer(Type.BoneWeight, 4, weights);
        mesh.setBuffer(new VertexBuffer(Type.HWBoneIndex));
        mesh.setBuffer(new VertexBuffer(Type.HWBoneWeight));
        mesh.setMaxNumWeights(1);
        mesh.generateBindPose();
        Joint trunk = new Joint("trunk");
        SkinningControl skinning = new SkinningControl(new Armature(new Joint[] {trunk}));
        skinning.getArmature().saveBindPose();
        skinning.setHardwareSkinningPreferred(onGpu);
        trunk.setLocalRotation(new Quaternion().fromAngles(0, 0, 0.3f));
        Node tree = new Node("tree");
        tree.attachChild(leaves);
        tree.addControl(skinning);
        try (LodScene scene = sceneOf(tree)) {
            double full = fullDetail(scene, 40, 0).drawnPixels();
            LodScene.settle(scene.stage, scene.control);

            assertThat(scene.view.picture().drawnPixels() / full).isBetween(0.9, 1.1);
            scene.assertReduced();
        }
    }

    /** How much darker the picture is for the model's casting a shadow. */
    private static double shadow(LodScene scene) {
        Picture with = scene.view.picture();
        scene.model.setShadowMode(ShadowMode.Off);
        Picture without = scene.view.picture();
        scene.model.setShadowMode(ShadowMode.Cast);
        double sum = 0;
        for (int i = 0; i < SIZE * SIZE; i++) {
            sum += (without.argb(i % SIZE, i / SIZE) >> 8 & 0xff) - (with.argb(i % SIZE, i / SIZE) >> 8 & 0xff);
        }
        return sum;
    }

    private static LodScene sceneOf(Spatial model) {
        LodScene scene = new LodScene(new Stage(SIZE, SIZE), model);
        scene.control.setDrawMode(DrawMode.SINGLE_PASS);
        return scene.from(3);
    }

    private static Picture fullDetail(LodScene scene, int pixelsWide, int view) {
        look(scene, pixelsWide, view);
        scene.control.setEnabled(false);
        Picture picture = scene.view.picture();
        scene.control.setEnabled(true);
        return picture;
    }

    private static void look(LodScene scene, int pixelsWide, int view) {
        float distance = SIZE / FastMath.tan(FastMath.QUARTER_PI / 2) / pixelsWide;
        float angle = 0.2f + 0.003f * view;
        Camera camera = scene.view.camera();
        camera.setFrustumPerspective(45, 1, distance / 4, distance * 3);
        camera.setLocation(new Vector3f(FastMath.sin(angle), 0.3f, FastMath.cos(angle))
                .normalizeLocal()
                .multLocal(distance));
        camera.lookAt(new Vector3f(0.37f, 0.23f, 0).multLocal(view * 0.73f / pixelsWide), Vector3f.UNIT_Y);
    }

    private static Geometry plain(Shape shape) {
        return ThinShapes.twoSided(shape.mesh());
    }

    private static Geometry twoSidedLeaves() {
        return Scenes.geometry(
                "leaves",
                ThinShapes.withReversedFaces(ThinShapes.leaves(2000, 0.06f), true)
                        .flatShaded());
    }

    private static Arguments thing(String name, Supplier<Geometry> model, double tolerance, int mostAt40Pixels) {
        return argumentSet(name, model, tolerance, mostAt40Pixels);
    }
}
