package dev.lodestone.sdk;

import com.jme3.app.Application;
import com.jme3.scene.Spatial;
import com.jme3.scene.control.Control;
import dev.lodestone.terrain.TerrainControl;
import java.awt.EventQueue;
import java.util.function.BooleanSupplier;
import javax.swing.undo.AbstractUndoableEdit;

/**
 * Adds a control to a spatial, with undo and redo. It is called on the AWT thread, changes the scene on the render
 * thread, and then tells the SDK on the AWT thread again.
 */
final class AddControlEdit extends AbstractUndoableEdit {
    private final Application application = SceneEditor.application();
    private final ExplorerNode node;
    private final Spatial spatial;
    private final Control control;
    private final String controlName;

    AddControlEdit(ExplorerNode node, Control control) {
        this.node = node;
        this.control = control;
        spatial = node.spatial();
        controlName = control.getClass().getSimpleName();
    }

    /** Adds the control for the first time. Only a success enters the undo history. */
    void perform() {
        change(this::addNew, () -> SceneEditor.addToUndoHistory(this));
    }

    @Override
    public void undo() {
        super.undo();
        change(() -> spatial.removeControl(control), () -> {});
    }

    @Override
    public void redo() {
        super.redo();
        change(this::add, () -> {});
    }

    @Override
    public String getPresentationName() {
        return "Add " + controlName;
    }

    private boolean addNew() {
        boolean added = add();
        if (added && control instanceof TerrainControl terrain && terrain.getTerrainSize() == 0) {
            SceneEditor.state(application, NewTerrainFinder.class, NewTerrainFinder::new)
                    .watch(terrain);
            Dialogs.inform("\"" + spatial.getName() + "\" has no heights yet. Select its " + controlName
                    + " and set heightFile to an asset path, such as Terrain/alps.png."
                    + "\nThe camera will then move to the terrain.");
        }
        return added;
    }

    private boolean add() {
        String objection = PlacementRules.objection(control, spatial);
        if (objection != null) {
            Dialogs.warn(controlName + " was not added to \"" + spatial.getName() + "\": " + objection);
            return false;
        }
        try {
            spatial.addControl(control);
        } catch (RuntimeException | LinkageError e) {
            // The engine lists a control before it tells it of the spatial, and would save it half attached.
            spatial.removeControl(control);
            throw e;
        }
        return true;
    }

    /** The edit returns whether it has changed the scene. */
    private void change(BooleanSupplier edit, Runnable afterwards) {
        application.enqueue(() -> {
            try {
                if (edit.getAsBoolean()) {
                    EventQueue.invokeLater(() -> tellSdk(afterwards));
                }
            } catch (RuntimeException | LinkageError e) {
                Dialogs.fail(controlName + " failed on \"" + spatial.getName() + "\" and was taken off", e);
            }
        });
    }

    private void tellSdk(Runnable afterwards) {
        try {
            node.showChange();
            afterwards.run();
        } catch (IllegalStateException e) {
            Dialogs.fail("\"" + spatial.getName() + "\" has changed, but the SDK may not show or undo that", e);
        }
    }
}
