package dev.lodestone.demo;

import static dev.lodestone.demo.Keys.onPress;

import com.jme3.app.SimpleApplication;
import com.jme3.bullet.BulletAppState;
import com.jme3.bullet.PhysicsSpace;
import com.jme3.bullet.util.NativeLibrary;
import com.jme3.input.InputManager;
import com.jme3.input.KeyInput;
import com.jme3.math.Ray;
import com.jme3.math.Vector3f;
import com.jme3.renderer.Camera;
import dev.lodestone.demo.flight.Flight;
import dev.lodestone.demo.flight.Route;
import dev.lodestone.demo.land.Balls;
import dev.lodestone.demo.land.Land;
import dev.lodestone.demo.land.Walker;
import dev.lodestone.physics.TerrainPhysicsControl;
import java.util.function.Consumer;

/** What the user can do on any terrain: fly, walk, throw and dig. */
final class Outdoors {
    static final String FLYING =
            "WASD Q Z fly    drag look    G walk    B throw    X dig    T terrain    V wireframe    Tab panel";

    private static final String WALKING =
            "WASD walk    Shift run    Space jump    drag look    G fly    B throw    X dig    T terrain    Tab panel";

    /** On coarse data the walker is a giant, so that a crater of a few cells is still one to climb out of. */
    private static final float METRES_A_CELL = 2;

    private final PhysicsSpace space;
    private final Flight flight;
    private final Walker walker;

    /** {@code onCrater} hears of the centre of each. */
    Outdoors(SimpleApplication app, Land land, Route route, boolean touring, Consumer<Vector3f> onCrater) {
        Camera camera = app.getCamera();
        InputManager input = app.getInputManager();
        float unit = land.cell() / METRES_A_CELL;
        NativeLibrary.setStartupMessageEnabled(false);
        BulletAppState bullet = new BulletAppState();
        app.getStateManager().attach(bullet);
        space = bullet.getPhysicsSpace();
        space.setGravity(new Vector3f(0, -9.81f * unit, 0));
        // Keeps to real time down to five frames a second.
        space.setMaxSubSteps(12);
        land.control().getSpatial().getControl(TerrainPhysicsControl.class).setRestitution(0.7f);
        space.addAll(land.node());

        flight = new Flight(camera, input, route, touring);
        walker = new Walker(camera, input, land, space, unit);
        Balls balls = new Balls(app.getAssetManager(), app.getRootNode(), space, unit);
        app.getStateManager().attachAll(flight, walker);
        onPress(input, KeyInput.KEY_G, () -> setWalking(!walker.isEnabled()));
        onPress(input, KeyInput.KEY_SPACE, this::jumpOrTour);
        onPress(input, KeyInput.KEY_T, () -> land.nextTechnique(camera));
        onPress(input, KeyInput.KEY_B, () -> balls.toss(camera.getLocation(), camera.getDirection()));
        onPress(input, KeyInput.KEY_X, () -> {
            Vector3f crater = land.dig(pointedAt(camera, input));
            if (crater != null) {
                onCrater.accept(crater);
            }
        });
    }

    PhysicsSpace space() {
        return space;
    }

    String help() {
        return walker.isEnabled() ? WALKING : FLYING;
    }

    void setWalking(boolean walking) {
        // One more step of flight sets the far plane, which the walker keeps.
        flight.update(0);
        flight.setEnabled(!walking);
        walker.setEnabled(walking);
    }

    private void jumpOrTour() {
        if (walker.isEnabled()) {
            walker.jump();
        } else {
            flight.toggleTour();
        }
    }

    /** Through the cursor. It is worked out from the camera's axes, which stay exact far from the origin. */
    private static Ray pointedAt(Camera camera, InputManager input) {
        float right = (2 * input.getCursorPosition().x / camera.getWidth() - 1) * camera.getFrustumRight();
        float up = (2 * input.getCursorPosition().y / camera.getHeight() - 1) * camera.getFrustumTop();
        Vector3f direction = camera.getDirection().multLocal(camera.getFrustumNear());
        direction
                .subtractLocal(camera.getLeft().multLocal(right))
                .addLocal(camera.getUp().multLocal(up));
        return new Ray(camera.getLocation(), direction.normalizeLocal());
    }
}
