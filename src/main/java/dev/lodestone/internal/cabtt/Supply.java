package dev.lodestone.internal.cabtt;

import dev.lodestone.internal.bintree.Triangle;
import org.jspecify.annotations.Nullable;

/** Where a tree gets its aggregates. */
public interface Supply {
    /** The aggregate if it is built; otherwise null, and it will be built unless too many are under way. */
    @Nullable
    Aggregate request(Triangle triangle);

    /** The aggregate, built on this thread if need be. */
    Aggregate demand(Triangle triangle);

    /** Whether the trees may hold this many bytes more than they do. */
    boolean admits(long bytes);

    /** Keeps an aggregate until each call of this has been matched by one of {@link #release}. */
    void hold(Aggregate aggregate);

    void release(Aggregate aggregate);
}
