package dev.lodestone.mesh;

import com.jme3.renderer.ViewPort;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;

/** What one Geometry remembers of each viewport that it has been drawn in. */
final class Sightings {
    /** Beyond this, as in the six faces of a light probe, viewports share the last place and the others keep theirs. */
    private static final int MOST_VIEWPORTS = 8;

    private final BakedPart baked;
    private final List<Sighting> all = new ArrayList<>(1);

    record Sighting(WeakReference<ViewPort> viewPort, FloorHistory floors, CapturePolicy policy) {}

    Sightings(BakedPart baked) {
        this.baked = baked;
    }

    Sighting of(ViewPort viewer) {
        for (int i = 0; i < all.size(); i++) {
            if (all.get(i).viewPort().get() == viewer) {
                return all.get(i);
            }
        }
        all.removeIf(sighting -> sighting.viewPort().get() == null);
        if (all.size() == MOST_VIEWPORTS) {
            all.remove(MOST_VIEWPORTS - 1);
        }
        Sighting sighting = new Sighting(new WeakReference<>(viewer), new FloorHistory(), new CapturePolicy(baked));
        all.add(sighting);
        return sighting;
    }

    long capturedBytes() {
        return all.stream().mapToLong(sighting -> sighting.policy().bytes()).sum();
    }
}
