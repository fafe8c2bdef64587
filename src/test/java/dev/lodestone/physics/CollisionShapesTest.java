package dev.lodestone.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import com.jme3.asset.DesktopAssetManager;
import com.jme3.bullet.PhysicsSpace;
import com.jme3.bullet.collision.shapes.HullCollisionShape;
import com.jme3.bullet.control.RigidBodyControl;
import com.jme3.collision.CollisionResults;
import com.jme3.export.binary.BinaryExporter;
import com.jme3.math.Ray;
import com.jme3.math.Triangle;
import com.jme3.math.Vector3f;
import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.scene.UserData;
import com.jme3.scene.VertexBuffer;
import com.jme3.scene.shape.Line;
import dev.lodestone.mesh.MeshLodControl;
import dev.lodestone.patch.PatchLodControl;
import dev.lodestone.testing.Fields;
import dev.lodestone.testing.Shape;
import dev.lodestone.testing.Shapes;
import dev.lodestone.testing.TriangleBvh;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CollisionShapesTest {
    private final PhysicsSpace space = Simulation.emptySpace();

    @ParameterizedTest
    @ValueSource(floats = {0.01f, 0.05f, 0.3f})
    void theErrorHoldsBothWaysInWorldUnits(float error) {
        Shape rock = Shapes.rock(40);
        Geometry model = new Geometry("rock", rock.flatShaded());
        model.addControl(new MeshLodControl());
        Node parent = new Node("parent");
        parent.attachChild(model);
        parent.setLocalScale(3, 6, 2);
        Mesh scaled = rock.moved(point -> point.multLocal(3, 6, 2)).mesh();

        Mesh reduced = CollisionShapes.createMesh(model, error);

        assertThat(Math.max(farthest(reduced, scaled), farthest(scaled, reduced)))
                .isBetween(error / 2.0, (double) error);
        assertThat(reduced.getTriangleCount()).isLessThan((int) (150 / error));
    }

    @Test
    void aModelShippedWithoutItsSourceGivesItsFinestLevel() throws InterruptedException {
        Mesh source = Shapes.bumpySphere(5).mesh();
        Geometry model = new Geometry("scan", source);
        PatchLodControl patches = new PatchLodControl();
        model.addControl(patches);
        patches.awaitBake(progress -> {});
        patches.discardSource();
        Spatial shipped = BinaryExporter.saveAndLoad(new DesktopAssetManager(), model);

        Mesh reduced = CollisionShapes.createMesh(shipped, 0.02f);
        shipped.addControl(new RigidBodyControl(0));
        space.add(shipped);

        assertThat(Math.max(farthest(reduced, source), farthest(source, reduced)))
                .isLessThan(0.022);
        Vector3f above = new Vector3f(0.1f, 3, 0.2f);
        CollisionResults picked = new CollisionResults();
        new Geometry("source", source).collideWith(new Ray(above, new Vector3f(0, -1, 0)), picked);
        assertThat(Simulation.ray(space, above, above.add(0, -3, 0)).y)
                .as("with Minie's own shape")
                .isCloseTo(picked.getClosestCollision().getContactPoint().y, within(0.003f));
    }

    @Test
    void aPartSmallerThanTheErrorIsNotLost() {
        Shape pebble = Shapes.icosphere(1).moved(point -> point.multLocal(0.01f).addLocal(5, 0, 0));
        Mesh mesh = Shapes.icosphere(3).plus(pebble).mesh();

        assertThat(farthest(mesh, CollisionShapes.createMesh(new Geometry("two", mesh), 0.1f)))
                .isLessThan(0.1);
    }

    @ParameterizedTest
    @ValueSource(floats = {0, 0.02f})
    void aBodyWithTheShapeLiesWhereTheModelIsPicked(float error) {
        Node model = new Node("model");
        Geometry mirrored = new Geometry("mirrored", Shapes.bumpySphere(4).mesh());
        mirrored.rotate(0.4f, 0.2f, 1).scale(-1, 1.3f, 1).move(0.5f, 0, 0);
        model.attachChild(mirrored);
        model.attachChild(new Geometry("other", Shapes.bevelledBox(12).mesh()).move(-0.6f, 0.2f, 0));
        model.rotate(0, 1, 0).move(3, 0, 0);
        Node parent = new Node("parent");
        parent.attachChild(model);
        parent.rotate(0.3f, 0, 0.2f).scale(2, 3, 4).move(40, 5, -20);
        parent.updateGeometricState();

        model.addControl(new RigidBodyControl(CollisionShapes.createMeshShape(model, error), 0));
        space.add(model);

        Random random = new Random(5);
        for (int i = 0; i < 100; i++) {
            Vector3f centre = model.getWorldTranslation();
            Vector3f out = new Vector3f(random.nextFloat(), random.nextFloat(), random.nextFloat())
                    .subtractLocal(0.5f, 0.5f, 0.5f)
                    .normalizeLocal();
            Vector3f from = out.mult(12).addLocal(centre);
            CollisionResults picked = new CollisionResults();
            model.collideWith(new Ray(from, out.negate()), picked);
            // Along a slanting ray, the gap is longer than the distance between the surfaces.
            assertThat(Simulation.ray(space, from, centre)
                            .distance(picked.getClosestCollision().getContactPoint()))
                    .isLessThan(3 * error + 0.001f);
        }
    }

    @Test
    void aHullHasFewVerticesAndTheModelsSize() {
        Geometry ball = new Geometry("ball", Shapes.icosphere(5).mesh());
        ball.scale(2);

        HullCollisionShape hull = CollisionShapes.createHullShape(ball, 0.05f);

        assertThat(hull.countMeshVertices()).isLessThan(400);
        assertThat(hull.getHalfExtents(null).y).isCloseTo(2, within(0.05f));
    }

    @Test
    void linesIgnoredChildrenAndSolidTerrainsAreLeftOut() {
        Node scene = new Simulation(Fields.mountains(20, 20)).parent;
        Geometry ignored = new Geometry("ignored", Shapes.icosphere(1).mesh());
        ignored.setUserData(UserData.JME_PHYSICSIGNORE, true);
        scene.attachChild(ignored);
        scene.attachChild(new Geometry("line", new Line(Vector3f.ZERO, Vector3f.UNIT_X)));
        scene.attachChild(new Geometry("kept", Shapes.tetrahedron().mesh()));

        assertThat(CollisionShapes.createMesh(scene, 0.01f).getTriangleCount()).isEqualTo(4);
    }

    @Test
    void badInputIsNamed() {
        Geometry model = new Geometry("rock", Shapes.tetrahedron().mesh());
        assertRefused("error", () -> CollisionShapes.createMesh(model, -1));
        assertRefused("\"empty\" has no triangles", () -> CollisionShapes.createMesh(new Node("empty"), 1));
        Node terrain = new Simulation(Fields.mountains(20, 20)).node;
        assertRefused("TerrainPhysicsControl", () -> CollisionShapes.createMesh(terrain, 1));

        model.getMesh().getIndexBuffer().put(4, 9);
        assertRefused("triangle 1 uses vertex 9", () -> CollisionShapes.createMesh(model, 1));
        model.getMesh().getFloatBuffer(VertexBuffer.Type.Position).put(7, Float.NaN);
        assertRefused("\"rock\" has vertex 2", () -> CollisionShapes.createMesh(model, 1));
    }

    private static void assertRefused(String words, Runnable call) {
        assertThatIllegalArgumentException().isThrownBy(call::run).withMessageContaining(words);
    }

    /** Over the corners of each triangle and random points on it. */
    private static double farthest(Mesh from, Mesh to) {
        Triangle triangle = new Triangle();
        float[] corners = new float[to.getTriangleCount() * 9];
        for (int i = 0; i < to.getTriangleCount(); i++) {
            to.getTriangle(i, triangle);
            for (int k = 0; k < 9; k++) {
                corners[i * 9 + k] = triangle.get(k / 3).get(k % 3);
            }
        }
        TriangleBvh target = new TriangleBvh(corners);
        Random random = new Random(2);
        return IntStream.range(0, 60_000)
                .mapToDouble(i -> {
                    from.getTriangle(i % from.getTriangleCount(), triangle);
                    Vector3f point = triangle.get(i % 3).clone();
                    if (i >= from.getTriangleCount()) {
                        point.interpolateLocal(triangle.get((i + 1) % 3), random.nextFloat());
                        point.interpolateLocal(triangle.get((i + 2) % 3), random.nextFloat());
                    }
                    return target.distance(point);
                })
                .max()
                .orElseThrow();
    }
}
