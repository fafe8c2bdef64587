package dev.lodestone.mesh;

import com.jme3.material.Material;
import com.jme3.material.MaterialDef;
import com.jme3.material.TechniqueDef;
import com.jme3.renderer.Camera;
import com.jme3.renderer.Caps;
import com.jme3.renderer.RenderManager;
import com.jme3.renderer.Renderer;
import com.jme3.renderer.RendererException;
import com.jme3.renderer.TextureUnitException;
import com.jme3.renderer.ViewPort;
import com.jme3.scene.Geometry;
import com.jme3.scene.Spatial;
import com.jme3.scene.VertexBuffer;
import com.jme3.scene.instancing.InstancedGeometry;
import com.jme3.shader.Shader;
import dev.lodestone.DebugView;
import dev.lodestone.internal.evolution.select.FloorSelection;
import dev.lodestone.internal.math.ErrorAllowance;
import dev.lodestone.internal.render.LocalView;
import dev.lodestone.internal.render.RenderHook;
import dev.lodestone.internal.render.Substitute;
import dev.lodestone.internal.render.TextureUnits;
import org.jspecify.annotations.Nullable;

/** Draws one Geometry from its bake: chooses the detail once a view, and the floors and the shader once a pass. */
final class PartDrawer implements Substitute {

    final Part part;
    final BakedPart baked;
    final Assembly assembly;

    private final LiveChannels live;
    private final ErrorAllowance detail = new ErrorAllowance();
    private final FloorSelection whole;
    private final FloorSelection culled;
    private final float[] planes = new float[LocalView.FRUSTUM_FLOATS];
    private final Sightings sightings;

    /** The definition whose shaders could not be spliced; the Geometry is drawn as it is while it uses that one. */
    private @Nullable MaterialDef refusedBy;

    private boolean beyondDriver;

    // What holds for all passes of the present view.
    private long stamp;
    private boolean solved;
    private DebugView debugView = DebugView.NONE;
    private @Nullable FloorHistory floors;
    private @Nullable Capture capture;
    private boolean lacksStreamOutput;

    // What holds for the present pass.
    private FloorSelection selection;
    private @Nullable RenderHook hook;
    private @Nullable Variant variant;
    private int features;

    PartDrawer(Part part, BakedPart baked, Assembly assembly) {
        this.part = part;
        this.baked = baked;
        this.assembly = assembly;
        live = baked.liveChannelsOf(part.mesh);
        whole = new FloorSelection(baked.root);
        culled = new FloorSelection(baked.root);
        selection = whole;
        sightings = new Sightings(baked);
    }

    long capturedBytes() {
        return sightings.capturedBytes();
    }

    /** What this Geometry has on the GPU beside the shared bake. */
    long ownBytes() {
        return capturedBytes() + (live.texture == null ? 0 : live.texture.bytes());
    }

    /** Gets the data onto the GPU; false while it is not there, or if the Geometry cannot be drawn from it. */
    boolean prepare(RenderHook renderHook) {
        Renderer renderer = renderHook.renderManager().getRenderer();
        Material material = part.geometry.getMaterial();
        if (beyondDriver
                || !part.isCurrentOnSpotCheck(renderHook)
                || material == null
                || material.getMaterialDef() == refusedBy) {
            return false;
        }
        if (part.isLitPerVertex(renderHook.renderManager())) {
            return false;
        }
        try {
            if (!renderer.getCaps().contains(Caps.GLSL150)
                    && !renderer.getCaps().contains(Caps.OpenGLES30)) {
                throw new RendererException("it needs OpenGL 3.2 or later");
            }
            if (!baked.upload(renderer)) {
                part.model.tally.working = true;
                return false;
            }
        } catch (RendererException | TextureUnitException e) {
            beyondDriver = true;
            part.warnOfFullDetail("the driver cannot hold its bake: " + e.getMessage());
            return false;
        }
        live.refresh(part.mesh, renderer);
        return true;
    }

    /** Draws the present pass; false to leave it to the engine. */
    boolean draw(RenderHook renderHook, ViewPort viewer, MeshLodControl control) {
        if (!assembly.prepare(renderHook, control)) {
            return false;
        }
        long start = System.nanoTime();
        if (stamp != renderHook.stamp()) {
            stamp = renderHook.stamp();
            solved = solve(renderHook, viewer, control);
        }
        if (!solved) {
            return false;
        }
        RenderManager manager = renderHook.renderManager();
        boolean mainPass = manager.getForcedTechnique() == null;
        if (capture == null) {
            Camera camera = manager.getCurrentCamera();
            selection = visibleTo(camera == viewer.getCamera() ? control.lodCamera(viewer) : camera, control);
        }
        part.model.tally.updateNanos += System.nanoTime() - start;
        features = featuresFor(control, mainPass && manager.getForcedMaterial() == null);
        hook = renderHook;
        variant = null;
        boolean drawn = renderHook.render(part.geometry, this);
        hook = null;
        return drawn;
    }

    /** Adds the pass that was just drawn. */
    void addTo(Tally tally) {
        long triangles = capture == null ? selection.triangles : capture.mesh.getTriangleCount();
        tally.add(path(), triangles * part.visibleInstances(), capture == null ? selection.count : 1);
    }

    private boolean solve(RenderHook renderHook, ViewPort viewer, MeshLodControl control) {
        float nearest = assembly.solve(part.geometry, control.lodCamera(viewer), detail);
        if (Float.isNaN(nearest)) {
            return false;
        }
        whole.select(detail, null, control.isFloorsEnabled());
        floors = sightings.of(viewer).floors();
        floors.advance(whole, part.model.seconds, part.model.tally);
        debugView = assembly.debugView();
        capture = null;
        lacksStreamOutput = false;
        DrawMode mode = control.getDrawMode();
        boolean capturable = live.texture == null && debugView == DebugView.NONE;
        // With floors off, the automatic mode stays with the paper's single pass, which is what that switch is for.
        if (capturable
                && (mode == DrawMode.STREAM_OUTPUT || (mode == DrawMode.AUTOMATIC && control.isFloorsEnabled()))) {
            considerCapture(renderHook, viewer, control, nearest);
        }
        return true;
    }

    private void considerCapture(RenderHook renderHook, ViewPort viewer, MeshLodControl control, float nearest) {
        boolean forced = control.getDrawMode() == DrawMode.STREAM_OUTPUT;
        if (!forced
                && (whole.triangles < CapturePolicy.FEWEST_TRIANGLES
                        || visibleTo(control.lodCamera(viewer), control).triangles
                                < whole.triangles * CapturePolicy.LEAST_IN_VIEW)) {
            return;
        }
        Renderer renderer = renderHook.renderManager().getRenderer();
        StreamOutput output = renderHook.service(StreamOutput.class, StreamOutput::new);
        if (!output.isAvailable(renderer)) {
            lacksStreamOutput = forced;
            return;
        }
        output.poll(stamp);
        CapturePolicy policy = sightings.of(viewer).policy();
        policy.advance(detail, nearest, whole, forced, output, renderer);
        capture = policy.drawable();
        Tally tally = part.model.tally;
        tally.working |= policy.isWorking();
        tally.cacheHits += capture == null ? 0 : 1;
        tally.cacheMisses += capture == null ? 1 : 0;
    }

    /** The engine has culled the Geometry as a whole, so there is more to do only when it is drawn in clusters. */
    private FloorSelection visibleTo(@Nullable Camera camera, MeshLodControl control) {
        Geometry geometry = part.geometry;
        if (whole.count <= 1
                || camera == null
                || !assembly.isRigid(geometry)
                || geometry.getCullHint() == Spatial.CullHint.Never) {
            return whole;
        }
        LocalView.frustum(camera, geometry.getWorldMatrix(), planes);
        culled.select(detail, planes, control.isFloorsEnabled());
        return culled;
    }

    private int featuresFor(MeshLodControl control, boolean ownMaterial) {
        if (capture != null) {
            return Variants.CAPTURED;
        }
        int chosen = detail.silhouette > 0 ? Variants.SILHOUETTE : 0;
        chosen |= control.getDrawMode() == DrawMode.FILTERED ? Variants.FILTER : 0;
        if (ownMaterial && debugView != DebugView.NONE) {
            chosen |= debugView == DebugView.WIREFRAME ? Variants.WIREFRAME : Variants.DEBUG_COLORS;
        }
        return chosen;
    }

    private Path path() {
        if (capture != null) {
            return Path.STREAM_OUTPUT;
        }
        if (variant != null && variant.filters) {
            return Path.FILTERED;
        }
        if ((features & Variants.FILTER) != 0) {
            return Path.WITHOUT_FILTER;
        }
        return lacksStreamOutput ? Path.WITHOUT_STREAM_OUTPUT : Path.SINGLE_PASS;
    }

    @Override
    public @Nullable Shader shader(Material material, TechniqueDef technique, Shader original) {
        if (hook == null) {
            return null;
        }
        MaterialDef definition = material.getMaterialDef();
        Variants.Entry entry = hook.service(Variants.class, Variants::new)
                .get(
                        original,
                        live.layout,
                        features,
                        technique,
                        definition.getAssetManager(),
                        hook.renderManager().getRenderer());
        variant = entry.variant();
        if (entry.refusal() != null) {
            refuse("the technique " + technique.getName() + " of " + definition.getName() + " cannot be spliced: "
                    + entry.refusal());
            return null;
        }
        return variant == null ? original : variant.shader;
    }

    @Override
    public boolean bind(Shader shader, TextureUnits units) {
        if (variant == null || capture != null) {
            return true;
        }
        try {
            variant.setView(detail, 0, debugView);
            variant.setTextures(units, baked.vertices, live.texture);
            if (showsColors(DebugView.ERROR)) {
                variant.setLineage(units, baked.lineage());
            }
            return true;
        } catch (TextureUnitException e) {
            refuse("its material leaves no texture unit free");
            return false;
        }
    }

    @Override
    public void draw(Renderer renderer) {
        VertexBuffer[] perInstance =
                part.geometry instanceof InstancedGeometry instanced ? instanced.getAllInstanceData() : null;
        if (capture != null) {
            renderer.renderMesh(capture.mesh, 0, part.visibleInstances(), perInstance);
            return;
        }
        boolean byPiece = showsColors(DebugView.PIECE) || showsColors(DebugView.CACHE_AGE);
        for (int i = 0; i < selection.count; i++) {
            if (byPiece && variant != null && floors != null) {
                variant.setPiece(
                        renderer, selection.buffer(i), floors.secondsOf(selection.buffer(i), part.model.seconds));
            }
            renderer.renderMesh(baked.floors, selection.buffer(i), part.visibleInstances(), perInstance);
        }
    }

    private boolean showsColors(DebugView view) {
        return debugView == view && (features & Variants.DEBUG_COLORS) != 0;
    }

    private void refuse(String reason) {
        refusedBy = part.geometry.getMaterial().getMaterialDef();
        part.warnOfFullDetail(reason);
    }
}
