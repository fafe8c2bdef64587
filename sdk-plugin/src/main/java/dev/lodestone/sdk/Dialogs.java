package dev.lodestone.sdk;

import java.awt.EventQueue;
import java.util.logging.Level;
import java.util.logging.Logger;
import javax.swing.JOptionPane;

/** Shows messages to the user, from any thread and without blocking it. */
final class Dialogs {
    private static final Logger LOG = Logger.getLogger(Dialogs.class.getName());

    private Dialogs() {}

    static void inform(String message) {
        show(message, JOptionPane.INFORMATION_MESSAGE);
    }

    static void warn(String message) {
        show(message, JOptionPane.WARNING_MESSAGE);
    }

    /** Tells what failed, as in "MeshLodControl was not added", and why. The stack trace goes to the log. */
    static void fail(String outcome, Throwable cause) {
        // At a higher level NetBeans would open its own report of an unexpected exception as well.
        LOG.log(Level.INFO, outcome, cause);
        String reason = cause.getMessage() == null ? cause.toString() : cause.getMessage();
        show(outcome + ": " + reason + "\nView > IDE Log has the details.", JOptionPane.ERROR_MESSAGE);
    }

    private static void show(String message, int messageType) {
        EventQueue.invokeLater(() -> {
            try {
                Object dialog = SdkCalls.get(
                        SdkCalls.type("org.openide.NotifyDescriptor$Message"), "new", message, messageType);
                SdkCalls.call(dialog, "setTitle", "Lodestone");
                Object displayer = SdkCalls.get(SdkCalls.type("org.openide.DialogDisplayer"), "getDefault");
                SdkCalls.call(displayer, "notify", dialog);
            } catch (IllegalStateException e) {
                LOG.log(Level.WARNING, message, e);
            }
        });
    }
}
