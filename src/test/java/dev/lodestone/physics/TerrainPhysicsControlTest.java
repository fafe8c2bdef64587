package dev.lodestone.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import com.jme3.asset.AssetManager;
import com.jme3.asset.DesktopAssetManager;
import com.jme3.bullet.PhysicsSpace;
import com.jme3.bullet.collision.shapes.SphereCollisionShape;
import com.jme3.bullet.objects.PhysicsRigidBody;
import com.jme3.export.binary.BinaryExporter;
import com.jme3.math.Vector2f;
import com.jme3.math.Vector3f;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.terrain.geomipmap.TerrainQuad;
import dev.lodestone.height.HeightField;
import dev.lodestone.terrain.NssControl;
import dev.lodestone.terrain.TerrainControl;
import dev.lodestone.testing.Fields;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The control's life: its properties, copies of it, and the terrains and spaces that it may meet. */
class TerrainPhysicsControlTest {
    private static final AssetManager ASSETS = new DesktopAssetManager(true);
    private static final List<Object> UNUSUAL = List.of(false, 0.9f, 0.25f, 4, 7, 5_000_000L);

    static Stream<Named<UnaryOperator<Spatial>>> copiers() {
        return Stream.of(
                Named.of("clone", Spatial::clone),
                Named.of("save and load", spatial -> BinaryExporter.saveAndLoad(ASSETS, spatial)));
    }

    private static Simulation level(float height) {
        return new Simulation(Fields.of(100, 70, (x, z) -> height));
    }

    @ParameterizedTest
    @CsvSource({"2, 2", "3, 200", "65, 65", "66, 67", "68, 130", "300, 200"})
    void aSmallTerrainOfAnySizeIsSolidEverywhereAtOnceAndNowhereElse(int width, int depth) {
        HeightField field = Simulation.jagged(width, depth, 1).withCellSize(2, 3);
        Simulation world = new Simulation(field);
        float halfX = width - 1f;
        float halfZ = (depth - 1) * 1.5f;

        assertThat(world.physics.isSolidEverywhere()).isTrue();
        Random random = new Random(3);
        for (int i = 0; i < 3000; i++) {
            float x = (i % 10 == 0 ? 0.9999f : 2 * random.nextFloat() - 1) * halfX;
            float z = (i % 15 == 0 ? -0.9999f : 2 * random.nextFloat() - 1) * halfZ;
            assertThat(world.solidHeight(x, z)).isCloseTo(world.terrain.getHeight(new Vector2f(x, z)), within(0.001f));
        }
        assertThat(world.solidHeight(halfX + 0.01f, 0)).isNaN();
        assertThat(world.solidHeight(0, -halfZ - 0.01f)).isNaN();
    }

    @Test
    void theGroundComesAndGoesWithTheControl() {
        Simulation world = level(2);
        List<Runnable> offAndOn = List.of(
                () -> world.physics.setEnabled(false),
                () -> world.physics.setEnabled(true),
                () -> world.space.removeAll(world.parent),
                () -> world.space.addAll(world.parent),
                () -> world.node.removeControl(world.physics),
                () -> world.node.addControl(world.physics),
                () -> world.node.removeControl(world.terrain),
                () -> world.node.addControl(world.terrain),
                () -> world.parent.setLocalScale(0),
                () -> world.parent.setLocalScale(1));

        for (int i = 0; i < offAndOn.size(); i++) {
            offAndOn.get(i).run();
            world.run(1);
            assertThat(world.space.countRigidBodies()).as("after change %d", i).isEqualTo(i % 2 == 0 ? 0 : 4);
        }
        assertThat(world.solidHeight(3, 4)).isCloseTo(2, within(0.001f));
        assertThat(world.space.getRigidBodyList()).allMatch(body -> body.getUserObject() == world.node);
    }

    @Test
    void itFollowsANewFieldAndAnotherTerrainControl() {
        Simulation world = level(2);

        world.terrain.setHeightField(Fields.of(20, 20, (x, z) -> 5));
        world.update();
        assertThat(world.solidHeight(0, 0)).isCloseTo(5, within(0.001f));
        assertThat(world.solidHeight(30, 0)).isNaN();

        world.node.removeControl(world.terrain);
        world.node.addControl(new NssControl(Fields.of(20, 20, (x, z) -> 7)));
        world.update();
        assertThat(world.solidHeight(0, 0)).isCloseTo(7, within(0.001f));
    }

    @Test
    void itServesATerrainQuadThatWasTakenOver() {
        TerrainQuad quad = Fields.quad(Simulation.jagged(129, 129, 1));
        quad.setLocalScale(2, 3, 2);
        quad.addControl(new TerrainPhysicsControl());
        quad.addControl(new NssControl());
        PhysicsSpace space = Simulation.emptySpace();
        space.add(quad);

        Vector3f hit = Simulation.ray(space, new Vector3f(10.7f, 9, 5.1f), new Vector3f(10.7f, -9, 5.1f));

        assertThat(hit.y)
                .isCloseTo(quad.getControl(NssControl.class).getHeight(new Vector2f(10.7f, 5.1f)), within(0.001f));
    }

    @Test
    void frictionRestitutionAndGroupsReachTheTiles() {
        Simulation world = level(0);
        PhysicsRigidBody ball = world.drop(new SphereCollisionShape(0.5f), 0, 1, 0);
        world.run(300);

        world.physics.setFriction(0.9f);
        world.physics.setRestitution(0.25f);
        world.physics.setCollisionGroup(2);
        world.physics.setCollideWithGroups(2);
        world.run(60);

        assertThat(ball.getPhysicsLocation().y).as("a ball of another group").isNegative();
        world.space.remove(ball);
        assertThat(world.space.getRigidBodyList())
                .allMatch(tile -> tile.getFriction() == 0.9f && tile.getRestitution() == 0.25f);
    }

    @ParameterizedTest
    @MethodSource("copiers")
    void aCopyHasEveryPropertyAndGroundOfItsOwn(UnaryOperator<Spatial> copier) {
        Simulation world = level(2);
        makeUnusual(world.physics);

        Spatial copy = copier.apply(world.node);
        TerrainPhysicsControl copied = copy.getControl(TerrainPhysicsControl.class);
        assertThat(properties(copied)).isEqualTo(UNUSUAL);
        assertThat(copied.getPhysicsSpace()).isNull();

        world.physics.setEnabled(true);
        copied.setEnabled(true);
        copy.move(200, 0, 0);
        world.parent.attachChild(copy);
        world.space.add(copy);
        copy.getControl(TerrainControl.class).setHeight(new Vector2f(0.5f, 0.5f), 9);
        world.update();
        assertThat(world.solidHeight(200.5f, 0.5f)).isCloseTo(9, within(0.001f));
        assertThat(world.solidHeight(0.5f, 0.5f)).isCloseTo(2, within(0.001f));
    }

    /** Never write this file anew: it stands for the ones that users have saved. */
    @Test
    void aFileFromTheFirstReleaseStillOpens() {
        Node node = (Node) ASSETS.loadModel("dev/lodestone/physics/saved-by-0.1.j3o");
        TerrainPhysicsControl control = node.getControl(TerrainPhysicsControl.class);
        assertThat(properties(control)).isEqualTo(UNUSUAL);

        control.setEnabled(true);
        Simulation.emptySpace().add(node);
        assertThat(control.countTiles()).isOne();
    }

    @Test
    void defaultsAreAsDocumentedAndBadValuesAreNamed() {
        TerrainPhysicsControl control = new TerrainPhysicsControl();

        assertRefused("friction", () -> control.setFriction(Float.NaN));
        assertRefused("restitution", () -> control.setRestitution(-1));
        assertRefused("collisionGroup", () -> control.setCollisionGroup(3));
        assertRefused("collideWithGroups", () -> control.setCollideWithGroups(-1));
        assertRefused("cacheBytes", () -> control.setCacheBytes(-1));
        assertThat(properties(control)).containsExactly(true, 0.5f, 0f, 1, 1, 64L << 20);
    }

    private static void assertRefused(String property, Runnable change) {
        assertThatIllegalArgumentException().isThrownBy(change::run).withMessageContaining(property);
    }

    private static void makeUnusual(TerrainPhysicsControl control) {
        control.setEnabled(false);
        control.setFriction(0.9f);
        control.setRestitution(0.25f);
        control.setCollisionGroup(4);
        control.setCollideWithGroups(7);
        control.setCacheBytes(5_000_000);
    }

    private static List<Object> properties(TerrainPhysicsControl control) {
        return List.of(
                control.isEnabled(),
                control.getFriction(),
                control.getRestitution(),
                control.getCollisionGroup(),
                control.getCollideWithGroups(),
                control.getCacheBytes());
    }
}
