package dev.lodestone.physics;

import com.jme3.bullet.PhysicsSpace;
import com.jme3.bullet.collision.PhysicsRayTestResult;
import com.jme3.bullet.collision.shapes.CollisionShape;
import com.jme3.bullet.objects.PhysicsRigidBody;
import com.jme3.bullet.util.NativeLibrary;
import com.jme3.math.Vector2f;
import com.jme3.math.Vector3f;
import com.jme3.scene.Node;
import com.jme3.system.NativeLibraryLoader;
import dev.lodestone.height.HeightField;
import dev.lodestone.terrain.CabttControl;
import dev.lodestone.terrain.TerrainControl;
import dev.lodestone.testing.Fields;
import java.util.List;
import java.util.Random;
import java.util.logging.Level;

/** A solid terrain under a parent, in a space of its own, stepped as an application would. */
final class Simulation {
    static final float STEP = 1 / 60f;

    static {
        NativeLibraryLoader.loadNativeLibrary("bulletjme", true);
        NativeLibrary.setStartupMessageEnabled(false);
        PhysicsRigidBody.logger2.setLevel(Level.WARNING);
    }

    final PhysicsSpace space = emptySpace();
    final Node parent = new Node("parent");
    final Node node = new Node("ground");
    final TerrainControl terrain;
    final TerrainPhysicsControl physics = new TerrainPhysicsControl();

    Simulation(HeightField field) {
        this(new CabttControl(field));
    }

    Simulation(TerrainControl terrain) {
        this.terrain = terrain;
        parent.attachChild(node);
        node.addControl(terrain);
        node.addControl(physics);
        space.add(node);
    }

    static PhysicsSpace emptySpace() {
        return new PhysicsSpace(PhysicsSpace.BroadphaseType.DBVT);
    }

    /** Heights from 0 to the relief with no order at all, on which a wrong diagonal shows in every cell. */
    static HeightField jagged(int width, int depth, double relief) {
        Random random = new Random(7);
        return Fields.of(width, depth, (x, z) -> relief * random.nextDouble());
    }

    /** The nearest hit between two points, or null. */
    static Vector3f ray(PhysicsSpace space, Vector3f from, Vector3f to) {
        List<PhysicsRayTestResult> hits = space.rayTest(from, to);
        return hits.isEmpty()
                ? null
                : new Vector3f().interpolateLocal(from, to, hits.get(0).getHitFraction());
    }

    /** NaN where nothing is solid. */
    float solidHeight(float x, float z) {
        Vector3f hit = ray(space, new Vector3f(x, 50, z), new Vector3f(x, -50, z));
        return hit == null ? Float.NaN : hit.y;
    }

    float clearance(Vector3f point) {
        return point.y - terrain.getHeight(new Vector2f(point.x, point.z));
    }

    PhysicsRigidBody drop(CollisionShape shape, float x, float y, float z) {
        PhysicsRigidBody body = new PhysicsRigidBody(shape, 1);
        body.setPhysicsLocation(new Vector3f(x, y, z));
        space.add(body);
        return body;
    }

    void update() {
        parent.updateLogicalState(STEP);
        parent.updateGeometricState();
    }

    void run(int steps) {
        for (int i = 0; i < steps; i++) {
            update();
            space.update(STEP, 0);
        }
    }
}
