package dev.lodestone.internal.terrain;

import com.jme3.math.Vector3f;
import com.jme3.scene.Spatial;
import dev.lodestone.BakeState;
import dev.lodestone.internal.access.TerrainAccess;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/** The states of the controls that one control has given to its tiles, as they count toward its own. */
public final class TileStates {
    /** To follow the name of a terrain. */
    private static final String SCALE_NOTE = "is lit by its true slopes, and so not as before: it has an uneven scale,"
            + " which a TerrainQuad applies to its normals twice. Lights or slope blending may need adjusting";

    /** Scales that differ by less than this share change no lighting that can be seen. */
    private static final float EVEN = 0.02f;

    public final List<TerrainState> all = new ArrayList<>();

    /** Whether there are tiles, or a grid that will bring some. The control then needs no heights of its own. */
    public boolean expected;

    private final TerrainState owner;
    private boolean scaleLogged;

    TileStates(TerrainState owner) {
        this.owner = owner;
    }

    /** A figure of a terrain, together with those of its tiles. */
    public static long sum(TerrainState state, ToLongFunction<TerrainState> figure) {
        long sum = figure.applyAsLong(state);
        for (int i = 0; i < state.tiles.all.size(); i++) {
            sum += sum(state.tiles.all.get(i), figure);
        }
        return sum;
    }

    /** Baking while any tile is; otherwise ready only if all are. */
    BakeState bakeState() {
        BakeState together = BakeState.READY;
        for (int i = 0; i < all.size() && together != BakeState.BAKING; i++) {
            BakeState one = all.get(i).bakeState();
            together = one == BakeState.READY ? together : one;
        }
        return together;
    }

    float leastProgress(float own) {
        float least = own;
        for (int i = 0; i < all.size(); i++) {
            least = Math.min(least, all.get(i).bakeProgress());
        }
        return least;
    }

    /** The tiles' notes, and the one about scale, which is given once for the owner and all of them. */
    Stream<String> notes() {
        return Stream.concat(
                Stream.ofNullable(notesScale() ? owner.describe(SCALE_NOTE) : null),
                all.stream().flatMap(tile -> tile.notes().stream()));
    }

    void logScaleOnce() {
        if (!scaleLogged && notesScale()) {
            scaleLogged = true;
            owner.notes.log(SCALE_NOTE);
        }
    }

    private boolean notesScale() {
        return isLitOtherwise() && !TerrainAccess.isTile(owner.control);
    }

    /** Whether the owner, or a tile of it, is a quad that the engine lights by other normals than its true ones. */
    private boolean isLitOtherwise() {
        Spatial spatial = owner.spatial();
        boolean uneven = spatial != null && owner.source.isBorrowed() && isUneven(spatial.getWorldScale());
        for (int i = 0; !uneven && i < all.size(); i++) {
            uneven = all.get(i).tiles.isLitOtherwise();
        }
        return uneven;
    }

    private static boolean isUneven(Vector3f scale) {
        float height = Math.abs(scale.y);
        return Math.max(Math.abs(Math.abs(scale.x) - height), Math.abs(Math.abs(scale.z) - height)) > EVEN * height;
    }
}
