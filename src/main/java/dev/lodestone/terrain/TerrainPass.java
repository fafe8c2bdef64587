package dev.lodestone.terrain;

import com.jme3.asset.AssetManager;
import com.jme3.material.Material;
import com.jme3.material.TechniqueDef;
import com.jme3.renderer.Camera;
import com.jme3.renderer.RenderManager;
import com.jme3.renderer.Renderer;
import com.jme3.renderer.TextureUnitException;
import com.jme3.shader.Shader;
import dev.lodestone.DebugView;
import dev.lodestone.internal.render.RenderHook;
import dev.lodestone.internal.render.Substitute;
import dev.lodestone.internal.render.TextureUnits;
import dev.lodestone.internal.terrain.bintree.TerrainPiece;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Draws the pieces that a drawer has chosen, with whichever shader the present pass has. */
@SuppressWarnings("NullAway.Init") // The engine asks for nothing outside render(), and for the shader first.
final class TerrainPass implements Substitute {
    /** Whether any shader so far has read the field. */
    boolean readsField;

    private final TerrainControl control;
    private final TerrainDrawer<?> drawer;
    private final RenderManager renderManager;
    private final TerrainShaders shaders;
    private final Binding binding;
    private final EyeSpace eyeSpace = new EyeSpace();
    private TerrainView view;
    private DebugView debugView;
    private TerrainShaders.Entry entry;

    TerrainPass(TerrainControl control, TerrainDrawer<?> drawer, RenderHook hook) {
        this.control = control;
        this.drawer = drawer;
        renderManager = hook.renderManager();
        Renderer renderer = renderManager.getRenderer();
        shaders = hook.service(TerrainShaders.class, () -> new TerrainShaders(renderer));
        binding = new Binding(renderer);
    }

    /** Returns the draw calls that it took, or 0 if it failed. */
    int render(RenderHook hook, TerrainView of, DebugView shown) {
        view = of;
        debugView = shown;
        // To draw a mirrored Geometry whose material has no state of its own, the engine flips the default for all.
        control.surface().getMaterial().getAdditionalRenderState();
        if (renderManager.getForcedMaterial() != null) {
            renderManager.getForcedMaterial().getAdditionalRenderState();
        }
        if (!hook.render(control.surface(), this)) {
            return 0;
        }
        int pieces = drawer.visible().size();
        return entry != null && isByPiece() ? pieces : drawer.store().drawCalls(pieces);
    }

    /** What the terrain can do without is left out if it cannot be spliced: the debug view, and then the precision. */
    @Override
    public @Nullable Shader shader(Material material, TechniqueDef technique, Shader original) {
        AssetManager assets = material.getMaterialDef().getAssetManager();
        Samples samples = drawer.layer().samples;
        TerrainShaders.Vertices vertices = drawer.vertices();
        boolean fromEye = renderManager.getCurrentCamera() != null && EyeSpace.isNeeded(control.surface());
        TerrainShaders.Entry wanted = shaders.get(original, samples, vertices, debugView, fromEye, technique, assets);
        entry = wanted;
        if (entry.refusal() != null) {
            entry = shaders.get(original, samples, vertices, DebugView.NONE, fromEye, technique, assets);
        }
        if (entry.refusal() != null) {
            entry = shaders.get(original, samples, vertices, DebugView.NONE, false, technique, assets);
        }
        if (wanted.refusal() != null) {
            complain(material, technique, wanted);
        }
        readsField |= entry.readsField();
        return entry.shader() == null && !entry.recipe().isMorphed() ? original : entry.shader();
    }

    @Override
    public boolean bind(Shader shader, TextureUnits units) {
        binding.open(shader, units);
        Camera camera = renderManager.getCurrentCamera();
        if (entry.recipe().fromEye() && camera != null) {
            eyeSpace.bind(binding, camera, control.surface().getWorldMatrix());
        }
        try {
            if (entry.readsField()) {
                drawer.layer().bind(binding);
                view.halo.bind(binding);
                drawer.bindMore(binding);
            }
            return true;
        } catch (TextureUnitException e) {
            control.notes.warn("is not drawn: its material leaves too few texture units free for the height field");
            return false;
        }
    }

    @Override
    public void draw(Renderer renderer) {
        List<? extends TerrainPiece> pieces = drawer.visible();
        if (!isByPiece()) {
            drawer.store().draw(pieces, 0, pieces.size());
            return;
        }
        double now = Store.now();
        for (int i = 0; i < pieces.size(); i++) {
            TerrainPiece piece = pieces.get(i);
            // The name keeps the bits that a float can hold.
            binding.vector(
                    "g_LodestonePiece",
                    (float) (piece.name() & 0xFFFFFF),
                    (float) (now - piece.uploadedAt),
                    drawer.errorShare(i, view.detail),
                    0);
            binding.resend();
            drawer.store().draw(pieces, i, i + 1);
        }
    }

    private boolean isByPiece() {
        DebugView shown = entry.recipe().view();
        return entry.tinted()
                && (shown == DebugView.PIECE
                        || shown == DebugView.CACHE_AGE
                        || (shown == DebugView.ERROR && !entry.recipe().isMorphed()));
    }

    private void complain(Material material, TechniqueDef technique, TerrainShaders.Entry wanted) {
        String outcome;
        if (entry.refusal() != null) {
            outcome = entry.recipe().isMorphed() ? "is not drawn" : "is drawn with its material as it is";
        } else if (entry.recipe().fromEye() == wanted.recipe().fromEye()) {
            outcome = "is drawn without the debug view " + debugView;
        } else {
            outcome = "may shake, as it lies far from the origin";
        }
        boolean hidden = entry.refusal() != null && entry.recipe().isMorphed();
        control.notes.warn(outcome + ": the technique " + technique.getName() + " of "
                + material.getMaterialDef().getName() + " cannot be spliced: "
                + (entry.refusal() != null ? entry : wanted).refusal()
                + (hidden ? "; a CabttControl draws any material" : ""));
    }
}
