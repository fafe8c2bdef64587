package dev.lodestone.demo;

import com.jme3.asset.AssetManager;
import com.jme3.input.KeyInput;
import com.jme3.material.TechniqueDef.LightMode;
import com.jme3.system.AppSettings;
import dev.lodestone.debug.LodPanel;
import dev.lodestone.demo.scene.BlockingApplication;
import dev.lodestone.demo.scene.Stage;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The window. */
final class Viewer extends BlockingApplication {
    private final Show show;
    private final boolean panelShown;
    private final @Nullable Capture capture;

    Viewer(AssetManager assets, Show show, boolean panelShown, @Nullable Capture capture) {
        super(windowSettings());
        this.show = show;
        this.panelShown = panelShown;
        this.capture = capture;
        assetManager = assets;
    }

    private static AppSettings windowSettings() {
        AppSettings window = new AppSettings(true);
        window.setTitle("Lodestone");
        window.setResolution(1280, 720);
        window.setResizable(true);
        window.setSamples(4);
        return window;
    }

    @Override
    public void simpleInitApp() {
        renderManager.setPreferredLightMode(LightMode.SinglePass);
        renderManager.setSinglePassLightBatchSize(Stage.DIRECT_LIGHTS);
        show.open(this, capture != null);
        if (capture != null) {
            PixelSparer sparer = new PixelSparer(renderer, capture::isWaiting);
            renderManager.getPreViews().forEach(view -> view.addProcessor(sparer));
            viewPort.addProcessor(sparer);
        }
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
                stop();
            } catch (IOException e) {
                handleError("cannot finish", e);
            }
        }
    }
}
