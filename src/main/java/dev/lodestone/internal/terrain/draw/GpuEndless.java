package dev.lodestone.internal.terrain.draw;

import com.jme3.math.Matrix4f;
import com.jme3.renderer.Camera;
import com.jme3.renderer.Renderer;
import com.jme3.renderer.TextureUnitException;
import com.jme3.texture.Image;
import com.jme3.texture.Texture2D;
import com.jme3.util.BufferUtils;
import dev.lodestone.internal.render.DataTextures;
import dev.lodestone.internal.render.GlObjects;
import dev.lodestone.internal.render.LocalView;
import dev.lodestone.internal.render.TextureWriter;
import dev.lodestone.internal.render.UniformBinder;
import dev.lodestone.internal.terrain.endless.EndlessSnapshot;
import dev.lodestone.internal.terrain.endless.EndlessTree;
import dev.lodestone.internal.terrain.endless.PageSlots;
import dev.lodestone.internal.terrain.endless.PageWindow;
import dev.lodestone.internal.terrain.endless.SamplePage;
import dev.lodestone.internal.terrain.endless.SourcePages;
import dev.lodestone.internal.terrain.field.LiveHeights;
import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Endless ground as its shaders have it: one atlas of pages for all views, and a table of them for each. */
final class GpuEndless extends GpuGround {
    private static final int PAGE_BYTES = SamplePage.SIDE * SamplePage.SIDE * Float.BYTES;
    private static final int WIDEST_ATLAS = 4096;

    /** The pages stay on the heap too, to be sent again when the atlas grows or the context restarts. */
    private static final int MOST_PAGES =
            (int) Math.min(8192, Runtime.getRuntime().maxMemory() / 4 / PAGE_BYTES);

    private final Renderer renderer;
    private final float textureSize;
    private final PageSlots slots = new PageSlots();
    private final TextureWriter writer = new TextureWriter();
    private final ByteBuffer staging = BufferUtils.createByteBuffer(PAGE_BYTES);
    private final ViewReach reach = new ViewReach();
    private final int across;
    private final int mostRows;
    private EndlessTree tree;

    /** Until a material reads the pages, it is one texel. */
    private Texture2D atlas = DataTextures.empty(Image.Format.R32F, 1, 1);

    /** What the views of this round may come to require. */
    private int wanted;

    GpuEndless(EndlessSnapshot ground, float textureSize, Renderer renderer) {
        super(FieldSampling.canReadSamples(renderer) ? FieldSampling.ENDLESS : FieldSampling.NONE);
        this.renderer = renderer;
        this.textureSize = textureSize;
        tree = new EndlessTree(ground, textureSize);
        int largest = FieldSampling.largestTexture(renderer);
        across = Math.max(1, Math.min(largest, WIDEST_ATLAS) / SamplePage.SIDE);
        mostRows = Math.max(1, Math.min(largest / SamplePage.SIDE, MOST_PAGES / across));
    }

    @Override
    EndlessTree ground() {
        return tree;
    }

    @Override
    boolean catchUp(LiveHeights heights) {
        EndlessSnapshot latest = (EndlessSnapshot) heights.ground();
        if (latest != tree.ground) {
            tree = new EndlessTree(latest, textureSize);
        }
        if (slots.isFull() && canGrow()) {
            int rows = Math.min(mostRows, Math.max(wanted, slots.capacity() * 5 / 4) / across + 1);
            GlObjects.free(atlas.getImage());
            atlas = DataTextures.empty(Image.Format.R32F, across * SamplePage.SIDE, rows * SamplePage.SIDE);
            slots.growTo(rows * across);
        }
        wanted = 0;
        slots.admit();
        return true;
    }

    @Override
    void limit(LocalView seen, Camera camera, Matrix4f world) {
        reach.limit(seen, camera, world, tree.ground);
    }

    @Override
    boolean requireNormals(TerrainView view, @Nullable LocalView seen) {
        PageWindow window = view.pageTable().window;
        if (seen != null) {
            window.look(view.detail, seen.pixelPerDistance, seen.leastPixel, tree.ground, slots);
        }
        wanted += window.mostPages();
        return window.require(tree.ground, slots) && !(slots.isFull() && canGrow());
    }

    @Override
    void flush() {
        if (atlas.getImage().isUpdateNeeded()) {
            writer.upload(renderer, atlas);
            slots.growTo(slots.capacity());
        }
        for (int slot = slots.changed.nextSetBit(0); slot >= 0; slot = slots.changed.nextSetBit(slot + 1)) {
            SamplePage page = slots.pageIn(slot);
            if (page != null) {
                int side = SamplePage.SIDE;
                staging.put(0, page.grid.data, 0, PAGE_BYTES);
                writer.write(renderer, atlas, staging, slot % across * side, slot / across * side, side, side);
            }
        }
        slots.changed.clear();
    }

    @Override
    void bind(UniformBinder to, TerrainView view) throws TextureUnitException {
        PageWindow window = view.pageTable().window;
        SourcePages pages = tree.ground.pages;
        SourcePages.Range typical = pages.typical();
        to.texture("g_LodestonePages", atlas);
        to.texture("g_LodestonePageTable", view.pageTable().texture());
        to.vector("g_LodestoneCells", pages.cellSize, pages.cellSize, (float) window.topLevel, (float) across);
        to.vector("g_LodestoneExtent", 0, 0, typical.low(), typical.high());
        to.vector("g_LodestoneHalo", window.x, window.z, window.above, 1 / window.radius);
    }

    @Override
    long pageBytes() {
        return (long) slots.capacity() * PAGE_BYTES;
    }

    @Override
    void addNotes(Consumer<String> notes) {
        String failure = slots.failure();
        if (failure != null) {
            notes.accept(failure);
        }
        if (slots.isFull() && !canGrow()) {
            notes.accept("is shaded coarsely in places, as its views need more than " + slots.capacity() + " pages");
        }
        if (reach.cutOffAt > 0) {
            notes.accept(String.format(
                    Locale.ROOT,
                    "ends %,.0f units from the eye, before the far plane; larger cells, or a loader with more levels,"
                            + " reach further",
                    reach.cutOffAt));
        }
    }

    @Override
    void release() {
        GlObjects.free(atlas.getImage());
    }

    private boolean canGrow() {
        return slots.capacity() < mostRows * across;
    }
}
