package dev.lodestone.crowd;

import com.jme3.math.Vector3f;
import dev.lodestone.internal.access.CopyFinder;
import dev.lodestone.internal.crowd.ScatterState;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The copies of a {@link ScatterControl}, one by one. They are worked out when they are asked for, so the answers hold
 * anywhere on the terrain, at once after an edit, and with no renderer.
 */
public final class ScatteredCopies {
    private final ScatterState state;

    ScatteredCopies(ScatterState state) {
        this.state = state;
    }

    /**
     * Those whose positions are within a radius of a point in the world.
     *
     * @throws IllegalArgumentException if either is not finite, or the radius spans room for more than
     *     {@link CrowdControl#MAX_COPIES}
     */
    public List<ScatteredCopy> near(Vector3f point, float radius) {
        if (!Vector3f.isValidVector(point) || !Float.isFinite(radius) || radius < 0) {
            throw new IllegalArgumentException("point must be finite, and radius finite and not negative, but they are "
                    + point + " and " + radius);
        }
        List<ScatteredCopy> found = new ArrayList<>();
        state.finder().forEachNear(point, radius, 0, addingTo(found));
        return found;
    }

    /** Null if no copy has the id. */
    public @Nullable ScatteredCopy get(long id) {
        List<ScatteredCopy> found = new ArrayList<>();
        state.finder().find(id, addingTo(found));
        return found.isEmpty() ? null : found.get(0);
    }

    /** The copy that a hit on this control is on; null if that has gone since. */
    public @Nullable ScatteredCopy of(CrowdHit hit) {
        return get(state.finder().keyOf(hit.id(), hit.point()));
    }

    /**
     * Removes a copy, as when a tree is felled; false if none has the id. What is removed is saved with the control.
     */
    public boolean remove(long id) {
        boolean found = get(id) != null;
        if (found) {
            state.remove(id);
        }
        return found;
    }

    /** Brings back all that were removed. A change of the seed or the density does too, since it makes other copies. */
    public void restoreAll() {
        state.setRemoved();
    }

    /** How many are in memory now, for drawing. */
    public long held() {
        return state.heldCopies();
    }

    private CopyFinder.Visitor addingTo(List<ScatteredCopy> found) {
        return (id, model, world) ->
                found.add(ScatteredCopy.of(id, model, world, state.finder().visited().tint));
    }
}
