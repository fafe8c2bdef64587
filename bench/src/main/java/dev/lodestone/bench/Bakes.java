package dev.lodestone.bench;

import com.jme3.scene.Geometry;
import dev.lodestone.BakeState;
import dev.lodestone.LodestoneControl;
import dev.lodestone.testing.Stage;

/** Runs Lodestone's background bake to its end. */
final class Bakes {
    private Bakes() {}

    /** Adds the control and waits, running the action about every millisecond meanwhile. */
    static void complete(Geometry geometry, LodestoneControl control, Runnable meanwhile) {
        geometry.addControl(control);
        Stage.await(() -> {
            meanwhile.run();
            return control.getStats().bakeState() != BakeState.BAKING;
        });
        if (control.getStats().bakeState() != BakeState.READY) {
            throw new IllegalArgumentException("Lodestone cannot bake " + geometry.getName() + ": "
                    + control.getStats().notes());
        }
    }

    static void complete(Geometry geometry, LodestoneControl control) {
        complete(geometry, control, () -> {});
    }
}
