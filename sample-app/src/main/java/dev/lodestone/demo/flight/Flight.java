package dev.lodestone.demo.flight;

import com.jme3.app.state.AbstractAppState;
import com.jme3.input.FlyByCamera;
import com.jme3.input.InputManager;
import com.jme3.math.Quaternion;
import com.jme3.math.Vector3f;
import com.jme3.renderer.Camera;

/** Flies the camera along a {@link Route} until the user moves it, and keeps it above the ground. */
public final class Flight extends AbstractAppState {
    private static final float FIELD_OF_VIEW_DEGREES = 45;
    private static final float RADIANS_PER_SECOND = 0.025f;

    /** The least height above the ground, as a share of the tour's radius. */
    private static final float CLEARANCE = 0.004f;

    private final Camera camera;
    private final Route tour;
    private final Vector3f placedAt = new Vector3f();
    private final Quaternion placedFacing = new Quaternion();
    private boolean touring;
    private float turn;

    /** Places the camera at the start of the tour, and sets off if {@code touring}. */
    public Flight(Camera camera, InputManager input, Route tour, boolean touring) {
        this.camera = camera;
        this.tour = tour;
        this.touring = touring;
        bindKeys(camera, input, 0.15f * tour.radius());
        camera.setLocation(tour.eye(0));
        camera.lookAt(tour.target(), Vector3f.UNIT_Y);
        rememberPlace();
    }

    /** Lets the user fly a camera, at first at a speed in units a second. */
    public static void bindKeys(Camera camera, InputManager input, float speed) {
        FlyByCamera controls = new FlyByCamera(camera) {
            @Override
            protected void zoomCamera(float notches) {
                setMoveSpeed(getMoveSpeed() * (float) Math.pow(1.25, notches));
            }
        };
        controls.setMoveSpeed(speed);
        controls.setRotationSpeed(2);
        controls.setDragToRotate(true);
        controls.registerWithInput(input);
    }

    /** Pauses the tour, or glides back to it. */
    public void toggleTour() {
        touring = !touring;
    }

    @Override
    public void update(float tpf) {
        touring &= camera.getLocation().equals(placedAt) && camera.getRotation().equals(placedFacing);
        Vector3f eye = camera.getLocation().clone();
        if (touring) {
            // A long frame, such as the first, must not skip part of the tour.
            float seconds = Math.min(tpf, 0.1f);
            float ease = 1 - (float) Math.exp(-seconds);
            turn += RADIANS_PER_SECOND * seconds;
            eye.interpolateLocal(tour.eye(turn), ease);
            Vector3f ahead = tour.target().subtractLocal(eye).normalizeLocal();
            camera.lookAtDirection(camera.getDirection().interpolateLocal(ahead, ease), Vector3f.UNIT_Y);
        }
        float ground = tour.groundAt(eye);
        float clearance = CLEARANCE * tour.radius();
        camera.setLocation(eye.setY(Math.max(eye.y, ground + clearance)));
        // The near plane follows the height above the ground, which keeps depth precise at any altitude.
        float near = Math.max(0.25f * clearance, 0.05f * (eye.y - ground));
        float aspect = (float) camera.getWidth() / Math.max(1, camera.getHeight());
        camera.setFrustumPerspective(FIELD_OF_VIEW_DEGREES, aspect, near, tour.reach(eye));
        rememberPlace();
    }

    private void rememberPlace() {
        placedAt.set(camera.getLocation());
        placedFacing.set(camera.getRotation());
    }
}
