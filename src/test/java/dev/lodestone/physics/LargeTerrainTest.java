package dev.lodestone.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.jme3.bullet.collision.shapes.CollisionShape;
import com.jme3.bullet.collision.shapes.SphereCollisionShape;
import com.jme3.bullet.objects.PhysicsRigidBody;
import com.jme3.math.Vector2f;
import com.jme3.math.Vector3f;
import com.sun.management.ThreadMXBean;
import dev.lodestone.height.HeightField;
import dev.lodestone.height.HeightFields;
import dev.lodestone.height.WorldFile;
import dev.lodestone.terrain.CabttControl;
import dev.lodestone.testing.Fields;
import dev.lodestone.testing.Stage;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Terrain that does not fit the budget. */
class LargeTerrainTest {
    private static final HeightField FIELD = Fields.of(2049, 513, (x, z) -> 0);
    private static final int CAPACITY = 20;

    private static Simulation large() {
        Simulation world = new Simulation(new CabttControl());
        world.physics.setCacheBytes((long) CAPACITY * CollisionTile.BYTES);
        world.terrain.setHeightField(FIELD);
        world.update();
        return world;
    }

    private static PhysicsRigidBody ball(Simulation world, float x, float z) {
        return world.drop(new SphereCollisionShape(0.5f), x, 0.55f, z);
    }

    @Test
    void onlyTheGroundNearBodiesIsSolid() {
        Simulation world = large();
        assertThat(world.physics.isSolidEverywhere()).isFalse();
        assertThat(world.physics.countTiles()).isZero();

        PhysicsRigidBody ball = ball(world, 900, 100);
        world.run(60);

        assertThat(ball.getPhysicsLocation().y).isCloseTo(0.5f + CollisionTile.MARGIN, within(0.02f));
        assertThat(world.solidHeight(0, 0)).isNaN();
        assertThat(world.physics.countTiles()).isBetween(1, 9);

        world.space.remove(ball);
        world.run(150);
        assertThat(world.space.countCollisionObjects()).isZero();
    }

    @Test
    void aFastBodyFindsGroundAllTheWayWithinTheBudget() {
        Simulation world = large();
        PhysicsRigidBody ball = ball(world, -1000, -200);
        ball.setFriction(0);
        ball.setLinearVelocity(new Vector3f(300, 0, 50));

        for (int step = 0; step < 380; step++) {
            world.run(1);
            assertThat(ball.getPhysicsLocation().y).isGreaterThan(0.4f);
            assertThat(world.physics.countTiles()).isLessThanOrEqualTo(CAPACITY);
        }
        assertThat(ball.getPhysicsLocation().x).isGreaterThan(850);
    }

    @Test
    void tilesAreReadyBeforeABodyArrives() {
        Simulation world = large();
        PhysicsRigidBody ball = ball(world, 0, 30);
        ball.setLinearVelocity(new Vector3f(200, 0, 0));

        Stage.await(() -> {
            // The ball is held back for however long the reading takes.
            ball.setPhysicsLocation(new Vector3f(0, 5, 30));
            world.run(1);
            return !Float.isNaN(world.solidHeight(190, 30));
        });

        assertThat(ball.getPhysicsLocation().x).isLessThan(20);
        assertThat(world.solidHeight(-190, 30)).isNaN();
    }

    @Test
    void aBodyThatIsTeleportedSwappedOrGivenAMassNeverFalls() {
        Simulation world = large();
        PhysicsRigidBody first = ball(world, 0, 0);
        PhysicsRigidBody statue = ball(world, 500, 0);
        statue.setMass(0);
        world.run(10);

        first.setPhysicsLocation(new Vector3f(-800, 0.55f, 0));
        world.run(30);
        assertThat(first.getPhysicsLocation().y).isGreaterThan(0.45f);

        world.space.remove(first);
        PhysicsRigidBody second = ball(world, 800, 0);
        statue.setMass(1);
        statue.activate();
        world.run(30);
        assertThat(second.getPhysicsLocation().y).isGreaterThan(0.45f);
        assertThat(statue.getPhysicsLocation().y).isGreaterThan(0.45f);
    }

    @Test
    void theBudgetGivesWayBeforeABodyFalls() {
        Simulation world = large();
        List<PhysicsRigidBody> balls = new ArrayList<>();
        for (int i = 0; i < CAPACITY + 10; i++) {
            balls.add(ball(world, 64 * i - 992, 32));
        }

        world.run(60);

        assertThat(balls).allMatch(ball -> ball.getPhysicsLocation().y > 0.45f);
        assertThat(world.physics.countTiles()).isEqualTo(balls.size());
    }

    @Test
    void aTileThatIsMadeLaterHasTheEdits() {
        Simulation world = large();
        world.terrain.setHeight(new Vector2f(700, 10), 4);
        ball(world, 690, 10).setKinematic(true);
        world.update();

        assertThat(world.solidHeight(700, 10)).isCloseTo(4, within(0.001f));
    }

    @Test
    void aTiledWorldIsSolidNearBodies(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("strip.lwf");
        WorldFile.of(10_001, 70, 20, (x, z) -> (x * 7 + z * 3) % 5 / 8f).writeTo(file);
        Simulation world = large();
        world.terrain.setHeightField(HeightFields.read(file));
        // The far end of the strip, 100 km from its middle, is brought to the origin.
        world.parent.move(-99_900, 0, 0);
        PhysicsRigidBody ball = world.drop(new SphereCollisionShape(0.5f), 3, 2, 5);

        world.run(200);

        Vector3f at = ball.getPhysicsLocation();
        assertThat(world.physics.countTiles()).isBetween(1, 9);
        assertThat(at.y - world.terrain.getWorldHeight(at.x, at.z)).isBetween(0.45f, 0.6f);
        assertThat(world.solidHeight(3.3f, 5.1f)).isCloseTo(world.terrain.getWorldHeight(3.3f, 5.1f), within(0.002f));
    }

    @Test
    void anEditRebuildsOnlyTheTilesThatItTouches() {
        Simulation world = new Simulation(FIELD);
        List<CollisionShape> before = shapes(world);

        world.terrain.adjustSamples(90, 90, 2, 1, new float[] {1, 2});
        world.update();

        assertThat(shapes(world))
                .hasSize(256)
                .filteredOn(shape -> !before.contains(shape))
                .hasSize(1);
    }

    private static List<CollisionShape> shapes(Simulation world) {
        return world.space.getRigidBodyList().stream()
                .map(PhysicsRigidBody::getCollisionShape)
                .toList();
    }

    @Test
    void aSpaceSteppedOnAnotherThreadGetsItsTiles() throws InterruptedException, ExecutionException {
        // A space belongs to the thread that made it.
        ExecutorService physics = Executors.newSingleThreadExecutor();
        Simulation world = physics.submit(LargeTerrainTest::large).get();
        world.update();
        PhysicsRigidBody ball = ball(world, -1000, 0);
        ball.setFriction(0);
        ball.setLinearVelocity(new Vector3f(200, 0, 0));

        physics.submit(() -> world.space.update(2, 120)).get();
        physics.shutdown();

        assertThat(ball.getPhysicsLocation().x).isGreaterThan(-700);
        assertThat(ball.getPhysicsLocation().y).isGreaterThan(0.4f);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSteadyStepAllocatesNoMoreThanWithoutTheControl(boolean whole) {
        Simulation world = large();
        world.physics.setCacheBytes(whole ? 64 << 20 : (long) CAPACITY * CollisionTile.BYTES);
        ball(world, 20, 20);
        Stage.await(() -> {
            world.run(1);
            return world.physics.countTiles() >= 4;
        });

        long with = bytesPerStep(world);
        world.space.remove(world.physics);

        assertThat(with).isLessThanOrEqualTo(bytesPerStep(world) + 64);
    }

    private static long bytesPerStep(Simulation world) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long[] bytes = new long[51];
        for (int i = 0; i < bytes.length; i++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            world.run(1);
            bytes[i] = threads.getCurrentThreadAllocatedBytes() - before;
        }
        Arrays.sort(bytes);
        return bytes[bytes.length / 2];
    }
}
