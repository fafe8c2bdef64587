package dev.lodestone.drawing;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.math.FastMath;
import com.jme3.math.Quaternion;
import com.jme3.math.Vector3f;
import com.jme3.scene.Geometry;
import com.jme3.scene.Spatial;
import com.jme3.util.BufferUtils;
import dev.lodestone.LodestoneControl;
import dev.lodestone.internal.evolution.simplify.RandomSurface;
import dev.lodestone.mesh.DrawMode;
import dev.lodestone.mesh.MeshLodControl;
import dev.lodestone.patch.PatchLodControl;
import dev.lodestone.patch.PatchSampler;
import dev.lodestone.testing.Controls;
import dev.lodestone.testing.Length;
import dev.lodestone.testing.PixelCheck;
import dev.lodestone.testing.PixelReport;
import dev.lodestone.testing.Probe;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Shape;
import dev.lodestone.testing.Shapes;
import dev.lodestone.testing.Stage;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Seeded meshes, settings, budgets and flights, judged by the triangles that leave the vertex shader. */
class RandomModelsTest {
    private static final int VIEWS = 5;

    static Stream<Arguments> cases() {
        return Stream.of(Controls.MESH, Controls.PATCH)
                .flatMap(kind -> IntStream.range(0, Length.of(6, 60)).mapToObj(seed -> Arguments.of(kind, seed)));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void everyFrameIsWatertightAndEverySettledOneWithinItsError(Controls kind, int seed) {
        // Neighbouring seeds would give much the same first numbers.
        Random random = new Random(new SplittableRandom(seed).nextLong());
        boolean closed = seed % 3 != 2;
        Shape shape = seed % 3 == 0 ? lump(random) : torus(random, closed);
        Geometry model = Scenes.geometry("model", random.nextBoolean() ? shape.mesh() : shape.soup());
        model.setLocalScale(new Vector3f(1, 1, 1).addLocal(direction(random).mult(0.6f)));
        model.setLocalRotation(new Quaternion().fromAngleAxis(random.nextFloat(6), direction(random)));
        // An edge is open only if no triangle at all runs along it.
        model.setCullHint(Spatial.CullHint.Never);
        PixelCheck check = new PixelCheck(model.clone());
        LodestoneControl control = kind == Controls.MESH ? meshControl(random) : patchControl(random);
        model.addControl(control);

        try (Stage stage = new Stage(160, 120)) {
            stage.show(model);
            for (int view = 0; view < VIEWS; view++) {
                control.setPixelError(0.5f + random.nextFloat(3));
                stage.view().lookAt(model.getWorldBound(), 1.3f * FastMath.exp(random.nextFloat(2)), direction(random));
                if (view > 0 && closed) {
                    assertThat(Probe.triangles(stage.view()).openEdges()).isZero();
                }
                stage.frameUntil(control::isSettled);

                PixelReport report = check.measure(stage.view(), control.getPixelError());
                String where = "view " + view + ", " + Controls.settingsOf(control) + ": " + report;
                assertThat(control.getStats().path()).isNotEqualTo("full detail");
                assertThat(report.error()).as(where).isLessThanOrEqualTo(control.getPixelError());
                assertThat(report.largestError())
                        .as(where)
                        .isLessThanOrEqualTo(control.getPixelError() + PixelReport.RASTER_ALLOWANCE);
                assertThat(report.crackPixels()).as(where).isZero();
                assertThat(closed ? Probe.triangles(stage.view()).openEdges() : 0)
                        .as(where)
                        .isZero();
            }
        }
    }

    private static MeshLodControl meshControl(Random random) {
        MeshLodControl control = new MeshLodControl();
        control.setMorphRange(random.nextFloat(2));
        control.setFloorsEnabled(random.nextBoolean());
        control.setDrawMode(DrawMode.SINGLE_PASS);
        return control;
    }

    private static PatchLodControl patchControl(Random random) {
        PatchLodControl control = new PatchLodControl();
        control.setResidual(0.001f);
        control.setTileDegree((8 << random.nextInt(3)) + 1);
        control.setSampler(PatchSampler.values()[random.nextInt(PatchSampler.values().length)]);
        control.setCacheBytes(16_384L << random.nextInt(5));
        control.setUploadBytes(1024 << random.nextInt(8));
        return control;
    }

    private static Shape lump(Random random) {
        Vector3f waves = direction(random).mult(2 + random.nextFloat(10));
        float height = random.nextFloat(0.3f);
        return Shapes.rock(6 + random.nextInt(8))
                .moved(point -> point.multLocal(1 + height * FastMath.sin(point.dot(waves))));
    }

    private static Shape torus(Random random, boolean closed) {
        RandomSurface torus = RandomSurface.torus(random.nextLong(), closed);
        Shape shape = new Shape(
                BufferUtils.getVector3Array(BufferUtils.createFloatBuffer(torus.positions())), torus.triangles());
        return random.nextBoolean() ? shape.subdivided() : shape;
    }

    private static Vector3f direction(Random random) {
        return new Vector3f((float) random.nextGaussian(), (float) random.nextGaussian(), (float) random.nextGaussian())
                .normalizeLocal();
    }
}
