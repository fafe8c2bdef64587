package dev.lodestone.internal.terrain.endless;

import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** The user's heights of endless ground, by column and row. Any thread may read them. */
public abstract class SampleSource {
    /** Beyond this a height counts as a void, so that no square of a distance overflows. */
    public static final float MOST_HEIGHT = 1e9f;

    /** The coarsest pages that can be made at a reasonable cost have every 2 to this power of samples. */
    public final int topLevel;

    private final AtomicReference<@Nullable String> failure = new AtomicReference<>();

    SampleSource(int topLevel) {
        this.topLevel = topLevel;
    }

    /** NaN for a void: a sample that the user's code could not give. */
    abstract float raw(int x, int z);

    /** Whether one sample of full detail costs as little as one of a coarse page. */
    abstract boolean canProbe();

    /** The first thing that went wrong, in words that follow the terrain's name. */
    public final @Nullable String failure() {
        return failure.get();
    }

    /** Something amiss that leaves no void, in such words. */
    public @Nullable String complaint() {
        return null;
    }

    final void fail(String cause) {
        failure.compareAndSet(null, "has ground that is filled in: " + cause);
    }

    static boolean isHeight(double value) {
        return Math.abs(value) <= MOST_HEIGHT;
    }
}
