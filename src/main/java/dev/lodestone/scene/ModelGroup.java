package dev.lodestone.scene;

import com.jme3.math.Matrix4f;
import com.jme3.renderer.Camera;
import com.jme3.renderer.RenderManager;
import com.jme3.renderer.ViewPort;
import com.jme3.scene.Geometry;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.scene.Spatial.CullHint;
import dev.lodestone.LodestoneControl;
import dev.lodestone.internal.control.ControlledGeometries;
import dev.lodestone.internal.patch.PatchSources;
import dev.lodestone.internal.patch.ShippedPatches;
import dev.lodestone.mesh.MeshLodControl;
import dev.lodestone.patch.PatchLodControl;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Geometries whose borders meet, and the one control that they share. That control is given their lowest common
 * ancestor as its spatial, but is not added to it, so clones and saved files of a model hold nothing of it.
 */
final class ModelGroup {
    /** Below this many triangles a scan keeps most of its own faces as patches, and a mesh control does better. */
    private static final long FEWEST_FOR_PATCHES = 500_000;

    final List<Geometry> geometries = new ArrayList<>(1);

    /** Null for a group that is too small to gain from one. */
    @Nullable
    LodestoneControl control;

    /** Gives the group the control that suits it, and keeps the present one if that does. */
    void fit(SceneLodControl owner) {
        Spatial top = commonAncestor();
        long triangles =
                geometries.stream().mapToLong(SceneGeometry::trianglesOf).sum();
        boolean patches = suitsPatches(top, triangles);
        LodestoneControl before = control;
        if (before == null
                ? triangles < SceneGeometry.FEWEST_TRIANGLES
                : before.getSpatial() == top && before instanceof PatchLodControl == patches) {
            return;
        }
        release();
        start(owner.withOwnSettings(patches ? new PatchLodControl() : new MeshLodControl()), top);
    }

    /** Puts a new control in charge of the Geometries, all of which lie at or below a spatial. */
    void start(LodestoneControl made, Spatial top) {
        if (top instanceof Node) {
            ControlledGeometries.restrict(made, geometries);
        }
        made.setSpatial(top);
        control = made;
    }

    boolean reaches(Geometry geometry) {
        return control == null || isAtOrBelow(geometry, control.getSpatial());
    }

    void release() {
        if (control != null) {
            control.setSpatial(null);
            control = null;
        }
    }

    /** Does what the engine does for a control on a spatial: calls it only if that is in view. */
    void render(RenderManager renderManager, ViewPort viewer) {
        if (control == null) {
            return;
        }
        Spatial top = control.getSpatial();
        Camera camera = viewer.getCamera();
        int planes = camera.getPlaneState();
        camera.setPlaneState(0);
        boolean inView = top.getCullHint() == CullHint.Never
                || (top.getCullHint() != CullHint.Always
                        && camera.contains(top.getWorldBound()) != Camera.FrustumIntersect.Outside);
        camera.setPlaneState(planes);
        if (inView) {
            control.render(renderManager, viewer);
        }
    }

    private Spatial commonAncestor() {
        Spatial top = geometries.get(0);
        for (Geometry geometry : geometries) {
            while (!isAtOrBelow(geometry, top)) {
                top = top.getParent();
            }
        }
        return top;
    }

    /** Patches keep a border shut only between Geometries under the same transform. */
    private boolean suitsPatches(Spatial top, long triangles) {
        if (geometries.get(0).getMesh() instanceof ShippedPatches) {
            return true;
        }
        if (triangles < FEWEST_FOR_PATCHES) {
            return false;
        }
        Matrix4f place = ControlledGeometries.placeWithin(top, geometries.get(0));
        return geometries.stream()
                .allMatch(geometry -> PatchSources.keepsAllOf(geometry)
                        && ControlledGeometries.placeWithin(top, geometry).equals(place));
    }

    private static boolean isAtOrBelow(Geometry geometry, Spatial top) {
        return geometry == top || (top instanceof Node node && geometry.hasAncestor(node));
    }
}
