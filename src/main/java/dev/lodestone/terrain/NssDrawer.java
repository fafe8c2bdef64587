package dev.lodestone.terrain;

import com.jme3.math.FastMath;
import com.jme3.renderer.TextureUnitException;
import com.jme3.renderer.ViewPort;
import com.jme3.texture.Image;
import com.jme3.texture.Texture2D;
import com.jme3.util.BufferUtils;
import dev.lodestone.internal.control.Setting;
import dev.lodestone.internal.render.DataTextures;
import dev.lodestone.internal.render.LocalView;
import dev.lodestone.internal.render.RenderHook;
import dev.lodestone.internal.terrain.bintree.BintreeField;
import dev.lodestone.internal.terrain.field.Grid;
import dev.lodestone.internal.terrain.nss.Chunk;
import dev.lodestone.internal.terrain.nss.PseudoViewpoint;
import dev.lodestone.internal.terrain.nss.SplittingSpaces;
import dev.lodestone.internal.terrain.nss.VertexLattice;
import dev.lodestone.internal.terrain.paging.FieldVersion;
import dev.lodestone.internal.terrain.paging.PageCache;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Draws a terrain from splitting spaces, and tells the shader the viewpoint that its mesh was made for. */
final class NssDrawer extends TerrainDrawer<NssView> {
    private static final int FIRST_INTERIM_PAGES = 48;

    private final NssControl control;
    private final SpacesBake bake;
    private final Samples samples;
    private final Texture2D noSpaces =
            DataTextures.over(BufferUtils.createByteBuffer(Short.BYTES), Image.Format.R16UI, 1, 1);
    private final @Nullable Texture2D noise;
    private final PseudoViewpoint target = new PseudoViewpoint();

    /** The even mesh that needs no spaces, and the real one once there are some. */
    private final NssLayer interim;

    private @Nullable NssLayer baked;
    private Store store;

    // What holds for the present pass.
    private NssLayer drawn;
    private PseudoViewpoint drawnFrom = target;
    private List<Chunk> visible = List.of();

    NssDrawer(NssControl control, Heights heights, SpacesBake bake, boolean paged, RenderHook hook) {
        super(control, heights, hook);
        this.control = control;
        this.bake = bake;
        samples = Samples.of(bake.shared.ground.grid, SplittingSpaces.MARGIN, paged, renderer);
        store = Store.open(Store.Kind.CHUNKS, renderer);
        interim = layerOver(null, FIRST_INTERIM_PAGES);
        drawn = interim;
        noise = interim.lattice.detailLevels > 0
                ? DetailTexture.of(control.getDetailSource(), control.getDetailSeed())
                : null;
    }

    @Override
    NssView createView(ViewPort viewer) {
        return new NssView(viewer, interim.lattice, store, control.stats.counts);
    }

    @Override
    public boolean draw(RenderHook hook, ViewPort viewer) {
        if (store.isLost()) {
            views.clear();
            store = Store.open(Store.Kind.CHUNKS, renderer);
        }
        if (samples == Samples.NONE) {
            control.notes.warn(
                    "is not drawn: this driver has no integer textures that are large enough;" + " use a CabttControl");
            return true;
        }
        return super.draw(hook, viewer);
    }

    @Override
    void update(NssView view, @Nullable LocalView seen, float pixelError) {
        boolean baking = !bake.isDone();
        SpacesBake.Result result = bake.result;
        if (baked == null && result != null) {
            baked = layerOver(result.spaces(), FIRST_PAGES);
        }
        Grid latest = heights.snapshot();
        if (view.shown.lattice == interim.lattice) {
            interim.advance(latest, views);
        }
        NssLayer best = baked == null ? interim : baked;
        if (best != interim) {
            best.advance(latest, views);
        }
        if (seen != null) {
            view.look(seen, view.coarsened(pixelError, best.field.paged()));
            view.detail.morphRange = setting(Setting.MORPH_RANGE, control.getMorphRange());
            float ground = best.lattice.detailLevels > 0 ? groundUnder(seen.eye, best) : 0;
            target.set(best.lattice, view.detail, ground, control.isEllipsoid() ? 2 : 1, control.getDetailAmplitude());
        }
        view.start(target);
        if (seen != null && best != interim) {
            view.update(best.lattice, target, control.getWorkBudget(), control.isFrameCoherent());
        }
        view.settled |= best.field.hasFailed();
        view.settled &= !baking && best.field.follower.hasReached(latest);
    }

    @Override
    void select(NssView view, float @Nullable [] frustum) {
        PseudoViewpoint from = view.shown.viewpoint();
        drawnFrom = from == null ? target : from;
        drawn = baked == null || view.shown.lattice == interim.lattice ? interim : baked;
        visible = view.shown.visible(frustum);
    }

    @Override
    void workAhead(NssView view) {
        view.shown.startWorker();
    }

    @Override
    void bindMore(Binding to) throws TextureUnitException {
        VertexLattice lattice = drawn.lattice;
        SplittingSpaces spaces = lattice.spaces;
        SpacesBake.Result result = bake.result;
        if (samples != Samples.PAGED) {
            to.texture("g_LodestoneSpaces", spaces == null || result == null ? noSpaces : result.texture());
        }
        if (noise != null) {
            to.texture("g_LodestoneNoise", noise);
        }
        PseudoViewpoint from = drawnFrom;
        to.vector("g_LodestoneEye", from.eye[0], from.eye[1], from.eye[2], from.eye[3]);
        to.vector("g_LodestoneScales", from.scales[0], from.scales[1], from.scales[2], from.errorScale);
        to.vector("g_LodestoneMorph", from.perDistance, from.least, from.morphRange, from.detailReach);
        to.vector(
                "g_LodestoneTree",
                (float) lattice.detailLevels,
                (float) lattice.subdivisions,
                (float) lattice.rootHalf,
                (float) lattice.forcedHalf);
        to.vector("g_LodestoneUnits", spaces == null ? 0 : spaces.unit, control.getDetailAmplitude(), 0, 0);
        if (spaces != null) {
            to.vector("g_LodestoneRange", spaces.floor, spaces.ceiling, from.highest, 0);
        }
    }

    @Override
    List<Chunk> visible() {
        return visible;
    }

    @Override
    FieldLayer layer() {
        return drawn.field;
    }

    @Override
    FieldLayer layerOf(NssView view) {
        return baked == null || view.shown.lattice == interim.lattice ? interim.field : baked.field;
    }

    @Override
    Store store() {
        return store;
    }

    @Override
    TerrainShaders.Vertices vertices() {
        return noise == null ? TerrainShaders.Vertices.MORPHED : TerrainShaders.Vertices.MORPHED_WITH_DETAIL;
    }

    @Override
    long gpuBytes() {
        SpacesBake.Result result = bake.result;
        long whole = (long) bake.shared.ground.grid.data.capacity()
                + (result == null ? 0 : result.spaces().data.capacity());
        return store.bytes
                + (samples == Samples.PAGED ? 0 : whole)
                + interim.field.pageBytes()
                + (baked == null ? 0 : baked.field.pageBytes());
    }

    @Override
    long builds() {
        return store.uploads;
    }

    @Override
    long hits() {
        return control.stats.counts.hits;
    }

    @Override
    void addNotes(Consumer<String> notes) {
        (baked == null ? interim : baked).field.addNotes(notes);
        if (coarsening() > 1) {
            notes.accept(String.format(
                    Locale.ROOT,
                    "is drawn with %.1f times the error, as the pages for more detail do not fit the GPU",
                    coarsening()));
        }
    }

    @Override
    void release() {
        releaseViews();
        interim.field.release();
        if (baked != null) {
            baked.field.release();
        }
    }

    private NssLayer layerOver(@Nullable SplittingSpaces spaces, int firstPages) {
        Follower follower = new Follower(new FieldVersion(bake.shared.ground, spaces), bake);
        return new NssLayer(new FieldLayer(bake.shared, follower, samples, firstPages, renderer), control);
    }

    private static float groundUnder(float[] eye, NssLayer layer) {
        BintreeField ground = layer.lattice.ground;
        float x = FastMath.clamp(eye[0] / ground.cellX + ground.lastX / 2f, 0, (float) ground.lastX);
        float z = FastMath.clamp(eye[2] / ground.cellZ + ground.lastZ / 2f, 0, (float) ground.lastZ);
        PageCache pages = layer.field.paged();
        return pages == null ? (float) Queries.height(ground.grid, x, z) : pages.heightNear(x, z);
    }
}
