import com.jme3.app.SimpleApplication;
import com.jme3.app.state.AbstractAppState;
import com.jme3.app.state.ScreenshotAppState;
import com.jme3.math.Vector3f;
import com.jme3.scene.Spatial;
import com.jme3.system.AppSettings;
import com.jme3.system.JmeSystem;
import dev.lodestone.LodStats;
import dev.lodestone.LodestoneControl;
import dev.lodestone.terrain.TerrainControl;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;

/** Runs the named step of the tutorial until it has settled, checks what it draws, and saves a screenshot. */
public final class StepCheck extends AbstractAppState {
    /** Only turns a hang into a failure. */
    private static final int PATIENCE_SECONDS = 180;

    private final SimpleApplication step;
    private final ScreenshotAppState screenshot;
    private boolean passed;

    private StepCheck(SimpleApplication step) {
        this.step = step;
        screenshot = new ScreenshotAppState("", step.getClass().getName());
        screenshot.setIsNumbered(false);
    }

    public static void main(String[] args) throws ReflectiveOperationException {
        Logger.getLogger("").setLevel(Level.SEVERE);
        JmeSystem.setErrorMessageHandler(message -> require(false, message));
        SimpleApplication step =
                (SimpleApplication) Class.forName(args[0]).getConstructor().newInstance();
        AppSettings settings = new AppSettings(true);
        int height = Integer.getInteger("height", 270);
        settings.setResolution(height * 16 / 9, height);
        settings.setAudioRenderer(null);
        step.setSettings(settings);
        step.setPauseOnLostFocus(false);
        StepCheck check = new StepCheck(step);
        step.getStateManager().attachAll(check, check.screenshot);
        step.start();
    }

    @Override
    public void update(float tpf) {
        if (passed) {
            System.exit(0);
        }
        require(step.getTimer().getTimeInSeconds() < PATIENCE_SECONDS, "it did not settle");
        List<LodestoneControl> controls = new ArrayList<>();
        step.getRootNode().depthFirstTraversal(spatial -> {
            for (int i = 0; i < spatial.getNumControls(); i++) {
                if (spatial.getControl(i) instanceof LodestoneControl control) {
                    controls.add(control);
                }
            }
        });
        require(!controls.isEmpty(), "it has no control");
        if (controls.stream().allMatch(LodestoneControl::isSettled) && hasBallLanded()) {
            controls.forEach(StepCheck::check);
            screenshot.takeScreenshot();
            passed = true;
        }
    }

    private boolean hasBallLanded() {
        Spatial ball = step.getRootNode().getChild("ball");
        if (ball == null) {
            return true;
        }
        Vector3f at = ball.getWorldTranslation();
        TerrainControl terrain = step.getRootNode().getChild("land").getControl(TerrainControl.class);
        float above = at.y - terrain.getWorldHeight(at.x, at.z);
        require(above > 0, "the ball fell through the ground");
        return above < 1.5f;
    }

    private static void check(LodestoneControl control) {
        LodStats stats = control.getStats();
        String report = control.getClass().getSimpleName() + ": " + stats;
        System.out.println(report);
        require(stats.drawnTriangles() > 0 && stats.drawnTriangles() < stats.sourceTriangles() / 10, report);
        require(stats.notes().isEmpty(), report + " " + stats.notes());
    }

    private static void require(boolean condition, String failure) {
        if (!condition) {
            System.err.println("tutorial: " + failure);
            Runtime.getRuntime().halt(1);
        }
    }
}
