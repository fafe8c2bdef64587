package dev.lodestone.drawing.terrain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.jme3.export.binary.BinaryExporter;
import com.jme3.math.ColorRGBA;
import com.jme3.math.Vector2f;
import com.jme3.scene.Geometry;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.util.clone.Cloner;
import dev.lodestone.DebugView;
import dev.lodestone.height.HeightField;
import dev.lodestone.terrain.CabttControl;
import dev.lodestone.testing.Fields;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Shapes;
import dev.lodestone.testing.Stage;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A control's life: its properties, copies of it, and the places where it may be put. */
class TerrainSavingTest {
    private static final HeightField FIELD = Fields.mountains(90, 70).withCellSize(2, 3);
    private static final List<Object> UNUSUAL = List.of(false, 2.5f, 3, false, 77, 5_000_000L, DebugView.LEVEL);

    static Stream<Named<UnaryOperator<Spatial>>> copiers() {
        return Stream.of(
                Named.of("clone", Spatial::clone),
                Named.of("deep clone", Spatial::deepClone),
                Named.of("save and load", spatial -> BinaryExporter.saveAndLoad(GlContext.assets(), spatial)));
    }

    @ParameterizedTest
    @MethodSource("copiers")
    void everyPropertySurvives(UnaryOperator<Spatial> copier) {
        Node node = TerrainScene.node(FIELD);
        CabttControl control = node.getControl(CabttControl.class);
        control.setEnabled(false);
        control.setPixelError(2.5f);
        control.setAggregationLevel(3);
        control.setAdaptiveInterior(false);
        control.setWorkBudget(77);
        control.setCacheBytes(5_000_000);
        control.setDebugView(DebugView.LEVEL);
        control.setMaterial(Scenes.lighting(ColorRGBA.Red));

        Node copy = (Node) copier.apply(copier.apply(node));

        CabttControl copied = copy.getControl(CabttControl.class);
        assertThat(copied.getSpatial()).isSameAs(copy);
        assertThat(properties(copied)).isEqualTo(UNUSUAL);
        assertThat(Fields.heights(copied.getHeightField())).isEqualTo(Fields.heights(FIELD));
        assertThat(copied.getHeightField().cellSizeZ()).isEqualTo(3);
        assertThat(copied.getMaterial().<ColorRGBA>getParamValue("Diffuse")).isEqualTo(ColorRGBA.Red);
        copied.setEnabled(true);
        assertThat(copy.getChildren()).hasSize(1);
    }

    @ParameterizedTest
    @MethodSource("copiers")
    void copiesMadeAtAnyMomentDrawTheSameAndAreIndependent(UnaryOperator<Spatial> copier) {
        try (TerrainScene scene = new TerrainScene(Fields.mountains(90, 70))) {
            Spatial early = copier.apply(scene.terrain);
            Picture picture = scene.from(1).view.picture();

            for (Spatial copy : List.of(early, copier.apply(scene.terrain))) {
                try (TerrainScene other = new TerrainScene(copy)) {
                    assertThat(other.from(1).view.picture().mismatchShare(picture))
                            .isLessThan(0.002);
                    assertThat(((Node) copy).getChildren()).hasSize(1);
                    other.control.setHeight(new Vector2f(), 40);
                    other.from(1).assertFaithful();
                    copy.removeControl(other.control);
                    assertThat(((Node) copy).getChildren()).isEmpty();
                }
            }

            assertThat(scene.settle().view.picture().differingPixels(picture)).isZero();
        }
    }

    @Test
    void aControlCopiedBeforeAttachingWorks() {
        CabttControl control = new CabttControl(FIELD);
        for (CabttControl copy :
                List.of(new Cloner().clone(control), BinaryExporter.saveAndLoad(GlContext.assets(), control))) {
            Node node = new Node("terrain");
            node.addControl(copy);
            try (TerrainScene scene = new TerrainScene(node)) {
                scene.from(1).assertFaithful();
            }
        }
    }

    /** Never write this file anew: it stands for the ones that users have saved. */
    @Test
    void aFileFromTheFirstReleaseStillOpens() {
        Node node = (Node) GlContext.assets().loadModel("dev/lodestone/drawing/terrain/saved-by-0.1.j3o");
        CabttControl control = node.getControl(CabttControl.class);

        assertThat(properties(control)).isEqualTo(UNUSUAL);
        assertThat(Fields.heights(control.getHeightField()))
                .isEqualTo(Fields.heights(Fields.of(12, 9, (x, z) -> (x * x + 3 * z) % 7)));
        control.setEnabled(true);
        control.setDebugView(DebugView.NONE);
        try (TerrainScene scene = new TerrainScene(node)) {
            scene.fromAbove().assertFaithful();
            assertThat(node.getChildren()).hasSize(1);
        }
    }

    @Test
    void defaultsAreAsDocumentedAndBadValuesAreNamed() {
        CabttControl control = new CabttControl();
        List<Object> defaults = properties(control);

        assertThat(defaults).startsWith(true, 1f, 4, true).endsWith(128L << 20, DebugView.NONE);
        assertRefused("pixelError", () -> control.setPixelError(Float.NaN));
        assertRefused("pixelError", () -> control.setPixelError(-1));
        assertRefused("aggregationLevel", () -> control.setAggregationLevel(7));
        assertRefused("aggregationLevel", () -> control.setAggregationLevel(-1));
        assertRefused("workBudget", () -> control.setWorkBudget(0));
        assertRefused("cacheBytes", () -> control.setCacheBytes(-1));
        assertThat(properties(control)).isEqualTo(defaults);
    }

    @Test
    void onAGeometryItDoesNoHarm() {
        try (Stage stage = new Stage(96, 54)) {
            Geometry ball = Scenes.geometry("ball", Shapes.icosphere(2).mesh());
            Scenes.light(stage.root());
            stage.show(ball);
            stage.view().lookAt(ball, 3);
            Picture before = stage.view().picture();
            CabttControl control = new CabttControl(FIELD);

            ball.addControl(control);

            assertThat(stage.view().picture().differingPixels(before)).isZero();
            assertThat(control.getStats().notes()).isNotEmpty();
            assertThat(ball.clone().getControl(CabttControl.class)).isNotNull();
            ball.removeControl(control);
            assertThat(stage.view().picture().differingPixels(before)).isZero();
        }
    }

    @Test
    void theFieldMayComeLateChangeAndGo() {
        Node node = new Node("terrain");
        node.addControl(new CabttControl());
        try (TerrainScene scene = new TerrainScene(node)) {
            assertThat(scene.settle().view.picture().drawnPixels()).isZero();
            assertThat(scene.control.getHeight(new Vector2f())).isNaN();
            assertThat(BinaryExporter.saveAndLoad(GlContext.assets(), node).getNumControls())
                    .isEqualTo(1);

            scene.control.setHeightField(FIELD);
            scene.from(1).assertFaithful();
            scene.control.setHeightField(Fields.mountains(40, 200));
            scene.from(1).assertFaithful();
            scene.control.setHeightField(null);
            assertThat(scene.view.picture().drawnPixels()).isZero();
        }
    }

    private static void assertRefused(String property, Runnable change) {
        assertThatIllegalArgumentException().isThrownBy(change::run).withMessageContaining(property);
    }

    private static List<Object> properties(CabttControl control) {
        return List.of(
                control.isEnabled(),
                control.getPixelError(),
                control.getAggregationLevel(),
                control.isAdaptiveInterior(),
                control.getWorkBudget(),
                control.getCacheBytes(),
                control.getDebugView());
    }
}
