package dev.lodestone.terrain;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.logging.Logger;

/** What a terrain has to complain of. Each complaint is logged once, and ends a sentence that names the terrain. */
final class Notes {
    private static final Logger LOG = Logger.getLogger(TerrainControl.class.getName());

    private final TerrainControl control;
    private final Set<String> warnings = new LinkedHashSet<>();

    Notes(TerrainControl control) {
        this.control = control;
    }

    void warn(String predicate) {
        if (warnings.add(predicate)) {
            log(predicate);
        }
    }

    /** For what is reported by other means for as long as it lasts. */
    void log(String predicate) {
        LOG.warning(control.describe(predicate));
    }

    void clear() {
        warnings.clear();
    }

    List<String> predicates() {
        return new ArrayList<>(warnings);
    }
}
