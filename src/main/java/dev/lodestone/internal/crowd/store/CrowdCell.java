package dev.lodestone.internal.crowd.store;

import dev.lodestone.internal.math.Boxes;

/**
 * Copies that lie close together, and are culled and thinned as one. It is immutable, so any thread may make or read
 * it.
 *
 * <p>Its copies are in a random order, so that the first few are a fair sample of all. Far away only those are drawn,
 * grown to cover what all would. A cell that is made for that distance need not hold the rest. Some hundreds of copies
 * suit a cell best, and a few dozen a thinned one: each cell in view costs the triangles of at least 16.
 */
public final class CrowdCell {
    public final int count;

    /** How many copies its place has, of which it holds the first {@link #count}. */
    public final float standsFor;

    /** The box of the copies' origins. It must not be changed. */
    public final float[] box = Boxes.empty(1);

    /** The largest scale of any copy, along any axis. */
    public final float largestScale;

    /** The least of the copies' largest scales. */
    public final float smallestScale;

    /** In the layout of {@link CopyPacking}. */
    final int[] records;

    /** It keeps the array. */
    CrowdCell(int[] records, float standsFor) {
        this.records = records;
        count = records.length / CopyPacking.WORDS;
        this.standsFor = Math.max(count, standsFor);
        float largest = 0;
        float smallest = Float.POSITIVE_INFINITY;
        for (int copy = 0; copy < count; copy++) {
            largest = Math.max(largest, scale(copy));
            smallest = Math.min(smallest, scale(copy));
            for (int axis = 0; axis < 3; axis++) {
                box[axis] = Math.min(box[axis], position(copy, axis));
                box[axis + 3] = Math.max(box[axis + 3], position(copy, axis));
            }
        }
        largestScale = largest;
        smallestScale = smallest;
    }

    public CopyPose read(int copy, CopyPose into) {
        return CopyPacking.unpack(records, copy, into);
    }

    public int id(int copy) {
        return CopyPacking.id(records, copy);
    }

    public float position(int copy, int axis) {
        return CopyPacking.position(records, copy, axis);
    }

    /** The largest of a copy's three scales. */
    public float scale(int copy) {
        return CopyPacking.largestScale(records, copy);
    }

    /** Writes the eight floats from which a shader reads a copy. */
    public void writeForShader(int copy, float[] into, int at) {
        for (int word = 0; word < CopyPacking.WORDS; word++) {
            into[at + word] = CopyPacking.asFloat(records, copy, word);
        }
    }
}
