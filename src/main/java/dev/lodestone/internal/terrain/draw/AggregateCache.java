package dev.lodestone.internal.terrain.draw;

import com.jme3.renderer.Renderer;
import dev.lodestone.internal.math.Hashes;
import dev.lodestone.internal.math.LongMap;
import dev.lodestone.internal.terrain.bintree.BintreeTriangle;
import dev.lodestone.internal.terrain.bintree.TreeCounters;
import dev.lodestone.internal.terrain.bintree.TreeGround;
import dev.lodestone.internal.terrain.cabtt.Aggregate;
import dev.lodestone.internal.terrain.cabtt.AggregateMesh;
import dev.lodestone.internal.terrain.cabtt.AggregateSteps;
import dev.lodestone.internal.terrain.cabtt.AggregateSupplier;
import dev.lodestone.internal.terrain.cabtt.AggregateTree;
import dev.lodestone.internal.work.BakeRegistry;
import dev.lodestone.internal.work.Workers;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * The aggregates of one height field and of its edited versions, shared by all its instances and views. Those that some
 * tree has as leaves are counted and kept; the others stay until their room is needed, and go longest unused first.
 * They lie in main memory, and {@link StoredAggregates} keeps what is drawn of them on the GPU.
 */
final class AggregateCache implements AggregateSupplier {
    private static final Logger LOG = Logger.getLogger(AggregateCache.class.getName());

    /** Enough to keep the workers busy for a frame; few enough that a teleport does not leave them stale work. */
    static final int MOST_BUILDING = 1024;

    /**
     * Of all caches. It is an array, as a linked queue would allocate for each build. Only render threads add to it.
     */
    private static final BlockingQueue<Runnable> WAITING = new ArrayBlockingQueue<>(32 * MOST_BUILDING);

    /** Apart from the bakes' workers, so that terrain in view never waits behind a model. */
    private static final Executor WORKERS = Workers.pool("Lodestone terrain", WAITING);

    /** Aggregates that no tree has any more may take this share of the budget. */
    private static final int IDLE_SHARE = 8;

    /** A frame builds aggregates of about this many uniform triangles itself, to show an edit at once. */
    private static final int TRIANGLES_ON_DEMAND = 4096;

    /** About what a mesh takes for each uniform triangle, and how many are kept unclaimed whatever the budget. */
    private static final int BYTES_A_TRIANGLE = 24;

    private static final int FEWEST_UNCLAIMED = 64;

    final AtomicLong builds = new AtomicLong();
    final StoredAggregates gpu;

    /** How often a tree has taken an aggregate that one had had before. */
    long hits;

    /** In bytes; 0 for no caching. Whoever is updating or drawing sets it. */
    long budget;

    long heldBytes;
    volatile @Nullable String failure;

    private final Key key;
    private final LongMap<CachedAggregate> entries = new LongMap<>();
    private final AtomicInteger building = new AtomicInteger();

    /** Unused aggregates: those that a tree has had, and those that were only asked for. */
    private final AggregateQueue idle = new AggregateQueue();

    private final AggregateQueue unclaimed = new AggregateQueue();
    private long idleBytes;

    /** Weak, since scenes are dropped without a word. A tree that has gone is noticed by the count. */
    private final Set<AggregateTree> trees = Collections.newSetFromMap(new WeakHashMap<>());

    private int treeCount;
    private long flushes;

    private record Key(Object field, boolean slow, int level, boolean adaptive, Renderer renderer)
            implements BakeRegistry.Key<AggregateCache> {}

    private AggregateCache(Key key) {
        this.key = key;
        gpu = new StoredAggregates(key.renderer());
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

    /** Gives up what no tree has wanted for longest, as far as the budget needs it. */
    void flush() {
        if (trees.size() != treeCount) {
            recount();
        }
        gpu.recover();
        gpu.keepWithin(budget);
        flushes++;
        long mostIdle = Math.min(budget / IDLE_SHARE, budget - heldBytes);
        while (idleBytes > mostIdle && isStale(idle)) {
            forget(Objects.requireNonNull(idle.oldest()));
        }
        // Teleports and edits leave meshes that no tree came back for. They may take an eighth of the budget.
        long most = Math.max(FEWEST_UNCLAIMED, budget / 8 / ((long) BYTES_A_TRIANGLE << (2 * key.level())));
        while (unclaimed.size > Math.min(most, 4 * MOST_BUILDING) && isStale(unclaimed)) {
            forget(Objects.requireNonNull(unclaimed.oldest()));
        }
    }

    /** Has the GPU hold an aggregate's chosen step. Without caching, it is built for that on this thread. */
    void makeResident(CachedAggregate aggregate, TreeGround ground) {
        if (!gpu.use(aggregate)) {
            AggregateSteps steps =
                    aggregate.steps == null || budget == 0 ? build(ground, aggregate.triangle).steps : aggregate.steps;
            gpu.upload(aggregate, steps, budget);
            aggregate.steps = budget == 0 ? null : steps;
        }
    }

    @Override
    public @Nullable Aggregate request(TreeGround ground, BintreeTriangle triangle) {
        CachedAggregate known = find(ground, triangle);
        if (known == null && ground.isAtHand(triangle)) {
            return demand(ground, triangle);
        }
        if (known == null && building.get() < MOST_BUILDING && WAITING.remainingCapacity() > MOST_BUILDING) {
            building.incrementAndGet();
            WORKERS.execute(enter(ground, triangle).buildTask(this, ground));
        } else if (known != null && known.users == 0) {
            // It is about to be used, so it must outlast the others while the rest of its split is built.
            retire(known);
        }
        return known != null && known.isBuilt() ? known : null;
    }

    @Override
    public Aggregate demand(TreeGround ground, BintreeTriangle triangle) {
        CachedAggregate aggregate = find(ground, triangle);
        if (aggregate == null || !aggregate.isBuilt()) {
            aggregate = enter(ground, triangle);
            aggregate.fill(ground, build(ground, triangle));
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
    public void hold(Aggregate wanted) {
        CachedAggregate aggregate = (CachedAggregate) wanted;
        hits += aggregate.claimed && budget > 0 ? 1 : 0;
        aggregate.claimed = true;
        if (aggregate.users++ == 0) {
            unqueue(aggregate);
            heldBytes += aggregate.bytes();
            aggregate.steps = budget == 0 ? null : aggregate.steps;
        }
    }

    /** What an edit has made is this instance's alone, so it need not wait its turn to go. */
    @Override
    public void supersede(Aggregate replaced) {
        CachedAggregate aggregate = (CachedAggregate) replaced;
        release(aggregate);
        if (aggregate.users == 0 && aggregate.stamp != 0) {
            forget(aggregate);
        }
    }

    @Override
    public void release(Aggregate unwanted) {
        CachedAggregate aggregate = (CachedAggregate) unwanted;
        if (--aggregate.users == 0) {
            heldBytes -= aggregate.bytes();
            retire(aggregate);
        }
    }

    private static long hashOf(BintreeTriangle triangle, int stamp) {
        return Hashes.mix(
                Hashes.mix(triangle.parentDiamond(), BintreeTriangle.point(triangle.leftX(), triangle.leftZ())), stamp);
    }

    private @Nullable CachedAggregate find(TreeGround ground, BintreeTriangle triangle) {
        int stamp = ground.stamp(triangle);
        CachedAggregate known = entries.get(hashOf(triangle, stamp));
        return known != null && known.stamp == stamp && known.triangle.equals(triangle) ? known : null;
    }

    private CachedAggregate enter(TreeGround ground, BintreeTriangle triangle) {
        CachedAggregate aggregate = CachedAggregate.of(ground, triangle);
        entries.put(hashOf(triangle, aggregate.stamp), aggregate);
        retire(aggregate);
        return aggregate;
    }

    private void retire(CachedAggregate aggregate) {
        unqueue(aggregate);
        (aggregate.claimed ? idle : unclaimed).add(aggregate.byUse);
        idleBytes += aggregate.claimed ? aggregate.bytes() : 0;
        aggregate.wantedAt = flushes;
    }

    private void unqueue(CachedAggregate aggregate) {
        idleBytes -= aggregate.byUse.queue == idle ? aggregate.bytes() : 0;
        aggregate.byUse.unlink();
    }

    /**
     * Whether the oldest may go. One that a tree has asked for in the last two frames stays, or a split might never
     * have all of its.
     */
    private boolean isStale(AggregateQueue queue) {
        CachedAggregate oldest = queue.oldest();
        return oldest != null && flushes - oldest.wantedAt > 2L * treeCount;
    }

    private void forget(CachedAggregate aggregate) {
        unqueue(aggregate);
        long hash = hashOf(aggregate.triangle, aggregate.stamp);
        if (entries.get(hash) == aggregate) {
            entries.remove(hash);
        }
        gpu.remove(aggregate);
    }

    private void recount() {
        List<AggregateTree> living = List.copyOf(trees);
        treeCount = living.size();
        entries.forEach(aggregate -> {
            while (aggregate.users > 0) {
                release(aggregate);
            }
        });
        living.forEach(tree -> tree.forEachLeaf(this::hold));
    }

    /** Runs on a worker. */
    void fill(Aggregate aggregate, TreeGround ground) {
        try {
            aggregate.fill(ground, build(ground, aggregate.triangle));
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
