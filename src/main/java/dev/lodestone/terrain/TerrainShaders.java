package dev.lodestone.terrain;

import com.jme3.asset.AssetManager;
import com.jme3.asset.AssetNotFoundException;
import com.jme3.material.Material;
import com.jme3.material.TechniqueDef;
import com.jme3.math.Vector4f;
import com.jme3.renderer.Caps;
import com.jme3.renderer.Limits;
import com.jme3.renderer.Renderer;
import com.jme3.renderer.RendererException;
import com.jme3.renderer.TextureUnitException;
import com.jme3.shader.Shader;
import com.jme3.shader.VarType;
import dev.lodestone.DebugView;
import dev.lodestone.internal.grid.Grid;
import dev.lodestone.internal.shader.FragmentSplice;
import dev.lodestone.internal.shader.GeometryNodes;
import dev.lodestone.internal.shader.GeometrySplice;
import dev.lodestone.internal.shader.Glsl;
import dev.lodestone.internal.shader.Program;
import dev.lodestone.internal.shader.VertexSplice;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * One renderer's shaders for terrain. Aggregates are ordinary meshes, so most materials keep their shader as it is; the
 * exceptions are those that read the height field or have a geometry node, and the debug views.
 */
final class TerrainShaders {
    private static final Logger LOG = Logger.getLogger(TerrainControl.class.getName());
    private static final int VIEWS = DebugView.values().length;

    /** How a shader can read the field. */
    private static final int NO_TEXTURE = 0;

    private static final int SHORTS = 1;
    private static final int FLOATS = 2;

    private final Map<Shader, @Nullable Entry[]> entries = new WeakHashMap<>();
    private final Vector4f value = new Vector4f();

    /** With no shader, the original serves. */
    record Entry(@Nullable Shader shader, boolean readsField) {}

    Entry get(
            Shader original,
            SharedField shared,
            DebugView view,
            TechniqueDef technique,
            AssetManager assets,
            Renderer renderer) {
        int longest = Math.max(shared.grid.width, shared.grid.depth);
        boolean fits = longest <= renderer.getLimits().getOrDefault(Limits.TextureSize, 0)
                && renderer.getCaps().contains(Caps.IntegerTexture);
        int samples = !fits ? NO_TEXTURE : shared.grid.floats ? FLOATS : SHORTS;
        @Nullable Entry[] known = entries.computeIfAbsent(original, key -> new Entry[VIEWS * (FLOATS + 1)]);
        Entry entry = known[samples * VIEWS + view.ordinal()];
        if (entry == null) {
            try {
                entry = build(new Program(original), samples, view, technique, assets, renderer);
            } catch (IllegalArgumentException | RendererException | AssetNotFoundException e) {
                LOG.log(
                        Level.WARNING,
                        "A terrain's material is drawn without Lodestone's additions: {0}",
                        e.getMessage());
                entry = new Entry(null, false);
            }
            known[samples * VIEWS + view.ordinal()] = entry;
        }
        return entry;
    }

    void bindField(Shader shader, SharedField shared, Renderer renderer, Material.BindUnits units)
            throws TextureUnitException {
        Grid grid = shared.grid;
        renderer.setTexture(units.textureUnit, shared.texture);
        shader.getUniform("g_LodestoneHeights").setValue(VarType.Int, units.textureUnit++);
        value.set(shared.field.cellSizeX(), shared.field.cellSizeZ(), grid.scale, grid.offset);
        shader.getUniform("g_LodestoneCells").setValue(VarType.Vector4, value);
        value.set(grid.width - 1f, grid.depth - 1f, grid.min(), grid.max());
        shader.getUniform("g_LodestoneExtent").setValue(VarType.Vector4, value);
    }

    private static Entry build(
            Program program,
            int samples,
            DebugView view,
            TechniqueDef technique,
            AssetManager assets,
            Renderer renderer) {
        String library = "#define LODESTONE_SAMPLER " + (samples == FLOATS ? "sampler2D\n" : "usampler2D\n")
                + Glsl.resource("ShaderLib/HeightField.glsllib");
        boolean readsField = samples != NO_TEXTURE && FragmentSplice.offer(program, "LODESTONE_HEIGHT_FIELD", library);
        boolean tinted = view == DebugView.LEVEL && program.hasTwoStages();
        if (tinted) {
            VertexSplice.append(
                    program, Glsl.resource("ShaderLib/AggregateColors.glsllib"), "lodestone_colorByDepth();");
            FragmentSplice.tint(program);
        }
        boolean staged = renderer.getCaps().contains(Caps.GeometryShader) && GeometrySplice.fits(program);
        if (staged && !GeometryNodes.apply(program, technique, assets)) {
            staged = view == DebugView.WIREFRAME;
            if (staged) {
                GeometrySplice.wireframe(program);
            }
        }
        if (!readsField && !tinted && !staged) {
            return new Entry(null, false);
        }
        Shader shader = program.toShader();
        renderer.setShader(shader);
        return new Entry(shader, readsField);
    }
}
