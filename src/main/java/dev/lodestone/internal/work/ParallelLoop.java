package dev.lodestone.internal.work;

import java.util.function.IntConsumer;

/** Runs steps that are independent of each other, in any order and perhaps on several threads. */
@FunctionalInterface
public interface ParallelLoop {
    ParallelLoop ON_THIS_THREAD = (count, progress, step) -> {
        for (int item = 0; item < count; item++) {
            progress.report((float) item / count);
            step.accept(item);
        }
    };

    /** Runs a step for each item below {@code count}, and returns when all are done. Only the caller reports. */
    void each(int count, Progress progress, IntConsumer step);
}
