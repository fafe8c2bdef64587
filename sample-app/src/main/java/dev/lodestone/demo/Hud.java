package dev.lodestone.demo;

import com.jme3.app.SimpleApplication;
import com.jme3.app.state.AbstractAppState;
import com.jme3.font.BitmapText;
import com.jme3.material.Material;
import com.jme3.material.Materials;
import com.jme3.material.RenderState.BlendMode;
import com.jme3.math.ColorRGBA;
import com.jme3.renderer.Camera;
import com.jme3.scene.Geometry;
import com.jme3.scene.Node;
import com.jme3.scene.shape.Quad;
import dev.lodestone.BakeState;
import dev.lodestone.LodStats;
import dev.lodestone.LodestoneControl;
import dev.lodestone.demo.land.Land;
import java.util.Locale;

/** A show's status at the top of the window, and its keys at the bottom. */
final class Hud extends AbstractAppState {
    private static final float MARGIN = 8;
    private static final float BASE_HEIGHT = 720;

    private final Camera camera;
    private final Show show;
    private final Caption status;
    private final Caption keys;

    Hud(SimpleApplication app, Show show) {
        camera = app.getCamera();
        this.show = show;
        status = new Caption(app);
        keys = new Caption(app);
    }

    /** Names a control and says what it draws. */
    static String describe(LodestoneControl lod) {
        LodStats stats = lod.getStats();
        String name = lod.getClass().getSimpleName();
        if (!lod.isEnabled()) {
            return String.format(Locale.ROOT, "%s: off, all %,d triangles", name, stats.sourceTriangles());
        }
        if (stats.bakeState() == BakeState.BAKING) {
            return String.format(Locale.ROOT, "%s: baking, %.0f%%", name, 100 * stats.bakeProgress());
        }
        return String.format(
                Locale.ROOT,
                "%s: %,d of %,d triangles in %,d draw call%s",
                name,
                stats.drawnTriangles(),
                stats.sourceTriangles(),
                stats.drawCalls(),
                stats.drawCalls() == 1 ? "" : "s");
    }

    static String describe(Land land) {
        String stock = land.describeStock();
        return stock == null ? describe(land.control()) : stock;
    }

    @Override
    public void update(float tpf) {
        // The font is a bitmap, and is crisp only at whole multiples.
        int scale = Math.max(1, (int) (camera.getHeight() / BASE_HEIGHT));
        float height = status.show(show.status(), scale);
        status.setLocalTranslation(MARGIN, Math.round(camera.getHeight() - MARGIN - height), 0);
        keys.show(show.keyHelp(), scale);
        keys.setLocalTranslation(MARGIN, MARGIN, 0);
    }

    /** Light text on smoked glass, which reads over snow and shadow alike. Its origin is its lower left corner. */
    private static final class Caption extends Node {
        private final BitmapText text;
        private final Geometry backing = new Geometry("backing", new Quad(1, 1));

        Caption(SimpleApplication app) {
            text = new BitmapText(app.getAssetManager().loadFont("Interface/Fonts/Default.fnt"));
            Material glass = new Material(app.getAssetManager(), Materials.UNSHADED);
            glass.setColor("Color", new ColorRGBA(0.005f, 0.008f, 0.015f, 0.7f));
            glass.getAdditionalRenderState().setBlendMode(BlendMode.Alpha);
            backing.setMaterial(glass);
            attachChild(backing.move(0, 0, -1));
            attachChild(text);
            app.getGuiNode().attachChild(this);
        }

        /** Returns the height on screen. */
        float show(String words, int scale) {
            text.setText(words);
            float height = Math.round(text.getHeight()) + MARGIN;
            text.setLocalTranslation(MARGIN, height - MARGIN / 2, 0);
            backing.setLocalScale(text.getLineWidth() + 2 * MARGIN, height, 1);
            setLocalScale(scale, scale, 1);
            return scale * height;
        }
    }
}
