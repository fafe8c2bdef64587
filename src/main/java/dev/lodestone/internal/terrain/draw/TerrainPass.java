package dev.lodestone.internal.terrain.draw;

import com.jme3.material.Material;
import com.jme3.material.TechniqueDef;
import com.jme3.renderer.Camera;
import com.jme3.renderer.RenderManager;
import com.jme3.renderer.Renderer;
import com.jme3.renderer.RendererException;
import com.jme3.renderer.TextureUnitException;
import com.jme3.shader.Shader;
import dev.lodestone.DebugView;
import dev.lodestone.internal.render.NormalLookup;
import dev.lodestone.internal.render.RenderHook;
import dev.lodestone.internal.render.Substitute;
import dev.lodestone.internal.render.UniformBinder;
import dev.lodestone.internal.render.shader.ProgramCache;
import dev.lodestone.internal.render.shader.SplicedProgram;
import dev.lodestone.internal.render.shader.Splicer;
import dev.lodestone.internal.terrain.bintree.TerrainPiece;
import dev.lodestone.internal.terrain.bintree.TreeGround;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Draws the pieces that a drawer has chosen, with whichever shader the present pass has. */
@SuppressWarnings({"NullAway.Init", "ReferenceEquality"
}) // The engine asks for nothing outside render(), and for the shader first.
final class TerrainPass implements Substitute {
    private static final String TOO_FEW_UNITS = "its material leaves too few texture units free for the height field";

    /** Whether any shader so far has read the field. */
    boolean readsField;

    /** Why morphed vertices cannot be drawn, once that has been found. Aggregates always can. */
    @Nullable
    String failure;

    final NormalLookup normals = new NormalLookup();
    final GpuEdgeSlopes edgeSlopes;
    final HoleDrawing holes;

    private final TerrainContext context;
    private final TerrainDrawer<?> drawer;
    private final RenderManager renderManager;
    private final EyeSpace eyeSpace = new EyeSpace();

    /** The material that has left no texture units for the field, and so is drawn without it. */
    private @Nullable Material withoutField;

    // So that a complaint is not put into words again in every frame.
    private final @Nullable SplicedProgram[] lastRefused = new SplicedProgram[2];
    private @Nullable Material lastRefusedFor;

    /** Set while these are drawn, in place of the pieces. */
    private @Nullable StripMesh strips;

    private TerrainView view;
    private SplicedProgram program;
    private List<? extends TerrainPiece> pieces;

    /** Whether those pieces are drawn by a program that leaves their holes out. */
    private boolean cutting;

    private int drawCalls;

    TerrainPass(TerrainContext context, TerrainDrawer<?> drawer) {
        this.context = context;
        this.drawer = drawer;
        edgeSlopes = new GpuEdgeSlopes(context);
        renderManager = context.hook().renderManager();
        holes = new HoleDrawing(context);
    }

    /** Returns the draw calls that it took, or 0 if it failed. */
    int render(RenderHook hook, TerrainView of) {
        view = of;
        if (!holes.sort(drawer.hidden.shown)) {
            return render(hook, drawer.hidden.shown, false);
        }
        boolean preloading = hook.programs().isPreloading();
        int calls = !holes.whole.isEmpty() || preloading ? render(hook, holes.whole, false) : 0;
        return calls + ((!holes.cut.isEmpty() || preloading) && failure == null ? render(hook, holes.cut, true) : 0);
    }

    private int render(RenderHook hook, List<? extends TerrainPiece> some, boolean withHoles) {
        pieces = some;
        cutting = withHoles && holes.canBeBound();
        Material before = withoutField;
        drawCalls = 0;
        boolean joined = edgeSlopes.areWanted();
        boolean drawn = hook.render(context.surface(), this);
        if (!drawn && cutting && !holes.canBeBound()) {
            return render(hook, some, false);
        }
        if (!drawn && (withoutField != before || joined != edgeSlopes.areWanted())) {
            hook.render(context.surface(), this);
        }
        return drawCalls;
    }

    /** As {@link #render}. Strips are ordinary meshes, whichever way the terrain's own vertices are made. */
    int renderStrips(RenderHook hook, TerrainView of, StripMesh mesh) {
        strips = mesh;
        view = of;
        try {
            return render(hook, List.of(), holes.reachAnEdge());
        } finally {
            strips = null;
        }
    }

    @Override
    public @Nullable Shader shader(Material material, TechniqueDef technique, Shader original) {
        FieldSampling sampling =
                context.surface().getMaterial() == withoutField ? FieldSampling.NONE : drawer.layer().samples;
        boolean fromEye = renderManager.getCurrentCamera() != null
                && (context.isEndless() || EyeSpace.isNeeded(context.surface()));
        long key = TerrainSplicer.key(
                        sampling, strips == null ? drawer.vertices() : TerrainSplicer.Vertices.BUFFERS, fromEye)
                | (sampling != FieldSampling.NONE && edgeSlopes.areWanted() ? TerrainSplicer.JOINED : 0)
                | normals.key(
                        drawer.settings.wantsPixelNormals() && drawer.layer().samples != FieldSampling.NONE,
                        true,
                        context.surface())
                | Splicer.debugging(
                        drawer.settings.colors(renderManager).ordinal(), drawer.settings.showsWireframe(renderManager));
        ProgramCache programs = context.hook().programs();
        if (cutting) {
            program = programs.get(
                    TerrainSplicer.INSTANCE, key | TerrainSplicer.HOLES, material, technique, original, false);
            cutting = holes.accept(program);
        }
        if (!cutting) {
            program = programs.get(TerrainSplicer.INSTANCE, key, material, technique, original, false);
        }
        int kind = cutting ? 1 : 0;
        if (program.refusal() != null && (program != lastRefused[kind] || material != lastRefusedFor)) {
            lastRefused[kind] = program;
            lastRefusedFor = material;
            complain(key, program.refusal());
        }
        readsField |= has(TerrainSplicer.READS_FIELD);
        if (strips == null && renderManager.getForcedTechnique() == null && renderManager.getForcedMaterial() == null) {
            view.settled &= !drawer.hidden.noteDraw(technique, original, program);
        }
        view.settled &= !normals.use(program, context.surface(), material, technique);
        return program.usable() || TerrainSplicer.isMorphed(key) ? program.shaderOr(original) : original;
    }

    @Override
    public boolean bind(UniformBinder uniforms) {
        Camera camera = renderManager.getCurrentCamera();
        if (TerrainSplicer.isFromEye(program.key()) && camera != null) {
            eyeSpace.bind(uniforms, camera, context.surface().getWorldMatrix());
        }
        // Before the field, as holes matter more than shading if there are too few texture units.
        if (cutting && !holes.bind(uniforms, view, strips != null, has(TerrainSplicer.UNPROJECTS))) {
            return false;
        }
        if (has(TerrainSplicer.READS_RANGE)) {
            TreeGround ground = drawer.layer().ground();
            uniforms.vector("g_LodestoneHeightRange", ground.lowest(), ground.highest() - ground.lowest(), 0, 0);
        }
        try {
            if (has(TerrainSplicer.READS_FIELD)) {
                drawer.layer().bind(uniforms, view);
                drawer.bindMore(uniforms);
            }
            if (context.neighbours().isJoined()) {
                bindSharedRange(uniforms);
            }
            return !has(TerrainSplicer.READS_EDGE_SLOPES) || edgeSlopes.bind(uniforms);
        } catch (TextureUnitException | RendererException e) {
            String reason = e instanceof RendererException
                    ? "the driver refuses its samples: " + e.getMessage()
                    : TOO_FEW_UNITS;
            if (TerrainSplicer.isMorphed(program.key())) {
                failure = reason;
            } else {
                withoutField = context.surface().getMaterial();
                normals.giveUp(context.surface());
                context.notes().warn("is shaded from its vertices: " + reason);
            }
            return false;
        }
    }

    @Override
    public void draw(Renderer renderer, UniformBinder uniforms) {
        if (strips != null) {
            strips.draw(renderer);
            drawCalls = 1;
            return;
        }
        drawCalls = 0;
        if (!isByPiece()) {
            drawCalls = drawer.store().draw(pieces, 0, pieces.size());
            return;
        }
        double now = PieceStore.now();
        for (int i = 0; i < pieces.size(); i++) {
            TerrainPiece piece = pieces.get(i);
            // The name keeps the bits that a float can hold.
            uniforms.vector(
                    "g_LodestonePiece",
                    (float) (piece.debugId() & 0xFFFFFF),
                    (float) (now - piece.uploadedAt),
                    drawer.errorShare(piece, view.detail),
                    0);
            uniforms.resend();
            drawCalls += drawer.store().draw(pieces, i, i + 1);
        }
    }

    /** Tiles are coloured by the range of heights of them all, or each would have its own snow line. */
    private void bindSharedRange(UniformBinder uniforms) {
        float lowest = context.neighbours().lowest;
        float highest = context.neighbours().highest;
        if (has(TerrainSplicer.READS_RANGE)) {
            uniforms.vector("g_LodestoneHeightRange", lowest, highest - lowest, 0, 0);
        }
        if (has(TerrainSplicer.READS_FIELD)) {
            uniforms.vector(
                    "g_LodestoneExtent", context.heights().width - 1f, context.heights().depth - 1f, lowest, highest);
        }
    }

    private boolean has(int outcome) {
        return (program.outcome() & outcome) != 0;
    }

    private boolean isByPiece() {
        DebugView shown = TerrainSplicer.viewOf(program.key());
        return has(TerrainSplicer.TINTED)
                && (shown == DebugView.PIECE
                        || shown == DebugView.CACHE_AGE
                        || (shown == DebugView.ERROR && !TerrainSplicer.isMorphed(program.key())));
    }

    private void complain(long wanted, String refusal) {
        if (!program.usable() && TerrainSplicer.isMorphed(wanted)) {
            failure = refusal;
        } else if (!program.usable() || TerrainSplicer.samplingOf(program.key()) != TerrainSplicer.samplingOf(wanted)) {
            context.notes().warn("is drawn with its material as it is: " + refusal);
        } else if (TerrainSplicer.isFromEye(program.key()) != TerrainSplicer.isFromEye(wanted)) {
            context.notes().warn("may shake, as it lies far from the origin: " + refusal);
        } else if (((program.key() ^ wanted) & Splicer.PIXEL_NORMALS) != 0) {
            context.notes().warn("is shaded from its vertices: " + refusal);
        } else if (((program.key() ^ wanted) & TerrainSplicer.JOINED) != 0) {
            context.notes().warn(GpuEdgeSlopes.NOTE + refusal);
        } else {
            DebugView colors = TerrainSplicer.viewOf(wanted);
            context.notes()
                    .warn("is drawn without the debug view " + (colors == DebugView.NONE ? DebugView.WIREFRAME : colors)
                            + ": " + refusal);
        }
    }
}
