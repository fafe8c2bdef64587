package dev.lodestone.bench;

import dev.lodestone.testing.GlContext;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;

/**
 * What an entrant costs the render thread itself, which is what carries over to a GPU. Draw calls do not reach the
 * driver, since a software rasteriser shades vertices on the calling thread. Frames come 60 a second, so that workers
 * get as far between two as they would in a game.
 */
final class ThreadTimes {
    private static final long FRAME_NANOS = 1_000_000_000 / 60;
    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

    private final Entrant entrant;
    private final Lap.Course course;
    private final int frames;
    private long worstNanos;
    private long worstCpuNanos;

    ThreadTimes(Entrant entrant, Lap.Course course, int frames) {
        this.entrant = entrant;
        this.course = course;
        this.frames = frames;
    }

    /** From the very first frame: goes up and down the course while bakes run, and then stands until settled. */
    void startUp() {
        int frame = 0;
        do {
            play(frames - Math.abs(frame++ % (2 * frames) - frames));
        } while (entrant.isBaking());
        do {
            pacedFrame();
        } while (!entrant.isSettled());
    }

    /** The median of the thread's processor time over the first half of the course. */
    double medianMillis() {
        // Back to the start, which gives the compiler its turn.
        for (int frame = frames; frame > 0; frame--) {
            course.place(entrant.stage().view().camera(), frame);
            GlContext.get().withoutDrawing(entrant.stage()::frame);
        }
        long[] nanos = new long[(frames + 1) / 2];
        Arrays.setAll(nanos, this::play);
        Arrays.sort(nanos);
        return (double) nanos[nanos.length / 2] / 1e6;
    }

    /** By the clock, so with waits for locks, for the collector and for a core. */
    double worstMillis() {
        return (double) worstNanos / 1e6;
    }

    double worstCpuMillis() {
        return (double) worstCpuNanos / 1e6;
    }

    private long play(int frame) {
        course.place(entrant.stage().view().camera(), frame);
        return pacedFrame();
    }

    private long pacedFrame() {
        long start = System.nanoTime();
        long cpuStart = THREADS.getCurrentThreadCpuTime();
        GlContext.get().withoutDrawing(entrant.stage()::frame);
        long cpu = THREADS.getCurrentThreadCpuTime() - cpuStart;
        long elapsed = System.nanoTime() - start;
        worstCpuNanos = Math.max(worstCpuNanos, cpu);
        worstNanos = Math.max(worstNanos, elapsed);
        LockSupport.parkNanos(FRAME_NANOS - elapsed);
        return cpu;
    }
}
