package dev.lodestone.internal.terrain.nss;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One of the paper's two circular arrays: nodes by how far the eye will have travelled when they are next due. The
 * nodes of an entry are chained through themselves, since a list for each would keep the room of its busiest moment.
 */
final class CircularNodeArray {
    static final int LENGTH = 1 << 13;

    private final @Nullable QuadNode[] first = new QuadNode[LENGTH];
    private final int[] sizes = new int[LENGTH];

    /** Makes a node that is in no calendar due after {@code slack} entries of travel from {@code now}, or before. */
    void schedule(QuadNode node, double now, double slack) {
        int entry = entryAt((long) (now + Math.min(slack, LENGTH - 2)));
        QuadNode next = first[entry];
        if (next != null) {
            next.previousDue = node;
        }
        node.nextDue = next;
        node.calendar = this;
        node.entry = (short) entry;
        first[entry] = node;
        sizes[entry]++;
    }

    /** Takes a node out of whichever calendar it is in. */
    static void cancel(QuadNode node) {
        CircularNodeArray calendar = node.calendar;
        if (calendar == null) {
            return;
        }
        if (node.previousDue == null) {
            calendar.first[node.entry] = node.nextDue;
        } else {
            node.previousDue.nextDue = node.nextDue;
        }
        if (node.nextDue != null) {
            node.nextDue.previousDue = node.previousDue;
        }
        calendar.sizes[node.entry]--;
        node.calendar = null;
        node.nextDue = null;
        node.previousDue = null;
    }

    int sizeAt(long travel) {
        return sizes[entryAt(travel)];
    }

    void takeDue(long travel, List<QuadNode> into) {
        int entry = entryAt(travel);
        for (QuadNode node = first[entry]; node != null; node = first[entry]) {
            into.add(node);
            cancel(node);
        }
    }

    private static int entryAt(long travel) {
        return (int) (travel & (LENGTH - 1));
    }
}
