package dev.lodestone.internal.evolution.draw;

import com.jme3.material.Material;
import com.jme3.material.TechniqueDef;
import com.jme3.renderer.Camera;
import com.jme3.renderer.RenderManager;
import com.jme3.renderer.Renderer;
import com.jme3.renderer.TextureUnitException;
import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import com.jme3.shader.Shader;
import dev.lodestone.DebugView;
import dev.lodestone.internal.control.ResolvedSettings;
import dev.lodestone.internal.control.Setting;
import dev.lodestone.internal.render.NormalLookup;
import dev.lodestone.internal.render.NormalTextures;
import dev.lodestone.internal.render.RenderHook;
import dev.lodestone.internal.render.Substitute;
import dev.lodestone.internal.render.UniformBinder;
import dev.lodestone.internal.render.gl.InstancedCalls;
import dev.lodestone.internal.render.shader.SplicedProgram;
import dev.lodestone.internal.render.shader.Splicer;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Draws many copies of one mesh with the material, lights and overrides of one Geometry, the <i>prototype</i>, in one
 * call for each floor. The shader asks a {@link CopySplicer}'s source for the transform of each copy by its index, and
 * a subclass binds what that source reads.
 *
 * <p>In each pass: {@link #begin}, {@link #add} for each run of indices that has one level, and {@link #render}. The
 * prototype's own transform only decides which side of a face is culled, so mirrored copies need a mirrored prototype.
 */
public abstract class CopyDraw implements Substitute {
    /** To follow the name of a Geometry. */
    public static final String NO_INSTANCING_NOTE =
            "takes a draw call for each copy, as instancing needs LWJGL 3 or GL_ARB_draw_instanced";

    private static final int RUN_INTS = 3;

    private final CopySplicer splicer;

    /** The level, the first index and the number of copies of each run. */
    private int[] runs = new int[16 * RUN_INTS];

    private int runCount;
    private @Nullable Mesh mesh;
    private @Nullable BakedMesh baked;
    private @Nullable NormalTextures normalTextures;
    private @Nullable InstancedCalls calls;

    // What holds while a pass is drawn.
    private @Nullable RenderHook hook;
    private @Nullable Geometry prototype;
    private @Nullable CopyDetail detail;
    private @Nullable NormalLookup normals;
    private DebugView colors = DebugView.NONE;
    private long key;

    private @Nullable String refusal;
    private boolean filters;
    private boolean unsettled;

    protected CopyDraw(CopySplicer splicer) {
        this.splicer = splicer;
    }

    /** Sets the uniforms and textures of the source of copies. Uploads must have been made before {@link #render}. */
    protected abstract void bindSource(UniformBinder uniforms) throws TextureUnitException;

    /** Starts on copies of a member of a baked group, once {@link BakedMesh#upload} has returned true. */
    public final void begin(BakedMeshGroup group, BakedMesh member) {
        begin(member.floors);
        baked = member;
        normalTextures = group.normals;
    }

    /**
     * Starts on copies of a mesh that has no bake, and so only the level 0. It is a list, strip or fan of triangles.
     */
    public final void begin(Mesh unbaked) {
        mesh = unbaked;
        baked = null;
        normalTextures = null;
        runCount = 0;
    }

    /** Adds the copies with consecutive indices, at one of the {@link BakedMesh#levels}. Add the nearest first. */
    public final void add(int level, int first, int count) {
        if (count > 0) {
            if (runCount * RUN_INTS == runs.length) {
                runs = Arrays.copyOf(runs, runs.length * 2);
            }
            runs[runCount * RUN_INTS] = level;
            runs[runCount * RUN_INTS + 1] = first;
            runs[runCount++ * RUN_INTS + 2] = count;
        }
    }

    /**
     * Draws the runs as the present pass would draw the prototype. False if nothing was drawn: see {@link #refusal}.
     * Where there is none, the pass leaves the material out. A program is linked at once, as all the copies at full
     * detail would take longer.
     *
     * @param lookup kept by the caller from frame to frame for this material
     */
    public final boolean render(
            RenderHook with, Geometry geometry, CopyDetail view, ResolvedSettings settings, NormalLookup lookup) {
        RenderManager manager = with.renderManager();
        hook = with;
        prototype = geometry;
        detail = view;
        normals = lookup;
        refusal = null;
        unsettled = false;
        calls = with.instancedCalls();
        colors = baked == null ? DebugView.NONE : settings.colors(manager);
        boolean ownMaterial = manager.getForcedTechnique() == null && manager.getForcedMaterial() == null;
        long common = Splicer.debugging(colors == DebugView.NONE ? 0 : 1, settings.showsWireframe(manager))
                | (splicer.tints && ownMaterial && colors == DebugView.NONE ? CopySplicer.TINTED : 0)
                | (baked == null
                        ? CopySplicer.UNBAKED
                        : EvolutionSplicer.key(baked.layout, view.allowance.silhouette > 0))
                | (settings.whole(Setting.DRAW_MODE) == MeshDrawer.FILTERED ? Splicer.FILTER : 0);
        try {
            boolean drawn;
            do {
                key = common | lookup.key(normalTextures != null && settings.wantsPixelNormals(), true, geometry);
                drawn = with.render(geometry, this);
            } while (!drawn && lookup.hasGivenUpOn(key, geometry));
            return drawn;
        } finally {
            hook = null;
            prototype = null;
            normals = null;
        }
    }

    /** Lets go of the mesh, for a caller that outlives it. */
    public final void end() {
        mesh = null;
        baked = null;
        normalTextures = null;
    }

    /** Why the last {@link #render} failed, and will fail for as long as the material has its definition; or null. */
    public final @Nullable String refusal() {
        return refusal;
    }

    /** Whether the last {@link #render} has changed what {@link NormalLookup#errorShare} gives. */
    public final boolean hasChangedTheError() {
        return unsettled;
    }

    /** Whether a geometry stage dropped collapsed triangles in the last {@link #render}. */
    public final boolean hasFiltered() {
        return filters;
    }

    /** Those of all the runs. */
    public final long triangles() {
        long sum = 0;
        for (int at = 0; at < runCount * RUN_INTS; at += RUN_INTS) {
            sum += (long) trianglesOf(runs[at]) * runs[at + 2];
        }
        return sum;
    }

    /** Those that the last {@link #render} made for each batch of lights. */
    public final int drawCalls() {
        int sum = 0;
        for (int at = 0; at < runCount * RUN_INTS; at += RUN_INTS) {
            int copies = runs[at + 2];
            int each = calls == InstancedCalls.NONE ? copies : calls == InstancedCalls.CORE ? Math.min(2, copies) : 1;
            sum += each * (baked == null ? 1 : baked.levels.buffers(runs[at]).length);
        }
        return sum;
    }

    private int trianglesOf(int level) {
        return baked == null ? Objects.requireNonNull(mesh).getTriangleCount() : baked.levels.triangles(level);
    }

    @Override
    public final @Nullable Shader shader(Material material, TechniqueDef technique, Shader original) {
        SplicedProgram program =
                Objects.requireNonNull(hook).programs().get(splicer, key, material, technique, original, false);
        refusal = program.usable() ? null : program.refusal();
        unsettled |=
                Objects.requireNonNull(normals).use(program, Objects.requireNonNull(prototype), material, technique);
        filters = program.filters();
        colors = Splicer.colorsOf(program.key()) == 0 ? DebugView.NONE : colors;
        return program.shaderOr(original);
    }

    @Override
    public final boolean bind(UniformBinder uniforms) {
        Camera camera = Objects.requireNonNull(hook).renderManager().getCurrentCamera();
        CopyDetail view = Objects.requireNonNull(detail);
        uniforms.matrix("g_LodestoneView", camera.getViewMatrix());
        uniforms.matrix("g_LodestoneViewProjection", camera.getViewProjectionMatrix());
        try {
            bindSource(uniforms);
            if (baked != null) {
                view.bind(uniforms, baked.levels.radius);
                EvolutionUniforms.setMorph(uniforms, view.allowance, 0, colors);
                EvolutionUniforms.setTextures(uniforms, baked.vertices, null);
                if (colors == DebugView.ERROR) {
                    uniforms.texture("g_LodestoneLineage", baked.mergedVertexLists().texture);
                }
            }
        } catch (TextureUnitException e) {
            refusal = "its material leaves no texture unit free";
            return false;
        }
        return Objects.requireNonNull(normals)
                .bind(
                        uniforms,
                        normalTextures,
                        Objects.requireNonNull(prototype),
                        view.pixelError(),
                        view.leastInModel());
    }

    @Override
    public final void draw(Renderer renderer, UniformBinder uniforms) {
        for (int at = 0; at < runCount * RUN_INTS; at += RUN_INTS) {
            if (baked == null) {
                drawRun(renderer, uniforms, 0, runs[at + 1], runs[at + 2]);
                continue;
            }
            for (int floor : baked.levels.buffers(runs[at])) {
                if (colors == DebugView.PIECE || colors == DebugView.CACHE_AGE) {
                    // Copies keep no history, so their floors count as long since chosen.
                    uniforms.vector("g_LodestonePiece", (float) floor, Float.MAX_VALUE, 0, 0);
                }
                drawRun(renderer, uniforms, floor, runs[at + 1], runs[at + 2]);
            }
        }
    }

    private void drawRun(Renderer renderer, UniformBinder uniforms, int floor, int first, int count) {
        Mesh drawn = Objects.requireNonNull(mesh);
        int done = 0;
        while (done < count) {
            // As a float, which unlike a large Integer is set without allocating. It is exact up to 2^24.
            uniforms.vector("g_LodestoneFirstCopy", (float) (first + done), 0, 0, 0);
            uniforms.resend();
            if (calls == InstancedCalls.CORE && done > 0) {
                renderer.getStatistics().onMeshDrawn(drawn, floor, count - done);
                InstancedCalls.drawAgain(drawn, floor, count - done);
                return;
            }
            int instances = calls == InstancedCalls.ENGINE ? count : 1;
            renderer.renderMesh(drawn, floor, instances, null);
            done += instances;
        }
    }
}
