package dev.lodestone.drawing;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.bounding.BoundingBox;
import com.jme3.light.PointLight;
import com.jme3.material.Material;
import com.jme3.material.Materials;
import com.jme3.material.TechniqueDef.LightMode;
import com.jme3.math.ColorRGBA;
import com.jme3.math.FastMath;
import com.jme3.math.Vector3f;
import com.jme3.renderer.queue.RenderQueue.ShadowMode;
import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import com.jme3.scene.Node;
import com.jme3.scene.VertexBuffer.Format;
import com.jme3.scene.VertexBuffer.Type;
import com.jme3.util.BufferUtils;
import dev.lodestone.DebugView;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Shape;
import dev.lodestone.testing.Shapes;
import dev.lodestone.testing.Stage;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Patches keep the model's look, in its own material and in every pass. */
class PatchLooksTest {
    @ParameterizedTest
    @MethodSource("dev.lodestone.drawing.MaterialsTest#materials")
    void aTexturedGlobeWithASeamLooksTheSameInEveryMaterial(Material material, LightMode unused) {
        try (Warnings warnings = new Warnings();
                PatchScene scene = new PatchScene(Props.geometry(MaterialsTest.GLOBE, material), control -> {})) {
            scene.stage.root().addLight(new PointLight(new Vector3f(-3, 1, 3), ColorRGBA.Orange, 20));

            scene.from(1.5f).assertLooksLikeFullDetail();
            scene.from(5).assertLooksLikeFullDetail();

            assertThat(scene.view.picture().distinctColours()).isGreaterThan(500);
            assertThat(warnings.messages()).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {Props.LIT_NODES, Props.UNSHADED_NODES, "dev/lodestone/drawing/nodes/Patched.j3md"})
    void shaderNodeMaterialsDrawTheDisplacedSurface(String definition) {
        Geometry model = Props.geometry(Props.ROCK, Props.material(definition));
        try (PatchScene scene = new PatchScene(model, control -> {})) {
            scene.from(1.5f).assertLooksLikeFullDetail();
            assertThat(scene.stats.drawnTriangles()).isLessThan(Props.ROCK.getTriangleCount());
        }
    }

    @Test
    void coloursOnAFlatWallKeepTheirDetail() {
        Mesh wall = Shapes.sheet(120, 120).mesh();
        Vector3f[] points = BufferUtils.getVector3Array(wall.getFloatBuffer(Type.Position));
        ByteBuffer colours = BufferUtils.createByteBuffer(4 * points.length);
        for (Vector3f point : points) {
            float ring = 0.5f + 0.5f * FastMath.sin(14 * point.length());
            colours.put(new ColorRGBA(ring, point.x > 0.3f ? 1 : 0, 1 - ring, 1).asBytesRGBA());
        }
        wall.setBuffer(Type.Color, 4, Format.UnsignedByte, colours.flip());
        wall.getBuffer(Type.Color).setNormalized(true);
        Material material = Props.material(Materials.UNSHADED);
        material.setBoolean("VertexColor", true);

        try (PatchScene scene = new PatchScene(Props.geometry(wall, material), control -> {})) {
            scene.from(2).assertLooksLikeFullDetail();
            assertThat(scene.stats.shadingBytes()).isPositive();
        }
    }

    @Test
    void hardEdgesStayHard() {
        try (PatchScene scene = new PatchScene(Shapes.cube(24).flatShaded())) {
            scene.from(2.5f).assertLooksLikeFullDetail();
            assertThat(scene.view.picture().distinctColours()).isLessThan(20);
        }
    }

    @Test
    void normalsAreSmoothAcrossPatchBorders() {
        Geometry ball =
                Props.geometry(Shapes.icosphere(6).mesh(), Props.material("Common/MatDefs/Misc/ShowNormals.j3md"));
        try (PatchScene scene = new PatchScene(ball, control -> {})) {
            Picture picture = scene.from(1.1f).view.picture();
            int largestStep = 0;

            for (int at = 0; at < 200 * 200; at++) {
                int here = picture.argb(220 + at % 200, 80 + at / 200);
                int beside = picture.argb(221 + at % 200, 81 + at / 200);
                for (int shift = 0; shift < 24; shift += 8) {
                    largestStep = Math.max(largestStep, Math.abs((here >> shift & 255) - (beside >> shift & 255)));
                }
            }

            assertThat(scene.stats.drawnPatches()).isGreaterThan(20);
            assertThat(largestStep).isBetween(1, 2);
        }
    }

    @Test
    void theRimBetweenTwoGeometriesStaysClosed() {
        Shape ball = Shapes.bumpySphere(5);
        Node model = new Node("halves");
        model.attachChild(Scenes.geometry(
                "top", ball.keeping(face -> ball.centre(face).y > 0.1f).mesh()));
        model.attachChild(Props.geometry(
                Props.painted(ball.keeping(face -> ball.centre(face).y <= 0.1f).mesh()),
                Props.material(Materials.UNSHADED)));
        try (PatchScene scene = new PatchScene(model, control -> {})) {
            for (float radii : new float[] {1.5f, 5, 20}) {
                scene.from(radii).assertWithinError();
                assertThat(scene.openEdges()).isZero();
            }
            scene.from(2).assertLooksLikeFullDetail();
        }
    }

    @ParameterizedTest
    @MethodSource("dev.lodestone.drawing.ShadowsTest#shadows")
    void shadowsAreCastAndReceived(Consumer<Stage> addShadows) {
        try (PatchScene scene = PatchScene.ofTiledRock(control -> {})) {
            scene.model.setShadowMode(ShadowMode.CastAndReceive);
            Props.addFloor(scene.stage, (BoundingBox) scene.model.getWorldBound());
            Picture unshadowed = scene.from(3).view.picture();
            addShadows.accept(scene.stage);
            scene.stage.frame();
            Picture patches = scene.view.picture();
            long submitted = scene.view.submittedTriangles();

            scene.control.setEnabled(false);

            assertThat(patches.differingPixels(unshadowed)).isGreaterThan(500);
            assertThat(patches.mismatchShare(scene.view.picture())).isLessThan(0.02);
            assertThat(submitted).isLessThan(scene.view.submittedTriangles() / 2);
        }
    }

    @ParameterizedTest
    @EnumSource(value = DebugView.class, mode = EnumSource.Mode.EXCLUDE, names = "NONE")
    void debugViewsColourTheSameSurface(DebugView debugView) {
        try (PatchScene scene = PatchScene.ofTiledRock(control -> {})) {
            Picture plain = scene.from(2).view.picture();
            long triangles = scene.stats.drawnTriangles();

            scene.control.setDebugView(debugView);

            assertThat(scene.view.picture().differingPixels(plain)).isGreaterThan(plain.drawnPixels() / 10);
            assertThat(scene.stats.drawnTriangles()).isEqualTo(triangles);
        }
    }

    @Test
    void aMaterialThatCannotBeSplicedDrawsTheSourceAndSaysWhy() {
        Geometry model = Props.geometry(Props.ROCK, Props.material("dev/lodestone/drawing/MacroAttribute.j3md"));
        try (Warnings warnings = new Warnings();
                PatchScene scene = new PatchScene(model, control -> {})) {
            assertThat(scene.from(3).view.picture().differingPixels(scene.fullDetailPicture()))
                    .isZero();
            assertThat(warnings.messages()).singleElement().asString().contains("MacroAttribute", "cannot be spliced");
        }
    }
}
