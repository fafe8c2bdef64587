package dev.lodestone.internal.work;

import java.util.concurrent.Executor;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;

/**
 * Spreads a loop over all cores: the calling thread, and whichever helpers are free to join it. No step is still
 * running when it returns or throws.
 */
public final class AllCores {
    /** The threads of a loop are numbered below this, so that each can have scratch space of its own. */
    public static final int THREADS = Runtime.getRuntime().availableProcessors();

    private static final Executor HELPERS = Workers.pool("Lodestone bake helper");

    /** One iteration of a loop. The calling thread is number 0. */
    @FunctionalInterface
    public interface Step {
        void run(int thread, int item);
    }

    private final int count;
    private final int batch;
    private final Step step;
    private final AtomicInteger next = new AtomicInteger();
    private final AtomicReference<Throwable> failure = new AtomicReference<>();

    /** Ends when the caller and all who joined have left. A helper that comes later finds it ended. */
    private final Phaser working = new Phaser(1);

    private AllCores(int count, int batch, Step step) {
        this.count = count;
        this.batch = batch;
        this.step = step;
    }

    /** Runs a step for each item below {@code count}, handed out in batches. Only the caller reports progress. */
    public static void each(int count, int batch, Progress progress, Step step) {
        AllCores loop = new AllCores(count, batch, step);
        for (int thread = 1; thread < THREADS && thread * batch < count; thread++) {
            int helper = thread;
            HELPERS.execute(() -> loop.help(helper));
        }
        loop.work(0, progress);
        loop.working.awaitAdvance(loop.working.arriveAndDeregister());
        Throwable thrown = loop.failure.get();
        if (thrown instanceof Error error) {
            throw error;
        }
        if (thrown instanceof RuntimeException exception) {
            throw exception;
        }
    }

    private void help(int thread) {
        if (working.register() >= 0) {
            work(thread, Progress.NONE);
            working.arriveAndDeregister();
        }
    }

    private void work(int thread, Progress progress) {
        try {
            for (int from = next.getAndAdd(batch);
                    from < count && failure.get() == null;
                    from = next.getAndAdd(batch)) {
                progress.report((float) from / count);
                for (int item = from; item < Math.min(count, from + batch); item++) {
                    step.run(thread, item);
                }
            }
        } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
        }
    }
}
