package dev.lodestone.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.jme3.collision.CollisionResults;
import com.jme3.math.Quaternion;
import com.jme3.math.Ray;
import com.jme3.math.Transform;
import com.jme3.math.Vector2f;
import com.jme3.math.Vector3f;
import dev.lodestone.height.HeightField;
import dev.lodestone.terrain.CabttControl;
import dev.lodestone.terrain.NssControl;
import dev.lodestone.terrain.TerrainControl;
import dev.lodestone.testing.DrawnTriangles;
import dev.lodestone.testing.Stage;
import dev.lodestone.testing.TerrainCheck;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The triangles that the GPU draws, the height query, a pick and a Minie ray all find the same ground. */
class AgreementTest {
    private static final int WIDTH = 141;
    private static final int DEPTH = 90;
    private static final int POINTS = 2000;

    static Stream<Arguments> terrains() {
        Vector3f far = new Vector3f(900, -250, -1200);
        Quaternion turned = new Quaternion().fromAngles(0, 2.2f, 0);
        Quaternion tilted = new Quaternion().fromAngles(0.15f, -0.7f, -0.1f);
        return Stream.of(
                        Named.of("turned", new Transform(far, turned, new Vector3f(2, 1.5f, 3))),
                        Named.of("tilted", new Transform(far, tilted, new Vector3f(3, 2, 2))),
                        Named.of("mirrored", new Transform(far, tilted, new Vector3f(-2, 2, 2))))
                .flatMap(parent -> Stream.of(
                        Arguments.of(parent, Named.of("CABTT", new CabttControl())),
                        Arguments.of(parent, Named.of("NSS", new NssControl()))));
    }

    @ParameterizedTest
    @MethodSource("terrains")
    void toAThousandthOfACellBeforeAndAfterAnEdit(Transform parent, TerrainControl control) {
        HeightField field = Simulation.jagged(WIDTH, DEPTH, 1);
        control.setHeightField(field);
        control.setPixelError(0);
        Simulation world = new Simulation(control);
        world.parent.setLocalTransform(parent);
        try (Stage stage = new Stage(320, 180)) {
            stage.show(world.parent);
            stage.view().lookAt(world.node.getWorldBound(), 3, new Vector3f(0.2f, 1, 0.3f));
            assertAgreement(stage, world, WIDTH);

            // A crater across the corner where four collision tiles meet.
            List<Vector2f> places = new ArrayList<>();
            List<Float> deltas = new ArrayList<>();
            for (int x = 60; x <= 68; x++) {
                for (int z = 60; z <= 68; z++) {
                    places.add(new Vector2f(
                            (x - (WIDTH - 1) / 2f) * parent.getScale().x,
                            (z - (DEPTH - 1) / 2f) * parent.getScale().z));
                    deltas.add((float) Math.min(0, Math.hypot(x - 64, z - 64) / 2 - 2));
                }
            }
            control.adjustHeight(places, deltas);

            assertThat(assertAgreement(stage, world, 6)).as("lowest drawn").isLessThan(-0.7f);
            assertAgreement(stage, world, WIDTH);
        }
    }

    /** Tries points on the drawn triangles within a reach of sample (64, 64), and returns their least local height. */
    private static float assertAgreement(Stage stage, Simulation world, float reach) {
        stage.frameUntil(world.terrain::isSettled);
        Transform toWorld = world.node.getWorldTransform();
        DrawnTriangles drawn = TerrainCheck.of(stage.view(), world.terrain.getHeightField(), toWorld)
                .triangles();
        Vector3f scale = toWorld.getScale();
        float tolerance = 0.001f * Math.min(Math.abs(scale.x), Math.abs(scale.z));
        Vector3f centre = new Vector3f(64 - (WIDTH - 1) / 2f, 0, 64 - (DEPTH - 1) / 2f);
        Random random = new Random(11);
        float lowest = Float.POSITIVE_INFINITY;
        for (int tried = 0; tried < POINTS; ) {
            int first = 3 * random.nextInt(drawn.submitted());
            Vector3f point = drawn.corner(first)
                    .interpolateLocal(drawn.corner(first + 1), random.nextFloat(0.02f, 0.98f))
                    .interpolateLocal(drawn.corner(first + 2), random.nextFloat(0.02f, 0.98f));
            Vector3f local = toWorld.transformInverseVector(point, null);
            // On the border itself, rounding decides whether there is any ground.
            boolean inside = Math.abs(local.x) < WIDTH / 2f - 0.51f && Math.abs(local.z) < DEPTH / 2f - 0.51f;
            if (inside && local.distance(centre) < reach) {
                assertFound(world, point, tolerance);
                lowest = Math.min(lowest, local.y);
                tried++;
            }
        }
        return lowest;
    }

    private static void assertFound(Simulation world, Vector3f drawn, float tolerance) {
        Vector3f above = drawn.add(0, 20, 0);
        assertThat(world.terrain.getWorldHeight(drawn.x, drawn.z))
                .as("height query")
                .isCloseTo(drawn.y, within(tolerance));
        assertThat(Simulation.ray(world.space, above, drawn.add(0, -20, 0)).y)
                .as("Minie ray")
                .isCloseTo(drawn.y, within(tolerance));
        Vector3f slant = new Vector3f(1, 8, -1.5f);
        CollisionResults picked = new CollisionResults();
        world.parent.collideWith(new Ray(drawn.add(slant), slant.negate().normalizeLocal()), picked);
        assertThat(picked.getClosestCollision().getContactPoint().distance(drawn))
                .as("pick")
                .isLessThan(tolerance);
        assertThat(Simulation.ray(world.space, drawn.add(slant), drawn.subtract(slant))
                        .distance(drawn))
                .as("slanting Minie ray")
                .isLessThan(tolerance);
    }
}
