package dev.lodestone.internal.nss;

import java.util.ArrayList;
import java.util.List;

/**
 * One of the paper's two circular arrays: nodes by how far the eye will have travelled when they are next due. A node
 * remembers its entry, so moving it is only adding it again, and whatever it left behind is skipped when it comes up.
 */
final class Calendar {
    static final int NONE = -1;
    static final int LENGTH = 1 << 13;

    private final boolean forSplits;
    private final List<List<QuadNode>> entries = new ArrayList<>(LENGTH);

    Calendar(boolean forSplits) {
        this.forSplits = forSplits;
        for (int entry = 0; entry < LENGTH; entry++) {
            entries.add(new ArrayList<>());
        }
    }

    /** Makes a node due after the eye has travelled {@code slack} entries from {@code now}, or before. */
    void schedule(QuadNode node, double now, double slack) {
        int entry = slack == Double.POSITIVE_INFINITY ? NONE : entryAt((long) (now + Math.min(slack, LENGTH - 2)));
        if (entry != entryOf(node)) {
            setEntry(node, entry);
            if (entry != NONE) {
                entries.get(entry).add(node);
            }
        }
    }

    /** How many nodes are due at an entry, at most. */
    int sizeAt(long travel) {
        return entries.get(entryAt(travel)).size();
    }

    void takeDue(long travel, List<QuadNode> into) {
        int entry = entryAt(travel);
        List<QuadNode> due = entries.get(entry);
        for (int i = 0; i < due.size(); i++) {
            QuadNode node = due.get(i);
            if (entryOf(node) == entry && !node.removed) {
                setEntry(node, NONE);
                into.add(node);
            }
        }
        due.clear();
    }

    private static int entryAt(long travel) {
        return (int) (travel & (LENGTH - 1));
    }

    private int entryOf(QuadNode node) {
        return forSplits ? node.splitEntry : node.mergeEntry;
    }

    private void setEntry(QuadNode node, int entry) {
        if (forSplits) {
            node.splitEntry = entry;
        } else {
            node.mergeEntry = entry;
        }
    }
}
