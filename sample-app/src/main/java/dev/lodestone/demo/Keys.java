package dev.lodestone.demo;

import com.jme3.input.InputManager;
import com.jme3.input.KeyInput;
import com.jme3.input.controls.ActionListener;
import com.jme3.input.controls.KeyTrigger;
import com.jme3.math.FastMath;
import dev.lodestone.LodestoneControl;
import dev.lodestone.mesh.MeshLodControl;
import java.util.Locale;

/** The keys that change a model control's properties. */
final class Keys {
    static final String MODEL_HELP = """
            drag or left/right: orbit    wheel or up/down: zoom    Esc: quit
            1/2: pixel error    3/4: uniform level    5/6: silhouette weight
            W: wireframe    L: level of detail on/off    Tab: panel""";

    private static final float FINEST_PIXEL_ERROR = 0.125f;
    private static final float COARSEST_PIXEL_ERROR = 64;
    private static final float LOWEST_LEVEL = 1f / 1024;
    private static final float SILHOUETTE_STEP = 0.25f;

    private Keys() {}

    static void bind(InputManager input, LodestoneControl lod) {
        onPress(input, KeyInput.KEY_1, () -> scalePixelError(lod, 0.5f));
        onPress(input, KeyInput.KEY_2, () -> scalePixelError(lod, 2));
        onPress(input, KeyInput.KEY_L, () -> lod.setEnabled(!lod.isEnabled()));
        if (lod instanceof MeshLodControl mesh) {
            bindMesh(input, mesh);
        }
    }

    private static void bindMesh(InputManager input, MeshLodControl lod) {
        onPress(input, KeyInput.KEY_3, () -> lod.setUniformLevel(lowerLevel(lod.getUniformLevel())));
        onPress(input, KeyInput.KEY_4, () -> lod.setUniformLevel(higherLevel(lod.getUniformLevel())));
        onPress(input, KeyInput.KEY_5, () -> shiftSilhouette(lod, -SILHOUETTE_STEP));
        onPress(input, KeyInput.KEY_6, () -> shiftSilhouette(lod, SILHOUETTE_STEP));
    }

    static String settings(MeshLodControl lod) {
        float level = lod.getUniformLevel();
        return String.format(
                Locale.ROOT,
                "pixel error %.3g    uniform level %s    silhouette weight %.2f",
                lod.getPixelError(),
                level == 0 ? "off" : String.format(Locale.ROOT, "%.1f%%", 100 * level),
                lod.getSilhouetteWeight());
    }

    /** Levels run off, 100%, 50%, 25% and so on. */
    private static float lowerLevel(float level) {
        return level == 0 ? 1 : Math.max(LOWEST_LEVEL, level / 2);
    }

    private static float higherLevel(float level) {
        return level == 1 ? 0 : Math.min(1, level * 2);
    }

    static void scalePixelError(LodestoneControl lod, float factor) {
        lod.setPixelError(FastMath.clamp(lod.getPixelError() * factor, FINEST_PIXEL_ERROR, COARSEST_PIXEL_ERROR));
    }

    private static void shiftSilhouette(MeshLodControl lod, float step) {
        lod.setSilhouetteWeight(FastMath.saturate(lod.getSilhouetteWeight() + step));
    }

    static void onPress(InputManager input, int key, Runnable action) {
        String mapping = "key " + key;
        ActionListener listener = (name, pressed, tpf) -> {
            if (pressed) {
                action.run();
            }
        };
        if (!input.hasMapping(mapping)) {
            input.addMapping(mapping, new KeyTrigger(key));
        }
        input.addListener(listener, mapping);
    }
}
