package dev.lodestone.demo.land;

import com.jme3.app.state.AbstractAppState;
import com.jme3.bullet.PhysicsSpace;
import com.jme3.bullet.collision.shapes.CapsuleCollisionShape;
import com.jme3.bullet.objects.PhysicsCharacter;
import com.jme3.input.InputManager;
import com.jme3.input.KeyInput;
import com.jme3.input.controls.ActionListener;
import com.jme3.input.controls.KeyTrigger;
import com.jme3.math.Vector3f;
import com.jme3.renderer.Camera;
import java.util.HashSet;
import java.util.Set;

/** Carries the camera on foot while it is enabled. Lengths are in metres, times the unit that it is given. */
public final class Walker extends AbstractAppState {
    private static final float RADIUS = 0.4f;
    private static final float HEIGHT = 1.8f;
    private static final float EYE_ABOVE_MIDDLE = 0.8f;
    private static final float PACE = 6;
    private static final float SPRINT = 18;
    private static final float NEAR_PLANE = 0.25f;

    private final Camera camera;
    private final Land land;
    private final PhysicsSpace space;
    private final float unit;
    private final PhysicsCharacter body;
    private final Set<String> held = new HashSet<>();
    private final Vector3f place = new Vector3f();
    private final Vector3f stride = new Vector3f();
    private final Vector3f ahead = new Vector3f();

    /** Starts disabled. */
    public Walker(Camera camera, InputManager input, Land land, PhysicsSpace space, float unit) {
        this.camera = camera;
        this.land = land;
        this.space = space;
        this.unit = unit;
        body = new PhysicsCharacter(
                new CapsuleCollisionShape(RADIUS * unit, (HEIGHT - 2 * RADIUS) * unit), 0.5f * unit);
        body.setMaxSlope(1.1f);
        body.setGravity(20 * unit);
        body.setJumpSpeed(8 * unit);
        body.setFallSpeed(55 * unit);
        body.setMaxPenetrationDepth(0.1f * unit);
        super.setEnabled(false);
        watch(input, "ahead", KeyInput.KEY_W);
        watch(input, "back", KeyInput.KEY_S);
        watch(input, "left", KeyInput.KEY_A);
        watch(input, "right", KeyInput.KEY_D);
        watch(input, "sprint", KeyInput.KEY_LSHIFT);
    }

    private void watch(InputManager input, String name, int key) {
        ActionListener listener = (mapping, pressed, tpf) -> {
            if (pressed) {
                held.add(name);
            } else {
                held.remove(name);
            }
        };
        input.addMapping(name, new KeyTrigger(key));
        input.addListener(listener, name);
    }

    /** Enabling puts the walker on the ground under the camera. */
    @Override
    public void setEnabled(boolean walking) {
        if (walking && !isEnabled()) {
            standAt(camera.getLocation());
            space.add(body);
        } else if (!walking && isEnabled()) {
            space.remove(body);
        }
        super.setEnabled(walking);
    }

    public void jump() {
        if (body.onGround()) {
            body.jump();
        }
    }

    @Override
    public void update(float tpf) {
        Vector3f left = camera.getLeft(stride).setY(0).normalizeLocal();
        ahead.set(-left.z, 0, left.x).multLocal(axis("ahead", "back"));
        stride.multLocal(axis("left", "right")).addLocal(ahead).normalizeLocal();
        stride.multLocal((held.contains("sprint") ? SPRINT : PACE) * unit * space.getAccuracy());
        body.getPhysicsLocation(place);
        // There is nothing to land on beyond the border.
        boolean atBorder = !land.spans(ahead.scaleAdd(10, stride, place));
        body.setWalkDirection(atBorder ? Vector3f.ZERO : stride);
        camera.setLocation(place.addLocal(0, EYE_ABOVE_MIDDLE * unit, 0));
        float aspect = (float) camera.getWidth() / Math.max(1, camera.getHeight());
        camera.setFrustumPerspective(camera.getFov(), aspect, NEAR_PLANE * unit, camera.getFrustumFar());
    }

    private float axis(String more, String less) {
        return (held.contains(more) ? 1f : 0f) - (held.contains(less) ? 1f : 0f);
    }

    /** From beyond the border, it comes in toward the middle. Over a hole, it drops from where it is. */
    private void standAt(Vector3f point) {
        place.set(point);
        while (!land.spans(place)) {
            place.multLocal(0.9f);
        }
        float ground = land.heightAt(place);
        body.warp(Float.isNaN(ground) ? place.setY(point.y) : place.setY(ground + 0.7f * HEIGHT * unit));
    }
}
