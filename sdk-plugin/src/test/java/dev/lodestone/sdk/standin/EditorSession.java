package dev.lodestone.sdk.standin;

import com.jme3.asset.AssetConfig;
import com.jme3.asset.AssetManager;
import com.jme3.asset.DesktopAssetManager;
import com.jme3.asset.plugins.FileLocator;
import com.jme3.gde.core.scene.SceneApplication;
import com.jme3.gde.core.sceneexplorer.nodes.actions.NewControlAction;
import com.jme3.gde.core.undoredo.SceneUndoRedoManager;
import com.jme3.scene.Spatial;
import com.jme3.scene.control.Control;
import java.awt.EventQueue;
import java.awt.event.ActionEvent;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import javax.swing.Action;
import org.openide.nodes.PropertySupport;
import org.openide.util.Exceptions;
import org.openide.util.Lookup;

/** What a user can do in the SDK, done by the calls that the SDK makes and on the threads that it makes them on. */
public final class EditorSession {
    private static final Logger ASSET_CONFIG_LOG = Logger.getLogger(AssetConfig.class.getName());

    static {
        // Each asset manager would warn of the loaders for model and sound formats that no test uses.
        ASSET_CONFIG_LOG.setLevel(Level.SEVERE);
    }

    public final SceneApplication application = SceneApplication.restartEmpty();
    public final SceneUndoRedoManager history = Lookup.getDefault().lookup(SceneUndoRedoManager.class);
    public final AssetManager assets = new DesktopAssetManager(true);
    public final SceneFile file = new SceneFile();

    private final Collection<? extends NewControlAction> entries;

    public EditorSession(Collection<? extends NewControlAction> entries, Path projectAssets) {
        this.entries = entries;
        assets.registerLocator(projectAssets.toString(), FileLocator.class);
        history.discardAllEdits();
        dialogs();
    }

    /** Puts a spatial in the scene. */
    public SpatialRow show(Spatial spatial) {
        application.root.attachChild(spatial);
        return new SpatialRow(spatial, assets);
    }

    /** Opens "Add Control", and returns its items by label. */
    public Map<String, Action> openMenu(SpatialRow row) {
        Map<String, Action> items = new LinkedHashMap<>();
        onAwtThread(() -> {
            for (NewControlAction entry : entries) {
                Action item = entry.getAction(row, file);
                items.put((String) item.getValue(Action.NAME), item);
            }
        });
        return items;
    }

    public void choose(SpatialRow row, String label) {
        Action item = openMenu(row).get(label);
        perform(() -> item.actionPerformed(new ActionEvent(row, ActionEvent.ACTION_PERFORMED, label)));
    }

    /** Does something on the AWT thread, and lets the render thread and then the AWT thread follow it up. */
    public void perform(Runnable action) {
        onAwtThread(action);
        application.frame();
        onAwtThread(() -> {});
    }

    /** Enters a value in the property sheet, which logs what the setter throws. */
    public <T> void enter(Control control, String property, Class<T> type, T value) {
        try {
            new PropertySupport.Reflection<>(control, type, property).setValue(value);
        } catch (InvocationTargetException e) {
            Exceptions.printStackTrace(e);
        } catch (ReflectiveOperationException e) {
            throw new AssertionError(e);
        }
        application.frame();
    }

    /** The messages shown since the last call. */
    public List<String> dialogs() {
        onAwtThread(() -> {});
        return RecordedDialogs.drain();
    }

    private static void onAwtThread(Runnable action) {
        try {
            EventQueue.invokeAndWait(action);
        } catch (InterruptedException | InvocationTargetException e) {
            throw new AssertionError(e);
        }
    }
}
