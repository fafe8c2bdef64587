package dev.lodestone.crowd;

import com.jme3.math.ColorRGBA;
import com.jme3.math.Transform;

/**
 * One copy of a {@link ScatterControl}.
 *
 * @param id not negative. It stays through edits and moves of the terrain, in clones and in saved scenes.
 * @param model the index of its model, in the order of adding
 * @param placement in the world
 */
public record ScatteredCopy(long id, int model, Placement placement) {
    static ScatteredCopy of(long id, int model, Transform world, float[] tint) {
        return new ScatteredCopy(id, model, Placement.of(world).withTint(new ColorRGBA(tint[0], tint[1], tint[2], 1)));
    }
}
