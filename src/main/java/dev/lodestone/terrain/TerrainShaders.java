package dev.lodestone.terrain;

import com.jme3.asset.AssetManager;
import com.jme3.asset.AssetNotFoundException;
import com.jme3.material.TechniqueDef;
import com.jme3.renderer.Caps;
import com.jme3.renderer.Renderer;
import com.jme3.renderer.RendererException;
import com.jme3.shader.Shader;
import dev.lodestone.DebugView;
import dev.lodestone.internal.render.shader.FragmentSplice;
import dev.lodestone.internal.render.shader.GeometryNodes;
import dev.lodestone.internal.render.shader.GeometrySplice;
import dev.lodestone.internal.render.shader.Glsl;
import dev.lodestone.internal.render.shader.Program;
import dev.lodestone.internal.render.shader.VertexSplice;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * One renderer's shaders for terrain. Morphed vertices need a splice. Aggregates are ordinary meshes, so there most
 * materials keep their shader as it is; the exceptions are those that read the height field or have a geometry node,
 * the debug views, and terrain far from the origin.
 */
final class TerrainShaders {
    /** Where the vertices come from. */
    enum Vertices {
        BUFFERS,
        MORPHED,
        MORPHED_WITH_DETAIL
    }

    private final Map<Shader, List<Entry>> entries = new WeakHashMap<>();
    private final Renderer renderer;

    /** What is added to a material's shader. */
    record Recipe(Samples samples, Vertices vertices, DebugView view, boolean fromEye) {
        boolean isMorphed() {
            return vertices != Vertices.BUFFERS;
        }
    }

    /** With no shader the original serves, unless the vertices are morphed; the refusal then says why nothing can. */
    record Entry(
            Recipe recipe,
            @Nullable Shader shader,
            boolean readsField,
            boolean tinted,
            @Nullable String refusal) {}

    TerrainShaders(Renderer renderer) {
        this.renderer = renderer;
    }

    Entry get(
            Shader original,
            Samples samples,
            Vertices vertices,
            DebugView view,
            boolean fromEye,
            TechniqueDef technique,
            AssetManager assets) {
        List<Entry> known = entries.computeIfAbsent(original, key -> new ArrayList<>());
        for (int i = 0; i < known.size(); i++) {
            Recipe recipe = known.get(i).recipe();
            if (recipe.samples() == samples
                    && recipe.vertices() == vertices
                    && recipe.view() == view
                    && recipe.fromEye() == fromEye) {
                return known.get(i);
            }
        }
        Entry entry = make(original, new Recipe(samples, vertices, view, fromEye), technique, assets);
        known.add(entry);
        return entry;
    }

    private Entry make(Shader original, Recipe recipe, TechniqueDef technique, AssetManager assets) {
        try {
            Program program = new Program(original);
            boolean tinted = tints(recipe) && program.hasTwoStages();
            boolean readsField = addField(program, recipe, tinted);
            addAfterVertexCode(program, recipe, tinted);
            if (tinted) {
                FragmentSplice.tint(program);
            }
            boolean staged = addGeometryStage(program, recipe.view(), technique, assets);
            Shader shader = readsField || tinted || staged || recipe.fromEye() ? program.toShader() : null;
            if (shader != null) {
                renderer.setShader(shader);
            }
            return new Entry(recipe, shader, readsField, tinted, null);
        } catch (IllegalArgumentException | RendererException | AssetNotFoundException e) {
            return new Entry(
                    recipe, null, false, false, String.valueOf(e.getMessage()).strip());
        }
    }

    private static boolean tints(Recipe recipe) {
        return switch (recipe.view()) {
            case NONE, WIREFRAME -> false;
            case MORPH -> recipe.isMorphed();
            case LEVEL, ERROR, PIECE, CACHE_AGE -> true;
        };
    }

    /** Returns whether any stage now reads the field. */
    private static boolean addField(Program program, Recipe recipe, boolean tinted) {
        String field = recipe.samples().defines
                + (recipe.vertices() == Vertices.MORPHED_WITH_DETAIL ? "#define LODESTONE_DETAIL\n" : "")
                + Glsl.resource("ShaderLib/FieldSamples.glsllib");
        if (recipe.isMorphed()) {
            VertexSplice.apply(
                    program,
                    Set.of("inPosition", "inNormal", "inTangent", "inTexCoord"),
                    field + Glsl.resource("ShaderLib/SplittingSpace.glsllib"),
                    (tinted ? colors(recipe) : "") + Glsl.resource("ShaderLib/TerrainVertex.glsllib"),
                    "#ifndef LODESTONE_TERRAIN_MORPH_NODE\nlodestone_morphTerrain();\n#endif");
        }
        boolean offered = recipe.samples() != Samples.NONE
                && FragmentSplice.offer(
                        program, "LODESTONE_HEIGHT_FIELD", field + Glsl.resource("ShaderLib/HeightField.glsllib"));
        return offered || recipe.isMorphed();
    }

    private static void addAfterVertexCode(Program program, Recipe recipe, boolean tinted) {
        boolean colored = tinted && !recipe.isMorphed();
        if (colored || recipe.fromEye()) {
            VertexSplice.append(
                    program,
                    (colored ? colors(recipe) : "")
                            + (recipe.fromEye() ? Glsl.resource("ShaderLib/EyeSpace.glsllib") : ""),
                    (colored ? "lodestone_colorAggregate();\n" : "")
                            + (recipe.fromEye() ? "lodestone_projectFromEye(inPosition.xyz);" : ""));
        }
    }

    private static String colors(Recipe recipe) {
        return "\n#define LODESTONE_DEBUG_" + recipe.view() + "\n"
                + Glsl.resource("ShaderLib/DebugRamps.glsllib")
                + Glsl.resource("ShaderLib/TerrainColors.glsllib");
    }

    /** Adds the material's geometry node or the wireframe, and returns whether there was either. */
    private boolean addGeometryStage(Program program, DebugView view, TechniqueDef technique, AssetManager assets) {
        boolean staged = renderer.getCaps().contains(Caps.GeometryShader) && GeometrySplice.fits(program);
        if (staged && !GeometryNodes.apply(program, technique, assets)) {
            staged = view == DebugView.WIREFRAME;
            if (staged) {
                GeometrySplice.wireframe(program);
            }
        }
        return staged;
    }
}
