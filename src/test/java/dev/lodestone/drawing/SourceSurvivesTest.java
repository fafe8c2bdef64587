package dev.lodestone.drawing;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.math.FastMath;
import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.scene.VertexBuffer;
import com.jme3.scene.VertexBuffer.Type;
import com.jme3.scene.control.LodControl;
import com.jme3.util.BufferUtils;
import dev.lodestone.mesh.MeshLodControl;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Shape;
import dev.lodestone.testing.Shapes;
import dev.lodestone.testing.Stage;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The user's mesh, material and scene graph stay the user's. */
class SourceSurvivesTest {
    private static final Shape LUMP = Shapes.bumpySphere(4);

    private final Geometry model = Scenes.geometry("model", LUMP.mesh());

    @Test
    void anotherUserOfTheMeshAndMaterialIsDrawnAsBefore() {
        Spatial other = model.clone(false).move(3, 0, 0);
        try (Stage plain = new Stage(640, 360)) {
            Scenes.light(plain.root());
            plain.show(other);
            plain.view().lookAt(other, 12);
            Picture before = plain.view().picture();

            try (LodScene scene = new LodScene(model)) {
                long reduced = scene.from(12).submitted();
                scene.assertReduced();
                assertThat(plain.view().picture().differingPixels(before)).isZero();

                scene.stage.root().attachChild(other);
                assertThat(scene.submitted()).isEqualTo(reduced + LUMP.triangleCount());
                scene.control.setUniformLevel(0.01f);
                assertThat(scene.triangles().live()).isGreaterThan(LUMP.triangleCount());
            }
        }
    }

    @Test
    void removalRestoresTheSpatialToTheByte() throws IOException {
        model.updateGeometricState();
        byte[] before = SavingTest.save(model);
        try (LodScene scene = new LodScene(model)) {
            scene.from(12).assertReduced();

            model.removeControl(scene.control);

            scene.assertSameAsFullDetail();
            assertThat(scene.submitted()).isEqualTo(LUMP.triangleCount());
            assertThat(Arrays.equals(SavingTest.save(model), before))
                    .as("saves the same bytes")
                    .isTrue();

            model.addControl(scene.control);
            scene.from(12).assertReduced();
        }
    }

    @Test
    void aDisabledControlDrawsFullDetail() {
        try (LodScene scene = new LodScene(model)) {
            scene.from(12).assertReduced();

            scene.control.setEnabled(false);
            scene.assertSameAsFullDetail();

            scene.control.setEnabled(true);
            scene.from(12).assertReduced();
        }
    }

    @Test
    void stockLevelsAreSetAsideAndComeBack() {
        Mesh mesh = model.getMesh();
        VertexBuffer coarse = Shapes.icosphere(0).mesh().getBuffer(Type.Index);
        mesh.setLodLevels(new VertexBuffer[] {mesh.getBuffer(Type.Index), coarse});
        LodControl stock = new LodControl();
        // So few triangles a pixel that the stock control picks the coarse level even from near.
        stock.setTrisPerPixel(0.001f);
        model.addControl(stock);
        try (LodScene scene = new LodScene(model)) {
            scene.from(1.5f).assertWithinError();
            scene.assertLooksLikeFullDetail();
            scene.from(24).assertWithinError();
            scene.assertReduced();

            model.removeControl(scene.control);

            assertThat(scene.submitted()).isEqualTo(20);
            assertThat(model.getControl(LodControl.class)).isSameAs(stock);
            assertThat(model.getMesh().getLodLevel(1)).isSameAs(coarse);
        }
    }

    static Stream<Named<BiConsumer<Geometry, Mesh>>> edits() {
        return Stream.of(
                Named.of("positions written in place", (geometry, wanted) -> {
                    geometry.getMesh()
                            .getFloatBuffer(Type.Position)
                            .clear()
                            .put(positions(wanted))
                            .flip();
                    geometry.getMesh().getBuffer(Type.Position).setUpdateNeeded();
                }),
                Named.of("positions replaced", (geometry, wanted) -> geometry.getMesh()
                        .setBuffer(Type.Position, 3, positions(wanted))),
                Named.of("mesh replaced", (geometry, wanted) -> geometry.setMesh(wanted.deepClone())));
    }

    @ParameterizedTest
    @MethodSource("edits")
    void aMeshEditedAfterTheBakeIsRightAtOnceAndReducedAgain(BiConsumer<Geometry, Mesh> edit) {
        Mesh dented = LUMP.moved(p -> p.multLocal(0.8f + 0.2f * FastMath.cos(5 * p.y)))
                .mesh();
        try (LodScene scene = new LodScene(model)) {
            scene.from(8).assertReduced();

            edit.accept(model, dented);
            scene.compareWith(Scenes.geometry("twin", dented));

            scene.assertWithinError();
            scene.from(8).assertWithinError();
            scene.assertReduced();
        }
    }

    @Test
    void followsGeometriesThatComeAndGo() {
        Node parent = new Node("parent");
        parent.attachChild(model);
        try (LodScene scene = new LodScene(parent)) {
            scene.from(12);

            parent.attachChild(
                    Scenes.geometry("late", Shapes.icosphere(4).mesh()).move(3, 0, 0));
            scene.from(12).assertReduced();

            scene.stage.root().attachChild(model);
            assertThat(scene.from(24).submitted()).isBetween(LUMP.triangleCount() + 1L, LUMP.triangleCount() * 3L / 2);
        }
    }

    @Test
    void aDisabledControlExemptsAChild() {
        Node parent = new Node("parent");
        parent.attachChild(model);
        try (LodScene scene = new LodScene(parent)) {
            scene.from(12).assertReduced();
            MeshLodControl exemption = new MeshLodControl();
            exemption.setEnabled(false);

            model.addControl(exemption);
            LodScene.awaitBake(exemption);

            assertThat(scene.from(12).submitted()).isEqualTo(LUMP.triangleCount());
            model.removeControl(exemption);
            scene.stage.frame();
            scene.from(12).assertReduced();
        }
    }

    private static float[] positions(Mesh mesh) {
        return BufferUtils.getFloatArray(mesh.getFloatBuffer(Type.Position));
    }
}
