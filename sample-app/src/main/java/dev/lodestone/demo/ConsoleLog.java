package dev.lodestone.demo;

import java.util.logging.Formatter;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;

/** Cuts the log down to what a user can act on, one line each. */
final class ConsoleLog extends Formatter {
    private ConsoleLog() {}

    static void install() {
        Logger root = Logger.getLogger("");
        root.setLevel(Level.WARNING);
        for (Handler handler : root.getHandlers()) {
            handler.setFormatter(new ConsoleLog());
            handler.setFilter(ConsoleLog::concernsTheUser);
        }
    }

    /** The engine warns of much that is harmless here, such as a missing audio loader; a missing texture is not. */
    private static boolean concernsTheUser(LogRecord entry) {
        String source = String.valueOf(entry.getLoggerName());
        if (source.startsWith("com.jme3.export") && entry.getThrown() != null) {
            // A damaged j3o logs the bare word "Exception" for each object; the failed load is reported once.
            return false;
        }
        return !source.startsWith("com.jme3")
                || entry.getLevel().equals(Level.SEVERE)
                || String.valueOf(entry.getMessage()).startsWith("Cannot locate");
    }

    @Override
    public String format(LogRecord entry) {
        return "warning: " + formatMessage(entry) + System.lineSeparator();
    }
}
