package dev.lodestone.sdk;

import com.jme3.app.Application;
import com.jme3.app.state.AppState;
import com.jme3.math.Vector3f;
import java.util.function.Supplier;
import javax.swing.undo.UndoableEdit;

/** What the SDK has one of for all scenes: the application that draws them, its camera and the undo history. */
final class SceneEditor {
    private SceneEditor() {}

    static Application application() {
        return (Application) SdkCalls.get(SdkCalls.type("com.jme3.gde.core.scene.SceneApplication"), "getApplication");
    }

    /** The application's state of a class, which is made and attached at the first call. */
    static <T extends AppState> T state(Application application, Class<T> type, Supplier<T> factory) {
        T state = application.getStateManager().getState(type);
        if (state == null) {
            state = factory.get();
            application.getStateManager().attach(state);
        }
        return state;
    }

    static void addToUndoHistory(UndoableEdit edit) {
        Object services = SdkCalls.get(SdkCalls.type("org.openide.util.Lookup"), "getDefault");
        Object history =
                SdkCalls.get(services, "lookup", SdkCalls.type("com.jme3.gde.core.undoredo.SceneUndoRedoManager"));
        SdkCalls.call(history, "addEdit", edit, edit);
    }

    /** Moves the camera, and the point that the mouse turns it round. For the render thread. */
    static void aimCamera(Application application, Vector3f eye, Vector3f focus) {
        Object controller = SdkCalls.call(application, "getActiveCameraController");
        if (controller != null) {
            // First, because some versions of the SDK move the camera along with its focus.
            SdkCalls.call(controller, "doSetCamFocus", focus);
        }
        application.getCamera().setLocation(eye);
        application.getCamera().lookAt(focus, Vector3f.UNIT_Y);
    }
}
