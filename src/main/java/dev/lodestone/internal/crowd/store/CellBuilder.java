package dev.lodestone.internal.crowd.store;

import java.util.Arrays;

/** Collects the copies of a {@link CrowdCell}, in the order that they are to have there. It can be used again. */
public final class CellBuilder {
    private int[] records = new int[16 * CopyPacking.WORDS];
    private int count;

    public int count() {
        return count;
    }

    /** Refuses a pose that has a {@link CopyPose#flaw}, with an IllegalArgumentException that names its index. */
    public void add(CopyPose pose) {
        String flaw = pose.flaw();
        if (flaw != null) {
            throw new IllegalArgumentException("Placement " + count + " " + flaw);
        }
        makeRoom();
        CopyPacking.pack(pose, records, count++);
    }

    /** Adds a copy just as another cell has it. */
    public void add(CrowdCell cell, int copy) {
        makeRoom();
        System.arraycopy(
                cell.records, copy * CopyPacking.WORDS, records, count++ * CopyPacking.WORDS, CopyPacking.WORDS);
    }

    /** Makes a cell that holds all the copies of its place, and starts another. */
    public CrowdCell build() {
        return build(count);
    }

    /** Makes a cell that holds the first of {@code standsFor} copies, and starts another. */
    public CrowdCell build(float standsFor) {
        CrowdCell cell = new CrowdCell(Arrays.copyOf(records, count * CopyPacking.WORDS), standsFor);
        count = 0;
        return cell;
    }

    private void makeRoom() {
        if (count * CopyPacking.WORDS == records.length) {
            records = Arrays.copyOf(records, records.length * 2);
        }
    }
}
