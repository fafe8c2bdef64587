package dev.lodestone.internal.terrain.field;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;

/** One edge of a terrain as it is drawn: a line through points, each a place along the edge and a height. */
public final class EdgeProfile {
    private static final AtomicLong VERSIONS = new AtomicLong();

    /** Equal for two profiles, or for one at two times, only if the points are. It is 0 before there are any. */
    public long version;

    private float[] points = new float[64];
    private int size;
    private int sizeBefore;
    private boolean changed;

    /** Starts to write the points again. */
    public void begin() {
        sizeBefore = size;
        size = 0;
        changed = false;
    }

    /** Points come in order. One that is no further along than the last is a repeat, and is left out. */
    public void add(float along, float height) {
        if (size > 0 && along <= along(size - 1)) {
            return;
        }
        if (2 * size == points.length) {
            points = Arrays.copyOf(points, 4 * size);
        }
        changed |= along(size) != along || height(size) != height;
        points[2 * size] = along;
        points[2 * size++ + 1] = height;
    }

    public void end() {
        if (changed || size != sizeBefore) {
            version = VERSIONS.incrementAndGet();
        }
    }

    public int size() {
        return size;
    }

    public float along(int point) {
        return points[2 * point];
    }

    public float height(int point) {
        return points[2 * point + 1];
    }

    /** The first point of the segment that a place lies in, or of the nearest segment. */
    public int segmentAt(double along) {
        int low = 0;
        int high = size - 2;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (along(middle) <= along) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }

    /** The height at a place on the line through a segment. */
    public double heightAt(int segment, double along) {
        double share = (along - along(segment)) / (along(segment + 1) - along(segment));
        return height(segment) + share * ((double) height(segment + 1) - height(segment));
    }
}
