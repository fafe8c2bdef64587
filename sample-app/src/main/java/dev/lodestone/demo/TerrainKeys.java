package dev.lodestone.demo;

import static dev.lodestone.demo.Keys.onPress;

import com.jme3.input.InputManager;
import com.jme3.input.KeyInput;
import dev.lodestone.DebugView;
import dev.lodestone.height.HeightField;
import dev.lodestone.terrain.CabttControl;
import dev.lodestone.terrain.NssControl;
import dev.lodestone.terrain.TerrainControl;
import java.util.Locale;
import java.util.Objects;

/** The keys that change a terrain control's properties. */
final class TerrainKeys {
    static final String FLYING = "WASD, Q/Z: fly    drag: look    wheel: speed    Space: tour    Esc: quit\n";

    static final String CABTT_HELP = FLYING + """
            1/2: pixel error    3/4: aggregation level    I: adaptive interior
            C: caching    V: wireframe, levels, plain""";

    static final String NSS_HELP = FLYING + """
            1/2: pixel error    3/4: subdivisions    M: morphing    P: procedural detail
            C: frame coherence    V: wireframe, levels, plain""";

    private static final int HIGHEST_AGGREGATION_LEVEL = 6;
    private static final int MOST_SUBDIVISIONS = 3;
    private static final int DETAIL_LEVELS = 5;
    private static final float DETAIL_AMPLITUDE_IN_CELLS = 0.06f;

    private TerrainKeys() {}

    static String help(TerrainControl lod) {
        return lod instanceof NssControl ? NSS_HELP : CABTT_HELP;
    }

    static void bind(InputManager input, TerrainControl lod, Runnable toggleTour) {
        onPress(input, KeyInput.KEY_1, () -> Keys.scalePixelError(lod, 0.5f));
        onPress(input, KeyInput.KEY_2, () -> Keys.scalePixelError(lod, 2));
        onPress(input, KeyInput.KEY_V, () -> lod.setDebugView(nextView(lod.getDebugView())));
        onPress(input, KeyInput.KEY_SPACE, toggleTour);
        if (lod instanceof NssControl nss) {
            bindNss(input, nss);
        } else {
            bindCabtt(input, (CabttControl) lod);
        }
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

    private static void bindCabtt(InputManager input, CabttControl lod) {
        long cacheBytes = lod.getCacheBytes();
        onPress(input, KeyInput.KEY_3, () -> lod.setAggregationLevel(Math.max(0, lod.getAggregationLevel() - 1)));
        onPress(
                input,
                KeyInput.KEY_4,
                () -> lod.setAggregationLevel(Math.min(HIGHEST_AGGREGATION_LEVEL, lod.getAggregationLevel() + 1)));
        onPress(input, KeyInput.KEY_I, () -> lod.setAdaptiveInterior(!lod.isAdaptiveInterior()));
        onPress(input, KeyInput.KEY_C, () -> lod.setCacheBytes(cacheBytes - lod.getCacheBytes()));
    }

    private static void bindNss(InputManager input, NssControl lod) {
        float morphRange = lod.getMorphRange();
        HeightField field = Objects.requireNonNull(lod.getHeightField());
        lod.setDetailAmplitude(DETAIL_AMPLITUDE_IN_CELLS * Math.min(field.cellSizeX(), field.cellSizeZ()));
        onPress(input, KeyInput.KEY_3, () -> lod.setSubdivisions(Math.max(0, lod.getSubdivisions() - 1)));
        onPress(
                input,
                KeyInput.KEY_4,
                () -> lod.setSubdivisions(Math.min(MOST_SUBDIVISIONS, lod.getSubdivisions() + 1)));
        onPress(input, KeyInput.KEY_M, () -> lod.setMorphRange(morphRange - lod.getMorphRange()));
        onPress(input, KeyInput.KEY_P, () -> lod.setDetailLevels(DETAIL_LEVELS - lod.getDetailLevels()));
        onPress(input, KeyInput.KEY_C, () -> lod.setFrameCoherent(!lod.isFrameCoherent()));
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
