package dev.lodestone.drawing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import com.jme3.material.Materials;
import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.scene.VertexBuffer.Type;
import com.jme3.scene.debug.WireBox;
import com.jme3.scene.shape.Quad;
import dev.lodestone.BakeState;
import dev.lodestone.patch.PatchLodControl;
import dev.lodestone.patch.PatchStats;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Shape;
import dev.lodestone.testing.Shapes;
import dev.lodestone.testing.Stage;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Baking, cancelling, editing and removing, and meshes that patches are not for. */
class PatchLifeTest {
    @Test
    void theSourceIsDrawnUntilTheBakeIsReadyAndAfterACancel() throws InterruptedException {
        Geometry rock = Scenes.geometry("rock", Shapes.rock(70).mesh());
        Spatial twin = rock.clone();
        rock.addControl(new PatchLodControl());
        try (PatchScene scene = new PatchScene(new Stage(320, 180), twin, rock)) {
            scene.control.cancelBake();
            assertThat(scene.stats.bakeState()).isEqualTo(BakeState.CANCELLED);
            assertThat(scene.from(4).view.picture().differingPixels(scene.fullDetailPicture()))
                    .isZero();
            assertThatIllegalStateException()
                    .isThrownBy(scene.control::discardSource)
                    .withMessageContaining("CANCELLED");

            List<Double> progress = new ArrayList<>();
            scene.control.startBake();
            scene.control.awaitBake(progress::add);

            assertThat(progress).isSorted().endsWith(1.0);
            assertThat(Set.copyOf(progress)).hasSizeGreaterThan(2);
            scene.from(4).assertWithinError();
        }
    }

    @Test
    void removingTheControlRestoresThePictureAndAddingItAgainFindsTheBake() {
        try (PatchScene scene = new PatchScene(Shapes.rock(20).mesh())) {
            long bytes = scene.from(6).stats.geometryBytes();
            Picture reduced = scene.view.picture();

            scene.model.removeControl(scene.control);
            assertThat(scene.view.picture().differingPixels(scene.fullDetailPicture()))
                    .isZero();
            scene.model.addControl(scene.control);

            assertThat(scene.from(6).view.picture().differingPixels(reduced)).isZero();
            assertThat(scene.stats.geometryBytes()).isEqualTo(bytes);
        }
    }

    @Test
    void anEditedMeshIsDrawnAsItIsAndThenBakedAgain() {
        Mesh mesh = Shapes.rock(20).mesh();
        try (PatchScene scene = new PatchScene(mesh)) {
            scene.from(3);
            FloatBuffer positions = mesh.getFloatBuffer(Type.Position);
            for (int at = 0; at < positions.limit(); at += 3) {
                positions.put(at, positions.get(at) / 2);
            }
            mesh.getBuffer(Type.Position).setUpdateNeeded();

            assertThat(scene.view.picture().differingPixels(scene.fullDetailPicture()))
                    .isZero();
            scene.from(3).assertWithinError();
        }
    }

    @Test
    void aNewBakeOptionBakesAgainWhileTheOldPatchesAreDrawn() {
        try (PatchScene scene = new PatchScene(Shapes.rock(30).mesh())) {
            float fine = scene.from(3).stats.residualError();

            scene.control.setResidual(0.01f);
            scene.stage.frame();

            assertThat(scene.stats.path()).startsWith("tiles");
            assertThat(scene.from(3).stats.residualError()).isGreaterThan(2 * fine);
        }
    }

    @Test
    void aSkinnedMeshIsPointedToMeshLodControl() {
        Mesh mesh = Shapes.icosphere(2).mesh();
        mesh.setBuffer(Type.BoneIndex, 4, new byte[4 * mesh.getVertexCount()]);
        mesh.setBuffer(Type.BoneWeight, 4, new float[4 * mesh.getVertexCount()]);
        try (Warnings warnings = new Warnings();
                PatchScene scene = new PatchScene(mesh)) {
            assertThat(scene.from(3).view.picture().differingPixels(scene.fullDetailPicture()))
                    .isZero();
            assertThat(scene.stats.bakeState()).isEqualTo(BakeState.FAILED);
            assertThat(warnings.messages())
                    .singleElement()
                    .asString()
                    .contains("\"model\"", "skinned", "MeshLodControl");
        }
    }

    @Test
    void aBadMeshIsNamedAndItsNeighbourIsBakedWithoutIt() {
        Mesh bad = Shapes.icosphere(2).mesh();
        bad.getFloatBuffer(Type.Position).put(21, Float.NaN);
        Node model = new Node("pair");
        model.attachChild(Scenes.geometry("bad", bad));
        model.attachChild(Scenes.geometry("good", Shapes.rock(10).mesh()));
        try (Warnings warnings = new Warnings()) {
            PatchStats stats = PatchScene.controlled(model, control -> {})
                    .getControl(PatchLodControl.class)
                    .getStats();

            assertThat(stats.bakeState()).isEqualTo(BakeState.READY);
            assertThat(stats.geometryBytes()).isPositive();
            assertThat(warnings.messages()).singleElement().asString().contains("\"bad\"", "vertex 7", "NaN");
        }
    }

    static Stream<Arguments> tinyMeshes() {
        Shape one = Shapes.tetrahedron();
        return Stream.of(
                argumentSet("one triangle", one.withIndices(0, 1, 2).mesh()),
                argumentSet("a tetrahedron", one.flatShaded()),
                argumentSet("only degenerate faces", one.withIndices(0, 0, 1).mesh()),
                argumentSet("a quad", new Quad(1, 1)),
                argumentSet("lines", new WireBox()));
    }

    @ParameterizedTest
    @MethodSource("tinyMeshes")
    void meshesWithNothingToReduceAreDrawnAsBefore(Mesh mesh) {
        try (Warnings ignored = new Warnings();
                PatchScene scene =
                        new PatchScene(Props.geometry(mesh, Props.material(Materials.UNSHADED)), control -> {})) {
            assertThat(scene.from(3).view.picture().differingPixels(scene.fullDetailPicture()))
                    .isZero();
        }
    }

    @Test
    void settersRefuseBadValuesByName() {
        PatchLodControl control = new PatchLodControl();

        assertThatIllegalArgumentException()
                .isThrownBy(() -> control.setTileDegree(16))
                .withMessageContaining("tileDegree");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> control.setResidual(Float.NaN))
                .withMessageContaining("residual");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> control.setCacheBytes(0))
                .withMessageContaining("cacheBytes");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> control.setUploadBytes(0))
                .withMessageContaining("uploadBytes");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> control.setPixelError(-1))
                .withMessageContaining("pixelError");
    }
}
