package dev.lodestone.internal.terrain.nss;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A bucket queue of nodes, by how far the eye will have travelled when they must next be evaluated: one of Zhu's two
 * circular arrays. The nodes of an entry form an intrusive linked list, since an array for each entry would stay as
 * large as it ever was.
 */
final class CircularNodeArray {
    static final int LENGTH = 1 << 13;

    private final @Nullable QuadNode[] first = new QuadNode[LENGTH];
    private final int[] sizes = new int[LENGTH];

    /** Makes a node that is in no array due after {@code slack} entries of travel from {@code now}, or before. */
    void schedule(QuadNode node, double now, double slack) {
        int entry = entryAt((long) (now + Math.min(slack, LENGTH - 2)));
        QuadNode next = first[entry];
        if (next != null) {
            next.previousDue = node;
        }
        node.nextDue = next;
        node.dueArray = this;
        node.entry = (short) entry;
        first[entry] = node;
        sizes[entry]++;
    }

    /** Takes a node out of whichever array it is in. */
    static void cancel(QuadNode node) {
        CircularNodeArray dueArray = node.dueArray;
        if (dueArray == null) {
            return;
        }
        if (node.previousDue == null) {
            dueArray.first[node.entry] = node.nextDue;
        } else {
            node.previousDue.nextDue = node.nextDue;
        }
        if (node.nextDue != null) {
            node.nextDue.previousDue = node.previousDue;
        }
        dueArray.sizes[node.entry]--;
        node.dueArray = null;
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
