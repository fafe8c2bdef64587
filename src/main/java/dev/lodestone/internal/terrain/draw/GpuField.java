package dev.lodestone.internal.terrain.draw;

import com.jme3.renderer.Renderer;
import com.jme3.renderer.TextureUnitException;
import dev.lodestone.internal.render.LocalView;
import dev.lodestone.internal.render.UniformBinder;
import dev.lodestone.internal.terrain.bintree.BintreeField;
import dev.lodestone.internal.terrain.field.Grid;
import dev.lodestone.internal.terrain.field.GridSnapshot;
import dev.lodestone.internal.terrain.field.LiveHeights;
import dev.lodestone.internal.terrain.field.SampleRegion;
import dev.lodestone.internal.terrain.paging.FieldVersion;
import dev.lodestone.internal.terrain.paging.PageAtlas;
import dev.lodestone.internal.terrain.paging.PageCache;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One terrain's field as its shaders have it: the version that is drawn, and the pages of it that are on the GPU. */
final class GpuField extends GpuGround {
    /** A row is 32 KiB, here and on the GPU. Direct memory is as large as the heap unless told, and growing copies. */
    private static final int MOST_ROWS =
            (int) Math.min(12_288, Runtime.getRuntime().maxMemory() / 2 / PageAtlas.ROW_BYTES);

    private static final int FIRST_EDITED_PAGES = 32;

    final EditPropagation edits;

    private final SharedField shared;
    private final Renderer renderer;
    private final int firstPages;
    private @Nullable PageCache pages;
    private @Nullable AtlasTexture texture;

    /** If it is paged, it starts with room for a number of pages. */
    GpuField(SharedField shared, EditPropagation edits, FieldSampling samples, int firstPages, Renderer renderer) {
        super(samples);
        this.shared = shared;
        this.edits = edits;
        this.firstPages = firstPages;
        this.renderer = renderer;
    }

    FieldVersion version() {
        return edits.version;
    }

    @Override
    BintreeField ground() {
        return version().ground();
    }

    @Override
    boolean catchUp(LiveHeights heights) {
        Grid latest = ((GridSnapshot) heights.ground()).grid;
        admit(true);
        advance(latest);
        return edits.hasReached(latest);
    }

    @Override
    boolean requireNormals(TerrainView view, @Nullable LocalView seen) {
        PageCache cache = paged();
        if (cache != null && seen != null) {
            view.normalPages.look(seen, ground(), cache);
        }
        return cache == null || view.normalPages.require(cache) || hasFailed();
    }

    /** The cache of a paged field, made when first asked for; null for any other. */
    @Nullable
    PageCache paged() {
        return samples == FieldSampling.PAGED ? cache(firstPages) : null;
    }

    /** Works toward a grid. Returns where the version has just changed, or null if it is still the same. */
    @Nullable
    List<SampleRegion> advance(Grid latest) {
        List<SampleRegion> changes = edits.advance(latest);
        boolean whole = samples != FieldSampling.NONE && samples != FieldSampling.PAGED;
        if (changes != null && whole && !FieldSampling.hasRoomForPages(renderer)) {
            crowded = true;
        } else if (changes != null && whole) {
            samples = samples.edited();
            PageCache edited = cache(FIRST_EDITED_PAGES);
            edited.update(version(), changes);
            crowded |= edited.hasOverflowed();
        } else if (changes != null && pages != null) {
            pages.update(version(), changes);
        }
        return changes;
    }

    /** Takes in the pages that have been read; see {@link PageCache#admit}. */
    void admit(boolean mayEvict) {
        if (pages != null && samples == FieldSampling.PAGED) {
            pages.admit(mayEvict);
        }
    }

    @Override
    void flush() {
        if (texture != null) {
            texture.flush();
        }
    }

    @Override
    void bind(UniformBinder to, TerrainView view) throws TextureUnitException {
        view.normalPages.bind(to);
        if (samples != FieldSampling.PAGED) {
            to.texture("g_LodestoneHeights", shared.texture);
        }
        paged();
        if (texture != null) {
            to.texture("g_LodestonePages", texture.texture());
        }
        BintreeField ground = version().ground();
        to.vector("g_LodestoneCells", ground.cellX, ground.cellZ, ground.grid.scale, ground.grid.offset);
        to.vector(
                "g_LodestoneExtent", (float) ground.lastX, (float) ground.lastZ, ground.grid.min(), ground.grid.max());
    }

    /** Whether waiting for pages would be in vain. */
    boolean hasFailed() {
        return pages != null && pages.failure() != null;
    }

    @Override
    long pageBytes() {
        return texture == null ? 0 : texture.gpuBytes();
    }

    @Override
    void addNotes(Consumer<String> notes) {
        String failure = edits.failure != null || pages == null ? edits.failure : pages.failure();
        if (failure != null) {
            notes.accept(failure);
        }
    }

    @Override
    void release() {
        if (texture != null) {
            texture.dispose();
        }
    }

    private PageCache cache(int room) {
        PageCache cache = pages;
        if (cache == null) {
            cache = new PageCache(
                    version(),
                    samples != FieldSampling.PAGED,
                    room,
                    Math.min(MOST_ROWS, FieldSampling.largestTexture(renderer)));
            pages = cache;
            texture = new AtlasTexture(cache.atlas, renderer);
        }
        return cache;
    }
}
