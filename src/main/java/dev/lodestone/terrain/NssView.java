package dev.lodestone.terrain;

import com.jme3.renderer.ViewPort;
import dev.lodestone.internal.bintree.Counts;
import dev.lodestone.internal.nss.ChunkStore;
import dev.lodestone.internal.nss.Lattice;
import dev.lodestone.internal.nss.Triangulation;
import dev.lodestone.internal.nss.Viewpoint;
import org.jspecify.annotations.Nullable;

/** The mesh of a morphing terrain in one viewport: a coarse, even one until the real one has been grown. */
final class NssView extends TerrainView {
    Triangulation shown;

    private final ChunkStore store;
    private final Counts counts;
    private @Nullable Triangulation coming;

    NssView(ViewPort viewPort, Lattice interim, ChunkStore store, Counts counts) {
        super(viewPort);
        this.store = store;
        this.counts = counts;
        shown = new Triangulation(interim, store, counts);
    }

    /** Makes sure that there is something to draw. The interim mesh is small, and the same from anywhere. */
    void start(Viewpoint any) {
        if (shown.viewpoint() == null) {
            shown.update(any, Integer.MAX_VALUE, true);
        }
    }

    void update(Lattice lattice, Viewpoint target, int budget, boolean coherent) {
        if (shown.lattice != lattice && coming == null) {
            coming = new Triangulation(lattice, store, counts);
        }
        settled = (coming == null ? shown : coming).update(target, budget, coherent);
        if (coming != null && coming.viewpoint() != null) {
            shown.discard();
            shown = coming;
            coming = null;
        }
    }

    @Override
    void release() {
        shown.discard();
    }
}
