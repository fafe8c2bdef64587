package com.jme3.gde.core.undoredo;

import javax.swing.undo.UndoManager;
import javax.swing.undo.UndoableEdit;

/** Stands in for the SDK's class of this name. */
public final class SceneUndoRedoManager extends UndoManager {
    public void addEdit(Object source, UndoableEdit edit) {
        addEdit(edit);
    }
}
