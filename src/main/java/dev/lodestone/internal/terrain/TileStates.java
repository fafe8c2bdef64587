package dev.lodestone.internal.terrain;

import com.jme3.math.Vector3f;
import com.jme3.scene.Spatial;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;

/** The states of the controls that one control has given to its tiles, as they count toward its own. */
public final class TileStates {
    /** To follow the name of a terrain. */
    static final String SCALE_NOTE = "is lit by its true slopes, and so not as before: it has an uneven scale, which a"
            + " TerrainQuad applies to its normals twice. Lights or slope blending tuned to that may need adjusting";

    /** Scales that differ by less than this share change no lighting that can be seen. */
    private static final float EVEN = 0.02f;

    public final List<TerrainState> all = new ArrayList<>();

    /** Whether there are tiles, or a grid that will bring some. The control then needs no heights of its own. */
    public boolean expected;

    boolean any(Predicate<TerrainState> test) {
        for (int i = 0; i < all.size(); i++) {
            if (test.test(all.get(i))) {
                return true;
            }
        }
        return false;
    }

    /** A figure of a terrain, together with those of its tiles. */
    public static long sum(TerrainState state, ToLongFunction<TerrainState> figure) {
        long sum = figure.applyAsLong(state);
        for (int i = 0; i < state.tiles.all.size(); i++) {
            sum += sum(state.tiles.all.get(i), figure);
        }
        return sum;
    }

    /** Whether a terrain, or a tile of it, is a quad that the engine lights by other normals than its true ones. */
    static boolean isLitOtherwise(TerrainState state) {
        Spatial spatial = state.spatial();
        if (spatial != null && state.source.isBorrowed()) {
            Vector3f scale = spatial.getWorldScale();
            float height = Math.abs(scale.y);
            if (Math.max(Math.abs(Math.abs(scale.x) - height), Math.abs(Math.abs(scale.z) - height)) > EVEN * height) {
                return true;
            }
        }
        return state.tiles.any(TileStates::isLitOtherwise);
    }
}
