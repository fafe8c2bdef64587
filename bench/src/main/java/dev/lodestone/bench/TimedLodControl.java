package dev.lodestone.bench;

import com.jme3.renderer.RenderManager;
import com.jme3.renderer.ViewPort;
import com.jme3.scene.Geometry;
import com.jme3.scene.Spatial;
import com.jme3.scene.control.LodControl;
import java.util.concurrent.atomic.LongAdder;

/** The engine's control, which here never keeps a level for being near the distance that it was chosen at. */
final class TimedLodControl extends LodControl {
    private final LongAdder nanos;

    private TimedLodControl(float trianglesAPixel, LongAdder nanos) {
        this.nanos = nanos;
        setDistTolerance(-1);
        setTrisPerPixel(trianglesAPixel);
    }

    /** Gives each Geometry that has levels a new control, since a used one may keep its last level. */
    static void setDensity(Spatial scene, double trianglesAPixel, LongAdder nanos) {
        scene.depthFirstTraversal(spatial -> {
            if (spatial instanceof Geometry geometry && geometry.getMesh().getNumLodLevels() > 0) {
                geometry.removeControl(LodControl.class);
                geometry.addControl(new TimedLodControl((float) trianglesAPixel, nanos));
            }
        });
    }

    @Override
    protected void controlRender(RenderManager manager, ViewPort view) {
        long start = System.nanoTime();
        super.controlRender(manager, view);
        nanos.add(System.nanoTime() - start);
    }
}
