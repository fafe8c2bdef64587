package dev.lodestone.bench;

import com.jme3.renderer.Camera;
import com.jme3.renderer.Statistics;
import com.sun.management.ThreadMXBean;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.Stage;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import org.lwjgl.opengl.GL15;
import org.lwjgl.opengl.GL33;

/**
 * What it costs one entrant to follow a moving camera. All but the times are means for a frame.
 *
 * @param gpuMillis the median of OpenGL's timer queries
 * @param allocated by the render thread, the engine's share included
 */
record Lap(
        double medianMillis,
        double slowMillis,
        double gpuMillis,
        double lodMillis,
        long triangles,
        long drawCalls,
        long uploaded,
        long allocated) {

    /** A slow entrant stops after this long, though never before its third frame. */
    private static final long MOST_NANOS = 8_000_000_000L;

    private static final int FEWEST_FRAMES = 3;

    /** Places the camera for a frame. */
    interface Course {
        void place(Camera camera, int frame);
    }

    /** Flies a quarter of the frames to warm up, and then times the rest of the course. */
    static Lap run(Entrant entrant, Course course, int frames) {
        Stage stage = entrant.stage();
        course.place(stage.view().camera(), 0);
        entrant.settle();
        int warmUp = 0;
        for (long start = System.nanoTime(); warmUp < frames / 4 && System.nanoTime() - start < MOST_NANOS / 4; ) {
            course.place(stage.view().camera(), ++warmUp);
            stage.frame();
        }
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        double[] millis = new double[Math.max(frames, FEWEST_FRAMES)];
        double[] gpu = new double[millis.length];
        double[] allocated = new double[millis.length];
        long lod = -entrant.lodNanos();
        long uploaded = -entrant.uploadedBytes();
        int query = GL15.glGenQueries();
        int count = 0;
        for (long begun = System.nanoTime();
                count < millis.length && (count < FEWEST_FRAMES || System.nanoTime() - begun < MOST_NANOS);
                count++) {
            course.place(stage.view().camera(), warmUp + count + 1);
            GL15.glBeginQuery(GL33.GL_TIME_ELAPSED, query);
            long bytes = threads.getCurrentThreadAllocatedBytes();
            long start = System.nanoTime();
            stage.frame();
            millis[count] = (double) (System.nanoTime() - start) / 1e6;
            allocated[count] = (double) (threads.getCurrentThreadAllocatedBytes() - bytes);
            GL15.glEndQuery(GL33.GL_TIME_ELAPSED);
            gpu[count] = (double) GL33.glGetQueryObjectui64(query, GL15.GL_QUERY_RESULT) / 1e6;
        }
        GL15.glDeleteQueries(query);
        lod += entrant.lodNanos();
        uploaded += entrant.uploadedBytes();
        Statistics statistics = GlContext.get().renderer().getStatistics();
        statistics.setEnabled(true);
        statistics.clearFrame();
        long triangles = stage.view().submittedTriangles();
        statistics.setEnabled(false);
        return new Lap(
                percentile(millis, count, 0.5),
                percentile(millis, count, 0.99),
                percentile(gpu, count, 0.5),
                (double) lod / 1e6 / count,
                triangles,
                entrant.drawCalls() < 0 ? objectsDrawn(statistics) : entrant.drawCalls(),
                uploaded / count,
                Math.round(Arrays.stream(allocated, 0, count).average().orElseThrow()));
    }

    static int objectsDrawn(Statistics statistics) {
        int[] values = new int[statistics.getLabels().length];
        statistics.getData(values);
        return values[List.of(statistics.getLabels()).indexOf("Objects")];
    }

    private static double percentile(double[] values, int count, double share) {
        return Arrays.stream(values, 0, count).sorted().toArray()[(int) Math.ceil(share * count) - 1];
    }
}
