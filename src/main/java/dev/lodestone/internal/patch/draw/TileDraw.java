package dev.lodestone.internal.patch.draw;

import com.jme3.material.Material;
import com.jme3.material.TechniqueDef;
import com.jme3.math.Vector4f;
import com.jme3.renderer.RenderManager;
import com.jme3.renderer.Renderer;
import com.jme3.renderer.TextureUnitException;
import com.jme3.scene.Geometry;
import com.jme3.shader.Shader;
import com.jme3.texture.Texture2D;
import dev.lodestone.internal.control.GeometryEntry;
import dev.lodestone.internal.control.ResolvedSettings;
import dev.lodestone.internal.patch.baked.PatchChannel;
import dev.lodestone.internal.patch.baked.SamplePacking;
import dev.lodestone.internal.render.RenderHook;
import dev.lodestone.internal.render.Substitute;
import dev.lodestone.internal.render.UniformBinder;
import dev.lodestone.internal.render.shader.SplicedProgram;
import dev.lodestone.internal.render.shader.Splicer;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Draws a list of patches with a Geometry's material. A renderer has one, whose fields hold for one call of render. */
@SuppressWarnings("NullAway.Init")
final class TileDraw implements Substitute, PatchList.Runs {
    // Of the last call.
    long triangles;
    int patches;
    int drawCalls;

    private final TileMeshes tiles = new TileMeshes();
    private final Vector4f[] ranges = Stream.generate(Vector4f::new)
            .limit(2L * PatchChannel.Kind.values().length)
            .toArray(Vector4f[]::new);
    private RenderHook hook;
    private UniformBinder binder;
    private long key;
    private int lastSection;
    private float @Nullable [] planes;
    private float heightUnit;

    // Let go of after each call, since they lead to a scene that may be dropped.
    private @Nullable PatchDrawer drawer;
    private @Nullable VideoCache cache;
    private @Nullable Texture2D faces;
    private @Nullable PatchList list;

    /** False if the pass must be left to the engine. */
    boolean render(
            RenderHook through,
            PatchDrawer of,
            VideoCache maps,
            Texture2D lists,
            PatchList own,
            int section,
            float @Nullable [] within) {
        hook = through;
        drawer = of;
        ResolvedSettings settings = of.instance.settings;
        Geometry geometry = of.entry.geometry;
        cache = maps;
        faces = lists;
        list = own;
        lastSection = section;
        planes = within;
        heightUnit = maps.patches.maps.step() / SamplePacking.DIRECTION_UNIT;
        RenderManager manager = through.renderManager();
        key = PatchSplicer.key(maps.patches.maps.channels())
                | Splicer.debugging(settings.colors(manager).ordinal(), settings.showsWireframe(manager));
        key |= of.normals.key(of.instance.wantsPixelNormals(), true, geometry);
        try {
            return through.render(geometry, this)
                    || (of.normals.hasGivenUpOn(key, geometry)
                            && render(through, of, maps, lists, own, section, within));
        } finally {
            drawer = null;
            cache = null;
            faces = null;
            list = null;
        }
    }

    @Override
    public @Nullable Shader shader(Material material, TechniqueDef technique, Shader original) {
        GeometryEntry of = Objects.requireNonNull(drawer).entry;
        SplicedProgram program =
                hook.programs().get(PatchSplicer.INSTANCE, key, material, technique, original, of.source != null);
        of.noteRefusal(program);
        of.state.tally.working |= drawer.normals.use(program, of.geometry, material, technique);
        return program.shaderOr(original);
    }

    @Override
    public boolean bind(UniformBinder uniforms) {
        PatchDrawer of = Objects.requireNonNull(drawer);
        VideoCache maps = Objects.requireNonNull(cache);
        List<PatchChannel> channels = maps.patches.maps.channels();
        for (int i = 0; i < channels.size(); i++) {
            float[] low = channels.get(i).low();
            float[] span = channels.get(i).span();
            ranges[2 * i].set(low[0], low[1], low[2], low[3]);
            ranges[2 * i + 1].set(span[0], span[1], span[2], span[3]);
        }
        if (!channels.isEmpty()) {
            uniforms.vectors("g_LodestoneRanges", ranges);
        }
        try {
            uniforms.texture("g_LodestoneMaps", maps.texture);
            uniforms.texture("g_LodestoneFaces", Objects.requireNonNull(faces));
            return of.normals.bind(uniforms, of.instance.normals, of.entry.geometry, of.instance.pixelError(), 0);
        } catch (TextureUnitException e) {
            of.entry.refuseMaterial("its material does not leave two texture units free");
            return false;
        }
    }

    @Override
    public void draw(Renderer renderer, UniformBinder uniforms) {
        binder = uniforms;
        triangles = 0;
        patches = 0;
        drawCalls = 0;
        Objects.requireNonNull(list).forEachRun(lastSection, planes, this);
    }

    @Override
    public void take(int level, int first, int count) {
        for (int done = 0; done < count; done += TileMeshes.copies(level)) {
            binder.vector("g_LodestoneTile", (float) (first + done), 1f / (1 << level), (float) level, heightUnit);
            binder.resend();
            tiles.draw(hook.renderer(), level, Math.min(count - done, TileMeshes.copies(level)));
            drawCalls++;
        }
        patches += count;
        triangles += (long) count << (2 * level);
    }
}
