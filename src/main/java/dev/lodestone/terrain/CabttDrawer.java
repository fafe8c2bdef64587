package dev.lodestone.terrain;

import com.jme3.renderer.ViewPort;
import dev.lodestone.internal.math.ErrorAllowance;
import dev.lodestone.internal.render.LocalView;
import dev.lodestone.internal.render.RenderHook;
import dev.lodestone.internal.terrain.cabtt.Aggregate;
import dev.lodestone.internal.terrain.cabtt.AggregateSelection;
import dev.lodestone.internal.terrain.field.Grid;
import dev.lodestone.internal.terrain.paging.FieldVersion;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Draws a terrain from a cache of aggregates. */
final class CabttDrawer extends TerrainDrawer<CabttView> {
    final AggregateCache cache;

    private final CabttControl control;
    private final AggregateSelection selection = new AggregateSelection();
    private final List<Aggregate> visible = selection.visible;
    private final FieldLayer layer;

    CabttDrawer(CabttControl control, Heights heights, boolean paged, RenderHook hook) {
        super(control, heights, hook);
        this.control = control;
        SharedField shared = SharedField.of(heights);
        cache = shared.cache(control.getAggregationLevel(), control.isAdaptiveInterior(), renderer);
        Follower follower = new Follower(new FieldVersion(shared.ground, null), null);
        layer = new FieldLayer(
                shared, follower, Samples.of(shared.ground.grid, 0, paged, renderer), FIRST_PAGES, renderer);
        layer.advance(heights.snapshot());
    }

    @Override
    CabttView createView(ViewPort viewer) {
        return new CabttView(viewer, cache, layer.version().ground(), control.stats.counts);
    }

    @Override
    void update(CabttView view, @Nullable LocalView seen, float pixelError) {
        cache.budget = control.getCacheBytes();
        Grid latest = heights.snapshot();
        layer.admit(true);
        layer.advance(latest);
        boolean renewed = view.renewal.moveTo(layer.version().ground());
        if (seen != null) {
            view.update(seen, pixelError, control.getWorkBudget());
        }
        view.settled &= renewed && layer.follower.hasReached(latest);
        view.settled |= cache.failure != null;
        cache.flush();
    }

    @Override
    void select(CabttView view, float @Nullable [] frustum) {
        cache.budget = control.getCacheBytes();
        selection.select(view.refiner, frustum);
        for (int i = 0; i < visible.size(); i++) {
            cache.makeResident(visible.get(i), view.tree.ground());
        }
    }

    @Override
    void endPass() {
        for (int i = 0; cache.budget == 0 && i < visible.size(); i++) {
            cache.store.remove(visible.get(i));
        }
    }

    @Override
    List<Aggregate> visible() {
        return visible;
    }

    @Override
    float errorShare(int piece, ErrorAllowance view) {
        return visible.get(piece).errorShare(view);
    }

    @Override
    FieldLayer layer() {
        return layer;
    }

    @Override
    FieldLayer layerOf(CabttView view) {
        return layer;
    }

    @Override
    Store store() {
        return cache.store;
    }

    @Override
    TerrainShaders.Vertices vertices() {
        return TerrainShaders.Vertices.BUFFERS;
    }

    @Override
    long gpuBytes() {
        return cache.store.bytes + layer.pageBytes();
    }

    @Override
    long builds() {
        return cache.builds.get();
    }

    @Override
    long hits() {
        return cache.hits;
    }

    @Override
    void addNotes(Consumer<String> notes) {
        super.addNotes(notes);
        double coarsening = coarsening();
        if (coarsening > 1) {
            notes.accept(String.format(
                    Locale.ROOT,
                    "is drawn with %.1f times the error, as it does not fit a cache of %,d bytes; raise cacheBytes",
                    coarsening,
                    control.getCacheBytes()));
        }
        String failure = cache.failure;
        if (failure != null) {
            notes.accept(failure);
        }
    }
}
