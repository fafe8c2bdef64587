package dev.lodestone.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import com.jme3.bullet.PhysicsSpace;
import com.jme3.bullet.collision.PhysicsCollisionObject;
import com.jme3.bullet.collision.shapes.SphereCollisionShape;
import com.jme3.bullet.objects.PhysicsRigidBody;
import com.jme3.math.ColorRGBA;
import com.jme3.math.Vector3f;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.scene.UserData;
import com.sun.management.ThreadMXBean;
import dev.lodestone.crowd.CrowdControl;
import dev.lodestone.crowd.Placement;
import dev.lodestone.crowd.ScatterControl;
import dev.lodestone.crowd.ScatterLand;
import dev.lodestone.crowd.ScatteredCopy;
import dev.lodestone.drawing.Warnings;
import dev.lodestone.testing.Fields;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.Scenes;
import java.lang.management.ManagementFactory;
import java.util.List;
import org.junit.jupiter.api.Test;

class CrowdPhysicsControlTest {
    private static final float RADIUS = 0.25f;

    private final Simulation world = new Simulation(Fields.of(257, 257, (x, z) -> 0));
    private final Node node = new Node("posts");
    private final CrowdControl crowd = new CrowdControl(ScatterLand.post(ColorRGBA.Red));
    private final CrowdPhysicsControl physics = new CrowdPhysicsControl();

    CrowdPhysicsControlTest() {
        world.parent.attachChild(node);
        node.addControl(crowd);
        node.addControl(physics);
        world.space.add(node);
    }

    @Test
    void aBallRestsOnAScaledCopyAndFallsWhenThatMovesOrGoes() {
        node.move(10, 0, 0).scale(2);
        crowd.add(Placement.at(40, 0, 40));
        int low = crowd.add(Placement.at(0, 0, 0).withScale(0.5f));
        int high = crowd.add(
                Placement.at(0, 0, 0).withScale(new Vector3f(1, 0.75f, 2)).withYaw(1));
        PhysicsRigidBody ball = ball(10, 7, 0);

        world.run(240);
        assertThat(ball.isActive()).isFalse();
        assertThat(ball.getPhysicsLocation().y).isCloseTo(6 + RADIUS, within(0.06f));
        assertThat(physics.countBodies()).isEqualTo(2);
        assertThat(physics.copyOf(below(new Vector3f(10.4f, 9, 0)))).isEqualTo(high);
        assertThat(below(new Vector3f(10.4f, 9, 0)).getUserObject()).isSameAs(node);
        assertThat(List.of(physics.copyOf(ball), physics.copyOf(below(new Vector3f(50, 9, 0)))))
                .containsOnly(-1L);

        crowd.move(high, new Vector3f(0, -0.5f, 0));
        world.run(240);
        assertThat(ball.getPhysicsLocation().y).isCloseTo(5 + RADIUS, within(0.06f));
        crowd.remove(high);
        crowd.remove(low);
        world.run(120);
        assertThat(ball.getPhysicsLocation().y).isCloseTo(RADIUS, within(0.06f));
        assertThat(physics.countBodies()).isZero();
    }

    @Test
    void aFastBodyMeetsScatteredCopiesThatNobodySeesAndLeavesNoBodiesBehind() {
        ScatterControl scatter = new ScatterControl(ScatterLand.post(ColorRGBA.Red));
        scatter.setDensity(0.05f);
        CrowdPhysicsControl trunks = new CrowdPhysicsControl(scatter);
        Node forest = new Node("forest");
        world.node.attachChild(forest);
        forest.addControl(scatter);
        forest.addControl(trunks);
        world.space.add(forest);
        ScatteredCopy target = scatter.copies().near(new Vector3f(100, 0, 0), 5).get(0);
        Vector3f foot = target.placement().position();
        PhysicsRigidBody ball = ball(-120, 6, foot.z);
        ball.setGravity(Vector3f.ZERO);
        ball.setLinearVelocity(new Vector3f(120, 0, 0));
        int most = 0;
        while (ball.getPhysicsLocation().x < foot.x) {
            world.run(1);
            most = Math.max(most, trunks.countBodies());
        }

        assertThat(most).isBetween(20, 330);
        assertThat(trunks.copyOf(below(foot.add(0, 5.5f, 0)))).isEqualTo(target.id());
        assertThat(Simulation.ray(world.space, foot.add(0, 5.5f, 0), foot).y)
                .isCloseTo(ScatterLand.POST_HEIGHT * target.placement().scale().y, within(0.01f));
        scatter.copies().remove(target.id());
        world.update();
        assertThat(trunks.copyOf(below(foot.add(0, 5.5f, 0)))).isEqualTo(-1);
        world.space.remove(ball);
        world.run(1);
        assertThat(trunks.countBodies()).isZero();
    }

    @Test
    void aGivenShapeIsScaledAndPartsMarkedToBeIgnoredAreLeftOutOfAMadeOne() {
        Node tree = new Node("tree");
        tree.attachChild(ScatterLand.post(ColorRGBA.Brown));
        tree.attachChild(ScatterLand.post(ColorRGBA.Green).move(0, 4, 0));
        tree.getChild(1).setUserData(UserData.JME_PHYSICSIGNORE, true);
        crowd.setModel(tree.move(0, 1, 0));
        crowd.add(Placement.at(0, 0, 0).withScale(2));
        ball(2, 1, 0);
        world.run(1);
        assertThat(world.solidHeight(0, 0)).isCloseTo(10, within(0.01f));

        SphereCollisionShape given = new SphereCollisionShape(0.5f);
        physics.setShape(0, given);

        assertThat(world.solidHeight(0, 0)).isCloseTo(1, within(0.01f));
        assertThat(given.getScale(null)).isEqualTo(Vector3f.UNIT_XYZ);
    }

    @Test
    void beyondTheLimitTheNearestAreSolidWithAWarning() {
        crowd.addAll(100, i -> Placement.at(0.02f * i + 2, 0, 0));
        physics.setMaxBodies(10);
        try (Warnings warnings = new Warnings()) {
            ball(0, 1, 0);
            world.run(30);

            assertThat(warnings.messages()).singleElement().asString().contains("\"posts\"", "maxBodies of 10");
        }
        assertThat(world.space.getPcoList().stream().mapToLong(physics::copyOf).filter(id -> id >= 0))
                .hasSize(10)
                .allMatch(id -> id < 10);
        assertThatIllegalArgumentException().isThrownBy(() -> physics.setMaxBodies(0));
        physics.setEnabled(false);
        assertThat(world.solidHeight(2, 0)).isCloseTo(0, within(0.02f));
    }

    @Test
    void anUpdateWithBodiesAtRestAllocatesNothing() {
        crowd.add(Placement.at(1, 0, 0));
        ball(0, RADIUS, 0);
        world.run(5);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long least = Long.MAX_VALUE;
        for (int i = 0; i < 10; i++) {
            long start = threads.getCurrentThreadAllocatedBytes();
            physics.update(Simulation.STEP);
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - start);
        }

        assertThat(physics.countBodies()).isOne();
        assertThat(least).isZero();
    }

    @Test
    void aCloneASavedSceneAndAFileOfFormat1KeepTheSettingsAndTheShape() {
        Node made = unusual();
        Spatial file = GlContext.assets().loadModel("dev/lodestone/physics/crowd-physics-v1.j3o");

        for (Spatial twin : List.of(made.clone(), Scenes.load(Scenes.save(made)), file)) {
            CrowdPhysicsControl control = twin.getControl(CrowdPhysicsControl.class);
            assertThat(List.of(
                            control.getShapeError(),
                            control.getReach(),
                            control.getFriction(),
                            control.getRestitution()))
                    .containsExactly(0.5f, 3f, 0.9f, 0.2f);
            assertThat(List.of(control.getMaxBodies(), control.getCollisionGroup(), control.getCollideWithGroups()))
                    .containsExactly(7, 1, 5);
            PhysicsSpace space = Simulation.emptySpace();
            space.add(new PhysicsRigidBody(new SphereCollisionShape(RADIUS)));
            space.add(twin);
            assertThat(Simulation.ray(space, new Vector3f(3, 9, 0), new Vector3f(3, 0, 0)).y)
                    .isCloseTo(1.5f, within(0.01f));
        }
    }

    /** The small saved file was made with this. Its physics is for the second of two crowds. */
    static Node unusual() {
        Node made = new Node("posts");
        CrowdControl second = new CrowdControl(ScatterLand.post(ColorRGBA.Red));
        second.add(Placement.at(3, 0, 0));
        CrowdPhysicsControl control = new CrowdPhysicsControl(second);
        control.setShape(0, new SphereCollisionShape(1.5f));
        control.setShapeError(0.5f);
        control.setReach(3);
        control.setMaxBodies(7);
        control.setFriction(0.9f);
        control.setRestitution(0.2f);
        control.setCollideWithGroups(5);
        made.addControl(new CrowdControl());
        made.addControl(second);
        made.addControl(control);
        return made;
    }

    private PhysicsRigidBody ball(float x, float y, float z) {
        return world.drop(new SphereCollisionShape(RADIUS), x, y, z);
    }

    private PhysicsCollisionObject below(Vector3f point) {
        return world.space.rayTest(point, point.add(0, -20, 0)).get(0).getCollisionObject();
    }
}
