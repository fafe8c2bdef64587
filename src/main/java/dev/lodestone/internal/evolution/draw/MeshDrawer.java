package dev.lodestone.internal.evolution.draw;

import com.jme3.material.Material;
import com.jme3.material.TechniqueDef;
import com.jme3.renderer.Camera;
import com.jme3.renderer.Renderer;
import com.jme3.renderer.RendererException;
import com.jme3.renderer.TextureUnitException;
import com.jme3.renderer.ViewPort;
import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import com.jme3.scene.Spatial;
import com.jme3.scene.VertexBuffer;
import com.jme3.scene.instancing.InstancedGeometry;
import com.jme3.shader.Shader;
import dev.lodestone.DebugView;
import dev.lodestone.internal.control.DrawTally;
import dev.lodestone.internal.control.GeometryEntry;
import dev.lodestone.internal.control.ResolvedSettings;
import dev.lodestone.internal.control.Setting;
import dev.lodestone.internal.evolution.select.CopyLevels;
import dev.lodestone.internal.evolution.select.FloorSelection;
import dev.lodestone.internal.math.ErrorAllowance;
import dev.lodestone.internal.render.LocalView;
import dev.lodestone.internal.render.NormalTextures;
import dev.lodestone.internal.render.RenderHook;
import dev.lodestone.internal.render.Substitute;
import dev.lodestone.internal.render.UniformBinder;
import dev.lodestone.internal.render.shader.ProgramCache;
import dev.lodestone.internal.render.shader.SplicedProgram;
import dev.lodestone.internal.render.shader.Splicer;
import dev.lodestone.internal.source.BadMeshException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Draws one Geometry from its bake: chooses the detail once a view, and the floors and the shader once a pass. */
public final class MeshDrawer extends CopyDrawer implements Substitute {
    // The ordinals of DrawMode, which are also the values of its material parameter.
    private static final int AUTOMATIC = 0;
    static final int FILTERED = 2;
    private static final int STREAM_OUTPUT = 3;

    public final BakedMesh baked;

    private final MeshInstance instance;
    private final ResolvedSettings settings;
    private final DrawTally tally;
    private final AnimatedAttributes animated;
    private final ErrorAllowance allowance = new ErrorAllowance();
    private final FloorSelection whole;
    private final FloorSelection culled;
    private final float[] planes = new float[LocalView.FRUSTUM_FLOATS];
    private final MeshViews views;
    private boolean beyondDriver;

    // What holds for all passes of the present view.
    private long stamp;
    private boolean solved;
    private @Nullable FloorHistory floors;
    private @Nullable Capture capture;
    private boolean lacksStreamOutput;

    // What holds for the present pass.
    private FloorSelection selection;
    private @Nullable ProgramCache programs;
    private long key;
    private DebugView colors = DebugView.NONE;
    private boolean filters;

    MeshDrawer(GeometryEntry entry, BakedMesh baked, MeshInstance instance) {
        super(entry, instance, instance.baked, isRigid(baked, entry.mesh));
        this.baked = baked;
        this.instance = instance;
        settings = instance.settings;
        tally = entry.state.tally;
        animated = baked.animatedAttributesOf(entry.mesh);
        whole = new FloorSelection(baked.root);
        culled = new FloorSelection(baked.root);
        selection = whole;
        views = new MeshViews(baked);
    }

    private static boolean isRigid(BakedMesh baked, Mesh mesh) {
        return !baked.extent.isSkinned() && !baked.extent.isMorphed() && !mesh.hasMorphTargets();
    }

    @Override
    Object meshKey() {
        return baked;
    }

    @Override
    CopyLevels levels() {
        return baked.levels;
    }

    @Override
    void begin(CopyDraw draw) {
        draw.begin(bake, baked);
    }

    @Override
    boolean keepsItsDetailInBatches() {
        return isRigid(baked, entry.mesh)
                && mode() != STREAM_OUTPUT
                && settings.colors() != DebugView.CACHE_AGE
                && instance.hasErrorByDistanceAlone();
    }

    public long capturedBytes() {
        return views.capturedBytes();
    }

    /** What this Geometry has on the GPU beside the shared bake. */
    public long ownBytes() {
        return capturedBytes() + (animated.texture == null ? 0 : animated.texture.bytes());
    }

    @Override
    public Object programKind() {
        return List.of(baked.layout, entry.mesh.hasMorphTargets());
    }

    @Override
    public boolean prepare(RenderHook hook) {
        if (beyondDriver) {
            return false;
        }
        try {
            while (!baked.upload(hook.renderer())) {
                if (!hook.programs().isPreloading()) {
                    tally.working = true;
                    return false;
                }
            }
        } catch (RendererException | TextureUnitException e) {
            beyondDriver = true;
            entry.warnOfFullDetail("the driver cannot hold its bake: " + e.getMessage());
            return false;
        } catch (BadMeshException e) {
            beyondDriver = true;
            entry.warnOfFullDetail(e.reason());
            return false;
        }
        animated.refresh(entry.mesh, hook.renderer());
        return true;
    }

    @Override
    public boolean draw(RenderHook hook, ViewPort viewer, boolean tallied) {
        if (entry.geometry instanceof InstancedGeometry batch
                && CopyBatcher.of(hook).instances().draw(hook, viewer, this, batch, tallied)) {
            return true;
        }
        long start = System.nanoTime();
        if (stamp != hook.stamp()) {
            stamp = hook.stamp();
            solved = solve(hook, viewer);
        }
        tally.updateNanos += System.nanoTime() - start;
        if (!solved) {
            return false;
        }
        programs = hook.programs();
        colors = settings.colors(hook.renderManager());
        key = EvolutionSplicer.CAPTURED | normalsKey();
        // A capture whose program has yet to be linked gives way to the single pass that was drawn before it.
        if (capture == null || !hook.render(entry.geometry, this)) {
            capture = null;
            if (!drawInOnePass(hook, viewer)) {
                return false;
            }
        }
        if (tallied) {
            long triangles = capture == null ? selection.triangles : capture.mesh.getTriangleCount();
            tally.add(path(), triangles * entry.visibleInstances(), capture == null ? selection.count : 1);
        }
        return true;
    }

    private boolean drawInOnePass(RenderHook hook, ViewPort viewer) {
        long start = System.nanoTime();
        selection = visibleTo(entry.state.cullingCamera(hook.renderManager(), viewer));
        tally.updateNanos += System.nanoTime() - start;
        // One program serves all the colourings, which a uniform tells apart.
        key = EvolutionSplicer.key(animated.layout, allowance.silhouette > 0)
                | Splicer.debugging(colors == DebugView.NONE ? 0 : 1, settings.showsWireframe(hook.renderManager()))
                | (mode() == FILTERED ? Splicer.FILTER : 0);
        key |= normalsKey();
        return hook.render(entry.geometry, this)
                || (normalLookup().hasGivenUpOn(key, entry.geometry) && drawInOnePass(hook, viewer));
    }

    private long normalsKey() {
        // Skinning on the CPU leaves a shader neither the rest pose nor the bones.
        boolean possible = !AnimatedAttributes.isSkinnedOnCpu(entry.mesh) || !baked.extent.isSkinned();
        return normalLookup().key(instance.wantsPixelNormals(), possible, entry.geometry);
    }

    public @Nullable NormalTextures normalTextures() {
        return instance.normals;
    }

    private boolean solve(RenderHook hook, ViewPort viewer) {
        float nearest = instance.solve(entry.geometry, entry.state.lodCamera(viewer), allowance);
        if (Float.isNaN(nearest)) {
            return false;
        }
        boolean floorsEnabled = settings.isOn(Setting.FLOORS_ENABLED);
        whole.select(allowance, null, floorsEnabled);
        floors = views.of(viewer).floors();
        floors.advance(whole, entry.state.seconds, tally);
        capture = null;
        lacksStreamOutput = false;
        // With floors off, the automatic mode stays with the paper's single pass, which is what that switch is for.
        if (animated.texture == null
                && !settings.showsDebugging()
                && (mode() == STREAM_OUTPUT || (mode() == AUTOMATIC && floorsEnabled))) {
            considerCapture(hook, viewer, nearest);
        }
        return true;
    }

    private void considerCapture(RenderHook hook, ViewPort viewer, float nearest) {
        boolean forced = mode() == STREAM_OUTPUT;
        if (hook.programs().isPreloading()) {
            hook.service(StreamOutput.class, StreamOutput::new).link(baked.layout, hook);
        }
        if (!forced
                && (whole.triangles < CapturePolicy.FEWEST_TRIANGLES
                        || visibleTo(entry.state.lodCamera(viewer)).triangles
                                < whole.triangles * CapturePolicy.LEAST_IN_VIEW)) {
            return;
        }
        StreamOutput output = hook.service(StreamOutput.class, StreamOutput::new);
        if (!output.isAvailable(hook.renderer())) {
            lacksStreamOutput = forced;
            return;
        }
        output.poll(stamp);
        CapturePolicy policy = views.of(viewer).policy();
        policy.advance(allowance, nearest, whole, forced, output, hook);
        capture = policy.drawable();
        tally.working |= policy.isWorking();
        tally.cacheHits += capture == null ? 0 : 1;
        tally.cacheMisses += capture == null ? 1 : 0;
    }

    /** The engine has culled the Geometry as a whole, so there is more to do only when it is drawn in clusters. */
    private FloorSelection visibleTo(@Nullable Camera camera) {
        Geometry geometry = entry.geometry;
        if (whole.count <= 1
                || camera == null
                || !instance.isRigid(geometry)
                || geometry.getCullHint() == Spatial.CullHint.Never) {
            return whole;
        }
        LocalView.frustum(camera, geometry.getWorldMatrix(), planes);
        culled.select(allowance, planes, settings.isOn(Setting.FLOORS_ENABLED));
        return culled;
    }

    private long mode() {
        return settings.whole(Setting.DRAW_MODE);
    }

    private String path() {
        if (capture != null) {
            return "stream output";
        }
        if (filters) {
            return "single pass with filter";
        }
        if (mode() == FILTERED) {
            return "single pass (the filter needs geometry shaders, and a material without one)";
        }
        return lacksStreamOutput ? "single pass (stream output needs geometry shaders and LWJGL 3)" : "single pass";
    }

    @Override
    public @Nullable Shader shader(Material material, TechniqueDef technique, Shader original) {
        SplicedProgram program = Objects.requireNonNull(programs)
                .get(EvolutionSplicer.INSTANCE, key, material, technique, original, true);
        entry.noteRefusal(program);
        tally.working |= normalLookup().use(program, entry.geometry, material, technique);
        filters = program.filters();
        colors = Splicer.colorsOf(program.key()) == 0 ? DebugView.NONE : colors;
        return program.shaderOr(original);
    }

    @Override
    public boolean bind(UniformBinder uniforms) {
        if (capture != null) {
            return bindNormals(uniforms);
        }
        try {
            EvolutionUniforms.setView(uniforms, allowance, 0, colors);
            EvolutionUniforms.setTextures(uniforms, baked.vertices, animated.texture);
            if (colors == DebugView.ERROR) {
                uniforms.texture("g_LodestoneLineage", baked.mergedVertexLists().texture);
            }
            return bindNormals(uniforms);
        } catch (TextureUnitException e) {
            entry.refuseMaterial("its material leaves no texture unit free");
            return false;
        }
    }

    private boolean bindNormals(UniformBinder uniforms) {
        boolean uniform = settings.isOn(Setting.UNIFORM_LEVEL);
        return normalLookup()
                .bind(
                        uniforms,
                        instance.normals,
                        entry.geometry,
                        uniform ? 0 : instance.pixelError(),
                        uniform ? allowance.least : 0);
    }

    @Override
    public void draw(Renderer renderer, UniformBinder uniforms) {
        VertexBuffer[] perInstance =
                entry.geometry instanceof InstancedGeometry instanced ? instanced.getAllInstanceData() : null;
        if (capture != null) {
            renderer.renderMesh(capture.mesh, 0, entry.visibleInstances(), perInstance);
            return;
        }
        for (int i = 0; i < selection.count; i++) {
            int floor = selection.buffer(i);
            if ((colors == DebugView.PIECE || colors == DebugView.CACHE_AGE) && floors != null) {
                uniforms.vector("g_LodestonePiece", (float) floor, floors.secondsOf(floor, entry.state.seconds), 0, 0);
                uniforms.resend();
            }
            renderer.renderMesh(baked.floors, floor, entry.visibleInstances(), perInstance);
        }
    }
}
