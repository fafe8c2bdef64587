package dev.lodestone.demo;

import com.jme3.app.SimpleApplication;
import com.jme3.app.state.AbstractAppState;
import com.jme3.input.KeyInput;
import com.jme3.math.Vector3f;
import com.jme3.renderer.Camera;
import com.jme3.scene.Node;
import dev.lodestone.LodestoneControl;
import dev.lodestone.demo.flight.Atmosphere;
import dev.lodestone.demo.flight.Flight;
import dev.lodestone.demo.valley.EndlessRanges;
import dev.lodestone.terrain.EndlessTerrainControl;
import java.util.List;
import java.util.Locale;

/** A flight over endless terrain, in Lodestone's own material. */
final class EndlessShow extends AbstractAppState implements Show {
    private static final float METRES_A_CELL = 2;
    private static final float METRES_A_SECOND = 200;
    private static final float FAR = 40_000;

    /** The haze leaves next to nothing of the ground at the far plane. */
    private static final float VISIBILITY = 16_000;

    private static final float CRUISING_HEIGHT = 350;
    private static final float LEAST_HEIGHT = 2;

    private final EndlessTerrainControl terrain = new EndlessTerrainControl(new EndlessRanges());
    private final Node land = new Node("endless land");
    private Camera camera = new Camera(1, 1);
    private boolean cruising;

    EndlessShow(ViewFlags flags) {
        terrain.setCellSize(METRES_A_CELL);
        terrain.setDebugView(flags.debugView());
        flags.applyTo(terrain);
        land.addControl(terrain);
    }

    @Override
    public List<LodestoneControl> controls() {
        return List.of(terrain);
    }

    @Override
    public void open(SimpleApplication app, boolean unattended) {
        app.getRootNode().attachChild(land);
        Atmosphere.build(app, VISIBILITY, new Vector3f(0.2f, -0.5f, -0.85f).normalizeLocal());
        camera = app.getCamera();
        camera.setLocation(new Vector3f(0, terrain.getWorldHeight(0, 0) + CRUISING_HEIGHT, 0));
        camera.lookAtDirection(new Vector3f(1, -0.14f, 0).normalizeLocal(), Vector3f.UNIT_Y);
        Flight.bindKeys(camera, app.getInputManager(), METRES_A_SECOND);
        cruising = !unattended;
        Keys.onPress(app.getInputManager(), KeyInput.KEY_SPACE, () -> cruising = !cruising);
        Keys.bind(app.getInputManager(), terrain);
        app.getStateManager().attach(this);
    }

    @Override
    public void update(float tpf) {
        Vector3f eye = camera.getLocation().clone();
        float ground = terrain.getWorldHeight(eye.x, eye.z);
        if (cruising) {
            float seconds = Math.min(tpf, 0.1f);
            eye.addLocal(camera.getDirection().setY(0).normalizeLocal().multLocal(METRES_A_SECOND * seconds));
            eye.y += 0.3f * seconds * (ground + CRUISING_HEIGHT - eye.y);
        }
        camera.setLocation(eye.setY(Math.max(eye.y, ground + LEAST_HEIGHT)));
        // The near plane follows the height above the ground, which keeps depth precise at any altitude.
        float aspect = (float) camera.getWidth() / Math.max(1, camera.getHeight());
        camera.setFrustumPerspective(45, aspect, Math.max(0.5f, 0.05f * (eye.y - ground)), FAR + eye.y - ground);
    }

    @Override
    public String status() {
        double kilometres = Math.hypot(camera.getLocation().x, camera.getLocation().z) / 1000;
        return Hud.describe(terrain) + String.format(Locale.ROOT, "\n%.1f km from the origin", kilometres);
    }

    @Override
    public String keyHelp() {
        return "WASD Q Z fly    drag look    wheel speed    Space cruise    V wireframe    Tab panel";
    }
}
