package dev.lodestone.drawing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.InstanceOfAssertFactories.STRING;

import com.jme3.bounding.BoundingSphere;
import com.jme3.effect.ParticleEmitter;
import com.jme3.effect.ParticleMesh;
import com.jme3.material.Material;
import com.jme3.math.Vector3f;
import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import com.jme3.scene.Node;
import com.jme3.scene.VertexBuffer.Type;
import dev.lodestone.BakeState;
import dev.lodestone.mesh.MeshLodControl;
import dev.lodestone.testing.Fields;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Shapes;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Meshes that cannot be reduced are drawn as before, and broken ones are named. */
class BadMeshesTest {
    private final Warnings warnings = new Warnings();

    @AfterEach
    void close() {
        warnings.close();
    }

    static Stream<Named<Mesh>> irreducible() {
        return Stream.of(
                Named.of("one triangle", Shapes.sheet(2, 2).keeping(t -> t == 0).mesh()),
                Named.of("a tetrahedron", Shapes.tetrahedron().flatShaded()),
                Named.of("no triangles", Shapes.tetrahedron().withIndices().mesh()),
                Named.of("lines", inMode(Mesh.Mode.Lines)),
                Named.of("points", inMode(Mesh.Mode.Points)));
    }

    @ParameterizedTest
    @MethodSource("irreducible")
    void isDrawnAsBefore(Mesh mesh) {
        try (LodScene scene = new LodScene(mesh)) {
            scene.view.lookAt(new BoundingSphere(2, Vector3f.ZERO), 3);
            LodScene.settle(scene.stage, scene.control);

            scene.assertSameAsFullDetail();
            assertThat(scene.view.picture().drawnPixels() > 0).isEqualTo(mesh.getTriangleCount() > 0);
            assertThat(warnings.messages())
                    .hasSizeLessThanOrEqualTo(1)
                    .isSubsetOf(scene.control.getStats().notes());
        }
    }

    /** Not drawn here, since the engine itself raises an OpenGL error on such a mesh. */
    @Test
    void aMeshWithNoBuffersIsLeftAlone() {
        Geometry model = Scenes.geometry("empty", new Mesh());
        MeshLodControl control = new MeshLodControl();

        model.addControl(control);
        LodScene.awaitBake(control);
        model.updateLogicalState(0);

        assertThat(control.getStats().gpuBytes()).isZero();
        assertThat(warnings.messages()).hasSizeLessThanOrEqualTo(1);
    }

    @Test
    void anIndexOutOfRangeIsNamed() {
        Mesh mesh = Shapes.icosphere(3).mesh();
        mesh.getIndexBuffer().put(300, 777);

        assertRefused(mesh, "777");
    }

    @ParameterizedTest
    @ValueSource(floats = {Float.NaN, Float.POSITIVE_INFINITY})
    void aPositionThatIsNoNumberIsNamed(float value) {
        Mesh mesh = Shapes.icosphere(3).mesh();
        mesh.getFloatBuffer(Type.Position).put(3 * 137 + 1, value);

        assertRefused(mesh, "137");
    }

    @Test
    void oneBadPartDoesNotHoldBackTheOthers() {
        Mesh broken = Shapes.tetrahedron().mesh();
        broken.getFloatBuffer(Type.Position).put(0, Float.NaN);
        Node model = new Node("model");
        model.attachChild(Scenes.geometry("broken", broken));
        model.attachChild(Scenes.geometry("sound", Shapes.icosphere(4).mesh()));

        try (LodScene scene = new LodScene(model)) {
            scene.from(12).assertReduced();

            assertThat(scene.control.getStats().bakeState()).isEqualTo(BakeState.READY);
            assertThat(warnings.messages()).singleElement(STRING).contains("broken");
        }
    }

    private void assertRefused(Mesh mesh, String element) {
        Geometry model = Scenes.geometry("statue", mesh);
        Material material = model.getMaterial();
        try (LodScene scene = new LodScene(model)) {
            scene.from(3).assertSameAsFullDetail();
            scene.from(24).assertSameAsFullDetail();

            assertThat(scene.control.getStats().bakeState()).isEqualTo(BakeState.FAILED);
            assertThat(warnings.messages()).singleElement(STRING).contains("statue", element);
            assertThat(scene.control.getStats().notes()).isEqualTo(warnings.messages());
            assertThat(model.getMesh()).isSameAs(mesh);
            assertThat(model.getMaterial()).isSameAs(material);
        }
    }

    @Test
    void terrainPatchesAndParticlesAreLeftAloneButNotWhatStandsOnThem() {
        Geometry rock = Scenes.geometry("rock", Shapes.icosphere(2).mesh());
        Node terrain = Fields.quad(Fields.mountains(129, 129));
        terrain.attachChild(rock);
        Node world = new Node("world");
        world.attachChild(terrain);
        world.attachChild(new ParticleEmitter("smoke", ParticleMesh.Type.Triangle, 30));
        MeshLodControl control = new MeshLodControl();

        world.addControl(control);
        LodScene.awaitBake(control);

        assertThat(control.getStats().sourceTriangles()).isEqualTo(rock.getTriangleCount());
        assertThat(control.getStats().notes()).isEmpty();
        assertThat(warnings.messages()).isEmpty();
    }

    private static Mesh inMode(Mesh.Mode mode) {
        Mesh mesh = Shapes.icosphere(2).mesh();
        mesh.setMode(mode);
        return mesh;
    }
}
