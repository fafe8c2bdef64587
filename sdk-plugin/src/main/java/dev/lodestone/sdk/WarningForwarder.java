package dev.lodestone.sdk;

import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;

/**
 * Shows the library's warnings, such as that of a missing height file, where the SDK shows the engine's: as a
 * notification and in the Output window. They would otherwise reach only the log file.
 */
final class WarningForwarder extends Handler {
    private final Logger engineLog = Logger.getLogger("com.jme3");

    WarningForwarder() {
        setLevel(Level.WARNING);
    }

    @Override
    public void publish(LogRecord record) {
        if (isLoggable(record)) {
            // Not through the logger itself, whose parent would write the record to the log file a second time.
            for (Handler handler : engineLog.getHandlers()) {
                handler.publish(record);
            }
        }
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}
}
