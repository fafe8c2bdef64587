package dev.lodestone.mesh;

import static dev.lodestone.testing.Scenes.save;
import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.export.binary.BinaryExporter;
import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.scene.VertexBuffer.Type;
import com.jme3.scene.shape.Sphere;
import dev.lodestone.BakeState;
import dev.lodestone.drawing.Warnings;
import dev.lodestone.internal.control.GeometryEntry;
import dev.lodestone.internal.evolution.draw.BakedMeshGroup;
import dev.lodestone.internal.evolution.draw.MeshInstance;
import dev.lodestone.internal.render.RenderHook;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.ModelFiles;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Shapes;
import dev.lodestone.testing.SharedData;
import dev.lodestone.testing.Stage;
import dev.lodestone.testing.Trees;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A saved control brings its bake along, and trusts it only as far as its checksums go. */
class SavedBakeTest {
    static Stream<Named<Mesh>> meshes() {
        return Stream.of(
                Named.of("smooth", Shapes.bumpySphere(4).mesh()),
                Named.of("foliage", ((Geometry) Trees.tree(300).getChild(1)).getMesh()),
                Named.of("open", Shapes.hills(40, 30).mesh()),
                Named.of("with hard edges", Shapes.bevelledBox(8).mesh()),
                Named.of("textured, with a seam", new Sphere(40, 40, 1)));
    }

    @ParameterizedTest
    @MethodSource("meshes")
    void aLoadedModelDrawsTheSamePictureWithoutSimplifying(Mesh mesh) {
        Geometry model = baked(mesh);
        model.getControl(MeshLodControl.class).setSilhouetteWeight(0.5f);

        Geometry loaded = load(save(model));

        assertThat(picture(loaded).differingPixels(picture(model))).isZero();
        assertThat(isRestored(loaded)).isTrue();
        assertThat(isRestored(model)).isFalse();
    }

    @ParameterizedTest
    @EnabledIf("dev.lodestone.testing.SharedData#isPresent")
    @ValueSource(strings = {"Fox.glb", "RobotExpressive.glb", "MorphStressTest.gltf"})
    void skinnedAndMorphedModelsFindTheirBakesAgain(String name) {
        Spatial model = ModelFiles.readModel(SharedData.model(name));
        model.addControl(new MeshLodControl());
        awaitBake(model);

        Spatial loaded = BinaryExporter.saveAndLoad(GlContext.assets(), model);

        awaitBake(loaded);
        List<BakedMeshGroup> bakes = new ArrayList<>();
        loaded.depthFirstTraversal(spatial -> {
            if (spatial instanceof Geometry geometry
                    && RenderHook.drawerOf(geometry) instanceof GeometryEntry part
                    && part.instance() instanceof MeshInstance instance) {
                bakes.add(instance.baked);
            }
        });
        assertThat(bakes).isNotEmpty().allMatch(baked -> baked.restored);
    }

    @Test
    void theBakeOutlivesCloningAndSavingAgainBeforeAnyFrame() {
        byte[] file = save(baked(Shapes.bumpySphere(3).mesh()).clone());

        assertThat(isRestored(load(save(load(file).clone())))).isTrue();
    }

    @Test
    void aBakeIsSmallerThanItsMeshButForItsNormalsAndACrowdSavesItOnce() {
        Mesh mesh = Shapes.bumpySphere(5).mesh();
        int plain = save(Scenes.geometry("model", mesh)).length;
        Geometry model = baked(mesh);
        int single = save(model).length;
        Node crowd = new Node("crowd");
        for (int i = 0; i < 10; i++) {
            crowd.attachChild(model.clone());
        }

        assertThat(single - plain).isBetween(plain / 10, plain * 3 / 4 + 16 * mesh.getTriangleCount());
        assertThat(save(crowd).length - single).isLessThan((single - plain) / 10);
    }

    @ParameterizedTest
    @EnumSource(names = {"Position", "Normal"})
    void aBakeOfAnotherMeshIsNotUsedOrKept(Type edited) {
        byte[] file = save(baked(Shapes.bumpySphere(4).mesh()));
        Geometry loaded = load(file);
        FloatBuffer values = loaded.getMesh().getFloatBuffer(edited);
        values.put(100, values.get(100) + 0.5f);

        assertThat(isRestored(loaded)).isFalse();
        assertThat(save(loaded).length).isLessThan(file.length * 11 / 10);
        assertThat(isRestored(load(save(loaded)))).isTrue();
    }

    @Test
    void aBuildToolCanWaitForWhatWasAddedWithNoFramesGoingBy() throws InterruptedException {
        Node model = new Node("model");
        MeshLodControl control = new MeshLodControl();
        model.addControl(control);
        model.attachChild(Scenes.geometry("late", Shapes.bumpySphere(4).mesh()));
        List<Double> progress = new ArrayList<>();

        control.awaitBake(progress::add);

        assertThat(progress).isSorted().endsWith(1.0);
        Node loaded = (Node) Scenes.load(save(model));
        loaded.getControl(MeshLodControl.class).awaitBake(share -> {});
        assertThat(bakeOf((Geometry) loaded.getChild(0)).restored).isTrue();
    }

    @Test
    void anotherEffortBakesAgain() {
        Geometry loaded = load(save(baked(Shapes.bumpySphere(3).mesh())));

        loaded.getControl(MeshLodControl.class).setBakeEffort(BakeEffort.FAST);

        assertThat(isRestored(loaded)).isFalse();
    }

    @Test
    void aDamagedBakeIsReportedAndMadeAgain() {
        Geometry model = baked(Shapes.bumpySphere(4).mesh());
        byte[] file = save(model);
        // The bake is the first large thing after the file's tables.
        file[10_000] ^= 4;

        try (Warnings warnings = new Warnings()) {
            Geometry loaded = load(file);

            assertThat(warnings.messages()).singleElement().asString().contains("\"model\"", "damaged");
            assertThat(picture(loaded).differingPixels(picture(model))).isZero();
            assertThat(isRestored(loaded)).isFalse();
        }
    }

    /** Never write this file anew: it stands for the ones that users have saved. */
    @Test
    void aFileInFormatTwoStillGivesItsBake() {
        Geometry model = (Geometry) GlContext.assets().loadModel("dev/lodestone/mesh/baked-v2.j3o");

        assertThat(picture(model).drawnPixels()).isPositive();

        assertThat(isRestored(model)).isTrue();
        assertThat(model.getControl(MeshLodControl.class).getStats().drawnTriangles())
                .isBetween(4L, model.getTriangleCount() / 2L);
    }

    /** Never write this file anew. Its vertices take their normals and their texture from different places. */
    @Test
    void aFileWithABakeInFormatTwoStillGivesIt() {
        Geometry model = (Geometry) GlContext.assets().loadModel("dev/lodestone/mesh/faceted-bake-v2.j3o");
        Picture saved = picture(model);
        assertThat(isRestored(model)).isTrue();
        assertThat(model.getControl(MeshLodControl.class).getStats().drawnTriangles())
                .isBetween(4L, model.getTriangleCount() / 2L);
        model.getControl(MeshLodControl.class).setPixelError(0);
        assertThat(saved.mismatchShare(picture(model))).isLessThan(0.002);
    }

    @Test
    void aBakeInFormatOneCanBeSavedAgain() {
        Geometry model = (Geometry) GlContext.assets().loadModel("dev/lodestone/mesh/baked-v2.j3o");
        assertThat(isRestored(model)).isTrue();
        assertThat(isRestored(load(save(model)))).isTrue();
    }

    /** Never write this file anew either. Its bake keeps nearly every triangle of a sheet with two sides. */
    @Test
    void anOlderBakeThatTheSimplifierNowBettersIsMadeAgain() {
        Geometry model = (Geometry) GlContext.assets().loadModel("dev/lodestone/mesh/two-sided-v2.j3o");

        assertThat(picture(model).drawnPixels()).isPositive();

        assertThat(isRestored(model)).isFalse();
        assertThat(model.getControl(MeshLodControl.class).getStats().drawnTriangles())
                .isBetween(4L, model.getTriangleCount() / 3L);
        assertThat(isRestored(load(save(model)))).isTrue();
    }

    private static Geometry baked(Mesh mesh) {
        Geometry model = Scenes.geometry("model", mesh);
        MeshLodControl control = new MeshLodControl();
        control.setPixelError(4);
        model.addControl(control);
        awaitBake(model);
        return model;
    }

    private static void awaitBake(Spatial model) {
        MeshLodControl control = model.getControl(MeshLodControl.class);
        Stage.await(() -> {
            model.updateLogicalState(0);
            return control.getStats().bakeState() == BakeState.READY;
        });
    }

    private static boolean isRestored(Geometry model) {
        awaitBake(model);
        return bakeOf(model).restored;
    }

    private static BakedMeshGroup bakeOf(Geometry geometry) {
        return ((MeshInstance) ((GeometryEntry) RenderHook.drawerOf(geometry)).instance()).baked;
    }

    private static Picture picture(Geometry model) {
        try (Stage stage = new Stage(320, 180)) {
            Scenes.light(stage.root());
            stage.show(model);
            stage.view().lookAt(model, 3);
            stage.frameUntil(model.getControl(MeshLodControl.class)::isSettled);
            return stage.view().picture();
        }
    }

    private static Geometry load(byte[] file) {
        return (Geometry) Scenes.load(file);
    }
}
