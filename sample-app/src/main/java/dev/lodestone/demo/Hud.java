package dev.lodestone.demo;

import com.jme3.app.SimpleApplication;
import com.jme3.app.state.AbstractAppState;
import com.jme3.asset.AssetManager;
import com.jme3.font.BitmapFont;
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
import java.util.Locale;
import java.util.function.Supplier;

/** The statistics and settings at the top of the window, and the keys at the bottom. */
final class Hud extends AbstractAppState {
    private static final float MARGIN = 12;
    private static final ColorRGBA INK = new ColorRGBA(0.01f, 0.012f, 0.02f, 1);

    private final Camera camera;
    private final LodestoneControl lod;
    private final Supplier<String> settings;
    private final BitmapText status;

    Hud(SimpleApplication app, LodestoneControl lod, Supplier<String> settings, String keys) {
        camera = app.getCamera();
        this.lod = lod;
        this.settings = settings;
        BitmapFont font = app.getAssetManager().loadFont("Interface/Fonts/Default.fnt");
        Node gui = app.getGuiNode();
        status = label(font, gui);
        BitmapText help = label(font, gui);
        help.setText(keys);
        help.setLocalTranslation(MARGIN, MARGIN + help.getHeight(), 0);
        gui.attachChild(backing(app.getAssetManager(), help));
    }

    /** Keeps the keys legible over dark ground. */
    private static Geometry backing(AssetManager assets, BitmapText text) {
        Material paper = new Material(assets, Materials.UNSHADED);
        paper.setColor("Color", new ColorRGBA(1, 1, 1, 0.35f));
        paper.getAdditionalRenderState().setBlendMode(BlendMode.Alpha);
        Geometry backing = new Geometry("backing", new Quad(text.getLineWidth() + MARGIN, text.getHeight() + MARGIN));
        backing.setMaterial(paper);
        backing.setLocalTranslation(MARGIN / 2, MARGIN / 2, -1);
        return backing;
    }

    private static BitmapText label(BitmapFont font, Node gui) {
        BitmapText label = new BitmapText(font);
        label.setColor(INK);
        gui.attachChild(label);
        return label;
    }

    @Override
    public void update(float tpf) {
        status.setText(statistics() + "\n" + settings.get());
        status.setLocalTranslation(MARGIN, camera.getHeight() - MARGIN, 0);
    }

    private String statistics() {
        LodStats stats = lod.getStats();
        if (!lod.isEnabled()) {
            return String.format(Locale.ROOT, "level of detail off: all %,d triangles", stats.sourceTriangles());
        }
        if (stats.bakeState() == BakeState.BAKING) {
            return String.format(Locale.ROOT, "baking %.0f%%", 100 * stats.bakeProgress());
        }
        return stats.toString();
    }
}
