package dev.lodestone.drawing;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.material.Material;
import com.jme3.math.Quaternion;
import com.jme3.renderer.Camera;
import com.jme3.renderer.Caps;
import com.jme3.scene.Mesh;
import com.jme3.scene.VertexBuffer.Type;
import com.jme3.scene.control.Control;
import com.jme3.scene.shape.Sphere;
import com.jme3.util.mikktspace.MikktspaceTangentGenerator;
import dev.lodestone.LodStats;
import dev.lodestone.mesh.DrawMode;
import dev.lodestone.mesh.MeshLodControl;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Shapes;
import dev.lodestone.testing.Stage;
import dev.lodestone.testing.WithoutLwjgl;
import java.net.URLClassLoader;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** All modes draw one picture, and say which way they took. */
class DrawModesTest {
    private static final String SINGLE_PASS = "single pass";
    private static final String STREAM_OUTPUT = "stream output";
    private static final Map<DrawMode, String> PATHS = Map.of(
            DrawMode.SINGLE_PASS, SINGLE_PASS,
            DrawMode.FILTERED, "single pass with filter",
            DrawMode.STREAM_OUTPUT, STREAM_OUTPUT);

    /** A UV seam, poles and tangents; and a normal seam at every edge. */
    private static final List<Mesh> SEAMED =
            List.of(globe(), Props.painted(Shapes.bumpySphere(4).flatShaded()));

    @ParameterizedTest
    @MethodSource("dev.lodestone.drawing.Props#everyKindOfDefinition")
    void everyModeDrawsTheSamePicture(String definition) {
        for (Mesh mesh : SEAMED) {
            try (LodScene scene = new LodScene(Props.geometry(mesh, textured(definition, mesh)))) {
                scene.control.setPixelError(4);
                for (float weight : new float[] {0, 1}) {
                    scene.control.setSilhouetteWeight(weight);
                    scene.control.setDrawMode(DrawMode.SINGLE_PASS);
                    Picture expected = scene.from(2).view.picture();
                    for (DrawMode mode : DrawMode.values()) {
                        scene.control.setDrawMode(mode);
                        assertSame(scene.from(2).view.picture(), expected, mode + " at weight " + weight);
                        String path = scene.control.getStats().path();
                        assertThat(path).isIn(mode == DrawMode.AUTOMATIC ? PATHS.values() : List.of(PATHS.get(mode)));
                    }
                }
            }
        }
    }

    @Test
    void aCaptureServesSmallMovesAndAnyTurn() {
        try (LodScene scene = streaming()) {
            Camera camera = scene.view.camera();
            long captured = scene.submitted();
            for (int step = 0; step < 5; step++) {
                camera.setLocation(camera.getLocation().mult(0.999f));
                camera.setRotation(new Quaternion().fromAngles(0, 0.1f, 0).mult(camera.getRotation()));

                // A new capture would add its own points and triangles.
                assertThat(scene.submitted()).isEqualTo(captured);
                assertThat(scene.control.getStats().path()).isEqualTo(STREAM_OUTPUT);
            }
        }
    }

    /** Half a percent a frame, so that most frames draw a capture made from further away. */
    @Test
    void aCaptureIsDroppedInTimeToKeepTheError() {
        try (LodScene scene = streaming()) {
            scene.control.setPixelError(3);
            scene.control.setMorphRange(0);
            scene.from(4);
            int fromCaptures = 0;
            for (int step = 0; step < 36; step++) {
                scene.view.lookAt(scene.model, 4 * (float) Math.pow(0.995, step));
                scene.stage.frame();
                scene.assertWithinError();
                fromCaptures += scene.control.getStats().path().equals(STREAM_OUTPUT) ? 1 : 0;
            }
            assertThat(fromCaptures).isGreaterThan(18);

            scene.view.lookAt(scene.model, 1.4f);

            scene.assertWithinError();
        }
    }

    @Test
    void theFrameThatCapturesDoesNotWaitForTheCount() {
        try (LodScene scene = streaming()) {
            scene.view.lookAt(scene.model, 1.6f);

            Picture capturing = scene.view.picture();

            assertThat(scene.control.getStats().path()).isEqualTo(SINGLE_PASS);
            assertThat(scene.control.isSettled()).isFalse();
            assertSame(scene.view.picture(), capturing, "the next frame");
            assertThat(scene.control.getStats().path()).isEqualTo(STREAM_OUTPUT);
        }
    }

    @Test
    void theAutomaticModeCapturesOnlyAViewAtRest() {
        try (LodScene scene = new LodScene(Props.rock())) {
            LodStats stats = scene.from(2).control.getStats();
            assertThat(stats.path()).isEqualTo(STREAM_OUTPUT);

            for (int step = 1; step <= 8; step++) {
                scene.view.lookAt(scene.model, 2 + 0.03f * step);

                assertThat(scene.submitted()).isEqualTo(stats.drawnTriangles());
                assertThat(stats.path()).isEqualTo(SINGLE_PASS);
            }
            assertThat(scene.from(2.24f).control.getStats().path()).isEqualTo(STREAM_OUTPUT);
        }
    }

    @Test
    void withoutGeometryShadersEveryModeFallsBack() {
        Picture expected;
        try (LodScene scene = streaming()) {
            expected = scene.view.picture();
        }
        var caps = GlContext.get().renderer().getCaps();
        assertThat(caps.remove(Caps.GeometryShader)).isTrue();
        try (LodScene scene = new LodScene(Props.rock())) {
            for (DrawMode mode : DrawMode.values()) {
                scene.control.setDrawMode(mode);

                assertSame(scene.from(3).view.picture(), expected, mode.name());
                boolean asked = mode == DrawMode.FILTERED || mode == DrawMode.STREAM_OUTPUT;
                assertThat(scene.control.getStats().path())
                        .matches(SINGLE_PASS + (asked ? ".*geometry shaders.*" : ""));
            }
        } finally {
            caps.add(Caps.GeometryShader);
        }
    }

    @Test
    void withoutLwjgl3StreamOutputFallsBack() throws Exception {
        try (LodScene scene = streaming();
                URLClassLoader loader = WithoutLwjgl.library();
                Stage stage = new Stage(640, 360)) {
            Class<?> type = loader.loadClass(MeshLodControl.class.getName());
            Class<?> modes = loader.loadClass(DrawMode.class.getName());
            Control control = (Control) type.getConstructor().newInstance();
            type.getMethod("setDrawMode", modes)
                    .invoke(control, modes.getField("STREAM_OUTPUT").get(null));
            Scenes.light(stage.root());
            stage.show(Props.rock());
            stage.root().getChild(0).addControl(control);
            stage.view().camera().copyFrom(scene.view.camera());

            stage.frameUntil(() -> WithoutLwjgl.call(control, "isSettled").equals(true));

            assertSame(stage.view().picture(), scene.view.picture(), "without LWJGL");
            assertThat(WithoutLwjgl.call(control, "getStats").toString()).containsPattern("single pass \\(.*LWJGL 3");
        }
    }

    private static LodScene streaming() {
        LodScene scene = new LodScene(Props.rock());
        scene.control.setDrawMode(DrawMode.STREAM_OUTPUT);
        return scene.from(3);
    }

    /** Two programs may round one formula differently, which moves the last bit of a few pixels. */
    private static void assertSame(Picture picture, Picture expected, String what) {
        assertThat(picture.mismatchShare(expected)).as(what).isLessThan(0.0002);
        assertThat(picture.differingPixels(expected)).as(what).isLessThan(expected.drawnPixels() / 200);
    }

    private static Material textured(String definition, Mesh mesh) {
        Material material = Props.material(definition);
        for (String map : List.of("ColorMap", "DiffuseMap", "BaseColorMap", "NormalMap")) {
            boolean usable = !map.equals("NormalMap") || mesh.getBuffer(Type.Tangent) != null;
            if (usable && material.getMaterialDef().getMaterialParam(map) != null) {
                material.setTexture(map, Props.chequers());
            }
        }
        return material;
    }

    private static Mesh globe() {
        Sphere sphere = new Sphere(40, 80, 1, true, false);
        sphere.setTextureMode(Sphere.TextureMode.Projected);
        MikktspaceTangentGenerator.generate(sphere);
        sphere.setBuffer(Props.painted(sphere.deepClone()).getBuffer(Type.Color));
        return sphere;
    }
}
