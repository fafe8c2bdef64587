package dev.lodestone.internal.terrain.cabtt;

import dev.lodestone.internal.math.LongMap;
import dev.lodestone.internal.terrain.bintree.BintreeTriangle;
import dev.lodestone.internal.terrain.bintree.TreeCounters;
import dev.lodestone.internal.terrain.bintree.TreeGround;
import java.util.ArrayList;
import java.util.List;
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

    /** More than a flight swings by; a tree that shrinks for good gives the rest back. */
    private static final int MOST_SPARES = 1024;

    final TreeCounters counts;

    final DiamondQueue queue = new DiamondQueue();

    /** The version of the field that every leaf was built from. */
    TreeGround ground;

    /** Rises whenever a leaf comes or goes. */
    long changes;

    final AggregateSupplier supplier;
    private final long finestLegSquared;
    final List<AggregateNode> roots = new ArrayList<>();
    private final LongMap<Diamond> diamonds = new LongMap<>();

    // Kept for later splits, so that flying allocates nothing.
    private final List<AggregateNode> spareNodes = new ArrayList<>();
    private final List<Diamond> spareDiamonds = new ArrayList<>();

    /** For the split or merge at hand: the triangles to split, coarsest first, and the aggregates that it brings in. */
    private final List<DiamondHalf> chain = new ArrayList<>();

    private final List<Aggregate> fetched = new ArrayList<>();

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
        listForcedSplits(diamond.halves.get(0).half);
        boolean complete = true;
        for (int i = 0; i < chain.size(); i++) {
            complete &= fetch(chain.get(i).left());
            complete &= fetch(chain.get(i).right());
        }
        long bytes = 0;
        for (int i = 0; i < fetched.size(); i++) {
            bytes += fetched.get(i).bytes();
        }
        Outcome outcome = !complete ? Outcome.WAITING : supplier.admits(bytes) ? Outcome.DONE : Outcome.NO_ROOM;
        for (int i = 0; outcome == Outcome.DONE && i < chain.size(); i++) {
            Diamond next = diamondOf(chain.get(i).triangle().diamond());
            if (!next.split) {
                next.split = true;
                counts.splits++;
                changes++;
                for (int half = 0; half < next.halves.size(); half++) {
                    addChildren(next.halves.get(half));
                }
                wake(next);
            }
        }
        chain.clear();
        fetched.clear();
        return outcome;
    }

    Outcome merge(Diamond diamond) {
        boolean complete = true;
        for (int i = 0; i < diamond.halves.size(); i++) {
            complete &= fetch(diamond.halves.get(i).triangle);
        }
        for (int i = 0; complete && i < diamond.halves.size(); i++) {
            AggregateNode half = diamond.halves.get(i);
            removeChildren(half, fetched.get(i));
            Diamond above = diamonds.get(half.triangle.parentDiamond());
            if (above != null) {
                wake(above);
            }
        }
        fetched.clear();
        if (!complete) {
            return Outcome.WAITING;
        }
        diamond.split = false;
        counts.merges++;
        changes++;
        wake(diamond);
        return Outcome.DONE;
    }

    /** A partner that is not there yet has its parent split by force. */
    private void listForcedSplits(DiamondHalf half) {
        DiamondHalf partner = half.partner();
        if (partner != null && diamondOf(half.triangle().diamond()).halves.size() == 1) {
            listForcedSplits(
                    diamondOf(partner.triangle().parentDiamond()).halves.get(0).half);
        }
        chain.add(half);
        if (partner != null) {
            chain.add(partner);
        }
    }

    private boolean fetch(@Nullable BintreeTriangle triangle) {
        Aggregate aggregate = triangle == null ? null : supplier.request(ground, triangle);
        if (aggregate != null) {
            fetched.add(aggregate);
        }
        return triangle == null || aggregate != null;
    }

    private void addChildren(AggregateNode node) {
        node.left = addFetched(node.half.left());
        node.right = addFetched(node.half.right());
        node.holdChildren();
        release(node);
    }

    private @Nullable AggregateNode addFetched(@Nullable BintreeTriangle triangle) {
        for (int i = 0; triangle != null && i < fetched.size(); i++) {
            if (fetched.get(i).triangle.equals(triangle)) {
                return add(fetched.get(i));
            }
        }
        return null;
    }

    private void removeChildren(AggregateNode node, Aggregate aggregate) {
        supplier.hold(aggregate);
        node.aggregate = aggregate;
        remove(node.left);
        remove(node.right);
        node.left = null;
        node.right = null;
    }

    private AggregateNode add(Aggregate aggregate) {
        supplier.hold(aggregate);
        AggregateNode node = spareNodes.isEmpty() ? new AggregateNode() : spareNodes.remove(spareNodes.size() - 1);
        node.start(aggregate, ground);
        if (node.triangle.legSquared() > finestLegSquared) {
            Diamond diamond = diamonds.get(node.triangle.diamond());
            if (diamond == null) {
                diamond = spareDiamonds.isEmpty() ? new Diamond() : spareDiamonds.remove(spareDiamonds.size() - 1);
                diamonds.put(node.triangle.diamond(), diamond);
            }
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
        keepSpare(spareNodes, node);
        if (node.triangle.legSquared() > finestLegSquared) {
            Diamond diamond = diamondOf(node.triangle.diamond());
            diamond.halves.remove(node);
            if (diamond.halves.isEmpty()) {
                diamonds.remove(node.triangle.diamond());
                queue.remove(diamond);
                keepSpare(spareDiamonds, diamond);
            } else {
                wake(diamond);
            }
        }
    }

    private static <T> void keepSpare(List<T> spares, T spare) {
        if (spares.size() < MOST_SPARES) {
            spares.add(spare);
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
