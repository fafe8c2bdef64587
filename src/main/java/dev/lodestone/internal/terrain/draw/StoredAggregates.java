package dev.lodestone.internal.terrain.draw;

import com.jme3.renderer.Renderer;
import dev.lodestone.internal.terrain.cabtt.AggregateSteps;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * The part of a cache that is on the GPU: the steps of aggregates that passes have drawn lately. That is about a fifth
 * of what the trees hold, since those reach all round the eye and behind hills, and have every step.
 */
final class StoredAggregates {
    /**
     * What is no longer drawn stays, for when the camera turns back, within this many bytes or this share of the cache.
     */
    private static final long LEAST_KEPT = 8_000_000;

    private static final long KEPT_SHARE = 16;

    /** An aggregate that has been drawn within this many frames gives way only to keep the cache's own limit. */
    private static final int FRAMES_IN_USE = 3;

    /** When all is in use, looking further for one that is not would cost each upload a look at all. */
    private static final int MOST_SPARED = 16;

    PieceStore store;

    private final Renderer renderer;
    private final AggregateQueue stored = new AggregateQueue();
    private ByteBuffer indices = ByteBuffer.allocate(0);

    StoredAggregates(Renderer renderer) {
        this.renderer = renderer;
        store = PieceStore.open(PieceStore.Kind.AGGREGATES, renderer);
    }

    /** Starts empty if a context restart has taken the content away. */
    void recover() {
        if (store.isLost()) {
            for (CachedAggregate lost = stored.oldest(); lost != null; lost = stored.oldest()) {
                lost.firstBlock = -1;
                lost.byUpload.unlink();
            }
            store = PieceStore.open(PieceStore.Kind.AGGREGATES, renderer);
        }
    }

    /** Notes that the present pass draws an aggregate's chosen step, and returns whether that is on the GPU. */
    boolean use(CachedAggregate aggregate) {
        if (aggregate.drawnIn != store.clock) {
            aggregate.stepsDrawnBefore = aggregate.drawnIn == store.clock - 1 ? aggregate.stepsDrawn : 0;
            aggregate.stepsDrawn = 0;
            aggregate.drawnIn = store.clock;
        }
        aggregate.stepsDrawn |= 1L << aggregate.step;
        aggregate.countTrianglesFrom(aggregate.firstStored);
        return aggregate.firstBlock >= 0
                && aggregate.step >= aggregate.firstStored
                && aggregate.step <= aggregate.lastStored;
    }

    /** Uploads the step in use; and, where views differ about it, theirs too, or they would take turns to upload. */
    void upload(CachedAggregate aggregate, AggregateSteps steps, long budget) {
        long wanted =
                aggregate.stepsDrawn | (Long.bitCount(aggregate.stepsDrawnBefore) > 1 ? aggregate.stepsDrawnBefore : 0);
        int first = store.hasCheapUploads() ? Long.numberOfTrailingZeros(wanted) : 0;
        int last = store.hasCheapUploads() ? Long.SIZE - 1 - Long.numberOfLeadingZeros(wanted) : steps.lastStep();
        int indexBytes = steps.indexBytes(first, last);
        if (indices.capacity() < indexBytes) {
            indices = ByteBuffer.allocate(2 * indexBytes).order(ByteOrder.nativeOrder());
        }
        indices.clear();
        for (int step = first; step <= last; step++) {
            steps.writeIndices(step, indices);
        }
        remove(aggregate);
        aggregate.blocks = CachedAggregate.blocksFor(steps, first, last);
        aggregate.firstStored = first;
        aggregate.lastStored = last;
        aggregate.countTrianglesFrom(first);
        long kept = Math.min(budget - budget / 8, Math.max(LEAST_KEPT, budget / KEPT_SHARE));
        long coming = (long) aggregate.blocks * CachedAggregate.BLOCK_BYTES;
        if (budget > 0) {
            evict(kept - coming, FRAMES_IN_USE, MOST_SPARED);
            evict(budget - coming, 1, stored.size);
        }
        store.put(aggregate, steps.vertices, steps.vertexBytes(last), indices.flip(), kept + kept / 8);
        stored.add(aggregate.byUpload);
    }

    void remove(CachedAggregate aggregate) {
        store.remove(aggregate);
        aggregate.byUpload.unlink();
    }

    /** Frees what has not been drawn in this frame, as far as a cache that has been made smaller needs it. */
    void keepWithin(long budget) {
        evict(budget, 1, stored.size);
    }

    /** Goes round in the order of upload. Those that are in use go to the back. */
    private void evict(long bytes, int framesInUse, int mostSpared) {
        int spared = 0;
        for (CachedAggregate oldest = stored.oldest();
                oldest != null && store.bytes > bytes && spared < mostSpared;
                oldest = stored.oldest()) {
            if (store.clock - oldest.drawnIn < framesInUse) {
                stored.add(oldest.byUpload);
                spared++;
            } else {
                remove(oldest);
            }
        }
    }
}
