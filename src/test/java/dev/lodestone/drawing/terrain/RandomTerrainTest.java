package dev.lodestone.drawing.terrain;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.math.Vector3f;
import dev.lodestone.height.HeightField;
import dev.lodestone.terrain.CabttControl;
import dev.lodestone.terrain.NssControl;
import dev.lodestone.terrain.TerrainControl;
import dev.lodestone.testing.Controls;
import dev.lodestone.testing.Fields;
import dev.lodestone.testing.Length;
import dev.lodestone.testing.Stage;
import dev.lodestone.testing.TerrainCheck;
import dev.lodestone.testing.TerrainViews;
import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Seeded fields, flights, edits and budgets, in any order, judged by the triangles that leave the vertex shader. */
class RandomTerrainTest {
    private static final int STEPS = 16;

    static Stream<Arguments> cases() {
        return Arrays.stream(Setup.values())
                .flatMap(setup -> IntStream.range(0, Length.of(4, 40)).mapToObj(seed -> Arguments.of(setup, seed)));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void everyFrameIsWatertightAndEverySettledOneWithinItsError(Setup setup, int seed) {
        Random random =
                new Random(new SplittableRandom(seed * 31L + setup.name().length()).nextLong());
        try (ControlledScene<TerrainControl> scene =
                new ControlledScene<>(new Stage(96, 64), setup.node(field(seed, random)), TerrainControl.class)) {
            teleport(scene, random);
            for (int step = 1; step <= STEPS; step++) {
                switch (random.nextInt(4)) {
                    case 0 -> teleport(scene, random);
                    case 1 -> edit(scene.control, random);
                    case 2 -> tune(scene.control, random);
                    default -> drift(scene, random);
                }
                String where = "step " + step + ", " + Controls.settingsOf(scene.control);
                assertThat(scene.check().openEdges()).as(where).isZero();
                if (step % 4 == 0) {
                    assertWithinError(scene, where);
                }
            }
        }
    }

    /** A cache that is too small raises the error, but must say so. */
    private static void assertWithinError(ControlledScene<TerrainControl> scene, String where) {
        scene.stage.frameUntil(scene.control::isSettled);
        TerrainCheck check = scene.check();
        assertThat(check.openEdges()).as(where).isZero();
        assertThat(check.missingSamples()).as(where).isZero();
        assertThat(check.cornersOutside()).as(where).isZero();
        if (scene.stats.notes().isEmpty()) {
            assertThat(check.sampleError()).as(where).isLessThanOrEqualTo(1.005 * scene.control.getPixelError());
        } else {
            assertThat(scene.stats.notes()).singleElement().asString().contains("raise cacheBytes");
        }
    }

    private static HeightField field(int seed, Random random) {
        double relief = 1 + random.nextDouble(20);
        double pitch = 0.05 + random.nextDouble(0.4);
        DoubleBinaryOperator height =
                switch (seed % 4) {
                    case 0 -> (x, z) -> relief * Math.sin(pitch * x) * Math.cos(pitch * z / 2);
                    case 1 -> (x, z) -> Math.floor(random.nextDouble(relief));
                    case 2 -> (x, z) -> relief * Math.floor(Math.sin(pitch * (x + 0.4 * z)));
                    default -> (x, z) -> random.nextInt(300) == 0 ? relief : 0;
                };
        int width = 2 + random.nextInt(random.nextBoolean() ? 140 : 40);
        int depth = 2 + random.nextInt(90);
        return HeightField.of(
                Fields.heights(Fields.of(width, depth, height)), width, depth, 0.5f + random.nextFloat(2));
    }

    private static void teleport(ControlledScene<TerrainControl> scene, Random random) {
        HeightField field = scene.field();
        Vector3f eye = anyPoint(field, random).addLocal(0.3f, (float) Math.exp(random.nextDouble(5)), 0.4f);
        TerrainViews.look(scene.view.camera(), field, eye, anyPoint(field, random));
    }

    private static void drift(ControlledScene<TerrainControl> scene, Random random) {
        Vector3f step = new Vector3f(random.nextFloat(-3, 3), random.nextFloat(-0.5f, 3), random.nextFloat(-3, 3));
        scene.view.camera().setLocation(step.addLocal(scene.view.camera().getLocation()));
    }

    private static void edit(TerrainControl control, Random random) {
        HeightField field = control.getHeightField();
        int radius = random.nextInt(random.nextInt(4) == 0 ? 70 : 5);
        TerrainEditsTest.dig(
                control,
                random.nextInt(field.width()),
                random.nextInt(field.depth()),
                radius,
                random.nextFloat(-25, 25));
    }

    private static void tune(TerrainControl control, Random random) {
        control.setPixelError(0.3f + random.nextFloat(3));
        if (control instanceof CabttControl cabtt) {
            cabtt.setWorkBudget(1 << random.nextInt(8));
            cabtt.setCacheBytes(random.nextInt(5) == 0 ? 0 : 1L << (16 + random.nextInt(8)));
            cabtt.setAggregationLevel(random.nextBoolean() ? cabtt.getAggregationLevel() : 1 + random.nextInt(4));
        } else if (control instanceof NssControl nss) {
            nss.setWorkBudget(8 << random.nextInt(10));
            nss.setMorphRange(random.nextFloat(1));
            nss.setSubdivisions(random.nextBoolean() ? nss.getSubdivisions() : random.nextInt(3));
        }
    }

    private static Vector3f anyPoint(HeightField field, Random random) {
        return Fields.point(field, random.nextInt(field.width()), random.nextInt(field.depth()));
    }
}
