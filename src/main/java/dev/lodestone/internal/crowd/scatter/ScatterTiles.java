package dev.lodestone.internal.crowd.scatter;

import dev.lodestone.internal.crowd.store.CellSet;
import dev.lodestone.internal.crowd.store.CrowdCell;
import dev.lodestone.internal.terrain.field.SampleRegion;
import dev.lodestone.internal.work.Workers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the cells of one spacing and one list of models in step with a site and some eyes. A worker owns the quadtree,
 * and makes the nearest tiles first. It hands the scene's thread whole exchanges of cells, so no copy is ever missing
 * or doubled while a tile is replaced.
 */
public final class ScatterTiles {
    private static final Executor WORKERS = Workers.pool("Lodestone scatter");

    /** So that controls take turns at a worker, and one with a newer request goes on to that. */
    private static final int TILES_A_TURN = 24;

    private final Queue<Exchange> exchanges = new ConcurrentLinkedQueue<>();
    private final Consumer<String> failures;

    private @Nullable Request latest;
    private boolean running;
    private volatile double wholeWithin = Double.POSITIVE_INFINITY;
    private volatile boolean leftOut;

    // The rest is the worker's.
    private final PriorityQueue<ScatterTile> due =
            new PriorityQueue<>(Comparator.comparingDouble(tile -> tile.distance));

    /** Tiles that are to take the place of finer ones, and so free memory. */
    private final List<ScatterTile> merges = new ArrayList<>();

    private List<ScatterTile> roots = List.of();
    private @Nullable Request planned;
    private long plans;
    private long held;

    private record Request(ScatterSite site, List<ScatterEye> eyes, int mostCopies) {}

    private record Exchange(List<CrowdCell[]> removed, List<CrowdCell[]> added) {}

    /** @param failures hears on any thread what has gone wrong, in words that follow the control's name */
    public ScatterTiles(Consumer<String> failures) {
        this.failures = failures;
    }

    /** Replaces any earlier request. */
    public synchronized void request(ScatterSite site, List<ScatterEye> eyes, int mostCopies) {
        latest = new Request(site, eyes, mostCopies);
        if (!running) {
            running = true;
            WORKERS.execute(this::takeTurn);
        }
    }

    /** Ends the work, for good. */
    public synchronized void stop() {
        latest = null;
    }

    /** Whether the cells have yet to become what was asked for. */
    public synchronized boolean isWorking() {
        return running || !exchanges.isEmpty();
    }

    /** The distance from which on the limit leaves fewer copies than the eyes want; infinite if it does not. */
    public double wholeWithin() {
        return leftOut ? 0 : wholeWithin;
    }

    /** Takes what has been made into a set for each model. With nothing new, it allocates nothing. */
    public void deliver(List<CellSet> sets) {
        for (Exchange exchange = exchanges.poll(); exchange != null; exchange = exchanges.poll()) {
            for (int model = 0; model < sets.size(); model++) {
                for (CrowdCell[] cells : exchange.removed) {
                    sets.get(model).remove(cells[model]);
                }
                for (CrowdCell[] cells : exchange.added) {
                    sets.get(model).add(cells[model]);
                }
            }
        }
    }

    @SuppressWarnings("ReferenceEquality") // A request is new or it is not.
    private void takeTurn() {
        Request request;
        synchronized (this) {
            request = latest;
        }
        try {
            if (request != null) {
                work(request, request != planned);
            }
        } catch (RuntimeException | InternalError e) {
            // The second is what reading a mapped file that has been cut short throws.
            failures.accept("lacks copies, since its terrain could not be read: " + e);
            due.clear();
        } finally {
            synchronized (this) {
                running = latest != null && (latest != request || !due.isEmpty());
                if (running) {
                    WORKERS.execute(this::takeTurn);
                }
            }
        }
    }

    private void work(Request request, boolean isNew) {
        CopyPlacer placer = new CopyPlacer(request.site, failures);
        if (isNew) {
            plan(request, placer);
        }
        for (int turn = 0; turn < TILES_A_TURN && !due.isEmpty(); turn++) {
            if (held + 4 * ScatterTile.POINTS > request.mostCopies && !merges.isEmpty()) {
                serve(merges.remove(merges.size() - 1), placer, request.mostCopies);
            } else {
                serve(due.remove(), placer, request.mostCopies);
            }
        }
    }

    @SuppressWarnings("ReferenceEquality") // A site is replaced when it changes.
    private void plan(Request request, CopyPlacer placer) {
        Request before = planned;
        planned = request;
        if (before != null && before.site != request.site) {
            List<SampleRegion> changes = request.site.changesSince(before.site);
            roots.forEach(root -> invalidate(root, changes));
        }
        int level = 0;
        while (1 << (level + ScatterTile.SHIFT) <= Math.max(request.site.squares.maxX(), request.site.squares.maxZ())) {
            level++;
        }
        if (roots.isEmpty() || roots.get(0).level != level) {
            roots.forEach(root -> exchange(root, List.of(), List.of()));
            roots = ScatterTile.quartersFrom(level, -1, -1);
        }
        TilePlanner planner = new TilePlanner(placer, request.eyes, ++plans);
        planner.choose(roots, request.mostCopies, wholeWithin);
        wholeWithin = planner.wholeWithin;
        leftOut = false;
        due.clear();
        merges.clear();
        roots.forEach(this::schedule);
    }

    private static void invalidate(ScatterTile tile, List<SampleRegion> changes) {
        List<SampleRegion> touching = changes.stream().filter(tile::meets).toList();
        if (!touching.isEmpty()) {
            tile.stale = true;
            tile.fill = Double.NaN;
            tile.quarters.forEach(quarter -> invalidate(quarter, touching));
        }
    }

    /** Queues what is to be done at and below a tile, and drops what is out of range. */
    private void schedule(ScatterTile tile) {
        if (!tile.inRange) {
            exchange(tile, List.of(), List.of());
            tile.quarters = List.of();
        } else if (tile.wanted) {
            if (tile.cells == null || tile.stale) {
                due.add(tile);
            }
            if (prune(tile) && tile.cells == null) {
                merges.add(tile);
            }
        } else if (tile.cells != null) {
            due.add(tile);
        } else {
            tile.quarters.forEach(this::schedule);
        }
    }

    /** Forgets the tiles below one that hold nothing and that no plan looks at; returns whether any holds cells. */
    private boolean prune(ScatterTile tile) {
        boolean holding = false;
        for (ScatterTile quarter : tile.quarters) {
            holding |= prune(quarter) || quarter.cells != null;
        }
        if (!holding && !tile.quarters.isEmpty() && tile.quarters.get(0).plan != plans) {
            tile.quarters = List.of();
        }
        return holding;
    }

    /** Makes a tile that is wanted, or else has its quarters take its place. */
    private void serve(ScatterTile tile, CopyPlacer placer, int mostCopies) {
        if (tile.wanted && tile.cells != null && !tile.stale) {
            return;
        }
        List<ScatterTile> successors = tile.wanted
                ? List.of(tile)
                : tile.quarters.stream().filter(quarter -> quarter.inRange).toList();
        List<CrowdCell[]> made =
                successors.stream().map(next -> next.make(placer)).toList();
        List<CrowdCell[]> old = new ArrayList<>();
        collect(tile, old, false);
        long more = count(made) - count(old);
        if (more > 0 && held + more > mostCopies) {
            // The estimate was too low. Tiles come near first, so it is the farthest that go without.
            leftOut |= tile.wanted;
            exchange(tile, List.of(), List.of());
        } else {
            exchange(tile, successors, made);
        }
        if (!tile.wanted) {
            successors.forEach(this::schedule);
        }
    }

    /** Takes away all cells at and below a tile, and gives some tiles new ones in the same frame. */
    private void exchange(ScatterTile tile, List<ScatterTile> successors, List<CrowdCell[]> made) {
        List<CrowdCell[]> removed = new ArrayList<>();
        collect(tile, removed, true);
        for (int i = 0; i < successors.size(); i++) {
            successors.get(i).cells = made.get(i);
            successors.get(i).stale = false;
        }
        held += count(made) - count(removed);
        if (count(made) + count(removed) > 0) {
            exchanges.add(new Exchange(removed, made));
        }
    }

    private static void collect(ScatterTile tile, List<CrowdCell[]> found, boolean taking) {
        if (tile.cells != null) {
            found.add(tile.cells);
            tile.cells = taking ? null : tile.cells;
        }
        tile.quarters.forEach(quarter -> collect(quarter, found, taking));
    }

    private static long count(List<CrowdCell[]> tiles) {
        long sum = 0;
        for (CrowdCell[] cells : tiles) {
            for (CrowdCell cell : cells) {
                sum += cell.count;
            }
        }
        return sum;
    }
}
