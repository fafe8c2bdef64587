package dev.lodestone.internal.patch.draw;

import dev.lodestone.DebugView;
import dev.lodestone.internal.patch.baked.HierarchyFaces;
import dev.lodestone.internal.patch.select.Front;
import dev.lodestone.internal.patch.select.MapSlots;

/** The number of 15 bits that colours a patch in a debug view, and the GLSL that turns it into that colour. */
final class PatchDebugValues {
    private static final int MOST = Short.MAX_VALUE;
    private static final float UNIT = 256;

    /** Keeps a logarithm positive, and is a whole number of rounds of the level's hues. */
    private static final int LEVEL_BIAS = 60;

    private PatchDebugValues() {}

    static int of(DebugView view, Front front, int face, MapSlots slots, float seconds) {
        HierarchyFaces faces = front.patches.faces;
        float value =
                switch (view) {
                    case LEVEL ->
                        (float) (Math.getExponent(faces.spheres[face * 4 + 3])
                                - Math.min(front.cap, faces.level(face))
                                + LEVEL_BIAS);
                    case ERROR -> front.criteria.share(faces, face, front.cap);
                    case PIECE -> (float) (face & MOST) / UNIT;
                    case CACHE_AGE -> seconds - slots.loadedAt(face);
                    case NONE, MORPH, WIREFRAME -> 0;
                };
        return Math.max(0, Math.min(MOST, (int) (value * UNIT)));
    }

    /** An expression of the float {@code bits}. Patches do not morph, so they are always at rest. */
    static String color(DebugView view, String bits) {
        String value = bits + " / " + UNIT;
        return switch (view) {
            case LEVEL -> "lodestone_levelColor(" + value + ")";
            case ERROR -> "lodestone_errorColor(" + value + ")";
            case PIECE -> "lodestone_pieceColor(int(" + bits + "))";
            case CACHE_AGE -> "lodestone_ageColor(" + value + ")";
            case NONE, MORPH, WIREFRAME -> "lodestone_morphColor(0.0)";
        };
    }
}
