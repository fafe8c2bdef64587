package dev.lodestone.physics;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.bullet.PhysicsSpace;
import com.jme3.bullet.collision.shapes.CollisionShape;
import com.jme3.bullet.collision.shapes.CompoundCollisionShape;
import com.jme3.bullet.objects.PhysicsRigidBody;
import com.jme3.bullet.util.CollisionShapeFactory;
import com.jme3.math.Vector2f;
import com.jme3.math.Vector3f;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.terrain.geomipmap.TerrainQuad;
import dev.lodestone.LodestoneControl;
import dev.lodestone.height.HeightField;
import dev.lodestone.mesh.MeshLodControl;
import dev.lodestone.patch.PatchLodControl;
import dev.lodestone.terrain.CabttControl;
import dev.lodestone.terrain.NssControl;
import dev.lodestone.terrain.TerrainControl;
import dev.lodestone.testing.Fields;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Shapes;
import dev.lodestone.testing.Stage;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Minie's own {@link CollisionShapeFactory}, on spatials that are being drawn coarsely. */
class StockFactoryTest {
    private static final List<Function<Spatial, CollisionShape>> FACTORIES = List.of(
            CollisionShapeFactory::createMeshShape,
            CollisionShapeFactory::createMergedMeshShape,
            CollisionShapeFactory::createDynamicMeshShape,
            CollisionShapeFactory::createBoxShape);

    private final PhysicsSpace space = Simulation.emptySpace();

    static Stream<LodestoneControl> modelControls() {
        return Stream.of(new MeshLodControl(), new PatchLodControl());
    }

    static Stream<TerrainControl> terrainControls() {
        return Stream.of(new CabttControl(), new NssControl());
    }

    @ParameterizedTest
    @MethodSource("modelControls")
    void aModelGivesItsFullDetail(LodestoneControl control) {
        Node model = new Node("model");
        model.attachChild(Scenes.geometry("rock", Shapes.bumpySphere(5).mesh()));
        List<List<Vector3f>> before =
                FACTORIES.stream().map(factory -> hits(factory.apply(model), 1)).toList();

        model.addControl(control);
        drawFromAfar(model, control);

        assertThat(control.getStats().drawnTriangles())
                .isLessThan(control.getStats().sourceTriangles());
        assertThat(FACTORIES.stream().map(factory -> hits(factory.apply(model), 1)))
                .isEqualTo(before);
    }

    @ParameterizedTest
    @MethodSource("terrainControls")
    void aTerrainQuadGivesItsStockShapeWithTheEdits(TerrainControl control) {
        for (int size : new int[] {129, 257}) {
            HeightField field = Simulation.jagged(size, size, 1);
            TerrainQuad plain = Fields.quad(field);
            TerrainQuad taken = Fields.quad(field);
            taken.addControl(control);
            drawFromAfar(taken, control);

            plain.setHeight(new Vector2f(1, 1), 3);
            control.setHeight(new Vector2f(1, 1), 3);

            assertThat(hits(CollisionShapeFactory.createMeshShape(taken), 4))
                    .isEqualTo(hits(CollisionShapeFactory.createMeshShape(plain), 4));
            taken.removeControl(control);
        }
    }

    @ParameterizedTest
    @MethodSource("terrainControls")
    void aTerrainOnANodeAddsNothingToTheShapeOfItsScene(TerrainControl control) {
        Node scene = new Node("scene");
        scene.attachChild(Scenes.geometry("rock", Shapes.bumpySphere(2).mesh()));
        List<List<Vector3f>> before =
                FACTORIES.stream().map(factory -> hits(factory.apply(scene), 3)).toList();
        Node land = new Node("land");
        control.setHeightField(Simulation.jagged(65, 65, 1));
        land.addControl(control);
        scene.attachChild(land);

        drawFromAfar(scene, control);

        assertThat(FACTORIES.stream().map(factory -> hits(factory.apply(scene), 3)))
                .isEqualTo(before);
        assertThat(((CompoundCollisionShape) CollisionShapeFactory.createMeshShape(land)).countChildren())
                .isZero();
    }

    private static void drawFromAfar(Spatial spatial, LodestoneControl control) {
        try (Stage stage = new Stage(160, 90)) {
            stage.show(spatial);
            stage.view().lookAt(spatial, 8);
            stage.frameUntil(control::isSettled);
        }
    }

    /** Where rays from above meet the shape, over a square about the origin. */
    private List<Vector3f> hits(CollisionShape shape, float reach) {
        PhysicsRigidBody body = new PhysicsRigidBody(shape, 0);
        space.add(body);
        List<Vector3f> hits = new ArrayList<>();
        for (float x = -reach; x < reach; x += reach / 7.3f) {
            for (float z = -reach; z < reach; z += reach / 7.7f) {
                hits.add(Simulation.ray(space, new Vector3f(x, 9, z), new Vector3f(x, -9, z)));
            }
        }
        space.remove(body);
        assertThat(hits).anyMatch(Objects::nonNull);
        return hits;
    }
}
