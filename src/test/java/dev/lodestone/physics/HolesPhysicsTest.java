package dev.lodestone.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.jme3.bullet.collision.shapes.BoxCollisionShape;
import com.jme3.bullet.collision.shapes.SphereCollisionShape;
import com.jme3.bullet.control.RigidBodyControl;
import com.jme3.bullet.objects.PhysicsRigidBody;
import com.jme3.math.Vector3f;
import com.jme3.terrain.geomipmap.TerrainQuad;
import dev.lodestone.terrain.TerrainControl;
import dev.lodestone.testing.Fields;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Bodies and holes. In a field of 129 samples, four tiles meet at the origin. */
class HolesPhysicsTest {
    private static final float RESTING = 0.5f + CollisionTile.MARGIN;

    private static Simulation plain() {
        return new Simulation(Fields.of(129, 129, (x, z) -> 0));
    }

    @ParameterizedTest
    @CsvSource({"1, 1, 1, 0", "2, 0.5, 1.5, 0.2", "-1, 2, 1, 0", "1, 1, -2, 0.1"})
    void raysAgreeWithTheQueriesUnderAnyParent(float x, float y, float z, float tilt) {
        Simulation world = new Simulation(Simulation.jagged(90, 80, 0.5).withHoles((i, j) -> (i / 2 + j) % 3 == 0));
        world.parent.scale(x, y, z).rotate(tilt, 0.4f, 0);
        world.run(1);
        Random random = new Random(2);
        int open = 0;
        for (int round = 0; round < 300; round++) {
            float east = 54 * random.nextFloat() - 27;
            float south = 54 * random.nextFloat() - 27;
            float expected = world.terrain.getWorldHeight(east, south);
            if (Float.isNaN(expected)) {
                open++;
                assertThat(world.solidHeight(east, south)).isNaN();
            } else {
                assertThat(world.solidHeight(east, south)).isCloseTo(expected, within(0.001f));
            }
        }
        assertThat(open).isBetween(75, 125);
    }

    @Test
    void aSleepingBodyFallsWhenTheGroundIsCutAndRestoringClosesIt() {
        Simulation world = plain();
        PhysicsRigidBody over = world.drop(new BoxCollisionShape(0.5f), 0, RESTING, 0);
        PhysicsRigidBody beside = world.drop(new SphereCollisionShape(0.5f), 1.7f, RESTING, 0);
        world.run(200);
        assertThat(over.isActive()).isFalse();

        world.terrain.holes().cut(63, 63, 2, 2);
        world.run(60);
        assertThat(over.getPhysicsLocation().y).isLessThan(-3);
        assertThat(beside.getPhysicsLocation().y).isCloseTo(RESTING, within(0.02f));

        world.terrain.holes().restoreAll();
        PhysicsRigidBody later = world.drop(new SphereCollisionShape(0.5f), 0, 2, 0);
        world.run(90);
        assertThat(later.getPhysicsLocation().y).isCloseTo(RESTING, within(0.02f));
        assertThat(over.getPhysicsLocation().y).isLessThan(-20);
    }

    @ParameterizedTest
    @EnumSource
    void aBodySlidesAlongTheRimAndOverTileBordersWithoutHopping(BodiesTest.Kind kind) {
        Simulation world = new Simulation(Fields.of(257, 65, (x, z) -> 0));
        world.terrain.holes().cut(80, 33, 100, 5);
        PhysicsRigidBody body = world.drop(kind.shape(), -80, RESTING, 0.3f);
        body.setFriction(0);
        body.setAngularFactor(kind == BodiesTest.Kind.CAPSULE ? 0 : 1);
        world.run(30);
        body.setLinearVelocity(new Vector3f(10, 0, 0));

        for (int step = 0; step < 960; step++) {
            world.run(1);
            assertThat(body.getPhysicsLocation().y).isCloseTo(RESTING, within(0.025f));
        }
        assertThat(body.getPhysicsLocation().x).isGreaterThan(70);
    }

    @Test
    void aStockBodyOnAQuadWithHolesIsNamed() {
        TerrainControl terrain = plain().terrain;
        terrain.getSpatial().removeControl(terrain);
        terrain.setHeightField(null);
        TerrainQuad quad = Fields.quad(Fields.of(129, 129, (x, z) -> 0));
        quad.addControl(terrain);
        quad.addControl(new RigidBodyControl(0));
        assertThat(terrain.getStats().notes()).isEmpty();

        terrain.holes().cut(3, 4);

        assertThat(terrain.getStats().notes()).singleElement().asString().contains("holes", "TerrainPhysicsControl");
    }

    @Test
    void groundThatRisesInAHoleLiftsNothing() {
        Simulation world = plain();
        world.terrain.holes().cut(60, 60, 8, 8);
        PhysicsRigidBody body = world.drop(new SphereCollisionShape(0.5f), 0, 1, 0);
        world.run(1);

        world.terrain.setSamples(64, 64, 1, 1, new float[] {10});
        world.run(1);

        assertThat(body.getPhysicsLocation().y).isLessThan(1);
    }

    @Test
    void tilesWithHolesCountAgainstTheBudgetAndAllOfATileMayGo() {
        Simulation world = new Simulation(Fields.of(513, 129, (x, z) -> 0));
        world.physics.setCacheBytes(30L * CollisionTile.BYTES);
        PhysicsRigidBody falling = world.drop(new SphereCollisionShape(0.5f), -224, RESTING, -32);
        PhysicsRigidBody standing = world.drop(new SphereCollisionShape(0.5f), 224, RESTING, -32);
        world.run(1);
        assertThat(world.physics.isSolidEverywhere()).isTrue();

        world.terrain.holes().cut(0, 0, 70, 70);
        world.run(60);
        assertThat(world.physics.isSolidEverywhere()).isFalse();
        assertThat(falling.getPhysicsLocation().y).isLessThan(-3);
        assertThat(standing.getPhysicsLocation().y).isCloseTo(RESTING, within(0.02f));

        world.terrain.holes().restoreAll();
        world.run(1);
        assertThat(world.physics.isSolidEverywhere()).isTrue();
        assertThat(world.solidHeight(0.3f, 0.4f)).isCloseTo(0, within(0.001f));
    }
}
