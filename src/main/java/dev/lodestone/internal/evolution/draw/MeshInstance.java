package dev.lodestone.internal.evolution.draw;

import com.jme3.anim.SkinningControl;
import com.jme3.bounding.BoundingVolume;
import com.jme3.math.Matrix4f;
import com.jme3.renderer.Camera;
import com.jme3.renderer.RenderManager;
import com.jme3.scene.Geometry;
import com.jme3.scene.Spatial;
import com.jme3.scene.instancing.InstancedGeometry;
import dev.lodestone.internal.control.ControlState;
import dev.lodestone.internal.control.GeometryDrawer;
import dev.lodestone.internal.control.GeometryEntry;
import dev.lodestone.internal.control.GroupBake;
import dev.lodestone.internal.control.GroupInstance;
import dev.lodestone.internal.control.Setting;
import dev.lodestone.internal.control.VertexLights;
import dev.lodestone.internal.evolution.simplify.Collapses;
import dev.lodestone.internal.math.Boxes;
import dev.lodestone.internal.math.ErrorAllowance;
import dev.lodestone.internal.math.Vectors;
import dev.lodestone.internal.render.LocalView;
import dev.lodestone.internal.render.MaterialParameters;
import dev.lodestone.internal.render.RenderHook;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One instance of a group of meshes. Its Geometries share a pose, and so the box from which distances are taken. */
public final class MeshInstance extends GroupInstance {
    /** A parallel camera is given an eye this many diagonals away, for the silhouette to be seen from. */
    static final float FAR_AWAY = 1e4f;

    public final BakedMeshGroup baked;

    private final float[] box = new float[Boxes.FLOATS];
    private final LocalView view = new LocalView();
    private boolean deforms;
    private float stretch;

    /** The pixel error that lighting at vertices allows in the present view; NaN until it is worked out. */
    private float litPixels;

    public MeshInstance(ControlState state, GroupBake<BakedMeshGroup> bake) {
        super(state, bake, bake.result().normals);
        baked = bake.result();
        baked.instances.incrementAndGet();
    }

    @Override
    protected GeometryDrawer createDrawer(GeometryEntry entry, int member) {
        return new MeshDrawer(entry, baked.meshes.get(member), this);
    }

    /** Whether vertices are where the bake left them, so that its spheres, cones and boxes apply. */
    boolean isRigid(Geometry geometry) {
        return !deforms && !(geometry instanceof InstancedGeometry);
    }

    /**
     * Whether a {@link CopyDetail} gives each of its Geometries the error that the others have, so that borders stay
     * shut.
     */
    boolean hasErrorByDistanceAlone() {
        for (int i = 0; i < entries.size(); i++) {
            GeometryEntry entry = entries.get(i);
            if (entry.vertexLights.isOn()
                    || (entry.geometry instanceof InstancedGeometry batch && !InstanceLevels.suits(batch))) {
                return false;
            }
        }
        return !deforms;
    }

    /** Works out the detail of one Geometry for a camera, and returns how near it comes; NaN for a meaningless view. */
    float solve(Geometry geometry, Camera camera, ErrorAllowance detail) {
        boolean rigid = isRigid(geometry);
        float pixel;
        float nearest = 0;
        if (geometry instanceof InstancedGeometry instanced) {
            pixel = smallestPixel(instanced, camera);
        } else if (view.set(camera, geometry.getWorldMatrix())) {
            nearest = distanceToBox();
            pixel = rigid ? view.leastPixel : pixelAt(nearest);
        } else {
            return Float.NaN;
        }
        detail.morphRange = settings.number(Setting.MORPH_RANGE);
        detail.silhouette = rigid ? settings.number(Setting.SILHOUETTE_WEIGHT) * ErrorAllowance.SILHOUETTE_GAIN : 0;
        if (settings.number(Setting.UNIFORM_LEVEL) > 0) {
            detail.perDistance = 0;
            detail.least = baked.levels.errorAt(settings.number(Setting.UNIFORM_LEVEL));
        } else {
            float pixels = pixelError() / (detail.overshoot() * (1 + Capture.MOST_DRIFT));
            detail.perDistance = rigid ? pixels * view.pixelPerDistance : 0;
            detail.least = Math.min(pixels * pixel, ErrorAllowance.MOST_ERROR);
            limitToVertexLights(detail, camera, pixels);
        }
        placeEye(detail, rigid);
        return Float.isNaN(detail.least) ? Float.NaN : view.pixelPerDistance > 0 ? nearest : farAway();
    }

    /** Lowers the error until edges are as short as every Geometry that is lit at its vertices needs them. */
    private void limitToVertexLights(ErrorAllowance detail, Camera camera, float pixels) {
        if (Float.isNaN(litPixels)) {
            litPixels = Float.POSITIVE_INFINITY;
            for (int i = 0; i < entries.size(); i++) {
                if (entries.get(i).vertexLights.isOn()) {
                    litPixels = Math.min(litPixels, litPixelsOf(entries.get(i), camera));
                }
            }
        }
        if (litPixels < pixels) {
            detail.perDistance *= litPixels / pixels;
            detail.least *= litPixels / pixels;
        }
    }

    private float litPixelsOf(GeometryEntry entry, Camera camera) {
        BoundingVolume bound = entry.geometry.getWorldBound();
        float farthest = VertexLights.distance(bound, camera.getLocation()) + VertexLights.diameter(bound);
        float pixel = LocalView.pixelSize(camera) * (camera.isParallelProjection() ? 1 : farthest);
        float forEdges = entry.vertexLights.longestEdge(entry.geometry, camera) / pixel * Collapses.EDGE_SHARE;

        // An edge that is no longer than the error takes no light with it that could be seen.
        return Math.max(settings.pixelError() * Collapses.EDGE_SHARE, forEdges);
    }

    private void placeEye(ErrorAllowance detail, boolean rigid) {
        boolean parallel = view.pixelPerDistance == 0;
        float back = parallel ? farAway() / Vectors.length(view.forward[0], view.forward[1], view.forward[2]) : 0;
        for (int axis = 0; axis < 3; axis++) {
            float eye = parallel ? Boxes.centre(box, 0, axis) - view.forward[axis] * back : view.eye[axis];
            detail.eye[axis] = rigid && Float.isFinite(eye) ? eye : 0;
            detail.axes[axis] = rigid ? view.axes[axis] : 1;
        }
    }

    private float farAway() {
        return Boxes.diagonal(box, 0) * FAR_AWAY;
    }

    /** One draw call serves all the instances, so the one that needs most detail decides. */
    private float smallestPixel(InstancedGeometry instanced, Camera camera) {
        float smallest = ErrorAllowance.MOST_ERROR;
        for (Geometry instance : instanced.getGeometries()) {
            if (instance != null && view.set(camera, instance.getWorldMatrix())) {
                smallest = Math.min(smallest, pixelAt(distanceToBox()));
            }
        }
        return smallest;
    }

    private float pixelAt(float distance) {
        return Math.max(view.leastPixel, view.pixelPerDistance * distance) / stretch;
    }

    private float distanceToBox() {
        return Boxes.distance(box, view.eye, view.axes);
    }

    /** Bounds the pose. */
    @Override
    protected void onView(RenderHook hook) {
        Boxes.clear(box);
        deforms = false;
        litPixels = Float.NaN;
        stretch = Float.MIN_NORMAL;
        for (int i = 0; i < entries.size(); i++) {
            PoseBounds extent =
                    ((MeshDrawer) Objects.requireNonNull(entries.get(i).drawer())).baked.extent;
            Geometry geometry = entries.get(i).geometry;
            Matrix4f[] bones = extent.isSkinned() ? bonesOf(geometry, hook.renderManager()) : null;
            float morphWeight = 0;
            for (int k = 0; extent.isMorphed() && k < geometry.getMorphState().length; k++) {
                morphWeight += Math.abs(geometry.getMorphState()[k]);
            }
            deforms |= extent.isSkinned() || extent.isMorphed();
            stretch = Math.max(stretch, extent.includePose(bones, morphWeight, box));
        }
    }

    @SuppressWarnings("deprecation") // Older models still come with a SkeletonControl.
    private static Matrix4f @Nullable [] bonesOf(Geometry geometry, RenderManager renderManager) {
        if (MaterialParameters.valueOf("BoneMatrices", geometry, renderManager) instanceof Matrix4f[] onGpu) {
            return onGpu;
        }
        for (Spatial above = geometry; above != null; above = above.getParent()) {
            SkinningControl skinning = above.getControl(SkinningControl.class);
            if (skinning != null) {
                return skinning.getArmature().computeSkinningMatrices();
            }
            com.jme3.animation.SkeletonControl older = above.getControl(com.jme3.animation.SkeletonControl.class);
            if (older != null) {
                return older.getSkeleton().computeSkinningMatrices();
            }
        }
        return null;
    }
}
