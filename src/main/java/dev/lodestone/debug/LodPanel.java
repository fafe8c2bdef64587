package dev.lodestone.debug;

import com.jme3.app.Application;
import com.jme3.app.state.BaseAppState;
import com.jme3.renderer.Camera;
import com.jme3.renderer.RenderManager;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.system.JmeContext;
import dev.lodestone.LodestoneControl;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A Lemur panel that finds the LOD controls in an application's scenes, shows what they are doing, and edits them:
 *
 * <pre>{@code stateManager.attach(new LodPanel());}</pre>
 *
 * <p>It uses the application's Lemur, and starts one if there is none. While it shows, the cursor is visible and the
 * stock fly camera turns by dragging. {@code setEnabled(false)} hides it, and it then does no work. Detaching it also
 * undoes its switches for full detail and the frozen camera; other edits stay. Headless, it does nothing.
 */
public final class LodPanel extends BaseAppState {
    /** The name of the panel's Lemur style. What is set in it before the panel first shows is kept. */
    public static final String STYLE = "lodestone";

    private static final float SAMPLE_SECONDS = 0.2f;
    private static final int SAMPLES_A_SEARCH = 5;

    /** The height of screen that the panel is laid out for. */
    private static final float BASE_HEIGHT = 720;

    /** Taller screens are mostly larger too, so the panel grows a little less than they do. */
    private static final float GROWTH = 0.75f;

    private static final float LEAST_FITTED_SCALE = 0.75f;

    private final PanelModel model = new PanelModel();
    private @Nullable LemurHost host;
    private @Nullable PanelWindow window;
    private float scale;
    private float seconds;
    private int frames;
    private int samples;

    /** A panel for the scenes of all the application's viewports. */
    public LodPanel() {}

    /**
     * Selects a control, now or as soon as the panel finds it.
     *
     * @param control null, the default, for all the controls together
     */
    public void select(@Nullable LodestoneControl control) {
        model.select(control);
        samples = 0;
    }

    /** The controls that the panel is showing: one, several together, or none while it is hidden. */
    public List<LodestoneControl> getSelection() {
        return model.group().controls();
    }

    public float getScale() {
        return scale;
    }

    /**
     * Sets the size of the panel, which at 1 is 300 pixels wide.
     *
     * @param size from 0.5 to 8; or 0, the default, to follow the height of the screen
     */
    public void setScale(float size) {
        if (size != 0 && !(size >= 0.5f && size <= 8)) {
            throw new IllegalArgumentException("scale must be 0, or from 0.5 to 8, but is " + size);
        }
        scale = size;
    }

    /** Nothing is built until the panel first shows. */
    @Override
    protected void initialize(Application app) {}

    @Override
    protected void onEnable() {
        Application app = getApplication();
        if (app.getContext().getType() == JmeContext.Type.Headless) {
            return;
        }
        Node gui = app.getGuiViewPort().getScenes().stream()
                .filter(Node.class::isInstance)
                .map(Node.class::cast)
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("LodPanel needs a Node attached to the GUI viewport"));
        if (host == null || host.isReplaced()) {
            host = new LemurHost(app);
            window = null;
        }
        host.takeCursor();
        window = window == null ? new PanelWindow(new Theme(app.getAssetManager()), model) : window;
        gui.attachChild(window);
        model.search(scenes());
        window.restart();
    }

    @Override
    protected void onDisable() {
        model.forget();
        if (host != null && window != null) {
            window.restart();
            window.removeFromParent();
            host.returnCursor();
        }
    }

    @Override
    protected void cleanup(Application app) {
        model.restore();
        host = null;
        window = null;
    }

    @Override
    public void update(float tpf) {
        if (host != null && host.isReplaced()) {
            onDisable();
            onEnable();
        }
        if (window == null) {
            return;
        }
        Camera screen = getApplication().getGuiViewPort().getCamera();
        window.fit((float) screen.getWidth(), (float) screen.getHeight(), scaleFor((float) screen.getHeight()));
        // Not the time that is handed in, which stands still in a paused game.
        seconds += getApplication().getTimer().getTimePerFrame();
        frames++;
        boolean changed = model.takeChange();
        if (seconds >= SAMPLE_SECONDS) {
            if (window.isOpen()) {
                if (samples++ % SAMPLES_A_SEARCH == 0) {
                    model.search(scenes());
                }
                window.sample(frames, seconds);
            }
            seconds = 0;
            frames = 0;
        } else if (changed) {
            window.refresh();
        }
    }

    private float scaleFor(float height) {
        float ratio = height / BASE_HEIGHT;
        return scale > 0 ? scale : ratio < 1 ? Math.max(ratio, LEAST_FITTED_SCALE) : 1 + (ratio - 1) * GROWTH;
    }

    private List<Spatial> scenes() {
        RenderManager manager = getApplication().getRenderManager();
        return Stream.of(manager.getMainViews(), manager.getPreViews(), manager.getPostViews())
                .flatMap(List::stream)
                .flatMap(viewPort -> viewPort.getScenes().stream())
                .distinct()
                .toList();
    }
}
