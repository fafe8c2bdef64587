package dev.lodestone.demo;

import com.jme3.app.state.AbstractAppState;
import com.jme3.input.InputManager;
import com.jme3.input.KeyInput;
import com.jme3.input.MouseInput;
import com.jme3.input.controls.ActionListener;
import com.jme3.input.controls.AnalogListener;
import com.jme3.input.controls.KeyTrigger;
import com.jme3.input.controls.MouseAxisTrigger;
import com.jme3.input.controls.MouseButtonTrigger;
import com.jme3.input.controls.Trigger;
import com.jme3.math.FastMath;
import com.jme3.math.Vector3f;
import com.jme3.renderer.Camera;
import java.util.function.DoubleConsumer;

/** Circles the origin, where the exhibit stands with a bounding radius of 1. */
final class OrbitCamera extends AbstractAppState {
    static final float NEAREST = 0.1f;
    static final float FARTHEST = 500;

    private static final float FIELD_OF_VIEW_DEGREES = 45;
    /** Short of the pole, where "up" has no meaning. */
    private static final double STEEPEST = 1.5;

    private static final double RADIANS_PER_DRAG = 5;
    private static final double ZOOM_PER_NOTCH = 0.1;

    private final Camera camera;
    private final InputManager input;
    private final Vector3f eye = new Vector3f();
    private double yaw = 0.45;
    private double pitch = 0.2;
    private double distance;
    private boolean dragging;

    OrbitCamera(Camera camera, InputManager input, float distance) {
        this.camera = camera;
        this.input = input;
        this.distance = distance;

        input.addMapping("drag", new MouseButtonTrigger(MouseInput.BUTTON_LEFT));
        input.addListener((ActionListener) (name, pressed, tpf) -> dragging = pressed, "drag");
        bindAxis("drag x", MouseInput.AXIS_X, amount -> drag(-amount, 0));
        bindAxis("drag y", MouseInput.AXIS_Y, amount -> drag(0, -amount));
        bindAxis("wheel", MouseInput.AXIS_WHEEL, notches -> zoom(notches * ZOOM_PER_NOTCH));
        bind("turn", new KeyTrigger(KeyInput.KEY_RIGHT), new KeyTrigger(KeyInput.KEY_LEFT), seconds -> yaw += seconds);
        bind("approach", new KeyTrigger(KeyInput.KEY_UP), new KeyTrigger(KeyInput.KEY_DOWN), this::zoom);
    }

    private void bindAxis(String name, int axis, DoubleConsumer action) {
        bind(name, new MouseAxisTrigger(axis, false), new MouseAxisTrigger(axis, true), action);
    }

    private void bind(String name, Trigger more, Trigger less, DoubleConsumer action) {
        input.addMapping(name + "+", more);
        input.addMapping(name + "-", less);
        input.addListener((AnalogListener) (mapping, value, tpf) -> action.accept(value), name + "+");
        input.addListener((AnalogListener) (mapping, value, tpf) -> action.accept(-value), name + "-");
    }

    private void drag(double across, double up) {
        if (dragging) {
            yaw += across * RADIANS_PER_DRAG;
            pitch = Math.max(-STEEPEST, Math.min(STEEPEST, pitch + up * RADIANS_PER_DRAG));
        }
    }

    private void zoom(double amount) {
        distance = FastMath.clamp((float) (distance * Math.exp(-amount)), NEAREST, FARTHEST);
    }

    @Override
    public void update(float tpf) {
        double flat = distance * Math.cos(pitch);
        eye.set((float) (flat * Math.sin(yaw)), (float) (distance * Math.sin(pitch)), (float) (flat * Math.cos(yaw)));
        camera.setLocation(eye);
        camera.lookAt(Vector3f.ZERO, Vector3f.UNIT_Y);
        // The near plane follows the zoom, to keep depth precise from a close-up to a speck.
        float aspect = (float) camera.getWidth() / Math.max(1, camera.getHeight());
        camera.setFrustumPerspective(FIELD_OF_VIEW_DEGREES, aspect, (float) distance / 30, 2 * FARTHEST);
    }
}
