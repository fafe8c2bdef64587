package dev.lodestone.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.management.BufferPoolMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.lwjgl.opengl.GL31;

/** What the process holds once all garbage has gone, in Java and in the driver. */
public record Footprint(long heapBytes, long directBytes, long glObjects, long glBufferBytes) {
    /** A driver that uses names again may have live ones above the one that it hands out. */
    private static final int NAMES_BEYOND = 20_000;

    /** The engine deletes a hundred objects a frame. */
    private static final int FRAMES_TO_DELETE = 1000;

    /** Collects the garbage, has the engine delete its OpenGL objects, and measures. */
    public static Footprint take() {
        long heap = Long.MAX_VALUE;
        // Later rounds find what earlier ones let go of, and a collector may compact fully in only one of four.
        for (int round = 0; round < 4; round++) {
            System.gc();
            heap = Math.min(
                    heap,
                    ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed());
            LockSupport.parkNanos(15_000_000);
            for (int frame = 0; frame < FRAMES_TO_DELETE; frame++) {
                GlContext.get().renderer().postFrame();
            }
        }
        long direct = ManagementFactory.getPlatformMXBeans(BufferPoolMXBean.class).stream()
                .filter(pool -> pool.getName().equals("direct"))
                .mapToLong(BufferPoolMXBean::getMemoryUsed)
                .sum();
        long bufferBytes = IntStream.range(1, newestName() + NAMES_BEYOND)
                .filter(GL31::glIsBuffer)
                .mapToLong(Footprint::sizeOf)
                .sum();
        return new Footprint(heap, direct, countGlObjects(), bufferBytes);
    }

    /** Counts what the driver has now, garbage or not. */
    public static long countGlObjects() {
        int last = newestName() + NAMES_BEYOND;
        List<IntPredicate> kinds =
                List.of(GL31::glIsBuffer, GL31::glIsTexture, GL31::glIsProgram, GL31::glIsShader, GL31::glIsQuery);
        return kinds.stream()
                .mapToLong(kind -> IntStream.range(1, last).filter(kind).count())
                .sum();
    }

    /** Returns the library's living threads. */
    public static List<Thread> workers() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().startsWith("Lodestone"))
                .toList();
    }

    /** The room is the same after any length of play, so the long form finds leaks of a kilobyte a round. */
    public void assertLevelWith(Footprint before, String what) {
        String figures = what + ": from " + before + " to " + this;
        Length.report(figures);
        assertThat(heapBytes - before.heapBytes).as("heap, %s", figures).isLessThan(2 << 20);
        assertThat(directBytes - before.directBytes).as("direct, %s", figures).isLessThan(128 << 10);
        assertThat(glObjects - before.glObjects).as("objects, %s", figures).isLessThan(8);
        assertThat(glBufferBytes - before.glBufferBytes)
                .as("buffers, %s", figures)
                .isLessThan(1 << 20);
    }

    private static int newestName() {
        int buffer = GL31.glGenBuffers();
        int texture = GL31.glGenTextures();
        int query = GL31.glGenQueries();
        int program = GL31.glCreateProgram();
        GL31.glDeleteBuffers(buffer);
        GL31.glDeleteTextures(texture);
        GL31.glDeleteQueries(query);
        GL31.glDeleteProgram(program);
        return Math.max(Math.max(buffer, texture), Math.max(query, program));
    }

    private static long sizeOf(int buffer) {
        GL31.glBindBuffer(GL31.GL_COPY_READ_BUFFER, buffer);
        int bytes = GL31.glGetBufferParameteri(GL31.GL_COPY_READ_BUFFER, GL31.GL_BUFFER_SIZE);
        GL31.glBindBuffer(GL31.GL_COPY_READ_BUFFER, 0);
        return bytes;
    }
}
