package dev.lodestone.patch;

import com.jme3.material.Material;
import com.jme3.material.MaterialDef;
import com.jme3.material.TechniqueDef;
import com.jme3.math.Vector4f;
import com.jme3.renderer.Renderer;
import com.jme3.renderer.TextureUnitException;
import com.jme3.scene.Geometry;
import com.jme3.shader.Shader;
import com.jme3.shader.VarType;
import dev.lodestone.DebugView;
import dev.lodestone.internal.patch.baked.PatchChannel;
import dev.lodestone.internal.patch.baked.SamplePacking;
import dev.lodestone.internal.render.RenderHook;
import dev.lodestone.internal.render.Substitute;
import dev.lodestone.internal.render.TextureUnits;
import dev.lodestone.internal.render.shader.Splices;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Draws a list of patches with a Geometry's material. A renderer has one, whose fields hold for one call of render. */
@SuppressWarnings("NullAway.Init")
final class Batch implements Substitute {
    /** Of the last call. */
    int drawCalls;

    /** Why the last call's material can never be used, if that is why it failed. */
    @Nullable
    String refusal;

    private final Tiles tiles = new Tiles();
    private final Vector4f[] ranges = Stream.generate(Vector4f::new)
            .limit(2L * PatchChannel.Kind.values().length)
            .toArray(Vector4f[]::new);

    private RenderHook hook;
    private @Nullable VideoCache cache;
    private @Nullable PatchList list;
    private DebugView view;
    private Shader bound;

    /** False if the pass must be left to the engine. */
    boolean render(RenderHook through, Geometry geometry, VideoCache maps, PatchList faces, DebugView debugView) {
        hook = through;
        cache = maps;
        list = faces;
        view = debugView;
        refusal = null;
        try {
            return through.render(geometry, this);
        } finally {
            cache = null;
            list = null;
        }
    }

    @Override
    public @Nullable Shader shader(Material material, TechniqueDef technique, Shader original) {
        if (cache == null) {
            return null;
        }
        MaterialDef definition = material.getMaterialDef();
        Splices.Entry entry = spliced(definition, technique, original, cache.patches.maps.channels(), view);
        if (entry.shader() == null) {
            // Detail matters more than a debug view, so that is given up first.
            entry = spliced(definition, technique, original, cache.patches.maps.channels(), DebugView.NONE);
        }
        if (entry.shader() == null) {
            refusal = "the technique " + technique.getName() + " of " + definition.getName() + " cannot be spliced: "
                    + entry.refusal();
        }
        return entry.shader();
    }

    private Splices.Entry spliced(
            MaterialDef definition,
            TechniqueDef technique,
            Shader original,
            List<PatchChannel> channels,
            DebugView shown) {
        Splices splices = hook.service(Splices.class, Splices::new);
        Splices.Entry entry = splices.find(original, PatchCode.key(channels, shown));
        if (entry != null) {
            return entry;
        }
        Renderer renderer = hook.renderManager().getRenderer();
        return splices.make(original, PatchCode.key(channels, shown), renderer, program -> {
            PatchCode.splice(program, channels, shown);
            Splices.addGeometryStage(
                    program, technique, definition.getAssetManager(), renderer, shown == DebugView.WIREFRAME);
        });
    }

    @Override
    public boolean bind(Shader shader, TextureUnits units) {
        if (cache == null || list == null) {
            return false;
        }
        bound = shader;
        List<PatchChannel> channels = cache.patches.maps.channels();
        for (int i = 0; i < channels.size(); i++) {
            float[] low = channels.get(i).low();
            float[] span = channels.get(i).span();
            ranges[2 * i].set(low[0], low[1], low[2], low[3]);
            ranges[2 * i + 1].set(span[0], span[1], span[2], span[3]);
        }
        if (!channels.isEmpty()) {
            shader.getUniform("g_LodestoneRanges").setValue(VarType.Vector4Array, ranges);
        }
        try {
            shader.getUniform("g_LodestoneMaps").setValue(VarType.Int, units.bind(cache.texture));
            shader.getUniform("g_LodestoneFaces").setValue(VarType.Int, units.bind(list.texture));
            return true;
        } catch (TextureUnitException e) {
            refusal = "its material does not leave two texture units free";
            return false;
        }
    }

    @Override
    public void draw(Renderer renderer) {
        if (cache != null && list != null) {
            drawCalls = tiles.draw(renderer, bound, list, cache.patches.maps.step() / SamplePacking.DIRECTION_UNIT);
        }
    }
}
