package dev.lodestone.internal.work;

import java.util.concurrent.Executor;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;

/** Spreads a loop over all cores: the calling thread, and whichever helpers are free to join it. */
public final class AllCores {
    /** Hands are numbered below this, so that each can have scratch space of its own. */
    public static final int HANDS = Runtime.getRuntime().availableProcessors();

    private static final Executor HELPERS = Workers.pool("Lodestone bake helper");

    /** One turn of a loop. */
    @FunctionalInterface
    public interface Step {
        void run(int hand, int item);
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
        AllCores crew = new AllCores(count, batch, step);
        for (int hand = 1; hand < HANDS && hand * batch < count; hand++) {
            int helper = hand;
            HELPERS.execute(() -> crew.help(helper));
        }
        crew.work(0, progress);
        crew.working.awaitAdvance(crew.working.arriveAndDeregister());
        Throwable thrown = crew.failure.get();
        if (thrown instanceof Error error) {
            throw error;
        }
        if (thrown instanceof RuntimeException exception) {
            throw exception;
        }
    }

    private void help(int hand) {
        if (working.register() >= 0) {
            work(hand, Progress.NONE);
            working.arriveAndDeregister();
        }
    }

    private void work(int hand, Progress progress) {
        try {
            for (int from = next.getAndAdd(batch);
                    from < count && failure.get() == null;
                    from = next.getAndAdd(batch)) {
                progress.report((float) from / count);
                for (int item = from; item < Math.min(count, from + batch); item++) {
                    step.run(hand, item);
                }
            }
        } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
        }
    }
}
