package dev.lodestone.internal.nss;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One of the paper's two circular arrays: nodes by how far the eye will have travelled when they are next due. The
 * nodes of an entry are chained through themselves, since a list for each would keep the room of its busiest moment.
 */
final class Calendar {
    static final int LENGTH = 1 << 13;

    private final @Nullable QuadNode[] first = new QuadNode[LENGTH];
    private final int[] sizes = new int[LENGTH];

    /** Makes a node that is in no calendar due after {@code slack} entries of travel from {@code now}, or before. */
    void schedule(QuadNode node, double now, double slack) {
        int entry = entryAt((long) (now + Math.min(slack, LENGTH - 2)));
        node.nextDue = first[entry];
        first[entry] = node;
        sizes[entry]++;
    }

    /** How many nodes are due at an entry, counting those that have been removed meanwhile. */
    int sizeAt(long travel) {
        return sizes[entryAt(travel)];
    }

    void takeDue(long travel, List<QuadNode> into) {
        int entry = entryAt(travel);
        for (QuadNode node = first[entry]; node != null; node = node.nextDue) {
            into.add(node);
        }
        first[entry] = null;
        sizes[entry] = 0;
    }

    private static int entryAt(long travel) {
        return (int) (travel & (LENGTH - 1));
    }
}
