package dev.lodestone.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.jme3.bullet.NativePhysicsObject;
import com.jme3.bullet.collision.shapes.SphereCollisionShape;
import com.jme3.bullet.objects.PhysicsRigidBody;
import com.jme3.math.Vector3f;
import com.jme3.scene.Spatial;
import dev.lodestone.testing.Fields;
import dev.lodestone.testing.Footprint;
import dev.lodestone.testing.Length;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Stage;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Hours of a game with solid terrain: memory and Bullet's own objects level off. */
class PhysicsSoakTest {
    private static final int ROUNDS = Length.of(60, 2000);
    private static final int STEPS = Length.of(600, 30_000);

    private final Random random = new Random(1);
    private final List<WeakReference<TerrainPhysicsControl>> dropped = new ArrayList<>();

    @Test
    void attachingCloningDetachingAndReloadingLeavesNothingBehind() {
        Simulation game = new Simulation(Fields.mountains(70, 33));
        PhysicsRigidBody ball = game.drop(new SphereCollisionShape(1), 0, 100, 0);
        byte[] file = Scenes.save(game.node);
        comeAndGo(game, file, 6);
        Footprint before = Footprint.take();
        int nativeObjects = NativePhysicsObject.countTrackers();

        comeAndGo(game, file, ROUNDS);

        Footprint.take();
        // The engine's scratch space remembers the last spatial whose transform was asked for.
        assertThat(dropped.stream().filter(control -> control.get() != null).count())
                .as("dropped controls that are still held, of %d", dropped.size())
                .isLessThanOrEqualTo(2);
        dropped.clear();
        Footprint.take().assertLevelWith(before, "physics, " + ROUNDS + " rounds");
        Stage.await(() -> NativePhysicsObject.countTrackers() <= nativeObjects);
        assertThat(game.space.getPcoList())
                .hasSize(1 + game.physics.countTiles())
                .contains(ball);
    }

    @Test
    void teleportsAndEditsOnStreamedGroundLevelOffAndNothingFallsThrough() {
        Simulation game = new Simulation(Fields.of(385, 385, (x, z) -> 2 * Math.sin(x / 9) * Math.cos(z / 7)));
        game.physics.setCacheBytes(6L * CollisionTile.BYTES);
        PhysicsRigidBody ball = game.drop(new SphereCollisionShape(1), 0, 5, 0);
        // Every page is edited first, since each takes memory of its own from then on.
        game.terrain.adjustSamples(0, 0, 385, 385, uniform(385 * 385, 0.25f));
        roam(game, ball, 200);
        Footprint before = Footprint.take();
        int nativeObjects = NativePhysicsObject.countTrackers();

        roam(game, ball, STEPS);

        Footprint.take().assertLevelWith(before, "physics, " + STEPS + " steps");
        Stage.await(() -> NativePhysicsObject.countTrackers() <= nativeObjects + 3 * 6);
        assertThat(game.physics.countTiles()).isBetween(1, 6);
    }

    @Test
    void aScaleOfZeroAndABodyThatIsNowhereDoNoHarm() {
        Simulation game = new Simulation(Fields.of(200, 200, (x, z) -> 3));
        game.physics.setCacheBytes(4L * CollisionTile.BYTES);
        PhysicsRigidBody ball = game.drop(new SphereCollisionShape(1), 0, 5, 0);

        for (Vector3f scale : List.of(Vector3f.ZERO, new Vector3f(1, 0, 1), new Vector3f(0, 1, 1))) {
            game.parent.setLocalScale(scale);
            game.run(2);
        }
        game.parent.setLocalScale(1);
        ball.setPhysicsLocation(new Vector3f(3e37f, 0, -3e37f));
        game.run(2);
        ball.setPhysicsLocation(new Vector3f(0, 5, 0));
        ball.activate();
        game.run(2);

        assertThat(game.solidHeight(3, 3)).isCloseTo(3, within(0.01f));
    }

    /** Some copies leave the space, and others only lose their control. */
    private void comeAndGo(Simulation game, byte[] file, int rounds) {
        for (int round = 0; round < rounds; round++) {
            for (Spatial copy : List.of(Scenes.load(file), game.node.clone())) {
                TerrainPhysicsControl control = copy.getControl(TerrainPhysicsControl.class);
                dropped.add(new WeakReference<>(control));
                game.parent.attachChild(copy);
                game.space.add(copy);
                game.run(1);
                assertThat(control.countTiles()).isEqualTo(2);
                if (round % 2 == 0) {
                    copy.removeControl(control);
                }
                game.space.remove(copy);
                copy.removeFromParent();
            }
            game.node.removeControl(game.physics);
            game.node.addControl(game.physics);
            game.run(1);
        }
    }

    private void roam(Simulation game, PhysicsRigidBody ball, int steps) {
        for (int step = 0; step < steps; step += 50) {
            ball.setPhysicsLocation(new Vector3f(random.nextFloat(-150, 150), 4, random.nextFloat(-150, 150)));
            ball.setLinearVelocity(new Vector3f(random.nextFloat(-20, 20), -10, random.nextFloat(-20, 20)));
            ball.activate();
            game.terrain.adjustSamples(random.nextInt(380), random.nextInt(380), 4, 4, uniform(16, -0.1f));
            game.run(50);
            assertThat(game.clearance(ball.getPhysicsLocation(null))).isGreaterThan(0.5f);
        }
    }

    private static float[] uniform(int count, float value) {
        float[] values = new float[count];
        Arrays.fill(values, value);
        return values;
    }
}
