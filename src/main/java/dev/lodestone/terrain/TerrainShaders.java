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
import com.jme3.texture.Texture2D;
import dev.lodestone.DebugView;
import dev.lodestone.internal.grid.Grid;
import dev.lodestone.internal.shader.FragmentSplice;
import dev.lodestone.internal.shader.GeometryNodes;
import dev.lodestone.internal.shader.GeometrySplice;
import dev.lodestone.internal.shader.Glsl;
import dev.lodestone.internal.shader.Program;
import dev.lodestone.internal.shader.VertexSplice;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * One renderer's shaders for terrain. Morphed vertices need a splice. Aggregates are ordinary meshes, so there most
 * materials keep their shader as it is; the exceptions are those that read the height field or have a geometry node,
 * and the debug views.
 */
final class TerrainShaders {
    /** How a shader can read the field. */
    enum Samples {
        NONE,
        SHORTS,
        FLOATS;

        static Samples of(Grid grid, int margin, Renderer renderer) {
            boolean fits = Math.max(grid.width, grid.depth) + margin
                            <= renderer.getLimits().getOrDefault(Limits.TextureSize, 0)
                    && renderer.getCaps().contains(Caps.IntegerTexture);
            return !fits ? NONE : grid.floats ? FLOATS : SHORTS;
        }
    }

    /** Where the vertices come from. */
    enum Vertices {
        BUFFERS,
        MORPHED,
        MORPHED_WITH_DETAIL
    }

    private final Map<Shader, List<Entry>> entries = new WeakHashMap<>();
    private final Vector4f value = new Vector4f();

    /** With no shader the original serves, unless the vertices are morphed; the refusal then says why nothing can. */
    record Entry(
            Samples samples,
            Vertices vertices,
            DebugView view,
            @Nullable Shader shader,
            boolean readsField,
            @Nullable String refusal) {}

    Entry get(
            Shader original,
            Samples samples,
            Vertices vertices,
            DebugView view,
            TechniqueDef technique,
            AssetManager assets,
            Renderer renderer) {
        List<Entry> known = entries.computeIfAbsent(original, key -> new ArrayList<>());
        for (int i = 0; i < known.size(); i++) {
            Entry entry = known.get(i);
            if (entry.samples() == samples && entry.vertices() == vertices && entry.view() == view) {
                return entry;
            }
        }
        Entry entry;
        try {
            Program program = new Program(original);
            boolean readsField = addField(program, samples, vertices, view);
            boolean changed = addViews(program, vertices, view, technique, assets, renderer) || readsField;
            Shader shader = changed ? program.toShader() : null;
            if (shader != null) {
                renderer.setShader(shader);
            }
            entry = new Entry(samples, vertices, view, shader, readsField, null);
        } catch (IllegalArgumentException | RendererException | AssetNotFoundException e) {
            entry = new Entry(
                    samples,
                    vertices,
                    view,
                    null,
                    false,
                    String.valueOf(e.getMessage()).strip());
        }
        known.add(entry);
        return entry;
    }

    void bindField(Shader shader, SharedField shared, Renderer renderer, Material.BindUnits units)
            throws TextureUnitException {
        Grid grid = shared.grid;
        bindTexture(renderer, shader, "g_LodestoneHeights", shared.texture, units);
        value.set(shared.field.cellSizeX(), shared.field.cellSizeZ(), grid.scale, grid.offset);
        shader.getUniform("g_LodestoneCells").setValue(VarType.Vector4, value);
        value.set(grid.width - 1f, grid.depth - 1f, grid.min(), grid.max());
        shader.getUniform("g_LodestoneExtent").setValue(VarType.Vector4, value);
    }

    static void bindTexture(Renderer renderer, Shader shader, String name, Texture2D texture, Material.BindUnits units)
            throws TextureUnitException {
        renderer.setTexture(units.textureUnit, texture);
        shader.getUniform(name).setValue(VarType.Int, units.textureUnit++);
    }

    /** Returns whether any stage now reads the field. */
    private static boolean addField(Program program, Samples samples, Vertices vertices, DebugView view) {
        String field = "#define LODESTONE_SAMPLER " + (samples == Samples.FLOATS ? "sampler2D\n" : "usampler2D\n")
                + (vertices == Vertices.MORPHED_WITH_DETAIL ? "#define LODESTONE_DETAIL\n" : "")
                + Glsl.resource("ShaderLib/FieldSamples.glsllib");
        if (vertices != Vertices.BUFFERS) {
            String colors =
                    view == DebugView.LEVEL || view == DebugView.MORPH ? "#define LODESTONE_DEBUG_" + view + "\n" : "";
            VertexSplice.apply(
                    program,
                    Set.of("inPosition", "inNormal", "inTangent", "inTexCoord"),
                    colors + field + Glsl.resource("ShaderLib/SplittingSpace.glsllib"),
                    Glsl.resource("ShaderLib/TerrainVertex.glsllib"),
                    "#ifndef LODESTONE_TERRAIN_MORPH_NODE\nlodestone_morphTerrain();\n#endif");
        }
        boolean offered = samples != Samples.NONE
                && FragmentSplice.offer(
                        program, "LODESTONE_HEIGHT_FIELD", field + Glsl.resource("ShaderLib/HeightField.glsllib"));
        return offered || vertices != Vertices.BUFFERS;
    }

    /** Adds the debug view and the material's geometry node, and returns whether there was any. */
    private static boolean addViews(
            Program program,
            Vertices vertices,
            DebugView view,
            TechniqueDef technique,
            AssetManager assets,
            Renderer renderer) {
        boolean morphed = vertices != Vertices.BUFFERS;
        boolean tinted = (view == DebugView.LEVEL || (view == DebugView.MORPH && morphed)) && program.hasTwoStages();
        if (tinted && !morphed) {
            VertexSplice.append(
                    program, Glsl.resource("ShaderLib/AggregateColors.glsllib"), "lodestone_colorByDepth();");
        }
        if (tinted) {
            FragmentSplice.tint(program);
        }
        boolean staged = renderer.getCaps().contains(Caps.GeometryShader) && GeometrySplice.fits(program);
        if (staged && !GeometryNodes.apply(program, technique, assets)) {
            staged = view == DebugView.WIREFRAME;
            if (staged) {
                GeometrySplice.wireframe(program);
            }
        }
        return tinted || staged;
    }
}
