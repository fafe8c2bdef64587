package dev.lodestone.demo.scene;

import com.jme3.app.SimpleApplication;
import com.jme3.app.state.AppState;
import com.jme3.system.AppSettings;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/** A window for a command line, which waits for it and hears of its errors. */
public abstract class BlockingApplication extends SimpleApplication {
    private final CompletableFuture<Boolean> closed = new CompletableFuture<>();
    private volatile boolean opened;

    /** It has none of the engine's usual states, and no sound. */
    protected BlockingApplication(AppSettings window) {
        super(new AppState[0]);
        window.setAudioRenderer(null);
        setSettings(window);
        setShowSettings(false);
        setPauseOnLostFocus(false);
    }

    /** Blocks on every system: {@code start()} itself does so only on macOS. */
    public final void showUntilClosed() throws IOException {
        start();
        try {
            closed.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof IOException expected) {
                throw expected;
            }
            throw e;
        }
    }

    @Override
    public final void initialize() {
        opened = true;
        super.initialize();
    }

    /** Hands the error to the command line; the engine's own handler would wait on a dialog. */
    @Override
    public final void handleError(String message, Throwable cause) {
        closed.completeExceptionally(
                opened ? cause : new IOException("cannot open an OpenGL 3.2 window: " + message, cause));
        stop();
    }

    @Override
    public final void destroy() {
        super.destroy();
        closed.complete(true);
    }
}
