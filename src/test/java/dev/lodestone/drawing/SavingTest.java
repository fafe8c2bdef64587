package dev.lodestone.drawing;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.asset.AssetManager;
import com.jme3.asset.DesktopAssetManager;
import com.jme3.asset.plugins.FileLocator;
import com.jme3.export.binary.BinaryExporter;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.util.clone.Cloner;
import dev.lodestone.BakeState;
import dev.lodestone.DebugView;
import dev.lodestone.mesh.BakeEffort;
import dev.lodestone.mesh.DrawMode;
import dev.lodestone.mesh.MeshLodControl;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Shape;
import dev.lodestone.testing.Shapes;
import java.beans.Introspector;
import java.beans.PropertyDescriptor;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Cloning, saving and loading, at any moment of a control's life. */
class SavingTest {
    static Stream<Named<UnaryOperator<Spatial>>> copiers() {
        return Stream.of(
                Named.of("clone", Spatial::clone),
                Named.of("deep clone", Spatial::deepClone),
                Named.of("save and load", spatial -> BinaryExporter.saveAndLoad(GlContext.assets(), spatial)));
    }

    @ParameterizedTest
    @MethodSource("copiers")
    void everyPropertySurvives(UnaryOperator<Spatial> copier) throws Exception {
        MeshLodControl control = unusualControl();
        Map<String, Object> defaults = properties(new MeshLodControl());
        assertThat(properties(control))
                .as("this test sets every property")
                .allSatisfy((name, value) -> assertThat(value).as(name).isNotEqualTo(defaults.get(name)));
        Spatial model = Scenes.geometry("model", Shapes.icosphere(1).mesh());
        model.addControl(control);

        Spatial copy = copier.apply(model);

        MeshLodControl copied = copy.getControl(MeshLodControl.class);
        assertThat(copied).isNotSameAs(control);
        assertThat(copied.getSpatial()).isSameAs(copy);
        assertThat(properties(copied)).isEqualTo(properties(control));
    }

    @Test
    void aControlCopiedBeforeAttachingWorks() {
        MeshLodControl control = new MeshLodControl();
        control.setPixelError(2);

        for (MeshLodControl copy :
                List.of(new Cloner().clone(control), BinaryExporter.saveAndLoad(GlContext.assets(), control))) {
            Spatial model = Scenes.geometry("model", Shapes.bumpySphere(4).mesh());
            model.addControl(copy);
            assertThat(copy.getPixelError()).isEqualTo(2);
            assertWorks(model);
        }
    }

    @ParameterizedTest
    @MethodSource("copiers")
    void aCopyMadeDuringTheBakeWorks(UnaryOperator<Spatial> copier) {
        Node model = controlled(Shapes.bumpySphere(5));
        assertThat(model.getControl(MeshLodControl.class).getStats().bakeState())
                .isEqualTo(BakeState.BAKING);

        Spatial copy = copier.apply(model);

        assertWorks(copy);
        assertWorks(model);
    }

    @ParameterizedTest
    @MethodSource("copiers")
    void copiesMadeBeforeAndAfterTheFirstFrameWork(UnaryOperator<Spatial> copier) {
        Node model = controlled(Shapes.bumpySphere(4));
        LodScene.awaitBake(model.getControl(MeshLodControl.class));

        assertWorks(copier.apply(model));
        assertWorks(model);
        assertWorks(copier.apply(model));
    }

    @Test
    void twoLoadsThroughTheAssetManagerAreIndependent(@TempDir Path folder) throws IOException {
        Files.write(folder.resolve("model.j3o"), save(controlled(Shapes.bumpySphere(4))));
        AssetManager assets = new DesktopAssetManager(true);
        assets.registerLocator(folder.toString(), FileLocator.class);

        try (LodScene first = new LodScene(assets.loadModel("model.j3o"));
                LodScene second = new LodScene(assets.loadModel("model.j3o"))) {
            Picture before = first.from(6).view.picture();

            second.model.move(50, 0, 0);
            second.control.setPixelError(8);

            assertThat(second.from(6).submitted()).isLessThan(first.submitted());
            second.model.removeControl(second.control);
            assertThat(first.view.picture().differingPixels(before)).isZero();
            first.assertReduced();
        }
    }

    /** Never write this file anew: it stands for the ones that users have saved. */
    @Test
    void aFileFromTheFirstReleaseStillOpens() throws Exception {
        Spatial model = GlContext.assets().loadModel("dev/lodestone/drawing/saved-by-0.1.j3o");
        MeshLodControl control = model.getControl(MeshLodControl.class);

        assertThat(properties(control))
                .containsAllEntriesOf(Map.of(
                        "enabled",
                        false,
                        "pixelError",
                        2.5f,
                        "uniformLevel",
                        0.4f,
                        "silhouetteWeight",
                        0.3f,
                        "morphRange",
                        0.6f,
                        "floorsEnabled",
                        false,
                        "bakeEffort",
                        BakeEffort.FAST));
        control.setEnabled(true);
        try (LodScene scene = new LodScene(model)) {
            assertThat(scene.from(3).triangles().live()).isBetween(4, model.getTriangleCount() / 2);
        }
    }

    static byte[] save(Spatial spatial) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        new BinaryExporter().save(spatial, bytes);
        return bytes.toByteArray();
    }

    private static MeshLodControl unusualControl() {
        MeshLodControl control = new MeshLodControl();
        control.setEnabled(false);
        control.setPixelError(2.5f);
        control.setUniformLevel(0.4f);
        control.setSilhouetteWeight(0.3f);
        control.setMorphRange(0.6f);
        control.setFloorsEnabled(false);
        control.setSavingBakes(false);
        control.setWireframe(true);
        control.setInstancing(false);
        control.setPixelNormals(false);
        control.setBakeEffort(BakeEffort.FAST);
        control.setDrawMode(DrawMode.FILTERED);
        control.setDebugView(DebugView.MORPH);
        return control;
    }

    /** Found by introspection, so that a new property cannot be forgotten here. */
    private static Map<String, Object> properties(MeshLodControl control) throws Exception {
        Map<String, Object> values = new TreeMap<>();
        for (PropertyDescriptor property :
                Introspector.getBeanInfo(MeshLodControl.class).getPropertyDescriptors()) {
            if (property.getWriteMethod() != null
                    && !List.of("spatial", "frozen").contains(property.getName())) {
                values.put(property.getName(), property.getReadMethod().invoke(control));
            }
        }
        return values;
    }

    private static Node controlled(Shape shape) {
        Node model = new Node("model");
        model.attachChild(Scenes.geometry("part", shape.mesh()));
        model.addControl(new MeshLodControl());
        return model;
    }

    private static void assertWorks(Spatial model) {
        assertThat(model.getControl(MeshLodControl.class)).isNotNull();
        try (LodScene scene = new LodScene(model)) {
            scene.from(10).assertWithinError();
            scene.assertReduced();
        }
    }
}
