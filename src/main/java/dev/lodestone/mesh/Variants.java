package dev.lodestone.mesh;

import com.jme3.asset.AssetManager;
import com.jme3.asset.AssetNotFoundException;
import com.jme3.material.TechniqueDef;
import com.jme3.renderer.Caps;
import com.jme3.renderer.Renderer;
import com.jme3.renderer.RendererException;
import com.jme3.shader.Shader;
import dev.lodestone.internal.render.shader.FragmentSplice;
import dev.lodestone.internal.render.shader.GeometryNodes;
import dev.lodestone.internal.render.shader.GeometrySplice;
import dev.lodestone.internal.render.shader.Glsl;
import dev.lodestone.internal.render.shader.Program;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** One renderer's spliced shaders, kept for as long as the shaders they were made from. */
final class Variants {
    /** The vertices are evolved already, so only the material's own geometry node may have to be added. */
    static final int CAPTURED = 1;

    static final int SILHOUETTE = 2;
    static final int FILTER = 4;
    static final int DEBUG_COLORS = 8;
    static final int WIREFRAME = 16;

    private static final int EXTRAS = FILTER | DEBUG_COLORS | WIREFRAME;

    private final Map<Shader, List<Entry>> entries = new WeakHashMap<>();

    /** Neither a variant nor a refusal means that the original serves as it is. */
    record Entry(
            Layout layout,
            int features,
            @Nullable Variant variant,
            @Nullable String refusal) {}

    @SuppressWarnings("ReferenceEquality") // Layouts are interned, and comparing their lists would allocate.
    Entry get(
            Shader original,
            Layout layout,
            int features,
            TechniqueDef technique,
            AssetManager assets,
            Renderer renderer) {
        List<Entry> known = entries.computeIfAbsent(original, key -> new ArrayList<>());
        for (int i = 0; i < known.size(); i++) {
            if (known.get(i).features() == features && known.get(i).layout() == layout) {
                return known.get(i);
            }
        }
        Entry entry;
        try {
            entry = new Entry(layout, features, build(original, layout, features, technique, assets, renderer), null);
        } catch (IllegalArgumentException | RendererException | AssetNotFoundException e) {
            // Detail matters more than a filter or a debug view, so those are given up first.
            Entry plainer = (features & EXTRAS) == 0
                    ? new Entry(
                            layout,
                            features,
                            null,
                            String.valueOf(e.getMessage()).strip())
                    : get(original, layout, features & ~EXTRAS, technique, assets, renderer);
            entry = new Entry(layout, features, plainer.variant(), plainer.refusal());
        }
        known.add(entry);
        return entry;
    }

    private static @Nullable Variant build(
            Shader original,
            Layout layout,
            int features,
            TechniqueDef technique,
            AssetManager assets,
            Renderer renderer) {
        Program program = new Program(original);
        boolean debugColors = (features & DEBUG_COLORS) != 0 && program.hasTwoStages();
        if ((features & CAPTURED) == 0) {
            EvolutionCode.splice(program, layout, (features & SILHOUETTE) != 0, debugColors, false);
        }
        if (debugColors) {
            FragmentSplice.tint(program);
        }
        boolean room = renderer.getCaps().contains(Caps.GeometryShader) && GeometrySplice.fits(program);
        boolean ownStage = room && GeometryNodes.apply(program, technique, assets);
        boolean filters = false;
        if (room && !ownStage && (features & WIREFRAME) != 0) {
            GeometrySplice.wireframe(program);
            filters = true;
        } else if (room && !ownStage && (features & FILTER) != 0) {
            GeometrySplice.apply(program, "DegenerateFilter", Glsl.resource("Nodes/degenerateFilter.geom"));
            filters = true;
        }
        if (features == CAPTURED && !ownStage) {
            return null;
        }
        Shader shader = program.toShader();
        renderer.setShader(shader);
        return new Variant(shader, filters);
    }
}
