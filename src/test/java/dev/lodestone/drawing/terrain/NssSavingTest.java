package dev.lodestone.drawing.terrain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.jme3.export.binary.BinaryExporter;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import dev.lodestone.DebugView;
import dev.lodestone.height.HeightField;
import dev.lodestone.terrain.ErrorMetric;
import dev.lodestone.terrain.NssControl;
import dev.lodestone.testing.Fields;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.Picture;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The properties of a morphing terrain, and copies of it. */
class NssSavingTest {
    private static final HeightField FIELD = Fields.of(12, 9, (x, z) -> (x * x + 3 * z) % 7);
    private static final ErrorMetric METRIC = ErrorMetric.nestedBound()
            .max(ErrorMetric.interpolation())
            .belowSeaLevel(1, 0.5f)
            .shoreline(1, 2)
            .groundObject(1, 2, 3, 4)
            .missingData(-5, -4, -3, -2)
            .fog(3, 2);
    private static final List<Object> UNUSUAL =
            List.of(2.5f, 0.5f, 1, 77, false, true, 2, 0.3f, 99L, DebugView.LEVEL, METRIC);

    @ParameterizedTest
    @MethodSource("dev.lodestone.drawing.terrain.TerrainSavingTest#copiers")
    void aCopyHasEveryPropertyAndDrawsTheSame(UnaryOperator<Spatial> copier) {
        try (NssScene scene = new NssScene(unusual())) {
            Spatial early = copier.apply(scene.terrain);
            Picture picture = scene.fromAbove().view.picture();

            for (Spatial copy : List.of(early, copier.apply(scene.terrain))) {
                try (NssScene other = new NssScene(copy)) {
                    assertThat(properties(other.control)).isEqualTo(UNUSUAL);
                    assertThat(other.fromAbove().view.picture().differingPixels(picture))
                            .isZero();
                    copy.removeControl(other.control);
                }
            }
            assertThat(scene.settle().view.picture().differingPixels(picture)).isZero();
            assertThat(picture.distinctColours()).isGreaterThan(50);
        }
    }

    /** Never write this file anew: it stands for the ones that users have saved. */
    @Test
    void aFileFromTheFirstReleaseStillOpens() {
        try (NssScene saved = new NssScene(
                        GlContext.assets().loadModel("dev/lodestone/drawing/terrain/nss-saved-by-0.1.j3o"));
                NssScene made = new NssScene(unusual())) {
            assertThat(properties(saved.control)).isEqualTo(UNUSUAL);
            assertThat(Fields.heights(saved.field())).isEqualTo(Fields.heights(FIELD));
            assertThat(saved.fromAbove()
                            .view
                            .picture()
                            .differingPixels(made.fromAbove().view.picture()))
                    .isZero();
        }
    }

    @Test
    void aMetricThatCannotBeSavedIsRefusedRatherThanLost() {
        Node node = NssScene.node(FIELD);
        node.getControl(NssControl.class).setMetric(ErrorMetric.nestedBound().max(site -> 1));

        assertThatIOException()
                .isThrownBy(() -> new BinaryExporter().save(node, new ByteArrayOutputStream()))
                .withMessageContaining("Savable");
    }

    @Test
    void defaultsAreAsDocumentedAndBadValuesAreNamed() {
        NssControl control = new NssControl();
        Map<String, Runnable> refused = Map.of(
                "pixelError", () -> control.setPixelError(-1),
                "morphRange", () -> control.setMorphRange(5),
                "subdivisions", () -> control.setSubdivisions(4),
                "workBudget", () -> control.setWorkBudget(0),
                "detailLevels", () -> control.setDetailLevels(13),
                "detailAmplitude", () -> control.setDetailAmplitude(Float.NaN),
                "halvingDepth", () -> METRIC.fog(0, 0),
                "factor", () -> METRIC.shoreline(0, -1));

        refused.forEach((name, change) ->
                assertThatIllegalArgumentException().isThrownBy(change::run).withMessageContaining(name));
        assertThat(properties(control))
                .containsExactly(
                        1f, 0.25f, 0, 32_768, true, false, 0, 0.1f, 0L, DebugView.NONE, ErrorMetric.nestedBound());
    }

    static Node unusual() {
        Node node = NssScene.node(FIELD);
        NssControl control = node.getControl(NssControl.class);
        control.setPixelError(2.5f);
        control.setMorphRange(0.5f);
        control.setSubdivisions(1);
        control.setWorkBudget(77);
        control.setFrameCoherent(false);
        control.setEllipsoid(true);
        control.setDetailLevels(2);
        control.setDetailAmplitude(0.3f);
        control.setDetailSeed(99);
        control.setDebugView(DebugView.LEVEL);
        control.setMetric(METRIC);
        return node;
    }

    private static List<Object> properties(NssControl control) {
        return List.of(
                control.getPixelError(),
                control.getMorphRange(),
                control.getSubdivisions(),
                control.getWorkBudget(),
                control.isFrameCoherent(),
                control.isEllipsoid(),
                control.getDetailLevels(),
                control.getDetailAmplitude(),
                control.getDetailSeed(),
                control.getDebugView(),
                control.getMetric());
    }
}
