package dev.lodestone.internal.terrain.draw;

import com.jme3.math.FastMath;
import com.jme3.renderer.TextureUnitException;
import com.jme3.renderer.ViewPort;
import com.jme3.texture.Image;
import com.jme3.texture.Texture2D;
import com.jme3.util.BufferUtils;
import dev.lodestone.internal.control.ResolvedSettings;
import dev.lodestone.internal.control.Setting;
import dev.lodestone.internal.render.DataTextures;
import dev.lodestone.internal.render.LocalView;
import dev.lodestone.internal.render.UniformBinder;
import dev.lodestone.internal.terrain.bintree.BintreeField;
import dev.lodestone.internal.terrain.field.EdgeProfile;
import dev.lodestone.internal.terrain.field.FieldSide;
import dev.lodestone.internal.terrain.field.Grid;
import dev.lodestone.internal.terrain.nss.Chunk;
import dev.lodestone.internal.terrain.nss.MorphedEdge;
import dev.lodestone.internal.terrain.nss.PseudoViewpoint;
import dev.lodestone.internal.terrain.nss.SplittingSpaces;
import dev.lodestone.internal.terrain.nss.VertexLattice;
import dev.lodestone.internal.terrain.paging.FieldVersion;
import dev.lodestone.internal.terrain.paging.PageCache;
import dev.lodestone.internal.terrain.query.SurfaceInterpolation;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Draws a terrain from splitting spaces, and tells the shader the viewpoint that its mesh was made for. */
public final class NssDrawer extends TerrainDrawer<NssView> {
    private static final int FIRST_INTERIM_PAGES = 48;

    private final SharedField shared;
    private final @Nullable SpacesBake bake;
    private final int subdivisions;
    private final int detailLevels;
    private final float detailAmplitude;
    private final double seed;
    private final FieldSampling samples;
    private final Texture2D noSpaces =
            DataTextures.over(BufferUtils.createByteBuffer(Short.BYTES), Image.Format.R16UI, 1, 1);
    private final @Nullable Texture2D noise;
    private final MorphedEdge edge;
    private final PseudoViewpoint target = new PseudoViewpoint();

    /** The even mesh that needs no spaces, and the real one once there are some. */
    private final NssField interim;

    private @Nullable NssField baked;
    private PieceStore store;

    // What holds for the present pass.
    private NssField drawn;
    private PseudoViewpoint drawnFrom = target;
    private List<Chunk> visible = List.of();

    /** With no bake, as after a cancel, it draws the even mesh. */
    public NssDrawer(
            TerrainContext context,
            int subdivisions,
            @Nullable SpacesBake bake,
            Function<@Nullable Long, Texture2D> noiseOfSeed) {
        super(context);
        this.subdivisions = subdivisions;
        this.bake = bake;
        shared = SharedField.of(context.heights());
        detailLevels = (int) context.structure().whole(Setting.DETAIL_LEVELS);
        detailAmplitude = context.structure().number(Setting.DETAIL_AMPLITUDE);
        seed = context.structure().exact(Setting.DETAIL_SEED);
        samples = FieldSampling.of(shared.ground.grid, SplittingSpaces.MARGIN, context.paged(), renderer);
        store = PieceStore.open(PieceStore.Kind.CHUNKS, renderer);
        interim = layerOver(null, FIRST_INTERIM_PAGES);
        drawn = interim;
        noise = interim.lattice.detailLevels == 0
                ? null
                : noiseOfSeed.apply(Double.isNaN(seed) ? null : Long.valueOf((long) seed));
        edge = new MorphedEdge(
                interim.lattice,
                noise == null ? null : noise.getImage().getData(0).asFloatBuffer(),
                detailAmplitude);
    }

    @Override
    public boolean isBuiltFor(ResolvedSettings structure) {
        return detailLevels == structure.whole(Setting.DETAIL_LEVELS)
                && detailAmplitude == structure.number(Setting.DETAIL_AMPLITUDE)
                && Double.compare(seed, structure.exact(Setting.DETAIL_SEED)) == 0;
    }

    @Override
    NssView createView(ViewPort viewer) {
        return new NssView(viewer, interim.lattice, store, context.counters());
    }

    @Override
    @Nullable
    String makeReady() {
        if (store.isLost()) {
            views.clear();
            store = PieceStore.open(PieceStore.Kind.CHUNKS, renderer);
        }
        if (samples == FieldSampling.NONE) {
            return "this driver cannot read the samples in a shader, or has no texture large enough";
        }
        return null;
    }

    @Override
    void update(NssView view, @Nullable LocalView seen, float pixelError) {
        boolean baking = bake != null && !bake.isDone();
        SpacesBake.Result result = bake == null ? null : bake.result;
        if (baked == null && result != null) {
            baked = layerOver(result.spaces(), FIRST_PAGES);
        }
        Grid latest = context.heights().snapshot();
        if (view.shown.lattice == interim.lattice) {
            interim.advance(latest, views);
        }
        NssField best = baked == null ? interim : baked;
        if (best != interim) {
            best.advance(latest, views);
        }
        if (seen != null) {
            view.look(seen, view.coarsened(pixelError, best.field.paged()));
            view.detail.morphRange = settings.number(Setting.MORPH_RANGE);
            float ground = best.lattice.detailLevels > 0 ? groundUnder(seen.eye, best) : 0;
            target.set(best.lattice, view.detail, ground, settings.isOn(Setting.ELLIPSOID) ? 2 : 1, detailAmplitude);
        }
        view.start(target);
        if (seen != null && best != interim) {
            view.update(
                    best.lattice,
                    target,
                    (int) settings.whole(Setting.NODE_BUDGET),
                    settings.isOn(Setting.FRAME_COHERENT));
        }
        view.settled |= best.field.hasFailed();
        view.settled &= !baking && best.field.edits.hasReached(latest);
    }

    @Override
    void select(NssView view, float @Nullable [] frustum) {
        PseudoViewpoint from = view.shown.viewpoint();
        drawnFrom = from == null ? target : from;
        drawn = baked == null || view.shown.lattice == interim.lattice ? interim : baked;
        visible = view.shown.visible(frustum);
    }

    @Override
    void traceEdge(NssView view, FieldSide side, EdgeProfile into) {
        PseudoViewpoint from = view.shown.viewpoint();
        if (from != null) {
            edge.trace(view.shown.lattice, from, side, into);
        }
    }

    @Override
    void workAhead(NssView view) {
        view.shown.startWorker();
    }

    @Override
    void bindMore(UniformBinder to) throws TextureUnitException {
        VertexLattice lattice = drawn.lattice;
        SplittingSpaces spaces = lattice.spaces;
        SpacesBake.Result result = bake == null ? null : bake.result;
        if (samples != FieldSampling.PAGED) {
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
        to.vector("g_LodestoneUnits", spaces == null ? 0 : spaces.unit, detailAmplitude, 0, 0);
        if (spaces != null) {
            to.vector("g_LodestoneRange", spaces.floor, spaces.ceiling, from.highest, 0);
        }
    }

    @Override
    List<Chunk> visible() {
        return visible;
    }

    @Override
    GpuField layer() {
        return drawn.field;
    }

    @Override
    GpuField layerOf(NssView view) {
        return baked == null || view.shown.lattice == interim.lattice ? interim.field : baked.field;
    }

    @Override
    PieceStore store() {
        return store;
    }

    @Override
    TerrainSplicer.Vertices vertices() {
        return noise == null ? TerrainSplicer.Vertices.MORPHED : TerrainSplicer.Vertices.MORPHED_WITH_DETAIL;
    }

    @Override
    public long gpuBytes() {
        SpacesBake.Result result = bake == null ? null : bake.result;
        long whole = (long) shared.ground.grid.data.capacity()
                + (result == null ? 0 : result.spaces().data.capacity());
        return store.bytes
                + (samples == FieldSampling.PAGED ? 0 : whole)
                + interim.field.pageBytes()
                + (baked == null ? 0 : baked.field.pageBytes());
    }

    @Override
    public long builds() {
        return store.uploads;
    }

    @Override
    public long hits() {
        return context.counters().hits;
    }

    @Override
    public void addNotes(Consumer<String> notes) {
        (baked == null ? interim : baked).field.addNotes(notes);
        holes().addNotes(notes);
        if (coarsening() > 1) {
            notes.accept(String.format(
                    Locale.ROOT,
                    "is drawn with %.1f times the error, as the pages for more detail do not fit the GPU",
                    coarsening()));
        }
    }

    @Override
    void releaseLayers() {

        interim.field.release();

        if (baked != null) {
            baked.field.release();
        }
    }

    private NssField layerOver(@Nullable SplittingSpaces spaces, int firstPages) {
        EditPropagation edits =
                new EditPropagation(new FieldVersion(shared.ground, spaces), bake == null ? null : bake.recipe());
        return new NssField(
                new GpuField(shared, edits, samples, firstPages, renderer),
                subdivisions,
                detailLevels,
                detailAmplitude);
    }

    private static float groundUnder(float[] eye, NssField layer) {
        BintreeField ground = layer.lattice.ground;
        float x = FastMath.clamp(eye[0] / ground.cellX + ground.lastX / 2f, 0, (float) ground.lastX);
        float z = FastMath.clamp(eye[2] / ground.cellZ + ground.lastZ / 2f, 0, (float) ground.lastZ);
        PageCache pages = layer.field.paged();
        return pages == null ? (float) SurfaceInterpolation.height(ground.grid, x, z) : pages.heightNear(x, z);
    }
}
