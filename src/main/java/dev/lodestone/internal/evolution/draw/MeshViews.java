package dev.lodestone.internal.evolution.draw;

import com.jme3.renderer.ViewPort;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;

/** What one Geometry remembers of each viewport that it has been drawn in. */
final class MeshViews {
    /** Beyond this, as in the six faces of a light probe, viewports share the last place and the others keep theirs. */
    private static final int MOST_VIEWPORTS = 8;

    private final BakedMesh baked;
    private final List<View> all = new ArrayList<>(1);

    record View(WeakReference<ViewPort> viewPort, FloorHistory floors, CapturePolicy policy) {}

    MeshViews(BakedMesh baked) {
        this.baked = baked;
    }

    View of(ViewPort viewer) {
        for (int i = 0; i < all.size(); i++) {
            if (all.get(i).viewPort().get() == viewer) {
                return all.get(i);
            }
        }
        all.removeIf(view -> view.viewPort().get() == null);
        if (all.size() == MOST_VIEWPORTS) {
            all.remove(MOST_VIEWPORTS - 1);
        }
        View view = new View(new WeakReference<>(viewer), new FloorHistory(), new CapturePolicy(baked));
        all.add(view);
        return view;
    }

    long capturedBytes() {
        return all.stream().mapToLong(view -> view.policy().bytes()).sum();
    }
}
