package dev.lodestone.internal.terrain.cabtt;

import dev.lodestone.internal.terrain.bintree.TreeGround;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Moves a tree to a later version of its field. The leaves that an edit has touched are replaced all in one frame, once
 * every one of them is built, since old and new heights on the two sides of an edge would be a crack.
 */
public final class EditedLeafReplacer {
    private final AggregateTree tree;
    private final List<AggregateNode> leaves = new ArrayList<>();
    private final List<AggregateNode> inner = new ArrayList<>();
    private final List<Aggregate> built = new ArrayList<>();

    /** The version being built. Newer ones wait for it, or with an edit in every frame none would ever be shown. */
    private @Nullable TreeGround goal;

    public EditedLeafReplacer(AggregateTree tree) {
        this.tree = tree;
    }

    /** Works toward a version, and returns whether the tree has it. */
    public boolean moveTo(TreeGround latest) {
        if (goal == null && tree.ground == latest) {
            return true;
        }
        TreeGround next = goal == null ? latest : goal;
        goal = next;
        tree.roots.forEach(root -> collect(root, next));
        boolean atOnce = leaves.size() <= tree.supplier.mostOnDemand();
        for (AggregateNode leaf : leaves) {
            Aggregate aggregate =
                    atOnce ? tree.supplier.demand(next, leaf.triangle) : tree.supplier.request(next, leaf.triangle);
            if (aggregate != null) {
                built.add(aggregate);
            }
        }
        if (built.size() == leaves.size()) {
            replace(next);
            goal = null;
        }
        leaves.clear();
        inner.clear();
        built.clear();
        return tree.ground == latest;
    }

    private void collect(@Nullable AggregateNode node, TreeGround next) {
        if (node == null || node.stamp == next.stamp(node.triangle)) {
            return;
        }
        (node.aggregate == null ? inner : leaves).add(node);
        collect(node.left, next);
        collect(node.right, next);
    }

    private void replace(TreeGround next) {
        tree.ground = next;
        tree.changes++;
        for (AggregateNode node : inner) {
            node.outdate(next);
            tree.wake(node);
        }
        for (int i = 0; i < leaves.size(); i++) {
            AggregateNode leaf = leaves.get(i);
            tree.supplier.hold(built.get(i));
            if (leaf.aggregate != null) {
                tree.supplier.supersede(leaf.aggregate);
            }
            leaf.aggregate = built.get(i);
            leaf.measure(built.get(i), next);
            tree.wake(leaf);
        }
    }
}
