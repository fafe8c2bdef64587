package dev.lodestone.internal.work;

import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A short job that is run repeatedly: by a worker if one starts it in time, and otherwise by the thread that calls
 * {@link #finish}. So its outcome never depends on timing.
 */
public final class StealableTask {
    private static final int THREADS = Math.max(1, Runtime.getRuntime().availableProcessors() - 1);
    private static final int MOST_QUEUED = 64;

    /** Unlike the pools of the bakes, it allocates nothing for a task, and drops those that it has no room for. */
    private static final ThreadPoolExecutor WORKERS = new ThreadPoolExecutor(
            THREADS,
            THREADS,
            2,
            TimeUnit.SECONDS,
            new ArrayBlockingQueue<>(MOST_QUEUED),
            StealableTask::daemon,
            new ThreadPoolExecutor.DiscardPolicy());

    static {
        WORKERS.allowCoreThreadTimeOut(true);
    }

    private final Runnable job;
    private final Runnable attempt = this::attempt;
    private boolean pending;
    private @Nullable Throwable failure;

    public StealableTask(Runnable job) {
        this.job = job;
    }

    /** Queues the job. The caller must leave the job's data alone until {@link #finish}. */
    public void start() {
        synchronized (this) {
            pending = true;
        }
        WORKERS.execute(attempt);
    }

    /** Waits for the job, or runs it here if no worker has begun. Throws if it failed. */
    public synchronized void finish() {
        attempt();
        Throwable thrown = failure;
        failure = null;
        if (thrown != null) {
            throw new IllegalStateException("A terrain's mesh could not follow the eye", thrown);
        }
    }

    private synchronized void attempt() {
        try {
            if (pending) {
                pending = false;
                job.run();
            }
        } catch (RuntimeException | Error e) {
            failure = e;
        }
    }

    private static Thread daemon(Runnable task) {
        Thread thread = new Thread(task, "Lodestone terrain flight");
        thread.setDaemon(true);
        return thread;
    }
}
