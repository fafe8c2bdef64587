package dev.lodestone.drawing.terrain;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.math.Vector2f;
import dev.lodestone.BakeState;
import dev.lodestone.terrain.ErrorMetric;
import dev.lodestone.testing.Stage;
import dev.lodestone.testing.TerrainViews;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Metrics move the detail, and none can open a crack. */
class NssMetricsTest {
    private static final ErrorMetric BOUND = ErrorMetric.nestedBound();
    private static final float MIDDLE = (NssScene.MOUNTAINS.minHeight() + NssScene.MOUNTAINS.maxHeight()) / 2;

    static Stream<Named<ErrorMetric>> sparing() {
        return Stream.of(
                Named.of("interpolation", ErrorMetric.interpolation()),
                Named.of("below sea level", BOUND.belowSeaLevel(MIDDLE, 0.1f)),
                Named.of("missing data", BOUND.missingData(-150, -120, 150, 10)),
                Named.of("fog", BOUND.fog(NssScene.MOUNTAINS.maxHeight(), 5)));
    }

    static Stream<Named<ErrorMetric>> lavish() {
        return Stream.of(
                Named.of("shoreline", BOUND.shoreline(MIDDLE, 6)),
                Named.of("ground object", BOUND.groundObject(0, 0, 30, 10)),
                Named.of("the larger of two", BOUND.max(site -> site.reach() / 10)));
    }

    @ParameterizedTest
    @MethodSource("sparing")
    void aSparingMetricSavesTriangles(ErrorMetric metric) {
        try (NssScene scene = new NssScene()) {
            long byDefault = scene.from(1).stats.drawnTriangles();

            scene.control.setMetric(metric);

            assertThat(NssScene.assertWhole(scene.settle().check()).missingSamples())
                    .isZero();
            assertThat(scene.stats.drawnTriangles()).isLessThan(byDefault * 97 / 100);
        }
    }

    @ParameterizedTest
    @MethodSource("lavish")
    void aLavishMetricAddsTrianglesAndKeepsTheError(ErrorMetric metric) {
        try (NssScene scene = new NssScene()) {
            long byDefault = scene.from(1).stats.drawnTriangles();

            scene.control.setMetric(metric);

            scene.settle().assertFaithful();
            assertThat(scene.stats.drawnTriangles()).isGreaterThan(byDefault * 11 / 10);
        }
    }

    @Test
    void anObjectGetsItsDetailWhereItStands() {
        try (NssScene scene = new NssScene()) {
            Vector2f place = new Vector2f(60, -40);
            scene.control.setMetric(BOUND.groundObject(place.x, place.y, 10, 1000));

            scene.fromAbove();

            List<Vector2f> vertices = List.copyOf(scene.vertices().keySet());
            assertThat(vertices).filteredOn(at -> at.distance(place) < 10).hasSizeGreaterThan(280);
            assertThat(vertices)
                    .filteredOn(at -> at.distance(place.negate()) < 10)
                    .hasSizeLessThan(50);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3})
    void aWildMetricOpensNoCrack(int subdivisions) {
        float[] rare = {Float.NaN, -5, Float.POSITIVE_INFINITY, Float.MIN_VALUE, 1e30f, 3, 0.4f, 0.1f};
        Random random = new Random(subdivisions);
        try (NssScene scene = new NssScene()) {
            scene.control.setSubdivisions(subdivisions);
            scene.control.setMetric(site -> random.nextInt(300) == 0 ? rare[random.nextInt(rare.length)] : 0);

            for (int number = 0; number < TerrainViews.COUNT; number++) {
                assertThat(NssScene.assertWhole(scene.from(number).check()).missingSamples())
                        .isZero();
            }
        }
    }

    @Test
    void aCoarseWholeMeshIsDrawnWhileTheSpacesAreWorkedOut() {
        CountDownLatch gate = new CountDownLatch(1);
        try (NssScene scene = new NssScene()) {
            scene.control.setMetric(site -> {
                if (gate.getCount() > 0) {
                    Stage.await(() -> gate.getCount() == 0);
                }
                return site.boundError();
            });
            TerrainViews.standard(scene.view.camera(), scene.field(), 1);

            assertThat(NssScene.assertWhole(scene.check()).missingSamples()).isZero();
            assertThat(scene.control.isSettled()).isFalse();
            assertThat(scene.stats.bakeProgress()).isLessThan(1);

            gate.countDown();
            scene.settle().assertFaithful();
        } finally {
            gate.countDown();
        }
    }

    @Test
    void aMetricThatThrowsIsNamedAndTheTerrainStays() {
        try (NssScene scene = new NssScene()) {
            scene.control.setMetric(site -> {
                throw new IllegalStateException("no map loaded");
            });

            assertThat(NssScene.assertWhole(scene.from(1).check()).missingSamples())
                    .isZero();
            assertThat(scene.stats.notes()).singleElement().asString().contains("no map loaded");
            assertThat(scene.stats.bakeState()).isEqualTo(BakeState.FAILED);

            scene.control.setMetric(BOUND);
            scene.settle().assertFaithful();
            assertThat(scene.stats.notes()).isEmpty();
        }
    }
}
