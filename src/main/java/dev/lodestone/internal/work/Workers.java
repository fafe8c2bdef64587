package dev.lodestone.internal.work;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** Background threads that never keep the JVM alive. */
public final class Workers {
    private static final long IDLE_SECONDS = 2;

    private Workers() {}

    /** Daemons that end when idle, one fewer than there are cores so that the render thread keeps one. */
    public static Executor pool(String name) {
        return pool(name, new LinkedBlockingQueue<>());
    }

    /** The same, over a queue of the caller's, which must never be full. */
    public static Executor pool(String name, BlockingQueue<Runnable> queue) {
        int count = Math.max(1, Runtime.getRuntime().availableProcessors() - 1);
        ThreadPoolExecutor pool = new ThreadPoolExecutor(count, count, IDLE_SECONDS, TimeUnit.SECONDS, queue, task -> {
            Thread thread = new Thread(task, name);
            thread.setDaemon(true);
            return thread;
        });
        pool.allowCoreThreadTimeOut(true);
        return pool;
    }
}
