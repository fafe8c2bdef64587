package dev.lodestone.crowd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.jme3.bounding.BoundingSphere;
import com.jme3.collision.CollisionResults;
import com.jme3.math.ColorRGBA;
import com.jme3.math.Quaternion;
import com.jme3.math.Ray;
import com.jme3.math.Vector3f;
import com.jme3.scene.Geometry;
import com.jme3.scene.Node;
import com.jme3.scene.shape.Box;
import dev.lodestone.testing.Scenes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CrowdPlacementsTest {
    private final Random random = new Random(1);
    private final CrowdControl crowd = new CrowdControl();

    @Test
    void aPlacementComesBackWithinItsStatedPrecision() {
        for (int i = 0; i < 500; i++) {
            Placement given = new Placement(
                    point(1e6f),
                    new Quaternion(gaussian(), gaussian(), gaussian(), gaussian()),
                    new Vector3f(random.nextFloat(1e-4f, 1), random.nextFloat(1, 3e4f), random.nextFloat(0.5f, 2)),
                    new ColorRGBA(random.nextFloat(2), 2, 0, 1));

            Placement stored = crowd.get(crowd.add(given));

            Quaternion turn = given.rotation().clone().normalizeLocal();
            assertThat(stored.position()).isEqualTo(given.position());
            assertThat(stored.rotation().mult(Vector3f.UNIT_X).distance(turn.mult(Vector3f.UNIT_X)))
                    .isLessThan((float) Math.toRadians(0.01));
            assertThat(stored.scale().divide(given.scale()).distance(Vector3f.UNIT_XYZ))
                    .isLessThan(3e-4f);
            assertThat(stored.tint().r).isCloseTo(given.tint().r, within(0.004f));
        }
        assertThat(crowd.get(crowd.add(Placement.at(1, 2, 3)))).isEqualTo(Placement.at(1, 2, 3));
    }

    @Test
    void idsHoldThroughAnyMixOfEdits() {
        Map<Integer, Vector3f> expected = new HashMap<>();
        List<Integer> live = new ArrayList<>();
        List<Integer> removed = new ArrayList<>();
        for (int round = 0; round < 40; round++) {
            // It grows to many cells, and shrinks until they are made anew.
            for (int id : crowd.addAll(round < 15 ? 600 : 5, i -> Placement.at(point(100)))) {
                assertThat(expected.put(id, crowd.get(id).position())).isNull();
                live.add(id);
            }
            for (int i = 0; i < (round < 15 ? 100 : 300) && live.size() > 1; i++) {
                int gone = live.remove(random.nextInt(live.size()));
                assertThat(crowd.remove(gone)).isTrue();
                expected.remove(gone);
                removed.add(gone);
                int moved = live.get(random.nextInt(live.size()));
                expected.put(
                        moved, i % 2 == 0 ? point(100) : expected.get(moved).add(0.1f, 0, 0));
                crowd.move(moved, expected.get(moved));
            }
            Vector3f centre = point(100);

            assertThat(crowd.idsNear(centre, 60))
                    .isEqualTo(live.stream()
                            .filter(id -> expected.get(id).distance(centre) <= 60)
                            .mapToInt(id -> id)
                            .sorted()
                            .toArray());
            assertThat(live).allMatch(id -> crowd.get(id).position().equals(expected.get(id)));
            assertThat(crowd.ids()).hasSize(crowd.size()).hasSize(live.size());
        }
        assertThat(removed).noneMatch(crowd::contains).noneMatch(crowd::remove);
        assertThatThrownBy(() -> crowd.get(removed.get(0))).isInstanceOf(NoSuchElementException.class);
    }

    @Test
    void copiesInOnePlaceAreKeptApart() {
        int[] ids = crowd.addAll(5000, i -> Placement.at(1, 1, 1));
        crowd.remove(ids[7]);

        assertThat(crowd.idsNear(Vector3f.UNIT_XYZ, 0)).hasSize(4999).doesNotContain(7);
        crowd.clear();
        assertThat(crowd.idsNear(Vector3f.UNIT_XYZ, 0)).isEmpty();
        assertThat(crowd.add(Placement.at(0, 0, 0))).isNotIn(0, 7, 4999);
    }

    static Stream<Placement> flawed() {
        Placement sound = Placement.at(0, 0, 0);
        return Stream.of(
                Placement.at(0, Float.NaN, 0),
                Placement.at(Float.NEGATIVE_INFINITY, 0, 0),
                sound.withYaw(Float.NaN),
                sound.withRotation(new Quaternion(0, 0, 0, 0)),
                sound.withScale(Float.POSITIVE_INFINITY),
                sound.withScale(new Vector3f(1, -1, 1)),
                sound.withTint(new ColorRGBA(1, Float.NaN, 1, 1)));
    }

    @ParameterizedTest
    @MethodSource("flawed")
    void aFlawedPlacementIsRefusedByItsIndexAndChangesNothing(Placement flawed) {
        Placement sound = Placement.at(1, 2, 3);
        int id = crowd.add(sound);

        assertThatIllegalArgumentException()
                .isThrownBy(() -> crowd.addAll(List.of(sound, sound, flawed, sound)))
                .withMessageStartingWith("Placement 2 has the ");
        assertThatIllegalArgumentException().isThrownBy(() -> crowd.set(id, flawed));

        assertThat(crowd.ids()).containsExactly(id);
        assertThat(crowd.get(id)).isEqualTo(sound);
        assertThat(crowd.add(sound)).isEqualTo(id + 1);
    }

    @Test
    void moreThanTheLimitAreRefusedBeforeAnyIsAskedFor() {
        crowd.add(Placement.at(0, 0, 0));

        assertThatIllegalStateException()
                .isThrownBy(() -> crowd.addAll(CrowdControl.MAX_COPIES, i -> {
                    throw new AssertionError();
                }))
                .withMessageContaining("at most 16,777,216 copies");
        assertThat(crowd.size()).isOne();
    }

    @Test
    void aRayFindsWhichCopyAndWhichPartUnderAnyTransform() {
        Node model = new Node("post");
        model.attachChild(Scenes.geometry("foot", new Box(1, 1, 1)));
        Geometry head = Scenes.geometry("head", new Box(0.5f, 0.5f, 0.5f));
        model.attachChild(head.move(0, 3, 0).scale(-1, 1, 1));
        crowd.setModel(model);
        Node node = new Node("crowd");
        node.addControl(crowd);
        node.move(100, 0, 0).scale(2, 1, 1);
        crowd.addAll(2000, i -> Placement.at(10 * (i % 50), 0, -10 * (i / 50)).withScale(new Vector3f(1, 2, 1)));
        node.updateLogicalState(0);
        node.updateGeometricState();
        Ray ray = new Ray(new Vector3f(160.9f, 6.2f, 50), new Vector3f(0, 0, -1));

        CrowdHit hit = crowd.pick(ray);
        CollisionResults all = new CollisionResults();
        node.collideWith(ray, all);
        CollisionResults touched = new CollisionResults();
        node.collideWith(new BoundingSphere(0.5f, new Vector3f(162.2f, 0, -10)), touched);

        assertThat(hit.id()).isEqualTo(3);
        assertThat(hit.part().getName()).isEqualTo("head");
        assertThat(hit.point().distance(new Vector3f(160.9f, 6.2f, 0.5f))).isLessThan(1e-3f);
        assertThat(hit.distance()).isCloseTo(49.5f, within(1e-3f));
        assertThat(hit.normal().distance(Vector3f.UNIT_Z)).isLessThan(1e-4f);
        assertThat(all.size()).as("in and out of a row of 40").isEqualTo(80);
        assertThat(CrowdHit.of(all.getClosestCollision())).isEqualTo(hit);
        assertThat(all.getFarthestCollision().getTriangle(null).get1().length()).isCloseTo(0.866f, within(1e-3f));
        assertThat(touched.size()).isPositive();
        ray.setLimit(49);
        assertThat(crowd.pick(ray)).isNull();
        assertThat(crowd.pick(new Ray(new Vector3f(161.1f, 6.2f, 50), ray.getDirection())))
                .as("beside the heads, within their bounds")
                .isNull();
        crowd.remove(3);
        ray.setLimit(100);
        assertThat(crowd.pick(ray).id()).isEqualTo(53);
    }

    private Vector3f point(float most) {
        return new Vector3f(random.nextFloat(-most, most), random.nextFloat(10), random.nextFloat(-most, most));
    }

    private float gaussian() {
        return (float) random.nextGaussian();
    }
}
