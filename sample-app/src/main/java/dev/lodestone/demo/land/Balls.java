package dev.lodestone.demo.land;

import com.jme3.asset.AssetManager;
import com.jme3.bullet.PhysicsSpace;
import com.jme3.bullet.collision.shapes.SphereCollisionShape;
import com.jme3.bullet.control.RigidBodyControl;
import com.jme3.material.Material;
import com.jme3.material.Materials;
import com.jme3.math.ColorRGBA;
import com.jme3.math.Vector3f;
import com.jme3.renderer.queue.RenderQueue.ShadowMode;
import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.scene.shape.Sphere;

/** Balls to throw. Lengths are in metres, times the unit that it is given. */
public final class Balls {
    private static final int MOST = 64;
    private static final float RADIUS = 0.3f;
    private static final float SPEED = 22;
    private static final ColorRGBA[] COLOURS = {
        new ColorRGBA(0.85f, 0.08f, 0.04f, 1),
        new ColorRGBA(0.95f, 0.6f, 0.03f, 1),
        new ColorRGBA(0.03f, 0.3f, 0.85f, 1),
        new ColorRGBA(0.9f, 0.9f, 0.85f, 1)
    };

    private final Node node = new Node("balls");
    private final AssetManager assets;
    private final PhysicsSpace space;
    private final float unit;
    private final Mesh mesh;
    private int thrown;

    /** The balls go under the given parent. */
    public Balls(AssetManager assets, Node parent, PhysicsSpace space, float unit) {
        this.assets = assets;
        this.space = space;
        this.unit = unit;
        mesh = new Sphere(24, 40, RADIUS * unit);
        node.setShadowMode(ShadowMode.Cast);
        parent.attachChild(node);
    }

    /** Throws one, a little above the direction given. The oldest goes when there are many. */
    public Spatial toss(Vector3f from, Vector3f direction) {
        if (node.getQuantity() == MOST) {
            space.remove(node.detachChildAt(0));
        }
        Geometry ball = new Geometry("ball", mesh, paint(COLOURS[thrown++ % COLOURS.length]));
        ball.setLocalTranslation(
                direction.add(0, -0.25f, 0).multLocal(1.6f * unit).addLocal(from));
        RigidBodyControl body = new RigidBodyControl(new SphereCollisionShape(RADIUS * unit), 2);
        ball.addControl(body);
        body.setLinearVelocity(direction.add(0, 0.2f, 0).multLocal(SPEED * unit));
        body.setRestitution(0.55f);
        body.setDamping(0.05f, 0.7f);
        // Thrown from a height, it would pass through the ground between two steps.
        body.setCcdMotionThreshold(RADIUS * unit);
        body.setCcdSweptSphereRadius(0.8f * RADIUS * unit);
        node.attachChild(ball);
        space.add(ball);
        return ball;
    }

    private Material paint(ColorRGBA colour) {
        Material material = new Material(assets, Materials.LIGHTING);
        material.setBoolean("UseMaterialColors", true);
        material.setColor("Diffuse", colour);
        material.setColor("Ambient", colour);
        material.setColor("Specular", ColorRGBA.Gray);
        material.setFloat("Shininess", 60);
        return material;
    }
}
