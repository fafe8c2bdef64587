package dev.lodestone.bench;

import java.lang.management.BufferPoolMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryUsage;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;

/** Follows the live memory of background work. The heap's own peak would mostly count garbage. */
final class MemoryWatch {
    private static final long SHORTEST_GAP_NANOS = 30_000_000;

    /** Gaps grow with the time run, so that a long bake takes few more samples than a short one. */
    private static final int GAPS_PER_TIME_RUN = 8;

    private final long baseline = settledBytes();
    private final long start = System.nanoTime();
    private long pausedNanos;
    private long dueNanos = SHORTEST_GAP_NANOS;
    private long peakBytes;

    void sampleIfDue() {
        long run = unpausedNanos();
        if (run >= dueNanos) {
            sample();
            dueNanos = run + Math.max(SHORTEST_GAP_NANOS, run / GAPS_PER_TIME_RUN);
        }
    }

    /** Returns the bytes now live beyond those at the start. */
    long sample() {
        long before = System.nanoTime();
        long bytes = liveBytes() - baseline;
        pausedNanos += System.nanoTime() - before;
        peakBytes = Math.max(peakBytes, bytes);
        return bytes;
    }

    /** As {@link #sample()}, once the direct buffers that have died are freed. */
    long sampleAtRest() {
        return settledBytes() - baseline;
    }

    long peakBytes() {
        return peakBytes;
    }

    double unpausedSeconds() {
        return unpausedNanos() / 1e9;
    }

    private long unpausedNanos() {
        return System.nanoTime() - start - pausedNanos;
    }

    /** Direct buffers are freed by another thread, some time after the collection that finds them dead. */
    private static long settledBytes() {
        System.gc();
        LockSupport.parkNanos(SHORTEST_GAP_NANOS);
        return liveBytes();
    }

    private static long liveBytes() {
        System.gc();
        long heap = ManagementFactory.getMemoryPoolMXBeans().stream()
                .map(MemoryPoolMXBean::getCollectionUsage)
                .filter(Objects::nonNull)
                .mapToLong(MemoryUsage::getUsed)
                .sum();
        return heap
                + ManagementFactory.getPlatformMXBeans(BufferPoolMXBean.class).stream()
                        .mapToLong(BufferPoolMXBean::getMemoryUsed)
                        .sum();
    }
}
