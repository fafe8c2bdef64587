package dev.lodestone.internal.terrain.draw;

import com.jme3.renderer.ViewPort;
import dev.lodestone.internal.render.LocalView;
import dev.lodestone.internal.terrain.bintree.TreeCounters;
import dev.lodestone.internal.terrain.bintree.TreeGround;
import dev.lodestone.internal.terrain.cabtt.AggregateGround;
import dev.lodestone.internal.terrain.cabtt.AggregateRefiner;
import dev.lodestone.internal.terrain.cabtt.AggregateTree;
import dev.lodestone.internal.terrain.cabtt.EditedLeafReplacer;
import dev.lodestone.internal.terrain.horizon.PlacedGround;

/** The tree of one terrain in one viewport, and the error at which it fits the cache. */
final class CabttView extends TerrainView {
    /** Triangles grow by about a third for this step in error, so one step back from half full never overfills. */
    private static final float STEP = 1.2f;

    /** Endless ground needs some aggregates at any error, and those may not fit either. */
    private static final float MOST_COARSENING = 1e9f;

    final AggregateTree tree;
    final EditedLeafReplacer renewal;
    final AggregateRefiner refiner;

    private final AggregateCache cache;
    private final PlacedGround placed;
    private boolean fresh = true;
    private double outOfRoomAt = Double.NaN;
    private long outOfRoomBudget;

    CabttView(ViewPort viewPort, AggregateCache cache, TreeGround ground, TreeCounters counts) {
        super(viewPort);
        this.cache = cache;
        tree = cache.addTree(ground, counts);
        renewal = new EditedLeafReplacer(tree);
        refiner = new AggregateRefiner(tree);
        placed = new PlacedGround(new AggregateGround(refiner));
    }

    @Override
    PlacedGround ground() {
        return placed;
    }

    @Override
    void release() {
        super.release();
        cache.removeTree(tree);
    }

    void update(LocalView view, float pixelError, int workBudget) {
        look(view, coarsened(pixelError));
        // A new view takes all that the cache has at once: it may be drawn only once, as the face of a light probe is.
        refiner.update(detail, fresh ? Integer.MAX_VALUE : workBudget);
        fresh = false;
        settled = !refiner.busy && !adaptToBudget();
    }

    /** Too little memory makes all of the terrain a little coarser, rather than whichever part asked last. */
    private boolean adaptToBudget() {
        if (refiner.outOfRoom && coarsening < MOST_COARSENING) {
            coarsening *= STEP;
            outOfRoomAt = refiner.travelled;
            outOfRoomBudget = cache.budget;
            return true;
        }
        boolean changedSince = refiner.travelled != outOfRoomAt || cache.budget != outOfRoomBudget;
        if (coarsening > 1 && changedSince && cache.admits(cache.heldBytes)) {
            coarsening = Math.max(1, coarsening / STEP);
            return true;
        }
        return false;
    }
}
