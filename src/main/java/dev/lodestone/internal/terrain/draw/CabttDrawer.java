package dev.lodestone.internal.terrain.draw;

import com.jme3.renderer.ViewPort;
import dev.lodestone.internal.control.ResolvedSettings;
import dev.lodestone.internal.control.Setting;
import dev.lodestone.internal.math.ErrorAllowance;
import dev.lodestone.internal.render.LocalView;
import dev.lodestone.internal.terrain.bintree.TerrainPiece;
import dev.lodestone.internal.terrain.cabtt.Aggregate;
import dev.lodestone.internal.terrain.cabtt.AggregateEdges;
import dev.lodestone.internal.terrain.cabtt.AggregateSelection;
import dev.lodestone.internal.terrain.endless.EndlessSnapshot;
import dev.lodestone.internal.terrain.field.EdgeProfile;
import dev.lodestone.internal.terrain.field.FieldSide;
import dev.lodestone.internal.terrain.paging.FieldVersion;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Draws a terrain from a cache of aggregates. */
public final class CabttDrawer extends TerrainDrawer<CabttView> {
    final AggregateCache cache;

    private final AggregateSelection selection = new AggregateSelection();
    private final List<Aggregate> visible = selection.visible;
    private final GpuGround layer;
    private long budget;

    public CabttDrawer(TerrainContext context) {
        super(context);
        SharedField shared = SharedField.of(context.heights());
        ResolvedSettings structure = context.structure();
        cache = AggregateCache.of(
                shared,
                shared.ground.grid.world != null,
                (int) structure.whole(Setting.AGGREGATION_LEVEL),
                structure.isOn(Setting.ADAPTIVE_INTERIOR),
                renderer);
        budget = structure.whole(Setting.AGGREGATE_CACHE_BYTES);
        EditPropagation edits = new EditPropagation(new FieldVersion(shared.ground, null), null);
        layer = new GpuField(
                shared,
                edits,
                FieldSampling.of(shared.ground.grid, 0, context.paged(), renderer),
                FIRST_PAGES,
                renderer);
        layer.catchUp(context.live());
    }

    /** For endless ground, with the units that one repeat of its texture coordinates covers. */
    public CabttDrawer(TerrainContext context, EndlessSnapshot ground, float textureSize) {
        super(context);
        ResolvedSettings structure = context.structure();
        cache = AggregateCache.of(
                List.of(ground.pages, textureSize),
                true,
                (int) structure.whole(Setting.AGGREGATION_LEVEL),
                structure.isOn(Setting.ADAPTIVE_INTERIOR),
                renderer);
        budget = structure.whole(Setting.AGGREGATE_CACHE_BYTES);
        layer = new GpuEndless(ground, textureSize, renderer);
    }

    @Override
    public boolean isBuiltFor(ResolvedSettings structure) {
        return cache.holds((int) structure.whole(Setting.AGGREGATION_LEVEL), structure.isOn(Setting.ADAPTIVE_INTERIOR));
    }

    @Override
    @Nullable
    String makeReady() {
        long wanted = context.structure().whole(Setting.AGGREGATE_CACHE_BYTES);
        // Splits are refused only when the cache fills up, so a tree that no longer fits has to grow again.
        if (wanted != budget && wanted > 0 && wanted < cache.heldBytes) {
            releaseViews();
        }
        budget = wanted;
        cache.budget = wanted;
        return null;
    }

    @Override
    CabttView createView(ViewPort viewer) {
        return new CabttView(viewer, cache, layer.ground(), context.counters());
    }

    @Override
    void update(CabttView view, @Nullable LocalView seen, float pixelError) {
        boolean current = layer.catchUp(context.live());
        boolean renewed = view.renewal.moveTo(layer.ground());
        if (seen != null) {
            view.update(seen, pixelError, (int) settings.whole(Setting.SPLIT_BUDGET));
        }
        view.settled &= renewed && current;
        view.settled |= cache.failure != null;
        cache.flush();
    }

    @Override
    void select(CabttView view, float @Nullable [] frustum) {

        selection.select(view.refiner, frustum);
    }

    @Override
    void makeResident(CabttView view, List<TerrainPiece> pieces) {
        for (int i = 0; i < pieces.size(); i++) {
            cache.makeResident((CachedAggregate) pieces.get(i), view.tree.ground());
        }
    }

    @Override
    void traceEdge(CabttView view, FieldSide side, EdgeProfile into) {
        AggregateEdges.trace(view.refiner, side, into);
    }

    @Override
    void endPass() {
        for (int i = 0; cache.budget == 0 && i < visible.size(); i++) {
            cache.gpu.remove((CachedAggregate) visible.get(i));
        }
    }

    @Override
    List<Aggregate> visible() {
        return visible;
    }

    @Override
    float errorShare(TerrainPiece piece, ErrorAllowance view) {
        return ((Aggregate) piece).errorShare(view);
    }

    @Override
    GpuGround layer() {
        return layer;
    }

    @Override
    GpuGround layerOf(CabttView view) {
        return layer;
    }

    @Override
    PieceStore store() {
        return cache.gpu.store;
    }

    @Override
    TerrainSplicer.Vertices vertices() {
        return TerrainSplicer.Vertices.BUFFERS;
    }

    @Override
    public long gpuBytes() {
        return store().bytes + layer.pageBytes();
    }

    @Override
    public long builds() {
        return cache.builds.get();
    }

    @Override
    public long hits() {
        return cache.hits;
    }

    @Override
    public void addNotes(Consumer<String> notes) {
        super.addNotes(notes);
        double coarsening = coarsening();
        if (coarsening > 1) {
            notes.accept(String.format(
                    Locale.ROOT,
                    "is drawn with %.1f times the error, as it does not fit a cache of %,d bytes; raise cacheBytes",
                    coarsening,
                    budget));
        }
        String failure = cache.failure;
        if (failure != null) {
            notes.accept(failure);
        }
    }
}
