package dev.lodestone.terrain;

import com.jme3.math.Vector3f;
import com.jme3.renderer.Camera;
import com.jme3.renderer.RenderManager;
import com.jme3.renderer.Renderer;
import com.jme3.renderer.ViewPort;
import com.jme3.scene.Spatial;
import dev.lodestone.height.HeightField;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.locks.LockSupport;

/** Times a short flight at each aggregation level, as the paper suggests doing at install time. */
final class LevelProfiler {
    /** Lower levels are far slower on any hardware, and take long to settle. */
    private static final int LOWEST_LEVEL = 2;

    private static final int FRAMES = 21;
    private static final long PAUSE_NANOS = 2_000_000;

    private final CabttControl control;
    private final RenderManager renderManager;
    private final ViewPort viewPort;
    private final int timer;

    private LevelProfiler(CabttControl control, RenderManager renderManager, ViewPort viewPort) {
        this.control = control;
        this.renderManager = renderManager;
        this.viewPort = viewPort;
        timer = renderManager.getRenderer().generateProfilingTasks(1)[0];
    }

    static Map<Integer, Float> run(
            CabttControl control, HeightField field, RenderManager renderManager, ViewPort viewPort) {
        LevelProfiler profiler = new LevelProfiler(control, renderManager, viewPort);
        Camera camera = viewPort.getCamera();
        Vector3f start = camera.getLocation().clone();
        // A cell a frame is a brisk flight, which gives every level splits and merges to pay for.
        Vector3f step = camera.getLeft()
                .mult(field.cellSizeX() * control.state.surface().getWorldScale().x);
        int before = control.getAggregationLevel();
        Map<Integer, Float> millis = new TreeMap<>();
        try {
            for (int level = LOWEST_LEVEL; level <= CabttControl.HIGHEST_LEVEL; level++) {
                control.setAggregationLevel(level);
                camera.setLocation(start);
                profiler.settle();
                float[] frames = new float[FRAMES];
                for (int frame = 0; frame < FRAMES; frame++) {
                    camera.setLocation(camera.getLocation().add(step));
                    frames[frame] = profiler.frame();
                }
                Arrays.sort(frames);
                millis.put(level, frames[FRAMES / 2]);
            }
        } finally {
            camera.setLocation(start);
            control.setAggregationLevel(before);
        }
        return millis;
    }

    private void settle() {
        do {
            frame();
            if (control.getStats().drawnTriangles() == 0) {
                throw new IllegalStateException(
                        control.state.describe("cannot be profiled: the viewport shows none of it"));
            }
            LockSupport.parkNanos(PAUSE_NANOS);
        } while (!control.isSettled());
    }

    /** Reading the timer waits for the GPU, so the clock covers its work as well as the CPU's. */
    private float frame() {
        Renderer renderer = renderManager.getRenderer();
        viewPort.getScenes().forEach(Spatial::updateGeometricState);
        long start = System.nanoTime();
        renderer.startProfiling(timer);
        renderManager.renderViewPort(viewPort, 0);
        renderer.stopProfiling();
        renderer.getProfilingTime(timer);
        return (System.nanoTime() - start) / 1e6f;
    }
}
