package dev.lodestone.testing;

import com.jme3.material.MatParam;
import com.jme3.material.MatParamOverride;
import com.jme3.material.Material;
import com.jme3.scene.Geometry;
import com.jme3.scene.Node;
import com.jme3.shader.VarType;
import java.util.IdentityHashMap;
import java.util.Map;

/**
 * Records what a view draws. For one frame every Geometry wears a hand-written material that writes
 * world position and facing with face culling off. The view must have no filters.
 */
public final class Probe {
    private static final String DEFINITION = "dev/lodestone/testing/Probe.j3md";

    private Probe() {}

    /** Draws a frame and returns the triangles that left the vertex shader in this view. */
    public static DrawnTriangles triangles(View view) {
        return triangles(view, mostTriangles(view));
    }

    /** Draws a frame and returns this view's triangles and the point that each pixel shows. */
    public static Surface surface(View view) {
        return surface(view, mostTriangles(view));
    }

    /** For a scene that draws more triangles than its meshes have. */
    static Surface surface(View view, int mostTriangles) {
        DrawnTriangles triangles = triangles(view, mostTriangles);
        return new Surface(view.camera(), view.readFloatTarget(), triangles);
    }

    /** As {@link #surface(View)}, with no triangles recorded. */
    static Surface points(View view) {
        probed(view, view.stage()::frame);
        return new Surface(view.camera(), view.readFloatTarget(), new DrawnTriangles(new float[0]));
    }

    private static DrawnTriangles triangles(View view, int mostTriangles) {
        TriangleCapture capture = GlContext.get().capture();
        float[][] corners = new float[1][];
        probed(
                view,
                () -> view.bracketed(
                        () -> capture.start(mostTriangles), () -> corners[0] = capture.stop(), view.stage()::frame));
        return new DrawnTriangles(corners[0]);
    }

    /** Tiles may sample a mesh more densely than its own vertices do. */
    private static int mostTriangles(View view) {
        int own = view.stage().root().getTriangleCount();
        return own + Math.min(8 * own, 1 << 20);
    }

    private static void probed(View view, Runnable frame) {
        Map<Geometry, Material> originals = wearProbeMaterial(view.stage().root());
        // Checks are about all that lies in the frustum, and also about what is drawn behind hills.
        MatParamOverride withHidden = new MatParamOverride(VarType.Boolean, "LodOcclusionCulling", false);
        view.stage().renderManager().addForcedMatParam(withHidden);
        try {
            view.intoFloatTarget(frame);
        } finally {
            originals.forEach(Geometry::setMaterial);
            view.stage().renderManager().removeForcedMatParam(withHidden);
        }
    }

    private static Map<Geometry, Material> wearProbeMaterial(Node root) {
        Map<Geometry, Material> originals = new IdentityHashMap<>();
        root.depthFirstTraversal(spatial -> {
            if (spatial instanceof Geometry geometry) {
                originals.put(geometry, geometry.getMaterial());
                geometry.setMaterial(posedLike(geometry.getMaterial()));
            }
        });
        return originals;
    }

    /** Bones arrive as overrides, but morph weights and instancing are set on the material. */
    private static Material posedLike(Material original) {
        Material probe = new Material(GlContext.assets(), DEFINITION);
        for (MatParam param : original.getParams()) {
            if (probe.getMaterialDef().getMaterialParam(param.getName()) != null) {
                probe.setParam(param.getName(), param.getVarType(), param.getValue());
            }
        }
        return probe;
    }
}
