package dev.lodestone.internal.crowd;

import dev.lodestone.internal.crowd.scatter.ScatterSite;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** Finds scatter controls that use the same places on one terrain, so that their copies stand inside each other. */
final class ScatterSeeds {
    private static final Map<ScatterState, Use> USES = new WeakHashMap<>();

    /** The heights are held weakly, since they lead to the scene and so to the key. */
    private record Use(WeakReference<Object> heights, int seed, float density) {
        boolean isOf(ScatterSite site) {
            return heights.refersTo(site.ground.owner())
                    && seed == site.rules.seed()
                    && density == site.rules.density();
        }
    }

    private ScatterSeeds() {}

    static synchronized void enter(ScatterState state, ScatterSite site) {
        USES.put(state, new Use(new WeakReference<>(site.ground.owner()), site.rules.seed(), site.rules.density()));
    }

    static synchronized void leave(ScatterState state) {
        USES.remove(state);
    }

    /** A note, in words that follow the control's name; null if it has its places to itself. */
    static synchronized @Nullable String clash(ScatterState state, @Nullable ScatterSite site) {
        boolean shared = site != null
                && USES.entrySet().stream()
                        .anyMatch(use ->
                                !use.getKey().equals(state) && use.getValue().isOf(site));
        return shared
                ? "has the seed and the density of another on its terrain, so they share places; change its seed"
                : null;
    }
}
