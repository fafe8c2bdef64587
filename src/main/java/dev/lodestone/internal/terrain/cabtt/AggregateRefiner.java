package dev.lodestone.internal.terrain.cabtt;

import dev.lodestone.internal.math.ErrorAllowance;
import java.util.ArrayList;
import java.util.List;

/**
 * Splits and merges a tree's diamonds as the view changes. A diamond is tested again only once the eye has travelled as
 * far as it was from needing a change, so a frame's work follows the movement, and a still eye causes none.
 */
public final class AggregateRefiner {
    /** A merge waits until the error is this far within the limit, so that a trembling eye does not undo splits. */
    private static final float MERGE_MARGIN = 1.03f;

    /** Rounding in a turning parent's scale must not count as a change of view. */
    private static final float SAME = 1e-5f;

    /** After a teleport most of the queue is due; retrying more than the workers can serve would only cost time. */
    private static final int MOST_WAITING = 384;

    /** Beyond this, small steps would be lost in rounding. One frame with a scale near zero can add far more. */
    private static final double MOST_TRAVEL = 1e9;

    /** On endless ground, splits wait while one for this many times their share of the error is being built. */
    private static final float URGENCY_SPAN = 4;

    /** Shares beyond this count as equal, or the aggregates right under the eye would be built one by one. */
    private static final float MOST_URGENCY = 256;

    /** A merge only frees memory, so it counts as a split that is not much overdue. */
    private static final float MERGE_URGENCY = 2;

    public final AggregateTree tree;

    /** Whether the last update left a split or a merge for later, and whether it was denied the memory for a split. */
    public boolean busy;

    public boolean outOfRoom;

    /** How far the eye has moved, in all. */
    public double travelled;

    /**
     * The last view. The epoch rises when more than the eye's position changes, which voids all that was scheduled by
     * travel.
     */
    final ErrorAllowance view = new ErrorAllowance();

    int epoch;

    private final List<Diamond> waiting = new ArrayList<>();

    /** In the present update: the greatest urgency of what is being built, and whether the rest has to wait for it. */
    private float awaitedUrgency;

    private boolean postponed;

    public AggregateRefiner(AggregateTree tree) {
        this.tree = tree;
    }

    /** Takes the next view, and makes about {@code budget} splits and merges at most. */
    public void update(ErrorAllowance next, int budget) {
        DiamondQueue queue = tree.queue;
        travelled += next.distanceTo(view.eye, 0);
        System.arraycopy(next.eye, 0, view.eye, 0, 3);
        boolean rewound = !(travelled < MOST_TRAVEL);
        travelled = rewound ? 0 : travelled;
        if (rewound || next.driftFrom(view, 0) > SAME) {
            view.set(next);
            epoch++;
            queue.expireAll(travelled);
        }
        long stop = tree.counts.splits + tree.counts.merges + budget;
        busy = false;
        outOfRoom = false;
        awaitedUrgency = 0;
        postponed = false;
        while (queue.hasDue(travelled)
                && tree.counts.splits + tree.counts.merges < stop
                && !postponed
                && waiting.size() < MOST_WAITING) {
            splitOrMerge(queue.pop());
        }
        busy |= queue.hasDue(travelled) && !outOfRoom;
        for (int i = 0; i < waiting.size(); i++) {
            Diamond diamond = waiting.get(i);
            if (diamond.queued < 0 && !diamond.halves.isEmpty()) {
                queue.schedule(diamond, diamond.due);
            }
        }
        waiting.clear();
        tree.counts.nodes = tree.diamondCount();
    }

    private void splitOrMerge(Diamond diamond) {
        if (diamond.split && !diamond.isMergeable()) {
            // It is queued again when a merge below it makes it a candidate.
            return;
        }
        if (!tree.remeasure(diamond)) {
            waiting.add(diamond);
            busy = true;
            return;
        }
        tree.counts.evaluations++;
        float slack = diamond.split ? -diamond.clearance(view, MERGE_MARGIN) : diamond.clearance(view, 1);
        if (slack >= 0) {
            tree.queue.schedule(diamond, Math.nextUp(travelled + slack));
            return;
        }
        float urgency = view.reach < Float.POSITIVE_INFINITY ? urgencyOf(diamond) : 0;
        if (urgency > 0 && !isItsTurn(diamond, urgency)) {
            return;
        }
        if (diamond.due == Double.NEGATIVE_INFINITY) {
            // A new diamond first takes its place among the others, where those furthest overdue come first.
            tree.queue.schedule(diamond, Math.max(travelled + slack, -Double.MAX_VALUE));
            return;
        }
        AggregateTree.Outcome outcome = diamond.split ? tree.merge(diamond) : tree.split(diamond);
        if (outcome != AggregateTree.Outcome.DONE) {
            waiting.add(diamond);
            busy |= outcome == AggregateTree.Outcome.WAITING;
            outOfRoom |= outcome == AggregateTree.Outcome.NO_ROOM;
            awaitedUrgency = Math.max(awaitedUrgency, outcome == AggregateTree.Outcome.WAITING ? urgency : 0);
        }
    }

    private float urgencyOf(Diamond diamond) {
        float share = 1;
        for (int i = 0; i < diamond.halves.size(); i++) {
            share = Math.max(share, diamond.halves.get(i).errorShare(view));
        }
        return diamond.split ? MERGE_URGENCY : Math.min(share, MOST_URGENCY);
    }

    /**
     * Endless ground takes seconds to make, so the largest errors on screen go first. By how far the eye is inside
     * their volumes, the ground underfoot would come after all the rest.
     */
    private boolean isItsTurn(Diamond diamond, float urgency) {
        if (diamond.due != travelled - urgency) {
            tree.queue.schedule(diamond, travelled - urgency);
            return false;
        }
        postponed = urgency * URGENCY_SPAN < awaitedUrgency;
        if (postponed) {
            waiting.add(diamond);
        }
        return !postponed;
    }
}
