package dev.lodestone.bench;

import static dev.lodestone.bench.Table.count;
import static dev.lodestone.bench.Table.decimal;

import com.jme3.math.Vector3f;
import com.jme3.renderer.Camera;
import com.sun.management.ThreadMXBean;
import dev.lodestone.height.HeightField;
import dev.lodestone.terrain.CabttControl;
import dev.lodestone.terrain.NssControl;
import dev.lodestone.terrain.TerrainControl;
import dev.lodestone.terrain.TerrainStats;
import dev.lodestone.testing.TerrainViews;
import java.io.IOException;
import java.io.PrintWriter;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** Prints what occlusion culling saves a player on foot, and what it costs. */
final class WalkSection {
    private static final float EYE_HEIGHT = 4;
    private static final float STRIDE = 0.1f;
    private static final float NEAR_PLANE = 0.5f;

    /** The first walk is this many times as long, and not counted, so that the code gets compiled. */
    private static final int WARM_UP = 10;

    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private final PrintWriter out;
    private final float pixelError;
    private final int frames;

    /** Sums over the places, of each one's median frame. */
    private static final class Sums {
        long triangles;
        long lodNanos;
        long frameNanos;
        long allocated;
    }

    WalkSection(PrintWriter out, float pixelError, int frames) {
        this.out = out;
        this.pixelError = pixelError;
        this.frames = frames;
    }

    void run(List<Ground> grounds) throws IOException {
        out.println();
        out.println("""
                ## On foot

                From the four places of the terrain section toward the centre, 4 units above the ground and 0.1 a frame,
                looking level. Figures are means of the places' median frames. LOD time is the render thread's, for
                refining, culling and the horizon. Allocation includes the engine's own.""");
        for (Ground ground : grounds) {
            HeightField field = ground.reader().read();
            out.printf("%n### %s%n", ground.name());
            Table table = new Table(
                    out, "drawn by", "occlusion culling", "triangles", "LOD, ms", "frame, ms", "allocated, bytes");
            CabttControl cabtt = new CabttControl();
            compare(table, "CABTT", field, cabtt, cabtt::setOcclusionCulling);
            NssControl nss = new NssControl();
            compare(table, "NSS", field, nss, nss::setOcclusionCulling);
        }
    }

    private void compare(Table table, String name, HeightField field, TerrainControl control, Consumer<Boolean> hide) {
        control.setPixelError(pixelError);
        Sums[] offAndOn = {new Sums(), new Sums()};
        try (TerrainRun run = TerrainRun.of(field, control)) {
            for (int place = 0; place < TerrainViews.COUNT; place++) {
                Camera camera = run.camera();
                TerrainViews.standard(camera, field, place);
                camera.setFrustumPerspective(
                        45, (float) camera.getWidth() / camera.getHeight(), NEAR_PLANE, camera.getFrustumFar());
                camera.lookAtDirection(camera.getDirection().setY(0).normalizeLocal(), Vector3f.UNIT_Y);
                hide.accept(true);
                step(camera, control);
                run.settle();
                for (int frame = 0; place == 0 && frame < WARM_UP * frames; frame++) {
                    step(camera, control);
                    run.frame();
                }
                walk(run, control, offAndOn[1]);
                hide.accept(false);
                walk(run, control, offAndOn[0]);
            }
        }
        for (int on = 0; on < 2; on++) {
            Sums sums = offAndOn[on];
            table.row(
                    name,
                    on == 1 ? "on" : "off",
                    count(sums.triangles / TerrainViews.COUNT),
                    decimal(sums.lodNanos / 1e6 / TerrainViews.COUNT, 2),
                    decimal(sums.frameNanos / 1e6 / TerrainViews.COUNT, 1),
                    count(sums.allocated / TerrainViews.COUNT));
        }
    }

    private void walk(TerrainRun run, TerrainControl control, Sums sums) {
        TerrainStats stats = control.getStats();
        long[][] figures = new long[4][frames];
        for (int frame = 0; frame < frames; frame++) {
            step(run.camera(), control);
            long lodBefore = stats.updateNanos();
            long allocatedBefore = THREADS.getCurrentThreadAllocatedBytes();
            long start = System.nanoTime();
            run.frame();
            figures[2][frame] = System.nanoTime() - start;
            figures[3][frame] = THREADS.getCurrentThreadAllocatedBytes() - allocatedBefore;
            figures[0][frame] = stats.drawnTriangles();
            figures[1][frame] = stats.updateNanos() - lodBefore;
        }
        sums.triangles += median(figures[0]);
        sums.lodNanos += median(figures[1]);
        sums.frameNanos += median(figures[2]);
        sums.allocated += median(figures[3]);
    }

    private static void step(Camera camera, TerrainControl control) {
        Vector3f eye = camera.getDirection().multLocal(STRIDE).addLocal(camera.getLocation());
        camera.setLocation(eye.setY(control.getWorldHeight(eye.x, eye.z) + EYE_HEIGHT));
    }

    private static long median(long[] values) {
        Arrays.sort(values);
        return values[values.length / 2];
    }
}
