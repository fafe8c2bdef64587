package dev.lodestone.scene;

import com.jme3.scene.Spatial;
import java.util.Map;
import java.util.WeakHashMap;

/** Tells when a spatial's tags need reading, so that each gets a control once and each mistake is reported once. */
final class TagWatcher {
    /** In place of a number of keys: the spatial has had a control. */
    private static final int DONE = -1;

    /** How many keys each spatial had when they were read. They are read again only when that changes. */
    private final Map<Spatial, Integer> seen = new WeakHashMap<>();

    boolean hasNewKeys(Spatial spatial) {
        int keys = spatial.getUserDataKeys().size();
        Integer before = keys == 0 ? null : seen.get(spatial);
        return keys > 0 && (before == null || (before != DONE && before != keys));
    }

    void apply(Spatial spatial, TagApplier applier) {
        applier.outfit(spatial);
        seen.put(
                spatial,
                TagApplier.hasControl(spatial)
                        ? DONE
                        : spatial.getUserDataKeys().size());
    }

    void forget(Spatial spatial) {
        seen.remove(spatial);
    }
}
