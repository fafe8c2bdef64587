package dev.lodestone.internal.terrain.cabtt;

import dev.lodestone.internal.terrain.bintree.BintreeTriangle;
import dev.lodestone.internal.terrain.bintree.TreeGround;
import org.jspecify.annotations.Nullable;

/** Where a tree gets its aggregates. */
public interface AggregateSupplier {
    /** The aggregate if it is built; otherwise null, and it will be built unless too many are under way. */
    @Nullable
    Aggregate request(TreeGround ground, BintreeTriangle triangle);

    /** The aggregate, built on this thread if need be. */
    Aggregate demand(TreeGround ground, BintreeTriangle triangle);

    /** How many aggregates are worth building on this thread to show an edit at once. */
    int mostOnDemand();

    /** Whether the trees may hold this many bytes more than they do. */
    boolean admits(long bytes);

    /** Keeps an aggregate until each call of this has been matched by one of {@link #release}. */
    void hold(Aggregate aggregate);

    void release(Aggregate aggregate);

    /** Releases an aggregate that an edit has replaced. */
    void supersede(Aggregate aggregate);
}
