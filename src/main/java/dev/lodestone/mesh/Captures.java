package dev.lodestone.mesh;

import com.jme3.renderer.ViewPort;
import java.util.ArrayList;
import java.util.List;

/** The capture policies of one Geometry, one for each viewport that has wanted one. */
final class Captures {
    /** Beyond this, as in the six faces of a light probe, viewports share the last place and the others keep theirs. */
    private static final int MOST_VIEWPORTS = 8;

    private final BakedPart baked;
    private final List<CapturePolicy> policies = new ArrayList<>();

    Captures(BakedPart baked) {
        this.baked = baked;
    }

    CapturePolicy of(ViewPort viewer) {
        for (int i = 0; i < policies.size(); i++) {
            if (policies.get(i).serves(viewer)) {
                return policies.get(i);
            }
        }
        policies.removeIf(CapturePolicy::isAbandoned);
        if (policies.size() == MOST_VIEWPORTS) {
            policies.remove(MOST_VIEWPORTS - 1);
        }
        CapturePolicy policy = new CapturePolicy(viewer, baked);
        policies.add(policy);
        return policy;
    }

    long bytes() {
        return policies.stream().mapToLong(CapturePolicy::bytes).sum();
    }
}
