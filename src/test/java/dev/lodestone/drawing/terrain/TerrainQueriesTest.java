package dev.lodestone.drawing.terrain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.jme3.bounding.BoundingBox;
import com.jme3.bounding.BoundingSphere;
import com.jme3.bounding.BoundingVolume;
import com.jme3.collision.Collidable;
import com.jme3.collision.CollisionResult;
import com.jme3.collision.CollisionResults;
import com.jme3.math.Quaternion;
import com.jme3.math.Ray;
import com.jme3.math.Transform;
import com.jme3.math.Triangle;
import com.jme3.math.Vector2f;
import com.jme3.math.Vector3f;
import com.jme3.scene.Geometry;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.terrain.geomipmap.TerrainQuad;
import dev.lodestone.height.HeightField;
import dev.lodestone.terrain.CabttControl;
import dev.lodestone.terrain.TerrainControl;
import dev.lodestone.testing.DrawnTriangles;
import dev.lodestone.testing.Fields;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Heights, normals and collisions come from full detail, and agree with the picture under any transform. */
class TerrainQueriesTest {
    private static final Transform TILTED = new Transform(
            new Vector3f(310, -42, -175), new Quaternion().fromAngles(0.12f, 0.7f, -0.08f), new Vector3f(2, 0.7f, 3));
    private static final Transform LEVEL = new Transform(
            new Vector3f(-510, 77, 95), new Quaternion().fromAngles(0, 2.1f, 0), new Vector3f(3, 1.5f, 2));

    /** A thousandth of the smallest cell under either. */
    private static final float CLOSE = 0.002f;

    private final Random random = new Random(11);

    @ParameterizedTest
    @EnumSource
    void pictureHeightAndPickAgreeBeforeAndAfterAnEdit(Setup setup) {
        for (Transform transform : List.of(TILTED, LEVEL)) {
            Node parent = new Node("parent");
            parent.setLocalTransform(transform);
            Node node = setup.node(jagged(41, 30));
            try (ControlledScene<TerrainControl> scene = Setup.show(node)) {
                parent.attachChild(node);
                scene.stage.show(parent);
                scene.control.setPixelError(0);
                assertAgreement(scene);

                TerrainEditsTest.dig(scene.control, 17, 13, 4, 1.5f);

                assertAgreement(scene);
            }
        }
    }

    @Test
    void aQuadIsPickedAsItIsDrawn() {
        TerrainQuad quad = Fields.quad(jagged(129, 129));
        quad.setLocalTransform(LEVEL);
        quad.setMaterial(Grounds.material(Grounds.TERRAIN_LIGHTING));
        quad.addControl(new CabttControl());
        try (ControlledScene<TerrainControl> scene = Setup.show(quad)) {
            scene.control.setPixelError(0);
            assertAgreement(scene);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"CABTT", "NSS_WORLD"})
    void raysAndVolumesFindWhatTheyWouldInAMeshOfFullDetail(Setup setup) {
        Node node = setup.node(Fields.mountains(150, 97));
        node.setLocalTransform(TILTED);
        TerrainControl control = node.getControl(TerrainControl.class);
        for (int round = 0; round < 2; round++) {
            Geometry mesh = new Geometry("full detail", Fields.mesh(control.getHeightField()));
            mesh.setLocalTransform(TILTED);
            int hits = 0;
            for (int i = 0; i < 100; i++) {
                Vector3f from = anywhere();
                Ray ray = new Ray(from, anywhere().subtractLocal(from).normalizeLocal());
                List<Float> expected = distances(mesh, ray);
                List<Float> found = distances(node, ray);
                assertThat(found).hasSameSizeAs(expected);
                for (int hit = 0; hit < found.size(); hit++, hits++) {
                    assertThat(found.get(hit)).isCloseTo(expected.get(hit), within(0.02f));
                }
                assertTouches(node, mesh, i % 2 == 0 ? new BoundingSphere(5, from) : new BoundingBox(from, 6, 3, 4));
            }
            assertThat(hits).isGreaterThan(60);
            TerrainEditsTest.dig(control, 64, 48, 20, -60);
        }
    }

    @Test
    void aRayThatEndsJustAboveTheGroundMissesAndOneOnAVertexHitsOnce() {
        HeightField field = jagged(33, 33);
        Node node = Setup.CABTT.node(field);
        for (int[] sample : new int[][] {{16, 16}, {5, 8}, {0, 0}, {32, 32}, {32, 7}}) {
            Vector3f ground = Fields.point(field, sample[0], sample[1]);
            Ray ray = new Ray(ground.add(0, 10, 0), new Vector3f(0, -1, 0));

            ray.setLimit(9.999f);
            assertThat(distances(node, ray)).isEmpty();
            ray.setLimit(10.001f);
            assertThat(distances(node, ray)).hasSize(1);
        }
        assertThat(distances(node, new Ray(new Vector3f(0, 10, 0), Vector3f.UNIT_Y)))
                .isEmpty();
        assertThat(distances(node, new Ray(new Vector3f(Float.NaN, 10, 0), Vector3f.UNIT_Y.negate())))
                .isEmpty();
    }

    @Test
    void aSlopeHasItsNormalInTheWorldAndNothingLiesBeyondIt() {
        Node node =
                Setup.NSS.node(Fields.of(20, 20, (x, z) -> 0.5 * x - 0.25 * z).withCellSize(2, 1));
        TerrainControl control = node.getControl(TerrainControl.class);
        for (Transform transform : List.of(TILTED, LEVEL)) {
            node.setLocalTransform(transform);
            Vector3f at =
                    node.localToWorld(Fields.point(control.getHeightField().withCellSize(2, 1), 7, 12), null);
            CollisionResults results = new CollisionResults();
            node.collideWith(new Ray(at.add(0, 9, 0), new Vector3f(0, -1, 0)), results);
            CollisionResult hit = results.getClosestCollision();
            Triangle local = hit.getTriangle(null);
            Triangle world = new Triangle(
                    node.localToWorld(local.get1(), null),
                    node.localToWorld(local.get2(), null),
                    node.localToWorld(local.get3(), null));

            assertThat(world.getNormal().y).isPositive();
            assertThat(control.getWorldNormal(at.x, at.z, null).distance(world.getNormal()))
                    .isLessThan(1e-4f);
            assertThat(hit.getContactNormal().distance(world.getNormal())).isLessThan(1e-4f);
            assertThat(hit.getGeometry().getParent()).isSameAs(node);
            assertThat(control.worldToSample(at, null).distance(new Vector2f(7, 12)))
                    .isLessThan(1e-4f);
            assertThat(control.getWorldHeight(0, 0)).isNaN();
            assertThat(control.getWorldNormal(0, 0, null)).isNull();
        }
    }

    private void assertAgreement(ControlledScene<TerrainControl> scene) {
        DrawnTriangles drawn = scene.fromAbove().check().triangles();
        assertThat(drawn.submitted()).isGreaterThan(1000);
        for (int i = 0; i < 300; i++) {
            int first = 3 * random.nextInt(drawn.submitted());
            Vector3f seen = drawn.corner(first)
                    .mult(0.2f)
                    .addLocal(drawn.corner(first + 1).mult(0.3f))
                    .addLocal(drawn.corner(first + 2).mult(0.5f));
            CollisionResults results = new CollisionResults();
            scene.stage.root().collideWith(new Ray(seen.add(0, 50, 0), new Vector3f(0, -1, 0)), results);

            assertThat(scene.control.getWorldHeight(seen.x, seen.z)).isCloseTo(seen.y, within(CLOSE));
            assertThat(results.size()).isOne();
            assertThat(results.getClosestCollision().getContactPoint().distance(seen))
                    .isLessThan(CLOSE);
        }
    }

    private HeightField jagged(int width, int depth) {
        return Fields.of(width, depth, (x, z) -> random.nextFloat());
    }

    private Vector3f anywhere() {
        Vector3f local =
                new Vector3f(170 * random.nextFloat() - 85, 16 * random.nextFloat() - 2, 110 * random.nextFloat() - 55);
        return TILTED.transformVector(local, null);
    }

    /** Every triangle with a corner or its middle well inside is found, and every contact is near both. */
    private static void assertTouches(Node terrain, Geometry mesh, BoundingVolume volume) {
        CollisionResults results = new CollisionResults();
        terrain.collideWith(volume, results);
        Set<Vector3f> found = new HashSet<>();
        for (CollisionResult result : results) {
            found.add(placeOf(result.getTriangle(null)));
            assertThat(volume.distanceToEdge(result.getContactPoint())).isLessThan(0.01f);
            assertThat(mesh.worldToLocal(result.getContactPoint(), null)
                            .setY(0)
                            .distance(result.getTriangle(null).getCenter().setY(0)))
                    .isLessThan(1);
        }
        assertThat(found).hasSize(results.size());
        Triangle triangle = new Triangle();
        Vector3f point = new Vector3f();
        for (int i = 0; i < mesh.getTriangleCount(); i++) {
            mesh.getMesh().getTriangle(i, triangle);
            triangle.calculateCenter();
            for (int corner = 0; corner < 4; corner++) {
                mesh.localToWorld(corner < 3 ? triangle.get(corner) : triangle.getCenter(), point);
                if (volume.contains(point.interpolateLocal(volume.getCenter(), -0.001f))) {
                    assertThat(found).contains(placeOf(triangle));
                }
            }
        }
    }

    private static Vector3f placeOf(Triangle triangle) {
        return triangle.get1().add(triangle.get2()).addLocal(triangle.get3()).setY(0);
    }

    private static List<Float> distances(Spatial spatial, Collidable other) {
        CollisionResults results = new CollisionResults();
        assertThat(spatial.collideWith(other, results)).isEqualTo(results.size());
        List<Float> distances = new ArrayList<>();
        results.forEach(result -> distances.add(result.getDistance()));
        return distances;
    }
}
