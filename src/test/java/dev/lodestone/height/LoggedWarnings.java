package dev.lodestone.height;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.asset.AssetManager;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Collects the warnings that the library and the engine's asset manager log during a test. */
final class LoggedWarnings extends Handler implements BeforeEachCallback, AfterEachCallback {
    private final List<Logger> loggers =
            List.of(Logger.getLogger("dev.lodestone.height"), Logger.getLogger(AssetManager.class.getName()));
    private final List<String> messages = new ArrayList<>();

    /** Returns those since the last call. */
    List<String> take() {
        List<String> taken = List.copyOf(messages);
        messages.clear();
        return taken;
    }

    void assertOne(String... words) {
        assertThat(take()).singleElement().asString().contains(words);
    }

    void assertNone() {
        assertThat(take()).isEmpty();
    }

    @Override
    public void beforeEach(ExtensionContext context) {
        for (Logger logger : loggers) {
            logger.addHandler(this);
            logger.setUseParentHandlers(false);
        }
    }

    @Override
    public void afterEach(ExtensionContext context) {
        for (Logger logger : loggers) {
            logger.removeHandler(this);
            logger.setUseParentHandlers(true);
        }
    }

    @Override
    public void publish(LogRecord record) {
        if (record.getLevel().intValue() >= Level.WARNING.intValue()) {
            messages.add(record.getMessage());
        }
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}
}
