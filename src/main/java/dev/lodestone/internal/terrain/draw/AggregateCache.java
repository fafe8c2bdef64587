package dev.lodestone.internal.terrain.draw;

import com.jme3.renderer.Renderer;
import dev.lodestone.internal.terrain.bintree.BintreeTriangle;
import dev.lodestone.internal.terrain.bintree.TreeCounters;
import dev.lodestone.internal.terrain.bintree.TreeGround;
import dev.lodestone.internal.terrain.cabtt.Aggregate;
import dev.lodestone.internal.terrain.cabtt.AggregateMesh;
import dev.lodestone.internal.terrain.cabtt.AggregateSupplier;
import dev.lodestone.internal.terrain.cabtt.AggregateTree;
import dev.lodestone.internal.work.BakeRegistry;
import dev.lodestone.internal.work.Workers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * The aggregates of one height field and of its edited versions, shared by all its instances and views. Those that some
 * tree has as leaves are counted and kept; the others stay on the GPU until their room is needed, and go longest unused
 * first.
 */
final class AggregateCache implements AggregateSupplier {
    private static final Logger LOG = Logger.getLogger(AggregateCache.class.getName());

    /** Apart from the bakes' workers, so that terrain in view never waits behind a model. */
    private static final Executor WORKERS = Workers.pool("Lodestone terrain");

    /** Enough to keep the workers busy for a frame; few enough that a teleport does not leave them stale work. */
    private static final int MOST_BUILDING = 1024;

    /** A frame builds aggregates of about this many uniform triangles itself, to show an edit at once. */
    private static final int TRIANGLES_ON_DEMAND = 4096;

    /** About what a mesh takes for each uniform triangle, and how many are kept unclaimed whatever the budget. */
    private static final int BYTES_A_TRIANGLE = 32;

    private static final int FEWEST_UNCLAIMED = 64;

    final AtomicLong builds = new AtomicLong();
    PieceStore store;

    /** How often a tree has taken an aggregate that was on the GPU already. */
    long hits;

    /** In bytes; 0 for no caching. Whoever is updating or drawing sets it. */
    long budget;

    long heldBytes;
    volatile @Nullable String failure;

    private final Key key;
    private final Map<Aggregate.Key, Aggregate> entries = new HashMap<>();
    private final AtomicInteger building = new AtomicInteger();

    /** Unused aggregates, oldest first: those on the GPU, and those that never got there. */
    private final Set<Aggregate> idle = new LinkedHashSet<>();

    private final Set<Aggregate> unclaimed = new LinkedHashSet<>();
    private final List<Aggregate> arrivals = new ArrayList<>();

    /** Weak, since scenes are dropped without a word. A tree that has gone is noticed by the count. */
    private final Set<AggregateTree> trees = Collections.newSetFromMap(new WeakHashMap<>());

    private int treeCount;
    private long flushes;

    private record Key(Object field, boolean slow, int level, boolean adaptive, Renderer renderer)
            implements BakeRegistry.Key<AggregateCache> {}

    private AggregateCache(Key key) {
        this.key = key;
        store = PieceStore.open(PieceStore.Kind.AGGREGATES, key.renderer());
    }

    /**
     * @param field what the instances that share it have in common
     * @param slow whether reading samples may take long, so that no frame should wait for it
     */
    static AggregateCache of(Object field, boolean slow, int level, boolean adaptive, Renderer renderer) {
        Key key = new Key(field, slow, level, adaptive, renderer);
        return BakeRegistry.obtain(key, () -> new AggregateCache(key));
    }

    boolean holds(int level, boolean adaptive) {
        return key.level() == level && key.adaptive() == adaptive;
    }

    AggregateTree addTree(TreeGround ground, TreeCounters counts) {
        AggregateTree tree = new AggregateTree(ground, key.level(), this, counts);
        trees.add(tree);
        treeCount++;
        return tree;
    }

    void removeTree(AggregateTree tree) {
        if (trees.remove(tree)) {
            treeCount--;
            tree.forEachLeaf(this::release);
        }
    }

    /** Uploads the aggregates that trees have just taken, so that turning the camera never has to. */
    void flush() {
        if (trees.size() != treeCount) {
            recount();
        }
        if (store.isLost()) {
            entries.values().forEach(aggregate -> aggregate.firstBlock = -1);
            store = PieceStore.open(PieceStore.Kind.AGGREGATES, key.renderer());
        }
        for (int i = 0; i < arrivals.size(); i++) {
            Aggregate aggregate = arrivals.get(i);
            if (budget == 0) {
                aggregate.mesh = null;
            } else if (aggregate.users > 0 && aggregate.mesh != null) {
                upload(aggregate, aggregate.mesh);
            }
        }
        arrivals.clear();
        evictDownTo(budget);
        forgetAbandoned();
    }

    /** Builds on this thread what has no mesh any more: after a context restart, and always without caching. */
    void makeResident(Aggregate aggregate, TreeGround ground) {
        if (aggregate.firstBlock < 0) {
            upload(aggregate, aggregate.mesh == null ? build(ground, aggregate.triangle) : aggregate.mesh);
        }
    }

    @Override
    public @Nullable Aggregate request(TreeGround ground, BintreeTriangle triangle) {
        Aggregate known = entries.get(new Aggregate.Key(ground, triangle));
        if (known == null && ground.isAtHand(triangle)) {
            return demand(ground, triangle);
        }
        if (known == null && building.get() < MOST_BUILDING) {
            Aggregate aggregate = enter(ground, triangle);
            building.incrementAndGet();
            WORKERS.execute(() -> fill(aggregate, ground));
        } else if (known != null && known.users == 0) {
            // It is about to be used, so it must outlast the others while the rest of its split is built.
            retire(known);
        }
        return known != null && known.isBuilt() ? known : null;
    }

    @Override
    public Aggregate demand(TreeGround ground, BintreeTriangle triangle) {
        Aggregate aggregate = entries.get(new Aggregate.Key(ground, triangle));
        if (aggregate == null || !aggregate.isBuilt()) {
            aggregate = enter(ground, triangle);
            aggregate.fill(build(ground, triangle));
        }
        return aggregate;
    }

    @Override
    public int mostOnDemand() {
        return key.slow() ? 0 : TRIANGLES_ON_DEMAND >> (2 * Math.max(key.level(), 3));
    }

    @Override
    public boolean admits(long bytes) {
        return budget == 0 || heldBytes + bytes <= budget;
    }

    @Override
    public void hold(Aggregate aggregate) {
        hits += aggregate.firstBlock >= 0 ? 1 : 0;
        if (aggregate.users++ == 0) {
            idle.remove(aggregate);
            unclaimed.remove(aggregate);
            heldBytes += aggregate.bytes();
            arrivals.add(aggregate);
        }
    }

    /** What an edit has made is this instance's alone, so it need not wait its turn to go. */
    @Override
    public void supersede(Aggregate aggregate) {
        release(aggregate);
        if (aggregate.users == 0 && aggregate.key.stamp() != 0) {
            forget(aggregate);
        }
    }

    @Override
    public void release(Aggregate aggregate) {
        if (--aggregate.users == 0) {
            heldBytes -= aggregate.bytes();
            retire(aggregate);
        }
    }

    private void upload(Aggregate aggregate, AggregateMesh mesh) {
        evictDownTo(budget - aggregate.bytes());
        store.put(aggregate, mesh, budget == 0 ? Long.MAX_VALUE : budget);
        aggregate.mesh = null;
    }

    private Aggregate enter(TreeGround ground, BintreeTriangle triangle) {
        Aggregate aggregate = new Aggregate(ground, triangle);
        entries.put(aggregate.key, aggregate);
        unclaimed.add(aggregate);
        aggregate.wantedAt = flushes;
        return aggregate;
    }

    private void retire(Aggregate aggregate) {
        idle.remove(aggregate);
        unclaimed.remove(aggregate);
        (aggregate.firstBlock >= 0 ? idle : unclaimed).add(aggregate);
        aggregate.wantedAt = flushes;
    }

    /** It leaves room to spare, or the gaps between aggregates would make a full buffer grow, and be copied whole. */
    private void evictDownTo(long bytes) {
        while (store.bytes > bytes - budget / 8 && !idle.isEmpty()) {
            forgetOldest(idle);
        }
        while (unclaimed.size() > MOST_BUILDING * 4) {
            forgetOldest(unclaimed);
        }
    }

    /**
     * Teleports and edits leave meshes on the heap that no tree came back for. They may take an eighth of the budget;
     * those that a tree has asked for in the last two frames stay in any case, or a split might never have all of its.
     */
    private void forgetAbandoned() {
        flushes++;
        long most = Math.max(FEWEST_UNCLAIMED, budget / 8 / ((long) BYTES_A_TRIANGLE << (2 * key.level())));
        while (unclaimed.size() > most && flushes - unclaimed.iterator().next().wantedAt > 2L * treeCount) {
            forgetOldest(unclaimed);
        }
    }

    private void forgetOldest(Set<Aggregate> from) {
        forget(from.iterator().next());
    }

    private void forget(Aggregate aggregate) {
        idle.remove(aggregate);
        unclaimed.remove(aggregate);
        entries.remove(aggregate.key, aggregate);
        store.remove(aggregate);
    }

    private void recount() {
        List<AggregateTree> living = List.copyOf(trees);
        treeCount = living.size();
        for (Aggregate aggregate : entries.values()) {
            while (aggregate.users > 0) {
                release(aggregate);
            }
        }
        living.forEach(tree -> tree.forEachLeaf(this::hold));
    }

    private void fill(Aggregate aggregate, TreeGround ground) {
        try {
            aggregate.fill(build(ground, aggregate.triangle));
        } catch (RuntimeException | OutOfMemoryError | InternalError e) {
            if (failure == null) {
                failure = "could not build an aggregate, and stays coarse there: " + e;
                LOG.log(Level.WARNING, "A terrain " + failure, e);
            }
        } finally {
            building.decrementAndGet();
        }
    }

    private AggregateMesh build(TreeGround ground, BintreeTriangle triangle) {
        builds.incrementAndGet();
        return new AggregateMesh(ground.fieldUnder(triangle), triangle, key.level(), key.adaptive());
    }
}
