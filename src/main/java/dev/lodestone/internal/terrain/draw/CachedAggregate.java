package dev.lodestone.internal.terrain.draw;

import dev.lodestone.internal.terrain.bintree.BintreeTriangle;
import dev.lodestone.internal.terrain.bintree.TreeGround;
import dev.lodestone.internal.terrain.cabtt.Aggregate;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import org.jspecify.annotations.Nullable;

/** An aggregate with what its cache knows of it, which is also the task that builds it. */
final class CachedAggregate extends Aggregate implements Runnable {
    /** Each build leaves one here for a later request, so that the render thread need not allocate it. */
    private static final Queue<CachedAggregate> BLANKS = new ArrayBlockingQueue<>(AggregateCache.MOST_BUILDING);

    /** Its links among the unused aggregates, and among those on the GPU. */
    final AggregateQueue.Link byUse = new AggregateQueue.Link(this);

    final AggregateQueue.Link byUpload = new AggregateQueue.Link(this);

    /** How many trees have it as a leaf. */
    int users;

    /** Whether any has had it. */
    boolean claimed;

    /** While it has no user: when it was last asked for, by its cache's count. */
    long wantedAt;

    /** The steps that are on the GPU, if it is, ends included. */
    int firstStored;

    int lastStored;

    /** The last frame in which it was drawn, and a bit for each step drawn in that one and in the one before. */
    long drawnIn;

    long stepsDrawn;
    long stepsDrawnBefore;

    // Set only until it has been built.
    private @Nullable AggregateCache cache;
    private @Nullable TreeGround ground;

    private CachedAggregate() {}

    static CachedAggregate of(TreeGround ground, BintreeTriangle triangle) {
        CachedAggregate blank = BLANKS.poll();
        CachedAggregate aggregate = blank == null ? new CachedAggregate() : blank;
        aggregate.assign(ground, triangle);
        return aggregate;
    }

    /** Makes this the task that has a cache build it. */
    Runnable buildTask(AggregateCache builder, TreeGround from) {
        cache = builder;
        ground = from;
        return this;
    }

    @Override
    public void run() {
        AggregateCache builder = cache;
        TreeGround from = ground;
        cache = null;
        ground = null;
        if (builder != null && from != null) {
            BLANKS.offer(new CachedAggregate());
            builder.fill(this, from);
        }
    }
}
