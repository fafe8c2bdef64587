package dev.lodestone.demo;

import static dev.lodestone.demo.Keys.onPress;

import com.jme3.input.InputManager;
import com.jme3.input.KeyInput;
import dev.lodestone.DebugView;
import dev.lodestone.LodestoneControl;
import dev.lodestone.demo.land.Land;
import dev.lodestone.terrain.CabttControl;
import dev.lodestone.terrain.NssControl;
import dev.lodestone.terrain.TerrainControl;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;

/** The keys that change a terrain control's properties. */
final class TerrainKeys {
    static final String HELP = """
            WASD, Q/Z: fly    drag: look    wheel: speed    Space: tour
            G: walk or fly; on foot, Shift: run    Space: jump
            B: throw a ball    X: dig a crater at the cursor
            T: CabttControl, NssControl, stock TerrainQuad
            1/2: pixel error    V: wireframe, levels, plain    Tab: panel    Esc: quit
            CabttControl  3/4: aggregation level    I: adaptive interior    C: caching
            NssControl    3/4: subdivisions    M: morphing    P: procedural detail
                          C: frame coherence""";

    private static final int HIGHEST_AGGREGATION_LEVEL = 6;
    private static final int MOST_SUBDIVISIONS = 3;
    private static final int DETAIL_LEVELS = 5;
    private static final float DETAIL_AMPLITUDE_IN_CELLS = 0.06f;

    private TerrainKeys() {}

    /** The pixel error and the debug view also go to the other controls of the scene. */
    static void bind(InputManager input, Land land, List<LodestoneControl> others) {
        List<LodestoneControl> all = new ArrayList<>(others);
        all.addAll(List.of(land.cabtt(), land.nss()));
        onPress(input, KeyInput.KEY_1, () -> all.forEach(lod -> Keys.scalePixelError(lod, 0.5f)));
        onPress(input, KeyInput.KEY_2, () -> all.forEach(lod -> Keys.scalePixelError(lod, 2)));
        onPress(input, KeyInput.KEY_V, () -> {
            DebugView view = nextView(land.control().getDebugView());
            all.forEach(lod -> lod.setDebugView(view));
        });
        bindCabtt(keysOf(land.cabtt(), input), land.cabtt());
        bindNss(keysOf(land.nss(), input), land.nss(), land.cell());
    }

    /** Keys that act only while their control is the one on the terrain. */
    private static BiConsumer<Integer, Runnable> keysOf(TerrainControl lod, InputManager input) {
        return (key, action) -> onPress(input, key, () -> {
            if (lod.getSpatial() != null) {
                action.run();
            }
        });
    }

    static String settings(TerrainControl lod) {
        if (lod instanceof NssControl nss) {
            return String.format(
                    Locale.ROOT,
                    "pixel error %.3g    subdivisions %d    morphing %s    procedural detail %s    coherence %s",
                    nss.getPixelError(),
                    nss.getSubdivisions(),
                    onOrOff(nss.getMorphRange() > 0),
                    onOrOff(nss.getDetailLevels() > 0),
                    onOrOff(nss.isFrameCoherent()));
        }
        CabttControl cabtt = (CabttControl) lod;
        return String.format(
                Locale.ROOT,
                "pixel error %.3g    aggregation level %d    %s interior    caching %s",
                cabtt.getPixelError(),
                cabtt.getAggregationLevel(),
                cabtt.isAdaptiveInterior() ? "adaptive" : "uniform",
                onOrOff(cabtt.getCacheBytes() > 0));
    }

    private static void bindCabtt(BiConsumer<Integer, Runnable> keys, CabttControl lod) {
        long cacheBytes = lod.getCacheBytes();
        keys.accept(KeyInput.KEY_3, () -> lod.setAggregationLevel(Math.max(0, lod.getAggregationLevel() - 1)));
        keys.accept(
                KeyInput.KEY_4,
                () -> lod.setAggregationLevel(Math.min(HIGHEST_AGGREGATION_LEVEL, lod.getAggregationLevel() + 1)));
        keys.accept(KeyInput.KEY_I, () -> lod.setAdaptiveInterior(!lod.isAdaptiveInterior()));
        keys.accept(KeyInput.KEY_C, () -> lod.setCacheBytes(cacheBytes - lod.getCacheBytes()));
    }

    private static void bindNss(BiConsumer<Integer, Runnable> keys, NssControl lod, float cell) {
        float morphRange = lod.getMorphRange();
        lod.setDetailAmplitude(DETAIL_AMPLITUDE_IN_CELLS * cell);
        keys.accept(KeyInput.KEY_3, () -> lod.setSubdivisions(Math.max(0, lod.getSubdivisions() - 1)));
        keys.accept(KeyInput.KEY_4, () -> lod.setSubdivisions(Math.min(MOST_SUBDIVISIONS, lod.getSubdivisions() + 1)));
        keys.accept(KeyInput.KEY_M, () -> lod.setMorphRange(morphRange - lod.getMorphRange()));
        keys.accept(KeyInput.KEY_P, () -> lod.setDetailLevels(DETAIL_LEVELS - lod.getDetailLevels()));
        keys.accept(KeyInput.KEY_C, () -> lod.setFrameCoherent(!lod.isFrameCoherent()));
    }

    private static DebugView nextView(DebugView view) {
        return switch (view) {
            case NONE -> DebugView.WIREFRAME;
            case WIREFRAME -> DebugView.LEVEL;
            default -> DebugView.NONE;
        };
    }

    private static String onOrOff(boolean on) {
        return on ? "on" : "off";
    }
}
