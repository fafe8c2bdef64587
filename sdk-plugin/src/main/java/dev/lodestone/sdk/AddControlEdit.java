package dev.lodestone.sdk;

import com.jme3.app.Application;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.scene.control.Control;
import dev.lodestone.crowd.AbstractCrowdControl;
import dev.lodestone.crowd.CrowdControl;
import dev.lodestone.crowd.ScatterControl;
import dev.lodestone.terrain.TerrainControl;
import java.awt.EventQueue;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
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

    /** The children that a crowd has made copies of, by the places that they had among all. */
    private final Map<Integer, Spatial> takenChildren = new TreeMap<>();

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
        change(this::remove, () -> {});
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
        if (added && control instanceof ScatterControl scatter) {
            // So that it does not stand on the very spots of those that are there already.
            scatter.setSeed(scattersInScene() - 1);
        }
        if (added && control instanceof AbstractCrowdControl) {
            Dialogs.inform(
                    takenChildren.isEmpty()
                            ? "Select the " + controlName + " of \"" + spatial.getName()
                                    + "\" and set modelFile to an asset path, such as Models/tree.j3o."
                            : takenChildren.size() + " children of \"" + spatial.getName()
                                    + "\" have become copies, with no Spatials. Undo brings them back.");
        }
        return added;
    }

    private int scattersInScene() {
        Spatial root = spatial;
        while (root.getParent() != null) {
            root = root.getParent();
        }
        int[] count = {0};
        root.depthFirstTraversal(part -> {
            for (int i = 0; i < part.getNumControls(); i++) {
                count[0] += part.getControl(i) instanceof ScatterControl ? 1 : 0;
            }
        });
        return count[0];
    }

    private boolean add() {
        String objection = PlacementRules.objection(control, spatial);
        if (objection != null) {
            Dialogs.warn(controlName + " was not added to \"" + spatial.getName() + "\": " + objection);
            return false;
        }
        try {
            List<Spatial> children = spatial instanceof Node parent ? List.copyOf(parent.getChildren()) : List.of();
            spatial.addControl(control);
            if (control instanceof CrowdControl crowd) {
                Set<Spatial> taken = Set.copyOf(crowd.takeChildren());
                for (int i = 0; i < children.size(); i++) {
                    if (taken.contains(children.get(i))) {
                        takenChildren.put(i, children.get(i));
                    }
                }
            }
        } catch (RuntimeException | LinkageError e) {
            // The engine lists a control before it tells it of the spatial, and would save it half attached.
            spatial.removeControl(control);
            throw e;
        }
        return true;
    }

    private boolean remove() {
        boolean removed = spatial.removeControl(control);
        if (!takenChildren.isEmpty() && spatial instanceof Node parent && control instanceof CrowdControl crowd) {
            takenChildren.forEach((place, child) -> parent.attachChildAt(child, Math.min(place, parent.getQuantity())));
            takenChildren.clear();
            crowd.clear();
            return true;
        }
        return removed;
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
