package dev.lodestone.internal.crowd.draw;

import com.jme3.bounding.BoundingBox;
import com.jme3.material.RenderState;
import com.jme3.math.Matrix4f;
import com.jme3.renderer.Camera;
import com.jme3.renderer.RendererException;
import com.jme3.renderer.ViewPort;
import com.jme3.renderer.queue.RenderQueue.Bucket;
import com.jme3.scene.Geometry;
import com.jme3.scene.Spatial;
import com.jme3.texture.Texture2D;
import dev.lodestone.internal.control.ControlState;
import dev.lodestone.internal.control.DrawTally;
import dev.lodestone.internal.crowd.impostor.ImpostorAtlas;
import dev.lodestone.internal.crowd.select.CellThinning;
import dev.lodestone.internal.crowd.select.CrowdDemands;
import dev.lodestone.internal.crowd.select.CrowdView;
import dev.lodestone.internal.crowd.select.PassSelection;
import dev.lodestone.internal.crowd.store.CellSet;
import dev.lodestone.internal.evolution.draw.CopyDraw;
import dev.lodestone.internal.math.Vectors;
import dev.lodestone.internal.render.LocalView;
import dev.lodestone.internal.render.Occluders;
import dev.lodestone.internal.render.RenderHook;
import dev.lodestone.internal.render.TextureWriter;
import dev.lodestone.internal.render.gl.DriverFeatures;
import dev.lodestone.internal.render.gl.InstancedCalls;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Draws the copies of one model, whenever the engine comes to the placeholder of one of its parts. */
@SuppressWarnings("ReferenceEquality") // Cameras are told apart as objects.
public final class CrowdDrawer {
    private static final float[] NO_IMPOSTORS = {};

    public final ModelImpostor impostor;

    /** The triangles of a pass; 0 for any number. */
    public long budget;

    /** Copies fade out toward this distance from the eye, in the world. */
    public float range = Float.POSITIVE_INFINITY;

    /** The largest scale of any copy. */
    public float largestScale = 1;

    private final ControlState state;
    private final CellSet cells;
    private final float radius;
    private final float reach;
    private final List<CrowdPart> parts = new ArrayList<>();

    /** The hook holds them weakly. */
    private final List<RenderHook.Drawer> hooked = new ArrayList<>();

    private final Map<ViewPort, CrowdViewport> viewports = new WeakHashMap<>();
    private final LocalView local = new LocalView();
    private final TextureWriter writer = new TextureWriter();
    private final ResidentCopies resident = new ResidentCopies(writer);
    private final CrowdUniforms uniforms = new CrowdUniforms();
    private final MeshCopyDraw meshes = new MeshCopyDraw(uniforms);
    private final ImpostorDraw impostors = new ImpostorDraw(uniforms);
    private final SingleCopyDraw singles = new SingleCopyDraw(uniforms.node);
    private final PassCulling culling;

    /** The areas by which the groups of an atlas are thinned, and that atlas. */
    private float[] areas = NO_IMPOSTORS;

    private @Nullable ImpostorAtlas measured;
    private boolean foliage;

    // What holds for all passes of the present view; null if that is meaningless.
    private long stamp;
    private @Nullable CrowdViewport viewport;

    /** The last viewport whose own pass was drawn. */
    private @Nullable CrowdViewport lastSeen;

    /**
     * @param geometries the parts of the model, in no scene and under a control that bakes them
     * @param radius of the model, round the centre of its box
     * @param reach of the model, from its origin
     */
    public CrowdDrawer(
            ControlState state,
            CellSet cells,
            List<Geometry> geometries,
            List<Geometry> placeholders,
            BoundingBox box,
            float radius,
            float reach) {
        this.state = state;
        this.cells = cells;
        this.radius = Math.max(radius, 1e-18f);
        this.reach = reach;
        culling = new PassCulling(uniforms.node, box, radius);
        for (int i = 0; i < geometries.size(); i++) {
            CrowdPart part = new CrowdPart(state, geometries.get(i), placeholders.get(i));
            parts.add(part);
            hooked.add((hook, viewer) -> draw(part, hook, viewer));
            RenderHook.register(part.placeholder, hooked.get(i));
        }
        impostor = new ModelImpostor(parts);
    }

    /** Gives back what it holds on the GPU by itself. It can draw again afterwards. */
    public void release() {
        viewports.values().forEach(CrowdViewport::release);
        viewports.clear();
        resident.release();
        stamp = 0;
        lastSeen = null;
    }

    public long gpuBytes() {
        ImpostorBake bake = impostor.bake();
        return cacheBytes() + (bake == null ? 0 : bake.gpuBytes());
    }

    public long cacheBytes() {
        return resident.gpuBytes()
                + viewports.values().stream().mapToLong(CrowdViewport::gpuBytes).sum();
    }

    public Stream<String> notes() {
        return Stream.concat(
                parts.stream().flatMap(part -> part.notes.sentences()), Stream.ofNullable(impostor.failure()));
    }

    /** The error of the last view, with parameters and scales in it; before any view, the control's own. */
    public float pixelError() {
        return lastSeen == null ? state.control.getPixelError() : lastSeen.demands.pixelError;
    }

    /** The largest area that the model is thinned by. Until its impostor tells, that of its sphere. */
    public float thinnedArea() {
        float largest = 0;
        for (float area : impostorAreas()) {
            largest = Math.max(largest, area);
        }
        return largest > 0 ? largest : (float) Math.PI * radius * radius;
    }

    /** How the last view departs from the pixel error, to follow the name of the crowd; null if it does not. */
    public @Nullable String departure() {
        CrowdViewport seen = lastSeen;
        return seen == null ? null : seen.own.selection.departure(seen.demands);
    }

    private boolean draw(CrowdPart part, RenderHook hook, ViewPort viewer) {
        long start = System.nanoTime();
        DrawTally tally = state.tally;
        if (stamp != hook.stamp()) {
            stamp = hook.stamp();
            viewport = startView(hook, viewer);
        }
        CrowdViewport present = viewport;
        Camera camera = state.cullingCamera(hook.renderManager(), viewer);
        if (present == null || camera == null) {
            return true;
        }
        CrowdPass pass = passOf(present, hook, viewer, camera);
        tally.updateNanos += System.nanoTime() - start;

        // A view may have more than one pass with no forced technique.
        boolean tallied = part.talliedAt != stamp && hook.renderManager().getForcedTechnique() == null;
        part.talliedAt = tallied ? stamp : part.talliedAt;
        tally.turnTo(stamp);
        boolean blended =
                part.placeholder.getMaterial().getAdditionalRenderState().getBlendMode() != RenderState.BlendMode.Off;
        if (blended) {
            drawImpostors(part, pass, hook, viewer, tallied);
        }
        drawMeshes(part, pass.selection, hook, blended, tallied);
        if (!blended) {
            drawImpostors(part, pass, hook, viewer, tallied);
        }
        return true;
    }

    private @Nullable CrowdViewport startView(RenderHook hook, ViewPort viewer) {
        Matrix4f node = uniforms.node.set(parts.get(0).placeholder.getWorldMatrix());
        for (int row = 0; row < 3 && parts.get(0).isMirrored(); row++) {
            node.set(row, 0, -node.get(row, 0));
        }
        Camera camera = state.lodCamera(viewer);
        float pixelError = Float.POSITIVE_INFINITY;
        float share = 1;
        for (int i = 0; i < parts.size(); i++) {
            CrowdPart part = parts.get(i);
            refuseIfUnsupported(part, hook);
            state.tally.working |= !part.prepare(hook);
            pixelError = Math.min(pixelError, part.settings.pixelError());
            share = Math.min(share, part.errorShare());
        }
        if (!local.set(camera, node) || node.determinant() == 0) {
            return null;
        }
        CrowdViewport present = viewports.computeIfAbsent(viewer, unseen -> new CrowdViewport());
        CrowdDemands demands = present.demands;
        float nodeScale = Vectors.length(node.m00, node.m10, node.m20) / local.axes[0];
        setView(demands.view, nodeScale);
        demands.pixelError = pixelError;
        demands.budget = budget == 0 || pixelError == 0 ? Long.MAX_VALUE : budget;
        demands.areas = pixelError == 0 ? NO_IMPOSTORS : impostorAreas();
        demands.foliage = foliage;
        Arrays.fill(demands.triangles, 0);
        for (int i = 0; i < parts.size(); i++) {
            if (!parts.get(i).setCamera(camera, pixelError * share)) {
                return null;
            }
            parts.get(i).chooseLevels(demands.view, nodeScale, largestScale, demands.triangles);
        }
        present.noteDemands(cells, hook.frame());
        return present;
    }

    private void setView(CrowdView view, float nodeScale) {
        System.arraycopy(local.eye, 0, view.eye, 0, 3);
        System.arraycopy(local.axes, 0, view.axes, 0, 3);
        view.pixelPerDistance = local.pixelPerDistance;
        view.leastPixel = local.leastPixel;
        view.range = range / nodeScale;
        view.radius = radius;
        view.reach = reach;
    }

    /** A small part, such as a trunk, is thinned sooner than the rest, but not so soon that it grows as wide. */
    private float[] impostorAreas() {
        ImpostorBake bake = impostor.bake();
        ImpostorAtlas atlas = bake == null ? null : bake.atlas();
        for (int i = 0; i < impostor.leaders.size(); i++) {
            atlas = impostor.leaders.get(i).isRefusedAsImpostor() ? null : atlas;
        }
        if (atlas != null && atlas != measured) {
            measured = atlas;
            double whole =
                    atlas.groups.stream().mapToDouble(group -> group.area).sum();
            areas = new float[atlas.groups.size()];
            double leafy = 0;
            for (int group = 0; group < areas.length; group++) {
                PartLook look = impostor.lookOf(impostor.leaders.get(group));
                leafy += look != null && look.isFoliage() ? atlas.groups.get(group).area : 0;
                areas[group] = (float) Math.sqrt(whole * atlas.groups.get(group).area);
            }
            foliage = leafy > whole / 2;
        }
        return atlas == null ? NO_IMPOSTORS : areas;
    }

    private CrowdPass passOf(CrowdViewport present, RenderHook hook, ViewPort viewer, Camera camera) {
        boolean own = hook.renderManager().getCurrentCamera() == viewer.getCamera();
        if (own && parts.get(0).placeholder.getCullHint() == Spatial.CullHint.Never) {
            culling.clearFrustum();
        } else {
            culling.setFrustum(camera);
        }
        culling.occluders = own && isDepthTested() ? Occluders.of(hook, viewer) : Occluders.NONE;
        CrowdPass pass = own
                ? present.ownPass(cells, culling, resident, hook.renderer(), hook.frame())
                : present.lightPass(cells, culling, resident, hook.renderer(), hook.frame());
        culling.occluders = Occluders.NONE;
        if (own) {
            lastSeen = present;
            state.tally.working |= present.steering;
        }
        if (DriverFeatures.canSpliceVertices(hook.renderer().getCaps())) {
            uniforms.set(present.demands.view, pass.list.flush(hook.renderer(), writer), pass.selection.meshes.limit);
        }
        return pass;
    }

    private void drawMeshes(
            CrowdPart part, PassSelection selection, RenderHook hook, boolean blended, boolean tallied) {
        int count = selection.meshes.count;
        if (part.source() == null || (count == 0 && !hook.programs().isPreloading())) {
            return;
        }
        if (!part.isRefusedAsMesh()) {
            boolean drawn = meshes.draw(hook, part, selection.meshes, blended);
            state.tally.working |= meshes.hasChangedTheError();
            if (drawn && tallied) {
                state.tally.add("instanced meshes", meshes.triangles(), meshes.drawCalls());
            }
            if (drawn && hook.instancedCalls() == InstancedCalls.NONE) {
                part.notes.warn(CopyDraw.NO_INSTANCING_NOTE);
            }
            String refusal = meshes.refusal();
            if (drawn || refusal == null) {
                return;
            }
            refuseAsMesh(part, refusal);
        }
        singles.draw(hook.renderManager(), part, selection);
        if (tallied) {
            state.tally.add(DrawTally.FULL_DETAIL, (long) count * part.geometry.getTriangleCount(), count);
        }
    }

    private void drawImpostors(CrowdPart part, CrowdPass pass, RenderHook hook, ViewPort viewer, boolean tallied) {
        ImpostorBake bake = impostor.bake();
        ImpostorAtlas atlas = bake == null ? null : bake.atlas();
        PartLook look = impostor.lookOf(part);
        int blocks = pass.blocks(part.group);
        if (bake == null
                || atlas == null
                || look == null
                || impostor.leaders.get(part.group) != part
                || part.isRefusedAsImpostor()
                || (blocks == 0 && !hook.programs().isPreloading())) {
            return;
        }
        try {
            Texture2D texture = bake.upload(atlas, hook.renderer(), writer);
            impostors.setData(atlas, texture, resident.flush(hook.renderer()));
        } catch (RendererException e) {
            refuseAsImpostor(part, "the driver cannot hold them: " + e.getMessage());
            return;
        }
        impostors.setGroup(part, look, pass);
        if (impostors.render(hook, viewer, hasColorMap(part, look, bake))) {
            if (tallied) {
                state.tally.add(
                        "impostors", (long) blocks * CellThinning.BLOCK_TRIANGLES, ImpostorDraw.callsFor(blocks));
            }
        } else if (impostors.refusal != null) {
            refuseAsImpostor(part, impostors.refusal);
        }
    }

    private static boolean hasColorMap(CrowdPart part, PartLook look, ImpostorBake bake) {
        String problem = look.colorMap() == null || bake.unread.isEmpty() ? null : bake.unread.get(look.colorMap());
        if (problem != null && !part.warnedOfMap) {
            part.warnedOfMap = true;
            part.notes.warn("has impostors of one colour, and without the holes of its texture: " + problem);
        }
        return problem == null;
    }

    private void refuseIfUnsupported(CrowdPart part, RenderHook hook) {
        if (!part.isRefusedAsMesh()
                && !DriverFeatures.canSpliceVertices(hook.renderer().getCaps())) {
            refuseAsMesh(part, "it needs OpenGL 3.2 or OpenGL ES 3.0");
            refuseAsImpostor(part, "they need OpenGL 3.2 or OpenGL ES 3.0");
        }
    }

    private void refuseAsMesh(CrowdPart part, String reason) {
        part.refusedAsMesh = part.placeholder.getMaterial().getMaterialDef();
        part.notes.warn("is drawn at full detail and without tints, in a call for each copy: " + reason);
        state.tally.working = true;
    }

    private void refuseAsImpostor(CrowdPart part, String reason) {
        part.refusedAsImpostor = part.placeholder.getMaterial().getMaterialDef();
        part.notes.warn("has no impostors, so only as many copies are drawn as its triangleBudget allows: " + reason);
        state.tally.working = true;
    }

    /** What terrain hides is left out only if the terrain would cover it. */
    private boolean isDepthTested() {
        for (int i = 0; i < parts.size(); i++) {
            Geometry placeholder = parts.get(i).placeholder;
            Bucket bucket = placeholder.getQueueBucket();
            RenderState renderState = placeholder.getMaterial().getAdditionalRenderState();
            if (!renderState.isDepthTest() || (bucket != Bucket.Opaque && bucket != Bucket.Transparent)) {
                return false;
            }
        }
        return true;
    }
}
