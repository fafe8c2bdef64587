package dev.lodestone.internal.render.shader;

import com.jme3.asset.AssetManager;
import com.jme3.asset.AssetNotFoundException;
import com.jme3.material.TechniqueDef;
import com.jme3.renderer.Caps;
import com.jme3.renderer.Renderer;
import com.jme3.renderer.RendererException;
import com.jme3.shader.Shader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One renderer's spliced shaders, kept for as long as the shaders that they were made from. */
public final class Splices {
    private final Map<Shader, List<Entry>> entries = new WeakHashMap<>();

    /** Either a shader that has compiled, or why there is none. */
    public record Entry(
            long key, @Nullable Shader shader, @Nullable String refusal) {}

    /** What {@link #make} has kept under a key, or null. */
    public @Nullable Entry find(Shader original, long key) {
        List<Entry> known = entries.getOrDefault(original, List.of());
        for (int i = 0; i < known.size(); i++) {
            if (known.get(i).key() == key) {
                return known.get(i);
            }
        }
        return null;
    }

    /** Edits a copy of a shader, compiles it, and keeps the outcome under a key that tells such edits apart. */
    public Entry make(Shader original, long key, Renderer renderer, Consumer<Program> edit) {
        Entry entry;
        try {
            Program program = new Program(original);
            edit.accept(program);
            Shader shader = program.toShader();
            renderer.setShader(shader);
            entry = new Entry(key, shader, null);
        } catch (IllegalArgumentException | RendererException | AssetNotFoundException e) {
            entry = new Entry(key, null, String.valueOf(e.getMessage()).strip());
        }
        entries.computeIfAbsent(original, unknown -> new ArrayList<>()).add(entry);
        return entry;
    }

    /** Adds the material's own geometry node if it has one, and else the wireframe if that is wanted. */
    public static void addGeometryStage(
            Program program, TechniqueDef technique, AssetManager assets, Renderer renderer, boolean wireframe) {
        boolean room = renderer.getCaps().contains(Caps.GeometryShader) && GeometrySplice.fits(program);
        if (room && !GeometryNodes.apply(program, technique, assets) && wireframe) {
            GeometrySplice.wireframe(program);
        }
    }
}
