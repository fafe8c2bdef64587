package dev.lodestone.internal.terrain.cabtt;

import dev.lodestone.internal.terrain.bintree.BintreeTriangle;
import dev.lodestone.internal.terrain.bintree.TreeCounters;
import dev.lodestone.internal.terrain.bintree.TreeGround;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The binary triangle tree of aggregates for one view of one terrain. A split, with all that it forces, and a merge
 * each happen whole or not at all, once every aggregate they need is built; so the leaves never have a crack between
 * them.
 */
public final class AggregateTree {
    /** How an attempt at a split or a merge ended. */
    enum Outcome {
        DONE,
        WAITING,
        NO_ROOM
    }

    final TreeCounters counts;

    final DiamondQueue queue = new DiamondQueue();

    /** The version of the field that every leaf was built from. */
    TreeGround ground;

    /** Rises whenever a leaf comes or goes. */
    long changes;

    final AggregateSupplier supplier;
    private final long finestLegSquared;
    final List<AggregateNode> roots = new ArrayList<>();
    private final Map<Long, Diamond> diamonds = new HashMap<>();

    /** Starts from the two coarsest aggregates, which have 2 to the power of {@code level} segments an edge. */
    public AggregateTree(TreeGround ground, int level, AggregateSupplier supplier, TreeCounters counts) {
        this.counts = counts;
        this.ground = ground;
        this.supplier = supplier;
        finestLegSquared = 1L << (2 * level);
        for (BintreeTriangle root : ground.roots(level)) {
            if (ground.isUnder(root)) {
                roots.add(add(supplier.demand(ground, root)));
            }
        }
    }

    public void forEachLeaf(Consumer<Aggregate> visitor) {
        roots.forEach(root -> visit(root, visitor));
    }

    public TreeGround ground() {
        return ground;
    }

    /** Queues a node's diamond to be tested again, since its errors have changed. */
    void wake(AggregateNode node) {
        if (node.triangle.legSquared() > finestLegSquared) {
            wake(diamondOf(node.triangle.diamond()));
        }
    }

    /**
     * Updates the errors of a split diamond's halves after edits; false while their aggregates are still being built.
     */
    boolean remeasure(Diamond diamond) {
        boolean complete = true;
        for (int i = 0; i < diamond.halves.size(); i++) {
            AggregateNode half = diamond.halves.get(i);
            Aggregate aggregate = half.outdated ? supplier.request(ground, half.triangle) : null;
            if (aggregate != null) {
                half.measure(aggregate, ground);
            }
            complete &= !half.outdated;
        }
        return complete;
    }

    int diamondCount() {
        return diamonds.size();
    }

    Outcome split(Diamond diamond) {
        List<BintreeTriangle> chain = new ArrayList<>();
        listForcedSplits(diamond.halves.get(0).triangle, chain);
        Map<BintreeTriangle, Aggregate> children = new HashMap<>();
        boolean complete = true;
        for (BintreeTriangle parent : chain) {
            complete &= fetch(parent.leftChild(), children);
            complete &= fetch(parent.rightChild(), children);
        }
        if (!complete) {
            return Outcome.WAITING;
        }
        if (!supplier.admits(
                children.values().stream().mapToLong(Aggregate::bytes).sum())) {
            return Outcome.NO_ROOM;
        }
        for (BintreeTriangle parent : chain) {
            Diamond next = diamondOf(parent.diamond());
            if (!next.split) {
                next.split = true;
                counts.splits++;
                changes++;
                next.halves.forEach(half -> addChildren(half, children));
                wake(next);
            }
        }
        return Outcome.DONE;
    }

    Outcome merge(Diamond diamond) {
        Map<BintreeTriangle, Aggregate> parents = new HashMap<>();
        boolean complete = true;
        for (AggregateNode half : diamond.halves) {
            complete &= fetch(half.triangle, parents);
        }
        if (!complete) {
            return Outcome.WAITING;
        }
        for (AggregateNode half : diamond.halves) {
            removeChildren(half, parents.get(half.triangle));
            Diamond above = diamonds.get(half.triangle.parentDiamond());
            if (above != null) {
                wake(above);
            }
        }
        diamond.split = false;
        counts.merges++;
        changes++;
        wake(diamond);
        return Outcome.DONE;
    }

    /** Lists the triangles to split, coarsest first. A partner that is not there yet has its parent split by force. */
    private void listForcedSplits(BintreeTriangle triangle, List<BintreeTriangle> chain) {
        BintreeTriangle partner = triangle.partner();
        boolean paired = hasPartner(triangle);
        if (paired && diamondOf(triangle.diamond()).halves.size() == 1) {
            listForcedSplits(diamondOf(partner.parentDiamond()).halves.get(0).triangle, chain);
        }
        chain.add(triangle);
        if (paired) {
            chain.add(partner);
        }
    }

    private boolean hasPartner(BintreeTriangle triangle) {
        return ground.isUnder(triangle.partner());
    }

    private boolean fetch(BintreeTriangle triangle, Map<BintreeTriangle, Aggregate> into) {
        if (!ground.isUnder(triangle)) {
            return true;
        }
        Aggregate aggregate = supplier.request(ground, triangle);
        if (aggregate != null) {
            into.put(triangle, aggregate);
        }
        return aggregate != null;
    }

    private void addChildren(AggregateNode node, Map<BintreeTriangle, Aggregate> children) {
        Aggregate left = children.get(node.triangle.leftChild());
        Aggregate right = children.get(node.triangle.rightChild());
        node.left = left == null ? null : add(left);
        node.right = right == null ? null : add(right);
        node.holdChildren();
        release(node);
    }

    private void removeChildren(AggregateNode node, @Nullable Aggregate aggregate) {
        if (aggregate != null) {
            supplier.hold(aggregate);
        }
        node.aggregate = aggregate;
        remove(node.left);
        remove(node.right);
        node.left = null;
        node.right = null;
    }

    private AggregateNode add(Aggregate aggregate) {
        supplier.hold(aggregate);
        AggregateNode node = new AggregateNode(aggregate, ground);
        if (node.triangle.legSquared() > finestLegSquared) {
            Diamond diamond = diamonds.computeIfAbsent(node.triangle.diamond(), key -> new Diamond());
            diamond.halves.add(node);
            wake(diamond);
        }
        return node;
    }

    private void remove(@Nullable AggregateNode node) {
        if (node == null) {
            return;
        }
        release(node);
        if (node.triangle.legSquared() > finestLegSquared) {
            Diamond diamond = diamondOf(node.triangle.diamond());
            diamond.halves.remove(node);
            if (diamond.halves.isEmpty()) {
                diamonds.remove(node.triangle.diamond());
                queue.remove(diamond);
            } else {
                wake(diamond);
            }
        }
    }

    private void release(AggregateNode node) {
        if (node.aggregate != null) {
            supplier.release(node.aggregate);
        }
        node.aggregate = null;
    }

    /** Puts a diamond at the head of the queue. */
    private void wake(Diamond diamond) {
        queue.schedule(diamond, Double.NEGATIVE_INFINITY);
    }

    private Diamond diamondOf(long key) {
        Diamond diamond = diamonds.get(key);
        if (diamond == null) {
            throw new IllegalStateException("Neighbouring aggregates differ by more than one level");
        }
        return diamond;
    }

    private static void visit(@Nullable AggregateNode node, Consumer<Aggregate> visitor) {
        if (node != null && node.aggregate != null) {
            visitor.accept(node.aggregate);
        } else if (node != null) {
            visit(node.left, visitor);
            visit(node.right, visitor);
        }
    }
}
