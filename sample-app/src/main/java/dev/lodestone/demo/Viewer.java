package dev.lodestone.demo;

import com.jme3.app.SimpleApplication;
import com.jme3.app.state.AppState;
import com.jme3.asset.AssetManager;
import com.jme3.input.KeyInput;
import com.jme3.material.TechniqueDef.LightMode;
import com.jme3.system.AppSettings;
import dev.lodestone.debug.LodPanel;
import dev.lodestone.demo.scene.Stage;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/** The window. */
final class Viewer extends SimpleApplication {
    private final Show show;
    private final boolean panelShown;
    private final @Nullable Capture capture;
    private final CompletableFuture<Boolean> closed = new CompletableFuture<>();
    private volatile boolean opened;

    Viewer(AssetManager assets, Show show, boolean panelShown, @Nullable Capture capture) {
        super(new AppState[0]);
        this.show = show;
        this.panelShown = panelShown;
        this.capture = capture;
        assetManager = assets;
        setSettings(windowSettings());
        setShowSettings(false);
        setPauseOnLostFocus(false);
    }

    private static AppSettings windowSettings() {
        AppSettings window = new AppSettings(true);
        window.setTitle("Lodestone");
        window.setRenderer(AppSettings.LWJGL_OPENGL33);
        window.setResolution(1280, 720);
        window.setResizable(true);
        window.setSamples(4);
        window.setGammaCorrection(true);
        window.setAudioRenderer(null);
        return window;
    }

    /** Blocks on every system: {@code start()} itself does so only on macOS. */
    void showUntilClosed() throws IOException {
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
    public void simpleInitApp() {
        opened = true;
        renderManager.setPreferredLightMode(LightMode.SinglePass);
        renderManager.setSinglePassLightBatchSize(Stage.DIRECT_LIGHTS);
        show.open(this, capture != null);
        LodPanel panel = new LodPanel();
        panel.setEnabled(panelShown);
        stateManager.attachAll(new Hud(this, show), panel);
        Keys.onPress(inputManager, KeyInput.KEY_TAB, () -> panel.setEnabled(!panel.isEnabled()));
    }

    @Override
    public void update() {
        super.update();
        if (capture != null && capture.isDue()) {
            try {
                capture.finish(renderer, cam);
            } catch (IOException e) {
                closed.completeExceptionally(e);
            }
            stop();
        }
    }

    /** Hands the error to the command line; the engine's own handler would wait on a dialog. */
    @Override
    public void handleError(String message, Throwable cause) {
        closed.completeExceptionally(
                opened ? cause : new IOException("cannot open an OpenGL 3.3 window: " + message, cause));
        stop();
    }

    @Override
    public void destroy() {
        super.destroy();
        closed.complete(true);
    }
}
