package dev.lodestone.internal.terrain.bintree;

import dev.lodestone.internal.work.Progress;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Shares out the rows of a conversion. Nothing is still running when it returns or throws, so a file can be let go. */
public final class ParallelRows {
    private static final int BATCH = 64;

    private ParallelRows() {}

    /** Progress is reported on the calling thread. */
    public static void forEach(int rows, IntConsumer work, Progress progress) {
        AtomicReference<Throwable> failure = new AtomicReference<>();
        for (int first = 0; first < rows; first += BATCH) {
            progress.report((float) first / rows);
            IntStream.range(first, Math.min(rows, first + BATCH)).parallel().forEach(row -> {
                try {
                    work.accept(row);
                } catch (RuntimeException | Error e) {
                    failure.set(e);
                }
            });
            if (failure.get() instanceof RuntimeException e) {
                throw e;
            }
            if (failure.get() instanceof Error e) {
                throw e;
            }
        }
    }
}
