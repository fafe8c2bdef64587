package dev.lodestone.physics;

import static dev.lodestone.physics.CollisionTile.MARGIN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.jme3.bullet.collision.shapes.BoxCollisionShape;
import com.jme3.bullet.collision.shapes.CapsuleCollisionShape;
import com.jme3.bullet.collision.shapes.ConvexShape;
import com.jme3.bullet.collision.shapes.SphereCollisionShape;
import com.jme3.bullet.control.BetterCharacterControl;
import com.jme3.bullet.objects.PhysicsCharacter;
import com.jme3.bullet.objects.PhysicsRigidBody;
import com.jme3.math.Vector2f;
import com.jme3.math.Vector3f;
import com.jme3.scene.Node;
import dev.lodestone.testing.Fields;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Bodies on the ground. In a field of 257 samples, tiles meet wherever x or z is a multiple of 64. */
class BodiesTest {
    private static final float HALF = 0.5f;
    private static final float RESTING = HALF + MARGIN;

    /** Each is one unit high. */
    enum Kind {
        SPHERE,
        CAPSULE,
        BOX;

        ConvexShape shape() {
            return switch (this) {
                case SPHERE -> new SphereCollisionShape(HALF);
                case CAPSULE -> new CapsuleCollisionShape(0.3f, 0.4f);
                case BOX -> new BoxCollisionShape(HALF);
            };
        }
    }

    private static Simulation plain() {
        return new Simulation(Fields.of(257, 257, (x, z) -> 0));
    }

    @ParameterizedTest
    @EnumSource
    void aBodyDroppedOnAVertexAnEdgeOrATileBorderComesToRestThere(Kind kind) {
        float[][] places = {{10, 10}, {21, 10}, {30.5f, 10}, {40.5f, 10.5f}, {0, 20.3f}, {0, 0}, {2, 40}, {65, -64}};
        Simulation world = plain();
        List<PhysicsRigidBody> bodies = new ArrayList<>();
        for (float[] place : places) {
            bodies.add(world.drop(kind.shape(), place[0], 2, place[1]));
            bodies.get(bodies.size() - 1).setAngularFactor(kind == Kind.CAPSULE ? 0 : 1);
        }

        world.run(40);
        for (int step = 0; step < 120; step++) {
            world.run(1);
            assertThat(bodies).allMatch(body -> body.getPhysicsLocation().y < RESTING + 0.03f, "does not hop");
        }

        for (int i = 0; i < places.length; i++) {
            Vector3f at = bodies.get(i).getPhysicsLocation();
            assertThat(at.y).isCloseTo(RESTING, within(0.02f));
            assertThat(new Vector2f(at.x, at.z).distance(new Vector2f(places[i][0], places[i][1])))
                    .isLessThan(0.25f);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aBodySlidesOverEdgesAndTileBordersWithoutHopping(Kind kind) {
        Simulation world = plain();
        world.parent.rotate(0, 0.3f, 0);
        PhysicsRigidBody body = world.drop(kind.shape(), -80, RESTING, -3);
        body.setFriction(0);
        body.setAngularFactor(kind == Kind.CAPSULE ? 0 : 1);
        world.run(30);
        body.setLinearVelocity(new Vector3f(10, 0, 0));

        for (int step = 0; step < 960; step++) {
            world.run(1);
            assertThat(body.getPhysicsLocation().y).isCloseTo(RESTING, within(0.025f));
        }
        assertThat(body.getPhysicsLocation().x).isGreaterThan(70);
    }

    @ParameterizedTest
    @EnumSource
    void nothingFallsThroughJaggedGround(Kind kind) {
        Simulation world = new Simulation(Simulation.jagged(257, 257, 1));
        Random random = new Random(1);
        List<PhysicsRigidBody> bodies = new ArrayList<>();
        for (int i = -30; i <= 30; i++) {
            bodies.add(world.drop(kind.shape(), 3 * i, 3, 0));
            bodies.add(world.drop(kind.shape(), 3 * i + 0.5f, 3, 64));
            bodies.add(world.drop(kind.shape(), 3 * i + random.nextFloat(), 3, -62 + random.nextFloat()));
        }

        world.run(300);

        assertThat(bodies).allSatisfy(body -> assertThat(world.clearance(body.getPhysicsLocation()))
                .isBetween(0.25f, 1.6f));
    }

    @ParameterizedTest
    @ValueSource(longs = {64 << 20, 400_000})
    void charactersRunOverVerticesEdgesAndTileBorders(long cacheBytes) {
        Simulation world = plain();
        world.physics.setCacheBytes(cacheBytes);
        PhysicsCharacter kinematic = new PhysicsCharacter(Kind.CAPSULE.shape(), 0.3f);
        kinematic.setPhysicsLocation(new Vector3f(-70, 1, -70));
        world.space.add(kinematic);
        Node runner = new Node("runner");
        runner.move(-70, 0.2f, 0);
        BetterCharacterControl dynamic = new BetterCharacterControl(0.3f, 1.8f, 80);
        runner.addControl(dynamic);
        world.parent.attachChild(runner);
        world.space.add(dynamic);
        world.run(60);
        float kinematicRest = kinematic.getPhysicsLocation().y;
        float dynamicRest = runner.getLocalTranslation().y;
        kinematic.setWalkDirection(new Vector3f(8, 0, 8).multLocal(Simulation.STEP));
        dynamic.setWalkDirection(new Vector3f(8, 0, 0));

        for (int step = 0; step < 1100; step++) {
            world.run(1);
            assertThat(kinematic.getPhysicsLocation().y).isCloseTo(kinematicRest, within(0.05f));
            assertThat(runner.getLocalTranslation().y).isCloseTo(dynamicRest, within(0.025f));
            assertThat(dynamic.isOnGround()).isTrue();
        }

        assertThat(kinematicRest).isCloseTo(HALF, within(0.1f));
        assertThat(dynamicRest).isCloseTo(0, within(0.1f));
        assertThat(kinematic.getPhysicsLocation().x).isGreaterThan(66);
        assertThat(runner.getLocalTranslation().x).isGreaterThan(66);
    }

    @ParameterizedTest
    @ValueSource(floats = {-3, 3})
    void aSleepingBodyFollowsTheGroundThatIsEditedUnderIt(float height) {
        Simulation world = plain();
        PhysicsRigidBody box = world.drop(Kind.BOX.shape(), 0, 1, 0);
        world.run(300);
        assertThat(box.isActive()).isFalse();

        List<Vector2f> places = new ArrayList<>();
        for (int i = 0; i < 81; i++) {
            places.add(new Vector2f(i % 9 - 4, Math.floorDiv(i, 9) - 4));
        }
        world.terrain.setHeight(places, places.stream().map(place -> height).toList());
        world.run(180);

        assertThat(box.getPhysicsLocation().y).isCloseTo(height + RESTING, within(0.02f));
    }

    @Test
    void contactsFollowTheDiagonalsOfTheQueries() {
        // With every even sample raised, cells have a ridge along their diagonal; cut the other way, a valley.
        Simulation world = new Simulation(Fields.of(257, 257, (x, z) -> (x + z) % 2 == 0 ? 1 : 0));
        for (float x : new float[] {0.5f, 3.5f, -66.5f, 63.5f}) {
            PhysicsRigidBody ball = world.drop(new SphereCollisionShape(0.1f), x, 1.3f, 0.5f);
            ball.setLinearFactor(Vector3f.UNIT_Y);
            world.run(60);

            assertThat(world.clearance(ball.getPhysicsLocation())).isCloseTo(0.1f + MARGIN, within(0.02f));
        }
    }
}
