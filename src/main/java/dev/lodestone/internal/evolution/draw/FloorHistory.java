package dev.lodestone.internal.evolution.draw;

import dev.lodestone.internal.control.DrawTally;
import dev.lodestone.internal.evolution.select.FloorSelection;
import java.util.Arrays;

/** The floors that one Geometry had in one viewport at the last look, and since when it has had each. */
final class FloorHistory {
    private int[] buffers = new int[1];
    private double[] since = new double[1];
    private double[] spare = new double[1];
    private int count;

    /**
     * Takes the next selection, with nothing culled, and counts what has changed. Floors are numbered cluster by
     * cluster and from fine to coarse, so both lists ascend, and of two floors for one place the later is the coarser.
     */
    void advance(FloorSelection whole, double now, DrawTally tally) {
        if (whole.count > buffers.length) {
            buffers = Arrays.copyOf(buffers, whole.count * 2);
            since = Arrays.copyOf(since, buffers.length);
            spare = new double[buffers.length];
        }
        int old = count - 1;
        boolean finer = false;
        boolean inChangedRun = false;
        for (int i = whole.count - 1; i >= 0; i--) {
            int buffer = whole.buffer(i);
            finer = inChangedRun ? finer : old >= 0 && buffers[old] > buffer;
            while (old >= 0 && buffers[old] > buffer) {
                old--;
            }
            inChangedRun = old < 0 || buffers[old] != buffer;
            spare[i] = inChangedRun ? now : since[old--];
            if (inChangedRun && count > 0) {
                tally.splits += finer ? 1 : 0;
                tally.merges += finer ? 0 : 1;
            }
        }
        count = whole.count;
        for (int i = 0; i < count; i++) {
            buffers[i] = whole.buffer(i);
            since[i] = spare[i];
        }
    }

    float secondsOf(int buffer, double now) {
        int found = Arrays.binarySearch(buffers, 0, count, buffer);
        return found < 0 ? 0 : (float) (now - since[found]);
    }
}
