package dev.lodestone.sdk;

import java.awt.event.ActionEvent;
import javax.swing.AbstractAction;

/** One item of a spatial's "Add Control" menu. */
final class AddControlAction extends AbstractAction {
    private final String controlClass;
    private final ExplorerNode node;

    AddControlAction(String controlClass, ExplorerNode node) {
        super("Lodestone " + simpleName(controlClass));
        this.controlClass = controlClass;
        this.node = node;
    }

    @Override
    public void actionPerformed(ActionEvent event) {
        try {
            new AddControlEdit(node, ControlFactory.create(controlClass, node.assets())).perform();
        } catch (RuntimeException | LinkageError e) {
            Dialogs.fail(simpleName(controlClass) + " was not added", e);
        }
    }

    private static String simpleName(String className) {
        return className.substring(className.lastIndexOf('.') + 1);
    }
}
