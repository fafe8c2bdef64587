package dev.lodestone.debug;

import com.jme3.app.Application;
import com.jme3.app.FlyCamAppState;
import com.jme3.input.FlyByCamera;
import com.jme3.renderer.queue.GeometryComparator;
import com.jme3.renderer.queue.RenderQueue;
import com.jme3.renderer.queue.RenderQueue.Bucket;
import com.simsilica.lemur.GuiGlobals;
import com.simsilica.lemur.event.BasePickState;
import com.simsilica.lemur.event.PickState;
import com.simsilica.lemur.focus.FocusManagerState;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Starts Lemur for an application that has not, and lends the panel the cursor for as long as it shows. */
final class LemurHost {
    private final Application app;
    private final GuiGlobals lemur;
    private boolean cursorWasVisible;
    private @Nullable FlyByCamera borrowed;

    LemurHost(Application app) {
        this.app = app;
        // The globals are static, and may be left over from an earlier application in this process.
        if (GuiGlobals.getInstance() == null || app.getStateManager().getState(FocusManagerState.class) == null) {
            start(app);
        }
        lemur = GuiGlobals.getInstance();
    }

    /** Whether the application has since started a Lemur of its own, which knows nothing of the panel. */
    boolean isReplaced() {
        return lemur != GuiGlobals.getInstance();
    }

    void takeCursor() {
        cursorWasVisible = app.getInputManager().isCursorVisible();
        FlyCamAppState flying = app.getStateManager().getState(FlyCamAppState.class);
        FlyByCamera camera = flying == null ? null : flying.getCamera();
        if (camera != null && camera.isEnabled() && !camera.isDragToRotate()) {
            camera.setDragToRotate(true);
            borrowed = camera;
        }
        lemur.requestCursorEnabled(this);
    }

    void returnCursor() {
        lemur.releaseCursorEnabled(this);
        if (borrowed != null) {
            borrowed.setDragToRotate(false);
            borrowed = null;
        }
        app.getInputManager().setCursorVisible(cursorWasVisible || isReplaced());
    }

    /**
     * Lemur would sort the 3D scene by its own layers and pick through it sixty times a second, at full detail. The
     * panel needs neither, so both are taken back.
     */
    private static void start(Application app) {
        RenderQueue queue = app.getViewPort().getQueue();
        Map<Bucket, GeometryComparator> sorting = new EnumMap<>(Bucket.class);
        for (Bucket bucket : List.of(Bucket.Opaque, Bucket.Transparent, Bucket.Translucent, Bucket.Gui)) {
            sorting.put(bucket, queue.getGeometryComparator(bucket));
        }
        GuiGlobals.initialize(app);
        sorting.forEach(queue::setGeometryComparator);
        GuiGlobals.getInstance().setCursorEventsEnabled(false);
        BasePickState picking = app.getStateManager().getState(BasePickState.class);
        picking.setIncludeDefaultCollisionRoots(false);
        picking.addCollisionRoot(app.getGuiViewPort(), PickState.PICK_LAYER_GUI);
    }
}
