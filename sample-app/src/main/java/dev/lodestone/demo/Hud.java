package dev.lodestone.demo;

import com.jme3.app.state.AbstractAppState;
import com.jme3.font.BitmapFont;
import com.jme3.font.BitmapText;
import com.jme3.math.ColorRGBA;
import com.jme3.renderer.Camera;
import com.jme3.scene.Node;
import dev.lodestone.BakeState;
import dev.lodestone.LodStats;
import dev.lodestone.mesh.MeshLodControl;
import java.util.Locale;

/** The statistics and settings at the top of the window, and the keys at the bottom. */
final class Hud extends AbstractAppState {
    static final String HELP = """
            drag or left/right: orbit    wheel or up/down: zoom    Esc: quit
            1/2: pixel error    3/4: uniform level    5/6: silhouette weight
            W: wireframe    L: level of detail on/off""";

    private static final float MARGIN = 12;
    private static final ColorRGBA INK = new ColorRGBA(0.01f, 0.012f, 0.02f, 1);

    private final Camera camera;
    private final MeshLodControl lod;
    private final BitmapText status;

    Hud(BitmapFont font, Node gui, Camera camera, MeshLodControl lod) {
        this.camera = camera;
        this.lod = lod;
        status = label(font, gui);
        BitmapText help = label(font, gui);
        help.setText(HELP);
        help.setLocalTranslation(MARGIN, MARGIN + help.getHeight(), 0);
    }

    private static BitmapText label(BitmapFont font, Node gui) {
        BitmapText label = new BitmapText(font);
        label.setColor(INK);
        gui.attachChild(label);
        return label;
    }

    @Override
    public void update(float tpf) {
        status.setText(statistics() + "\n" + settings());
        status.setLocalTranslation(MARGIN, camera.getHeight() - MARGIN, 0);
    }

    private String statistics() {
        LodStats stats = lod.getStats();
        if (!lod.isEnabled()) {
            return String.format(Locale.ROOT, "level of detail off: all %,d triangles", stats.sourceTriangles());
        }
        if (stats.bakeState() == BakeState.BAKING) {
            return String.format(
                    Locale.ROOT, "baking %.0f%%, drawing full detail meanwhile", 100 * stats.bakeProgress());
        }
        return stats.toString();
    }

    private String settings() {
        float level = lod.getUniformLevel();
        return String.format(
                Locale.ROOT,
                "pixel error %.3g    uniform level %s    silhouette weight %.2f",
                lod.getPixelError(),
                level == 0 ? "off" : String.format(Locale.ROOT, "%.1f%%", 100 * level),
                lod.getSilhouetteWeight());
    }
}
