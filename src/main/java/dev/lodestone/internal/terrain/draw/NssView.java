package dev.lodestone.internal.terrain.draw;

import com.jme3.renderer.ViewPort;
import dev.lodestone.internal.terrain.bintree.TerrainPiece;
import dev.lodestone.internal.terrain.bintree.TreeCounters;
import dev.lodestone.internal.terrain.horizon.PlacedGround;
import dev.lodestone.internal.terrain.nss.Chunk;
import dev.lodestone.internal.terrain.nss.ChunkStore;
import dev.lodestone.internal.terrain.nss.MorphedGround;
import dev.lodestone.internal.terrain.nss.PseudoViewpoint;
import dev.lodestone.internal.terrain.nss.Triangulation;
import dev.lodestone.internal.terrain.nss.VertexLattice;
import dev.lodestone.internal.terrain.paging.PageCache;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The mesh of a morphing terrain in one viewport: a coarse, even one until the real one has been grown. */
final class NssView extends TerrainView {
    private static final float STEP = 2;
    private static final float MOST_COARSENING = 1024;

    /** Pages that are no longer needed take some frames to make room. */
    private static final int PATIENCE = 32;

    Triangulation shown;

    private final ChunkStore store;
    private final TreeCounters counts;
    private @Nullable Triangulation coming;
    private @Nullable PlacedGround placed;
    private float requested;
    private long framesSinceChange;
    private int lastTriedAt;
    private boolean recovering;

    NssView(ViewPort viewPort, VertexLattice interim, ChunkStore store, TreeCounters counts) {
        super(viewPort);
        this.store = store;
        this.counts = counts;
        shown = new Triangulation(interim, store, counts);
    }

    @Override
    @Nullable
    PlacedGround ground() {
        MorphedGround surface = shown.ground();
        if (surface != null && (placed == null || placed.drawn != surface)) {
            placed = new PlacedGround(surface);
        }
        return surface == null ? null : placed;
    }

    @Override
    boolean isWithinBoxes(TerrainPiece piece) {
        MorphedGround surface = shown.ground();
        return surface != null && surface.isWithinBoxes((Chunk) piece);
    }

    /** Makes sure that there is something to draw. The interim mesh is small, and the same from anywhere. */
    void start(PseudoViewpoint any) {
        if (shown.viewpoint() == null) {
            shown.update(any, Integer.MAX_VALUE, true);
            settled = shown.viewpoint() != null;
        }
    }

    /** Its mesh over a lattice, whether shown or still growing; null if it has none. */
    @Nullable
    Triangulation over(VertexLattice lattice) {
        return shown.lattice == lattice ? shown : coming != null && coming.lattice == lattice ? coming : null;
    }

    /** The error to draw with. Too many pages make all of the terrain coarser, until there is ample room. */
    float coarsened(float pixelError, @Nullable PageCache pages) {
        if (pixelError != requested) {
            requested = pixelError;
            coarsening = 1;
        }
        int place = Arrays.hashCode(detail.eye);
        recovering = pages != null && coarsening > 1 && pages.hasAmpleRoom() && place != lastTriedAt;
        if (pages != null && pages.hasOverflowed() && framesSinceChange > PATIENCE) {
            coarsening = Math.min(coarsening * STEP, MOST_COARSENING);
            framesSinceChange = 0;
            (coming == null ? shown : coming).abandonGrowth();
        } else if (recovering && framesSinceChange > PATIENCE) {
            // A teleport needs room for two trees only for a moment. Once from each place, or it might never rest.
            coarsening = Math.max(1, coarsening / STEP);
            framesSinceChange = 0;
            lastTriedAt = place;
        }
        framesSinceChange++;
        return coarsened(pixelError);
    }

    void update(VertexLattice lattice, PseudoViewpoint target, int budget, boolean coherent) {
        if (shown.lattice != lattice && coming == null) {
            coming = new Triangulation(lattice, store, counts);
        }
        settled = (coming == null ? shown : coming).update(target, budget, coherent) && !recovering;
        if (coming != null && coming.viewpoint() != null) {
            shown.discard();
            shown = coming;
            coming = null;
        }
    }

    @Override
    void release() {
        super.release();
        shown.discard();
    }
}
