package dev.lodestone.drawing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.jme3.bounding.BoundingSphere;
import com.jme3.math.Vector3f;
import com.jme3.scene.Geometry;
import dev.lodestone.mesh.DrawMode;
import dev.lodestone.testing.DrawnTriangles;
import dev.lodestone.testing.ModelFiles;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.PixelReport;
import dev.lodestone.testing.PixelScale;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Shape;
import dev.lodestone.testing.Shapes;
import dev.lodestone.testing.SharedData;
import dev.lodestone.testing.Stage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** The promises about the picture, at 1280 by 720 and 1 px, on a generated rock and on every scan at hand. */
@ParameterizedClass(name = "{0}")
@MethodSource("models")
class PromisesTest {
    /** The share of its distance that the eye covers in a frame: it halves it in 23 seconds at 60 frames a second. */
    private static final float SLOW_STEP = 0.0005f;

    /** Sets the length of the approach, since with floors off a frame costs the whole source. */
    private static final int TRIANGLES_PER_APPROACH = 3_000_000;

    private static LodScene scene;
    private static BoundingSphere bound;

    @Parameter
    Callable<Geometry> source;

    static Stream<Named<Callable<Geometry>>> models() throws IOException {
        Named<Callable<Geometry>> rock = Named.of(
                "generated rock", () -> Scenes.geometry("rock", Shapes.rock(40).mesh()));
        return Stream.concat(
                Stream.of(rock),
                SharedData.scans().stream()
                        .map(file -> Named.of(
                                file.getFileName().toString(),
                                () -> Scenes.geometry(file.toString(), ModelFiles.readScan(file)))));
    }

    @BeforeParameterizedClassInvocation
    static void bake(Callable<Geometry> source) throws Exception {
        Geometry model = source.call();
        bound = Shape.of(model.getMesh()).boundingSphere();
        scene = new LodScene(new Stage(), model).from(3);
    }

    @AfterParameterizedClassInvocation(injectArguments = false)
    static void close() {
        scene.close();
        scene = null;
    }

    @AfterEach
    void restoreDefaults() {
        scene.control.setDrawMode(DrawMode.AUTOMATIC);
        scene.control.setFloorsEnabled(true);
    }

    @Test
    void staysWithinAPixelWithNoCracksAndFewFlips() {
        List<PixelReport> reports = new ArrayList<>();
        for (float radii : new float[] {1.5f, 3, 4.3f, 6, 8.7f, 12, 17, 24}) {
            // The first frame after a move is a single pass; a view at rest may be drawn from a capture.
            scene.view.lookAt(bound, radii);
            if (reports.size() % 3 == 2) {
                LodScene.settle(scene.stage, scene.control);
            }
            reports.add(scene.assertWithinError());
        }

        LodScene.assertFewFlips(reports);
        assertThat(reports).map(PixelReport::liveTriangles).isSortedAccordingTo(Comparator.reverseOrder());
        assertThat(scene.submitted())
                .isLessThan(scene.model.getTriangleCount() / 4)
                .isEqualTo(scene.control.getStats().drawnTriangles());
    }

    @Test
    void opensNoEdgeInTheMiddleOfAMorph() {
        lookFrom(7);
        DrawnTriangles full = scene.fullDetailSurface().triangles();
        Set<Vector3f> sourcePoints = new HashSet<>(Arrays.asList(full.vertices()));

        DrawnTriangles drawn = scene.triangles();

        assertThat(Arrays.stream(drawn.vertices())
                        .filter(point -> point != null && !sourcePoints.contains(point))
                        .count())
                .as("vertices on their way between two source points")
                .isPositive();
        assertThat(drawn.openEdges()).isLessThanOrEqualTo(full.openEdges());
    }

    @Test
    void floorsChangeTheCostAndNotThePicture() {
        scene.control.setDrawMode(DrawMode.SINGLE_PASS);
        for (float radii : new float[] {5, 20}) {
            lookFrom(radii);
            scene.control.setFloorsEnabled(true);
            Picture picture = scene.view.picture();
            DrawnTriangles with = scene.triangles();

            scene.control.setFloorsEnabled(false);
            DrawnTriangles without = scene.triangles();

            assertThat(with.submitted()).isLessThanOrEqualTo(without.submitted());
            assertThat((double) without.submitted()).isCloseTo(scene.model.getTriangleCount(), withinPercentage(1));
            assertThat(with.live()).as("live triangles from %s radii", radii).isEqualTo(without.live());
            assertThat(with.liveTriangleCounts().equals(without.liveTriangleCounts()))
                    .as("the same triangles from %s radii", radii)
                    .isTrue();
            // Another drawing order settles ties in depth differently.
            assertThat(scene.view.picture().differingPixels(picture))
                    .isLessThanOrEqualTo(1 + picture.drawnPixels() / 1000);
        }
    }

    @Test
    void noVertexPopsOnASlowApproach() {
        scene.control.setFloorsEnabled(false);
        float radii = 8;
        lookFrom(radii);
        DrawnTriangles first = scene.triangles();
        Vector3f[] before = first.vertices();
        double largestJump = 0;

        for (int frame = 0; frame < Math.max(10, TRIANGLES_PER_APPROACH / first.submitted()); frame++) {
            radii *= 1 - SLOW_STEP;
            scene.view.lookAt(bound, radii);
            Vector3f[] after = scene.triangles().vertices();
            largestJump = Math.max(largestJump, largestJump(before, after));
            before = after;
        }

        assertThat(scene.triangles().live()).as("the level changed").isGreaterThan(first.live());
        assertThat(largestJump).as("largest jump, px").isPositive().isLessThanOrEqualTo(0.25);
    }

    private static double largestJump(Vector3f[] before, Vector3f[] after) {
        PixelScale scale = new PixelScale(scene.view.camera());
        return IntStream.range(0, after.length)
                .filter(vertex -> after[vertex] != null)
                .mapToDouble(vertex -> after[vertex].distance(before[vertex]) / scale.pixelSize(after[vertex]))
                .max()
                .orElseThrow();
    }

    private static void lookFrom(float radii) {
        scene.view.lookAt(bound, radii);
        LodScene.settle(scene.stage, scene.control);
    }
}
