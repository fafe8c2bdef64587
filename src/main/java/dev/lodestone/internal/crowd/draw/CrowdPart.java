package dev.lodestone.internal.crowd.draw;

import com.jme3.material.MaterialDef;
import com.jme3.math.Matrix4f;
import com.jme3.math.Vector3f;
import com.jme3.renderer.Camera;
import com.jme3.scene.Geometry;
import dev.lodestone.internal.control.ControlNotes;
import dev.lodestone.internal.control.ControlState;
import dev.lodestone.internal.control.GeometryEntry;
import dev.lodestone.internal.control.ResolvedSettings;
import dev.lodestone.internal.crowd.select.CrowdView;
import dev.lodestone.internal.crowd.select.NearCopies;
import dev.lodestone.internal.evolution.draw.BakedMesh;
import dev.lodestone.internal.evolution.draw.BakedMeshGroup;
import dev.lodestone.internal.evolution.draw.CopyDetail;
import dev.lodestone.internal.evolution.draw.MeshDrawer;
import dev.lodestone.internal.evolution.draw.MeshInstance;
import dev.lodestone.internal.render.NormalLookup;
import dev.lodestone.internal.render.RenderHook;
import dev.lodestone.internal.source.MeshSource;
import org.jspecify.annotations.Nullable;

/** One part of a crowd's model: its bake, and the level that the present view gives it in each bin of copies. */
@SuppressWarnings("ReferenceEquality") // Materials and their definitions are told apart as objects.
final class CrowdPart {
    /** In no scene; its world matrix leads to the model's space. */
    final Geometry geometry;

    /** Stands for all its copies in the scene. It is mirrored along x if the part is mirrored. */
    final Geometry placeholder;

    final ControlNotes notes;
    final ResolvedSettings settings;
    final CopyDetail detail = new CopyDetail();
    final NormalLookup normals = new NormalLookup();
    final int[] levels = new int[NearCopies.BINS];

    /** Its group in the impostor. */
    int group;

    // Both null while it is drawn from the source mesh.
    @Nullable
    BakedMeshGroup bakedGroup;

    @Nullable
    BakedMesh baked;

    /** The definitions whose shaders could not be spliced for its meshes, and for its impostors. */
    @Nullable
    MaterialDef refusedAsMesh;

    @Nullable
    MaterialDef refusedAsImpostor;

    boolean warnedOfMap;

    /** The view whose main pass was last counted in the statistics. */
    long talliedAt;

    private final Vector3f centre = new Vector3f();
    private final float scale;
    private @Nullable MaterialDef definition;
    private @Nullable String colorMapName;

    CrowdPart(ControlState state, Geometry geometry, Geometry placeholder) {
        this.geometry = geometry;
        this.placeholder = placeholder;
        settings = state.newSettings();
        notes = new ControlNotes(
                state.control.getClass(), () -> "The crowd of \"" + geometry.getName() + "\"", geometry.getMesh());
        Vector3f scales = toModel().toScaleVector();
        scale = Math.max(scales.x, Math.max(scales.y, scales.z));
    }

    Matrix4f toModel() {
        return geometry.getWorldMatrix();
    }

    boolean isMirrored() {
        return placeholder.getLocalScale().x < 0;
    }

    /** Null if its mesh has no triangles that can be read. */
    @Nullable
    MeshSource source() {
        GeometryEntry entry = entry();
        return entry == null ? null : entry.source;
    }

    PartLook look() {
        return PartLook.of(placeholder, colorMapName());
    }

    boolean has(PartLook look) {
        return look.describes(placeholder, colorMapName());
    }

    boolean isDrawnLike(CrowdPart other) {
        return geometry.getMaterial() == other.geometry.getMaterial()
                && geometry.getLocalShadowMode() == other.geometry.getLocalShadowMode()
                && geometry.getLocalQueueBucket() == other.geometry.getLocalQueueBucket()
                && geometry.getLocalMatParamOverrides().equals(other.geometry.getLocalMatParamOverrides());
    }

    boolean isRefusedAsMesh() {
        return placeholder.getMaterial().getMaterialDef() == refusedAsMesh;
    }

    boolean isRefusedAsImpostor() {
        return placeholder.getMaterial().getMaterialDef() == refusedAsImpostor;
    }

    /** Resolves its settings and gets its bake onto the GPU; false while that is still on its way there. */
    boolean prepare(RenderHook hook) {
        settings.resolve(placeholder, notes, hook);
        GeometryEntry entry = entry();
        bakedGroup = null;
        baked = null;
        if (entry == null
                || isRefusedAsMesh()
                || !(entry.drawer() instanceof MeshDrawer drawer)
                || !(entry.instance() instanceof MeshInstance instance)) {
            return true;
        }
        entry.state.tally.working = false;
        if (entry.isGroupDrawable(hook)) {
            bakedGroup = instance.baked;
            baked = drawer.baked;
        }
        return !entry.state.tally.working;
    }

    /** The share of the pixel error that its triangles may use. */
    float errorShare() {
        return bakedGroup == null || !settings.wantsPixelNormals()
                ? 1
                : normals.errorShare(bakedGroup.normals, placeholder);
    }

    /** Takes the view's camera; false if that is meaningless. */
    boolean setCamera(Camera camera, float pixels) {
        return detail.set(camera, settings, pixels, bakedGroup);
    }

    /**
     * Chooses its levels, and adds their triangles to those of each bin.
     *
     * @param nodeScale the largest scale of the crowd's Node
     * @param largestScale that of its copies
     */
    void chooseLevels(CrowdView view, float nodeScale, float largestScale, int[] triangles) {
        BakedMesh mesh = baked;
        int whole = source() == null ? 0 : Math.max(0, geometry.getTriangleCount());
        float offset = 0;
        if (mesh != null) {
            float[] middle = mesh.levels.centre;
            offset = toModel()
                    .mult(centre.set(middle[0], middle[1], middle[2]), centre)
                    .length();
        }
        for (int bin = 0; bin < levels.length; bin++) {
            float pixel = NearCopies.edgeOf(bin) * view.radius;
            boolean parallel = view.pixelPerDistance == 0;
            // Without perspective a copy's bin tells its scale, and with it its distance over that.
            float copyScale = nodeScale * (parallel ? view.leastPixel / pixel : largestScale);
            float distance = parallel ? 0 : Math.max(0, pixel / view.pixelPerDistance - offset) * copyScale;
            levels[bin] = mesh == null || bin == 0 ? 0 : detail.levelOf(mesh.levels, distance, copyScale * scale);
            triangles[bin] += mesh == null ? whole : mesh.levels.triangles(levels[bin]);
        }
    }

    private @Nullable GeometryEntry entry() {
        return RenderHook.drawerOf(geometry) instanceof GeometryEntry entry ? entry : null;
    }

    private @Nullable String colorMapName() {
        if (definition != placeholder.getMaterial().getMaterialDef()) {
            definition = placeholder.getMaterial().getMaterialDef();
            colorMapName = PartLook.colorMapName(placeholder.getMaterial());
        }
        return colorMapName;
    }
}
