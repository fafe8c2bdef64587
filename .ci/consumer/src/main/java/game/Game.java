package game;

import com.jme3.app.SimpleApplication;
import com.jme3.app.state.AppState;
import com.jme3.light.DirectionalLight;
import com.jme3.material.Material;
import com.jme3.material.Materials;
import com.jme3.math.Vector3f;
import com.jme3.scene.Geometry;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.scene.shape.Sphere;
import com.jme3.system.AppSettings;
import com.jme3.util.BufferUtils;
import dev.lodestone.LodStats;
import dev.lodestone.LodestoneControl;
import dev.lodestone.height.HeightField;
import dev.lodestone.mesh.MeshLodControl;
import dev.lodestone.patch.PatchLodControl;
import dev.lodestone.terrain.CabttControl;
import dev.lodestone.terrain.NssControl;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;

/** Draws models and terrains side by side, and exits with 0 if each shows, with fewer triangles than it has. */
public final class Game extends SimpleApplication {
    private static final int SAMPLES = 129;

    /** Only turns a hang into a failure. */
    private static final int PATIENCE_SECONDS = 180;

    private final List<LodestoneControl> controls = new ArrayList<>();

    private Game() {
        super(new AppState[0]);
    }

    public static void main(String[] args) {
        Logger.getLogger("com.jme3").setLevel(Level.SEVERE);
        for (String optional : List.of("com/jme3/bullet/PhysicsSpace", "com/simsilica/lemur/GuiGlobals")) {
            require(ClassLoader.getSystemResource(optional + ".class") == null, "Lodestone brought in " + optional);
        }
        AppSettings settings = new AppSettings(true);
        settings.setResolution(640, 360);
        settings.setAudioRenderer(null);
        Game game = new Game();
        game.setSettings(settings);
        game.setShowSettings(false);
        game.setPauseOnLostFocus(false);
        game.start();
    }

    @Override
    public void simpleInitApp() {
        float[] heights = new float[SAMPLES * SAMPLES];
        for (int i = 0; i < heights.length; i++) {
            heights[i] = (float) (0.1 * Math.sin(0.1 * (i % SAMPLES)) * Math.cos(0.1 * i / SAMPLES));
        }
        HeightField field = HeightField.of(heights, SAMPLES, SAMPLES, 2f / SAMPLES);
        show(ball(), new MeshLodControl());
        show(ball(), new PatchLodControl());
        show(new Node("land"), new CabttControl(field));
        show(new Node("land"), new NssControl(field));
        rootNode.addLight(new DirectionalLight(new Vector3f(0, -1, -1).normalizeLocal()));
        cam.setLocation(new Vector3f(0, 7, 9));
        cam.lookAt(Vector3f.ZERO, Vector3f.UNIT_Y);
    }

    private Geometry ball() {
        return new Geometry("ball", new Sphere(100, 100, 1), new Material(assetManager, Materials.LIGHTING));
    }

    private void show(Spatial spatial, LodestoneControl control) {
        spatial.addControl(control);
        rootNode.attachChild(spatial.move(3 * controls.size() - 4.5f, 0, 0));
        controls.add(control);
    }

    @Override
    public void update() {
        super.update();
        require(timer.getTimeInSeconds() < PATIENCE_SECONDS, "the controls did not settle");
        if (controls.stream().allMatch(LodestoneControl::isSettled)) {
            ByteBuffer rgba = BufferUtils.createByteBuffer(4 * cam.getWidth() * cam.getHeight());
            renderer.readFrameBuffer(null, rgba);
            controls.forEach(control -> check(control, rgba));
            System.exit(0);
        }
    }

    private void check(LodestoneControl control, ByteBuffer rgba) {
        String name = control.getClass().getSimpleName();
        LodStats stats = control.getStats();
        Vector3f pixel = cam.getScreenCoordinates(control.getSpatial().getWorldTranslation());
        int green = rgba.get(4 * ((int) pixel.y * cam.getWidth() + (int) pixel.x) + 1);
        System.out.println(name + ": " + stats);
        require(green != 0, name + " drew nothing");
        require(stats.drawnTriangles() < stats.sourceTriangles(), name + " drew every triangle");
    }

    @Override
    public void handleError(String message, Throwable cause) {
        require(false, message + ": " + cause);
    }

    private static void require(boolean condition, String failure) {
        if (!condition) {
            System.err.println("game: " + failure);
            System.exit(1);
        }
    }
}
