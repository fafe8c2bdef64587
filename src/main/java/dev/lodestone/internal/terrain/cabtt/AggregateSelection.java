package dev.lodestone.internal.terrain.cabtt;

import dev.lodestone.internal.terrain.bintree.FrustumPlanes;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The aggregates that one pass draws. Most of them cost a look at their node and no more: a box is tested only where
 * its parent crosses the frustum, and a triangulation of the interior (a <i>step</i>) is chosen again only once the eye
 * has gone far enough to change it.
 */
public final class AggregateSelection {
    /** Near ones first, each with its step set. */
    public final List<Aggregate> visible = new ArrayList<>();

    /** Finds the leaves of a refiner's tree that lie within a frustum; all of them if there is none. */
    public void select(AggregateRefiner refiner, float @Nullable [] frustum) {
        visible.clear();
        List<AggregateNode> roots = refiner.tree.roots;
        visitBoth(roots.get(0), roots.size() > 1 ? roots.get(1) : null, refiner, frustum, FrustumPlanes.ALL);
    }

    private void visitBoth(
            @Nullable AggregateNode a,
            @Nullable AggregateNode b,
            AggregateRefiner refiner,
            float @Nullable [] frustum,
            int among) {
        boolean swap = a != null && b != null && b.distanceSquared(refiner.view) < a.distanceSquared(refiner.view);
        visit(swap ? b : a, refiner, frustum, among);
        visit(swap ? a : b, refiner, frustum, among);
    }

    private void visit(@Nullable AggregateNode node, AggregateRefiner refiner, float @Nullable [] frustum, int among) {
        if (node == null) {
            return;
        }
        Aggregate aggregate = node.aggregate;
        int crossed = among == 0 || frustum == null
                ? 0
                : FrustumPlanes.crossedBy(aggregate == null ? node.subtreeBox : node.box, frustum, among, 0);
        if (crossed < 0) {
            return;
        }
        if (aggregate != null) {
            aggregate.useStep(node.step(refiner));
            visible.add(aggregate);
            return;
        }
        visitBoth(node.left, node.right, refiner, frustum, crossed);
    }
}
