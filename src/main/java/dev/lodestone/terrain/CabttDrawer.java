package dev.lodestone.terrain;

import com.jme3.renderer.Renderer;
import com.jme3.renderer.ViewPort;
import dev.lodestone.internal.cabtt.Aggregate;
import dev.lodestone.internal.view.LocalView;
import dev.lodestone.internal.view.RenderHook;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Draws a terrain from a cache of aggregates. */
final class CabttDrawer extends TerrainDrawer<CabttView> {
    final AggregateCache cache;

    private final CabttControl control;
    private final List<Aggregate> visible = new ArrayList<>();
    private final Consumer<Aggregate> addVisible = visible::add;

    CabttDrawer(CabttControl control, SharedField shared, RenderHook hook) {
        super(control, shared, hook, 0);
        this.control = control;
        cache = shared.cache(control.getAggregationLevel(), control.isAdaptiveInterior(), renderer);
    }

    @Override
    CabttView createView(ViewPort viewer) {
        return new CabttView(viewer, cache, control.stats.counts);
    }

    @Override
    void update(CabttView view, @Nullable LocalView seen, float pixelError) {
        cache.budget = control.getCacheBytes();
        if (seen != null) {
            view.update(seen, pixelError, control.getWorkBudget());
        }
        view.settled |= cache.failure != null;
        cache.flush(renderer);
    }

    @Override
    long select(CabttView view, float @Nullable [] frustum) {
        cache.budget = control.getCacheBytes();
        visible.clear();
        view.tree.forEachLeaf(view.detail, frustum, addVisible);
        long triangles = 0;
        for (int i = 0; i < visible.size(); i++) {
            cache.makeResident(visible.get(i), renderer);
            visible.get(i).chooseStep(view.detail);
            triangles += visible.get(i).triangles;
        }
        return triangles;
    }

    @Override
    public void draw(Renderer through) {
        cache.residency.store.draw(visible, through);
    }

    @Override
    void endPass() {
        for (int i = 0; cache.budget == 0 && i < visible.size(); i++) {
            cache.residency.remove(visible.get(i));
        }
    }

    @Override
    TerrainShaders.Vertices vertices() {
        return TerrainShaders.Vertices.BUFFERS;
    }

    @Override
    int drawCalls() {
        return cache.residency.store.drawCalls(visible.size());
    }

    @Override
    String path() {
        return cache.residency.store.path();
    }

    @Override
    long gpuBytes() {
        return cache.residency.bytes;
    }

    @Override
    long builds() {
        return cache.builds.get();
    }

    @Override
    long uploadedBytes() {
        return cache.residency.uploadedBytes;
    }

    @Override
    void addNotes(Consumer<String> notes) {
        double coarsening =
                views.stream().mapToDouble(view -> view.coarsening).max().orElse(1);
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
