package dev.lodestone.terrain;

import com.jme3.renderer.Renderer;
import dev.lodestone.internal.bintree.Counts;
import dev.lodestone.internal.bintree.Ground;
import dev.lodestone.internal.bintree.Triangle;
import dev.lodestone.internal.cabtt.Aggregate;
import dev.lodestone.internal.cabtt.AggregateMesh;
import dev.lodestone.internal.cabtt.AggregateTree;
import dev.lodestone.internal.cabtt.Supply;
import dev.lodestone.internal.evolve.Detail;
import dev.lodestone.internal.work.Workers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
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
 * The aggregates of one height field, shared by all its instances and views. Those that some tree has as leaves are
 * counted and kept; the others stay on the GPU until their room is needed, and go longest unused first.
 */
final class AggregateCache implements Supply {
    private static final Logger LOG = Logger.getLogger(CabttControl.class.getName());

    /** Apart from the bakes' workers, so that terrain in view never waits behind a model. */
    private static final Executor WORKERS = Workers.pool("Lodestone terrain");

    /** Enough to keep the workers busy for a frame; few enough that a teleport does not leave them stale work. */
    private static final int MOST_BUILDING = 1024;

    final AtomicLong builds = new AtomicLong();
    final Residency residency;

    /** In bytes; 0 for no caching. Whoever is updating or drawing sets it. */
    long budget;

    long heldBytes;
    volatile @Nullable String failure;

    private final Ground ground;
    private final int level;
    private final boolean adaptive;
    private final Map<Triangle, Aggregate> entries = new HashMap<>();
    private final AtomicInteger building = new AtomicInteger();

    /** Unused aggregates, oldest first: those on the GPU, and those that never got there. */
    private final Set<Aggregate> idle = new LinkedHashSet<>();

    private final Set<Aggregate> unclaimed = new LinkedHashSet<>();
    private final List<Aggregate> arrivals = new ArrayList<>();

    /** Weak, since scenes are dropped without a word. A tree that has gone is noticed by the count. */
    private final Set<AggregateTree> trees = Collections.newSetFromMap(new WeakHashMap<>());

    private int treeCount;

    AggregateCache(Ground ground, int level, boolean adaptive, Renderer renderer) {
        this.ground = ground;
        this.level = level;
        this.adaptive = adaptive;
        residency = new Residency(renderer);
    }

    AggregateTree plant(Counts counts) {
        AggregateTree tree = new AggregateTree(ground, level, this, counts);
        trees.add(tree);
        treeCount++;
        return tree;
    }

    void fell(AggregateTree tree) {
        if (trees.remove(tree)) {
            treeCount--;
            tree.forEachLeaf(new Detail(), null, this::release);
        }
    }

    /** Uploads the aggregates that trees have just taken, so that turning the camera never has to. */
    void flush(Renderer renderer) {
        if (trees.size() != treeCount) {
            recount();
        }
        if (residency.store.isLost()) {
            residency.reopen(entries.values(), renderer);
        }
        for (int i = 0; i < arrivals.size(); i++) {
            Aggregate aggregate = arrivals.get(i);
            if (budget == 0) {
                aggregate.mesh = null;
            } else if (aggregate.users > 0) {
                makeResident(aggregate, renderer);
            }
        }
        arrivals.clear();
        evictDownTo(budget);
    }

    /** Builds on this thread what has no mesh any more: after a context restart, and always without caching. */
    void makeResident(Aggregate aggregate, Renderer renderer) {
        if (aggregate.place < 0) {
            evictDownTo(budget - aggregate.bytes());
            AggregateMesh mesh = aggregate.mesh == null ? build(aggregate.triangle) : aggregate.mesh;
            residency.upload(aggregate, mesh, budget == 0 ? Long.MAX_VALUE : budget, renderer);
        }
    }

    @Override
    public @Nullable Aggregate request(Triangle triangle) {
        Aggregate known = entries.get(triangle);
        if (known == null && building.get() < MOST_BUILDING) {
            Aggregate aggregate = enter(triangle);
            building.incrementAndGet();
            WORKERS.execute(() -> fill(aggregate));
        } else if (known != null && known.users == 0) {
            // It is about to be used, so it must outlast the others while the rest of its split is built.
            retire(known);
        }
        return known != null && known.isBuilt() ? known : null;
    }

    @Override
    public Aggregate demand(Triangle triangle) {
        Aggregate aggregate = entries.get(triangle);
        if (aggregate == null || !aggregate.isBuilt()) {
            aggregate = enter(triangle);
            aggregate.fill(build(triangle));
        }
        return aggregate;
    }

    @Override
    public boolean admits(long bytes) {
        return budget == 0 || heldBytes + bytes <= budget;
    }

    @Override
    public void hold(Aggregate aggregate) {
        if (aggregate.users++ == 0) {
            idle.remove(aggregate);
            unclaimed.remove(aggregate);
            heldBytes += aggregate.bytes();
            arrivals.add(aggregate);
        }
    }

    @Override
    public void release(Aggregate aggregate) {
        if (--aggregate.users == 0) {
            heldBytes -= aggregate.bytes();
            retire(aggregate);
        }
    }

    private Aggregate enter(Triangle triangle) {
        Aggregate aggregate = new Aggregate(triangle);
        entries.put(triangle, aggregate);
        unclaimed.add(aggregate);
        return aggregate;
    }

    private void retire(Aggregate aggregate) {
        idle.remove(aggregate);
        unclaimed.remove(aggregate);
        (aggregate.place >= 0 ? idle : unclaimed).add(aggregate);
    }

    private void evictDownTo(long bytes) {
        while (residency.bytes > bytes && !idle.isEmpty()) {
            forgetOldest(idle);
        }
        while (unclaimed.size() > MOST_BUILDING * 4) {
            forgetOldest(unclaimed);
        }
    }

    private void forgetOldest(Set<Aggregate> from) {
        Iterator<Aggregate> oldestFirst = from.iterator();
        Aggregate oldest = oldestFirst.next();
        oldestFirst.remove();
        entries.remove(oldest.triangle, oldest);
        residency.remove(oldest);
    }

    private void recount() {
        List<AggregateTree> living = List.copyOf(trees);
        treeCount = living.size();
        for (Aggregate aggregate : entries.values()) {
            while (aggregate.users > 0) {
                release(aggregate);
            }
        }
        living.forEach(tree -> tree.forEachLeaf(new Detail(), null, this::hold));
    }

    private void fill(Aggregate aggregate) {
        try {
            aggregate.fill(build(aggregate.triangle));
        } catch (RuntimeException | OutOfMemoryError e) {
            if (failure == null) {
                failure = "could not build an aggregate, and stays coarse there: " + e;
                LOG.log(Level.WARNING, "A terrain " + failure, e);
            }
        } finally {
            building.decrementAndGet();
        }
    }

    private AggregateMesh build(Triangle triangle) {
        builds.incrementAndGet();
        return new AggregateMesh(ground, triangle, level, adaptive);
    }
}
