package dev.lodestone.demo.valley;

import com.jme3.bullet.PhysicsSpace;
import com.jme3.bullet.collision.shapes.CollisionShape;
import com.jme3.bullet.control.RigidBodyControl;
import com.jme3.material.Material;
import com.jme3.math.Vector2f;
import com.jme3.renderer.queue.RenderQueue.ShadowMode;
import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.terrain.Terrain;
import dev.lodestone.physics.CollisionShapes;
import java.util.Random;

/** A crowd of statues that share one mesh, and a colossus with a far denser one. */
final class Statues {
    static final float COLOSSUS_HEIGHT = 30;

    private static final Vector2f COLOSSUS = new Vector2f(23, 560);
    private static final float CROWD_HEIGHT = 6.5f;
    private static final int CROWD_SIDES = 128;
    private static final int COLOSSUS_SIDES = 580;
    private static final int ROWS = 6;
    private static final int COLUMNS = 24;

    /** As a share of a statue's height. */
    private static final float COLLISION_ERROR = 0.005f;

    final Node crowd = new Node("crowd");
    final Geometry colossus;

    private final Mesh small = Statue.carve(CROWD_SIDES);

    Statues(Terrain ground, Material stone) {
        colossus = new Geometry("colossus", Statue.carve(COLOSSUS_SIDES), stone);
        stand(colossus, ground, COLOSSUS.x, COLOSSUS.y, COLOSSUS_HEIGHT);
        colossus.rotate(0, -0.75f, 0);

        // Rows along the shore, some with their feet in the water.
        Random random = new Random(4);
        for (int i = 0; i < ROWS * COLUMNS; i++) {
            int row = i / COLUMNS;
            float x = 12 * (i % COLUMNS + 0.5f * (row % 2)) - 130 + random.nextFloat(-2, 2);
            float z = 606 - 14 * row + 2 * Math.max(-9, Math.min(0, x + 12)) + random.nextFloat(-2, 2);
            boolean inColossus = Math.hypot(x - COLOSSUS.x, z - COLOSSUS.y) < 13;
            if (!inColossus && ground.getHeight(new Vector2f(x, z)) > -1) {
                Geometry statue = new Geometry("statue " + i, small, stone);
                stand(statue, ground, x, z, CROWD_HEIGHT);
                statue.move(0, -random.nextFloat(0, 0.8f), 0);
                crowd.attachChild(statue.rotate(tilt(random), -0.55f + 4 * tilt(random), tilt(random)));
            }
        }
        crowd.setShadowMode(ShadowMode.CastAndReceive);
        colossus.setShadowMode(ShadowMode.CastAndReceive);
    }

    void makeSolid(PhysicsSpace space) {
        CollisionShape shared = shape(CROWD_HEIGHT);
        for (Spatial statue : crowd.getChildren()) {
            statue.addControl(new RigidBodyControl(shared, 0));
        }
        // The same figure, so the small mesh is close enough, and much quicker to simplify.
        colossus.addControl(new RigidBodyControl(shape(COLOSSUS_HEIGHT), 0));
        space.addAll(crowd);
        space.add(colossus);
    }

    private CollisionShape shape(float height) {
        return CollisionShapes.createMeshShape(new Geometry("statue", small).scale(height), COLLISION_ERROR * height);
    }

    private static float tilt(Random random) {
        return random.nextFloat(-0.07f, 0.07f);
    }

    private static void stand(Geometry statue, Terrain ground, float x, float z, float height) {
        statue.scale(height).move(x, ground.getHeight(new Vector2f(x, z)) - 0.04f * height, z);
    }
}
