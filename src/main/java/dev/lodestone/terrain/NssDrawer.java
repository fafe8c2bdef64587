package dev.lodestone.terrain;

import com.jme3.material.Material;
import com.jme3.math.FastMath;
import com.jme3.math.Vector4f;
import com.jme3.renderer.Renderer;
import com.jme3.renderer.TextureUnitException;
import com.jme3.renderer.ViewPort;
import com.jme3.shader.Shader;
import com.jme3.shader.VarType;
import com.jme3.texture.Image;
import com.jme3.texture.Texture2D;
import com.jme3.util.BufferUtils;
import dev.lodestone.height.HeightField;
import dev.lodestone.internal.nss.Chunk;
import dev.lodestone.internal.nss.Lattice;
import dev.lodestone.internal.nss.Spaces;
import dev.lodestone.internal.nss.Viewpoint;
import dev.lodestone.internal.view.DataTextures;
import dev.lodestone.internal.view.LocalView;
import dev.lodestone.internal.view.RenderHook;
import dev.lodestone.internal.view.Setting;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Draws a terrain from splitting spaces, and tells the shader the viewpoint that its mesh was made for. */
final class NssDrawer extends TerrainDrawer<NssView> {
    private final NssControl control;
    private final SpacesBake bake;
    private final Lattice interim;
    private final Texture2D noSpaces =
            DataTextures.over(BufferUtils.createByteBuffer(Short.BYTES), Image.Format.R16UI, 1, 1);
    private final @Nullable Texture2D noise;
    private final Viewpoint target = new Viewpoint();
    private final Vector4f value = new Vector4f();

    private IndexStore store;
    private Lattice lattice;

    // What holds for the present pass.
    private Lattice drawnLattice;
    private Viewpoint drawnFrom = target;
    private List<Chunk> visible = List.of();
    private long triangles;

    NssDrawer(NssControl control, SpacesBake bake, RenderHook hook) {
        super(control, bake.shared, hook, Spaces.MARGIN);
        this.control = control;
        this.bake = bake;
        store = IndexStore.open(renderer);
        interim = latticeOver(null);
        lattice = interim;
        drawnLattice = interim;
        noise = interim.detailLevels > 0 ? DetailTexture.of(control.getDetailSource(), control.getDetailSeed()) : null;
    }

    @Override
    NssView createView(ViewPort viewer) {
        return new NssView(viewer, interim, store, control.stats.counts);
    }

    @Override
    public boolean draw(RenderHook hook, ViewPort viewer) {
        if (store.isLost()) {
            views.clear();
            store = IndexStore.open(renderer);
        }
        if (samples == TerrainShaders.Samples.NONE) {
            control.warn("is not drawn: its " + shared.grid.width + " by " + shared.grid.depth
                    + " samples do not fit an integer texture of this driver; use a CabttControl");
            return true;
        }
        return super.draw(hook, viewer);
    }

    @Override
    void update(NssView view, @Nullable LocalView seen, float pixelError) {
        boolean baking = !bake.job.isDone();
        SpacesBake.Result baked = bake.result;
        if (lattice == interim && baked != null) {
            lattice = latticeOver(baked.spaces());
        }
        if (seen != null) {
            view.look(seen, pixelError);
            view.detail.morphRange = setting(Setting.MORPH_RANGE, control.getMorphRange());
            float ground = lattice.detailLevels > 0 ? groundUnder(seen.eye) : 0;
            target.set(lattice, view.detail, ground, control.isEllipsoid() ? 2 : 1, control.getDetailAmplitude());
        }
        view.start(target);
        if (seen != null && lattice != interim) {
            view.update(lattice, target, control.getWorkBudget(), control.isFrameCoherent());
        }
        view.settled &= !baking;
    }

    @Override
    long select(NssView view, float @Nullable [] frustum) {
        Viewpoint from = view.shown.viewpoint();
        drawnFrom = from == null ? target : from;
        drawnLattice = view.shown.lattice;
        visible = view.shown.visible(frustum);
        triangles = 0;
        for (int i = 0; i < visible.size(); i++) {
            triangles += visible.get(i).triangles;
        }
        return triangles;
    }

    @Override
    void bindMore(Shader shader, Material.BindUnits units) throws TextureUnitException {
        Spaces spaces = drawnLattice.spaces;
        SpacesBake.Result baked = bake.result;
        TerrainShaders.bindTexture(
                renderer,
                shader,
                "g_LodestoneSpaces",
                spaces == null || baked == null ? noSpaces : baked.texture(),
                units);
        if (noise != null) {
            TerrainShaders.bindTexture(renderer, shader, "g_LodestoneNoise", noise, units);
        }
        Viewpoint from = drawnFrom;
        send(shader, "g_LodestoneEye", value.set(from.eye[0], from.eye[1], from.eye[2], from.eye[3]));
        send(shader, "g_LodestoneScales", value.set(from.scales[0], from.scales[1], from.scales[2], from.errorScale));
        send(shader, "g_LodestoneMorph", value.set(from.perDistance, from.least, from.morphRange, from.detailReach));
        value.set(
                (float) drawnLattice.detailLevels,
                (float) drawnLattice.subdivisions,
                (float) drawnLattice.rootHalf,
                (float) drawnLattice.forcedHalf);
        send(shader, "g_LodestoneTree", value);
        send(
                shader,
                "g_LodestoneUnits",
                value.set(spaces == null ? 0 : spaces.unit, control.getDetailAmplitude(), 0, 0));
    }

    @Override
    public void draw(Renderer through) {
        store.draw(visible, triangles);
    }

    @Override
    TerrainShaders.Vertices vertices() {
        return noise == null ? TerrainShaders.Vertices.MORPHED : TerrainShaders.Vertices.MORPHED_WITH_DETAIL;
    }

    @Override
    int drawCalls() {
        return store.drawCalls(visible.size());
    }

    @Override
    String path() {
        return store.path();
    }

    @Override
    long gpuBytes() {
        SpacesBake.Result baked = bake.result;
        return store.bytes
                + shared.grid.data.capacity()
                + (baked == null ? 0 : baked.spaces().data.capacity());
    }

    @Override
    long builds() {
        return store.builds;
    }

    @Override
    long uploadedBytes() {
        return store.uploadedBytes;
    }

    private Lattice latticeOver(@Nullable Spaces spaces) {
        return new Lattice(
                shared.ground,
                spaces,
                control.getSubdivisions(),
                control.getDetailLevels(),
                control.getDetailAmplitude());
    }

    private float groundUnder(float[] eye) {
        HeightField field = shared.field;
        float x = eye[0] / field.cellSizeX() + (field.width() - 1) / 2f;
        float z = eye[2] / field.cellSizeZ() + (field.depth() - 1) / 2f;
        return Queries.height(
                field, FastMath.clamp(x, 0, field.width() - 1f), FastMath.clamp(z, 0, field.depth() - 1f));
    }

    private static void send(Shader shader, String name, Vector4f vector) {
        shader.getUniform(name).setValue(VarType.Vector4, vector);
    }
}
