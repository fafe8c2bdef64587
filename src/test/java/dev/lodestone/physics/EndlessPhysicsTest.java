package dev.lodestone.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.jme3.bullet.PhysicsSpace;
import com.jme3.bullet.collision.shapes.SphereCollisionShape;
import com.jme3.bullet.objects.PhysicsRigidBody;
import com.jme3.math.Vector3f;
import com.jme3.scene.Node;
import dev.lodestone.terrain.EndlessTerrainControl;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class EndlessPhysicsTest {
    private final PhysicsSpace space = Simulation.emptySpace();
    private final Node land = new Node("land");
    private final TerrainPhysicsControl physics = new TerrainPhysicsControl();
    private final EndlessTerrainControl terrain =
            new EndlessTerrainControl((x, z) -> 0.2 * Math.sin(1.7 * x) * Math.cos(2.3 * z));

    EndlessPhysicsTest() {
        land.addControl(terrain);
        land.addControl(physics);
        space.add(land);
    }

    @Test
    void theGroundIsSolidUnderABodyWhereverItGoesAndAgreesWithTheQueries() {
        PhysicsRigidBody ball = drop(0, 0);
        for (float x : new float[] {0, -129, 3000, -200_000}) {
            ball.setPhysicsLocation(new Vector3f(x, 1, -x / 2));
            run(130);

            assertThat(ball.getPhysicsLocation(null).y).isBetween(0.2f, 0.8f);
            assertThat(physics.countTiles()).isBetween(1, 9);
            for (float offset = 1.75f; offset < 3.5f; offset += 0.25f) {
                Vector3f at = ball.getPhysicsLocation(null).addLocal(offset, 0, -0.5f * offset);
                assertThat(Simulation.ray(space, at.add(0, 5, 0), at.add(0, -5, 0)).y)
                        .isCloseTo(terrain.getWorldHeight(at.x, at.z), within(1e-3f));
            }
        }
    }

    @Test
    void bodiesFollowEditsAndFallThroughHoles() {
        PhysicsRigidBody ball = drop(-500, -700);
        run(60);
        float[] platform = new float[21 * 21];
        Arrays.fill(platform, 4);
        terrain.setSamples(-510, -710, 21, 21, platform);
        run(60);

        assertThat(ball.getPhysicsLocation(null).y).isCloseTo(4.5f, within(0.05f));
        terrain.holes().cut(-506, -706, 12, 12);
        run(90);
        assertThat(ball.getPhysicsLocation(null).y).isLessThan(-3);
    }

    private PhysicsRigidBody drop(float x, float z) {
        PhysicsRigidBody ball = new PhysicsRigidBody(new SphereCollisionShape(0.5f), 1);
        ball.setPhysicsLocation(new Vector3f(x, 1, z));
        ball.setEnableSleep(false);
        space.add(ball);
        return ball;
    }

    private void run(int steps) {
        for (int i = 0; i < steps; i++) {
            land.updateLogicalState(Simulation.STEP);
            land.updateGeometricState();
            space.update(Simulation.STEP, 0);
        }
    }
}
