package dev.lodestone.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.jme3.math.Vector3f;
import com.jme3.scene.Geometry;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Proves the pixel check on meshes that were damaged on purpose. */
class PixelCheckTest {
    private static final Shape SPHERE = Shapes.icosphere(4);

    private final Stage stage = new Stage(480, 360);

    @AfterEach
    void close() {
        stage.close();
    }

    @Test
    void fullDetailIsFaultless() {
        Shape lump = Shapes.bumpySphere(4);

        PixelReport report = measure(lump, lump);

        assertThat(report.drawnPixels()).isGreaterThan(20_000);
        assertThat(report.error()).isLessThan(0.05);
        assertThat(report.crackPixels()).isZero();
        assertThat(report.flippedPixels()).isZero();
        assertThat(report.liveTriangles()).isEqualTo(lump.triangleCount());
        assertThat(Probe.triangles(stage.view()).openEdges()).isZero();
    }

    @Test
    void measuresAKnownDisplacement() {
        PixelReport report = measure(SPHERE, SPHERE.moved(point -> point.multLocal(1.02f)));

        double nearest = stage.view().camera().getLocation().length() - 1.02;
        double lambda = 360 / (2 * Math.tan(Math.toRadians(22.5)));
        assertThat(report.toSource().percentile()).isCloseTo(0.02 * lambda / nearest, within(0.05));
        assertThat(report.fromSource().percentile()).isCloseTo(0.02 * lambda / nearest, within(0.05));
    }

    @Test
    void measuresInConstantPixelsUnderAParallelCamera() {
        Geometry source = show(SPHERE, SPHERE.moved(point -> point.multLocal(1.02f)));
        stage.view().makeParallel(3.6f);

        assertThat(new PixelCheck(source).measure(stage.view(), 1).error()).isCloseTo(2, within(0.05));
    }

    @Test
    void findsOneMissingTriangle() {
        int missing = triangleFacingTheEye();

        PixelReport report = measure(SPHERE, SPHERE.keeping(triangle -> triangle != missing));

        assertThat(report.crackPixels()).isPositive();
        assertThat(report.flippedPixels()).isZero();
        assertThat(Probe.triangles(stage.view()).openEdges()).isEqualTo(3);
    }

    @Test
    void findsATearThinnerThanThePixelError() {
        Shape sheet = Shapes.sheet(9, 9);
        Shape lower = sheet.keeping(triangle -> sheet.centre(triangle).y < 0.5f);
        Shape upper = sheet.keeping(triangle -> sheet.centre(triangle).y > 0.5f);

        PixelReport report = measure(sheet, lower.plus(upper.moved(p -> p.addLocal(0, 0.002f, 0))));

        assertThat(report.error()).isLessThan(1);
        assertThat(report.crackPixels()).isPositive();
    }

    @Test
    void letsTheOutlineMoveByTheAllowedErrorAndNoFurther() {
        Shape sheet = Shapes.sheet(9, 9);

        PixelReport slightly = measure(sheet, sheet.moved(point -> point.multLocal(0.995f)));
        PixelReport clearly = measure(sheet, sheet.moved(point -> point.multLocal(0.97f)));

        assertThat(slightly.fromSource().maximum()).isBetween(0.3, 1.2);
        assertThat(slightly.crackPixels()).isZero();
        assertThat(clearly.crackPixels()).isPositive();
    }

    @Test
    void findsAnOutlineThatHasMoved() {
        Geometry source = show(SPHERE, SPHERE.moved(point -> point.multLocal(1.03f)));
        Surface full = new PixelCheck(source).reference(stage.view().camera());
        Surface swollen = Probe.surface(stage.view());

        assertThat(swollen.pixelsOffOutline(full, 1)).isPositive();
        assertThat(full.pixelsOffOutline(swollen, 1)).isPositive();
        assertThat(swollen.pixelsOffOutline(full, 4)).isZero();
    }

    @Test
    void tellsAFlippedFaceFromACrack() {
        int[] indices = SPHERE.indices();
        int at = 3 * triangleFacingTheEye();
        indices[at] = SPHERE.indices()[at + 1];
        indices[at + 1] = SPHERE.indices()[at];

        PixelReport report = measure(SPHERE, SPHERE.withIndices(indices));

        assertThat(report.flippedShare()).isGreaterThan(0.0005);
        assertThat(report.crackPixels()).isZero();
    }

    @Test
    void onlyTheReverseDirectionFindsALostSpike() {
        Shape spike =
                Shapes.tetrahedron().moved(p -> p.multLocal(0.05f, 0.3f, 0.05f).addLocal(0, 1, 0));

        PixelReport report = measure(SPHERE.plus(spike), SPHERE);

        assertThat(report.toSource().maximum()).isLessThan(0.1);
        assertThat(report.fromSource().percentile()).isGreaterThan(10);
    }

    private int triangleFacingTheEye() {
        show(SPHERE, SPHERE);
        Vector3f eye = stage.view().camera().getLocation();
        int nearest = 0;
        for (int triangle = 0; triangle < SPHERE.triangleCount(); triangle++) {
            if (SPHERE.centre(triangle).distance(eye) < SPHERE.centre(nearest).distance(eye)) {
                nearest = triangle;
            }
        }
        return nearest;
    }

    private PixelReport measure(Shape source, Shape drawn) {
        return new PixelCheck(show(source, drawn)).measure(stage.view(), 1);
    }

    private Geometry show(Shape source, Shape drawn) {
        Geometry fullDetail = Scenes.geometry("source", source.mesh());
        stage.show(Scenes.geometry("drawn", drawn.mesh()));
        stage.view().lookAt(fullDetail, 2.5f);
        return fullDetail;
    }
}
