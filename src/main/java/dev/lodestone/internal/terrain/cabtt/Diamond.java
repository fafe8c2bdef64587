package dev.lodestone.internal.terrain.cabtt;

import dev.lodestone.internal.math.ErrorAllowance;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The one or two nodes that share a hypotenuse, and so split and merge together. */
final class Diamond {
    final List<AggregateNode> halves = new ArrayList<>(2);
    boolean split;

    /** How far the eye will have travelled, in all, before this can need a split or a merge. */
    double due;

    /** Its index in the queue, or -1. */
    int queued = -1;

    /** The lesser {@link AggregateNode#clearance} of its halves. */
    float clearance(ErrorAllowance view, float margin) {
        float least = Float.POSITIVE_INFINITY;
        for (int i = 0; i < halves.size(); i++) {
            least = Math.min(least, halves.get(i).clearance(view, margin));
        }
        return least;
    }

    boolean isMergeable() {
        boolean mergeable = split;
        for (int i = 0; i < halves.size(); i++) {
            mergeable &= isLeaf(halves.get(i).left) && isLeaf(halves.get(i).right);
        }
        return mergeable;
    }

    private static boolean isLeaf(@Nullable AggregateNode node) {
        return node == null || node.aggregate != null;
    }
}
