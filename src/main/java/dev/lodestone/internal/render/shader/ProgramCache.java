package dev.lodestone.internal.render.shader;

import com.jme3.asset.AssetManager;
import com.jme3.asset.AssetNotFoundException;
import com.jme3.material.Material;
import com.jme3.material.MaterialDef;
import com.jme3.material.TechniqueDef;
import com.jme3.renderer.Renderer;
import com.jme3.renderer.RendererException;
import com.jme3.shader.Shader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * One renderer's spliced programs, kept for as long as the shaders that they were made from. Linking takes long enough
 * to be seen, so a frame links one, and the others wait wherever something that is linked can be drawn meanwhile.
 */
public final class ProgramCache {
    private final Map<Shader, List<Entry>> entries = new WeakHashMap<>();
    private final Renderer renderer;
    private boolean linkedInFrame;
    private boolean deferred;
    private boolean preloading;

    private record Entry(Splicer splicer, long key, SplicedProgram program) {}

    public ProgramCache(Renderer renderer) {
        this.renderer = renderer;
    }

    public void startFrame() {
        linkedInFrame = false;
    }

    /** While it is on, nothing waits, and what play may come to is linked along with what is drawn. */
    public void setPreloading(boolean on) {
        preloading = on;
    }

    public boolean isPreloading() {
        return preloading;
    }

    /** Takes this frame's turn to link; false if it is gone, so that the caller has to ask again in the next. */
    public boolean takeTurn() {
        boolean free = preloading || !linkedInFrame;
        linkedInFrame = true;
        deferred |= !free;
        return free;
    }

    /** Whether a program has had to wait since the last call. */
    public boolean takeDeferred() {
        boolean any = deferred;
        deferred = false;
        return any;
    }

    /** With {@code hasSource}, the engine has a mesh to draw while the program waits. */
    public SplicedProgram get(
            Splicer splicer, long key, Material material, TechniqueDef technique, Shader original, boolean hasSource) {
        if (preloading) {
            // The engine draws with the original while a mesh is edited, and a capture is drawn with it.
            if (hasSource) {
                renderer.setShader(original);
            }
            obtain(splicer, splicer.likelyNext(key), material, technique, original);
        }
        SplicedProgram known = find(splicer, key, original);
        if (known != null) {
            return known;
        }
        SplicedProgram meanwhile = standIn(splicer, key, original, hasSource);
        // With nothing to stand in, waiting would only have the engine link the original instead.
        if (meanwhile != null && linkedInFrame && !preloading) {
            deferred = true;
            return meanwhile;
        }
        return obtain(splicer, key, material, technique, original);
    }

    private @Nullable SplicedProgram find(Splicer splicer, long key, Shader original) {
        List<Entry> known = entries.getOrDefault(original, List.of());
        for (int i = 0; i < known.size(); i++) {
            if (known.get(i).key() == key && known.get(i).splicer() == splicer) {
                return known.get(i).program();
            }
        }
        return null;
    }

    private @Nullable SplicedProgram standIn(Splicer splicer, long key, Shader original, boolean hasSource) {
        SplicedProgram best = hasSource && !original.isUpdateNeeded() ? SplicedProgram.NONE : null;
        for (Entry entry : entries.getOrDefault(original, List.of())) {
            SplicedProgram program = entry.program();
            boolean plainest = best == null || !best.usable() || (program.key() & Splicer.EXTRAS) == 0;
            if (entry.splicer() == splicer
                    && program.usable()
                    && program.refusal() == null
                    && plainest
                    && splicer.canStandIn(program.key(), key)) {
                best = program;
            }
        }
        return best;
    }

    private SplicedProgram obtain(
            Splicer splicer, long key, Material material, TechniqueDef technique, Shader original) {
        SplicedProgram program = find(splicer, key, original);
        if (program != null) {
            return program;
        }
        MaterialDef definition = material.getMaterialDef();
        try {
            program = link(splicer, key, definition.getAssetManager(), technique, original);
        } catch (IllegalArgumentException | RendererException | AssetNotFoundException e) {
            long plainer = (key & Splicer.EXTRAS) != 0 ? key & ~Splicer.EXTRAS : splicer.plainer(key);
            program = (plainer == key ? SplicedProgram.NONE : obtain(splicer, plainer, material, technique, original))
                    .inPlaceOfRefused("the technique " + technique.getName() + " of " + definition.getName()
                            + " cannot be spliced: "
                            + String.valueOf(e.getMessage()).strip());
        }
        entries.computeIfAbsent(original, unseen -> new ArrayList<>()).add(new Entry(splicer, key, program));
        return program;
    }

    private SplicedProgram link(
            Splicer splicer, long key, AssetManager assets, TechniqueDef technique, Shader original) {
        Program program = new Program(original, renderer.getCaps());
        int outcome = splicer.splice(program, key);
        boolean filters = GeometryNodes.addStage(
                program, technique, assets, (key & Splicer.WIREFRAME) != 0, (key & Splicer.FILTER) != 0);
        Shader shader = program.isEdited() ? program.toShader() : null;
        Shader drawn = shader == null ? original : shader;
        if (drawn.isUpdateNeeded()) {
            linkedInFrame = true;
            renderer.setShader(drawn);
        }
        return new SplicedProgram(true, key, shader, outcome, filters, null);
    }
}
