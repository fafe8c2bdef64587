package dev.lodestone.testing;

import com.jme3.material.MatParam;
import com.jme3.material.Material;
import com.jme3.scene.Geometry;
import com.jme3.scene.Node;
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
        Node root = view.stage().root();
        TriangleCapture capture = GlContext.get().capture();
        Map<Geometry, Material> originals = wearProbeMaterial(root);
        float[][] corners = new float[1][];
        try {
            view.intoFloatTarget(() -> view.bracketed(
                    () -> capture.start(root.getTriangleCount()),
                    () -> corners[0] = capture.stop(),
                    view.stage()::frame));
        } finally {
            originals.forEach(Geometry::setMaterial);
        }
        return new DrawnTriangles(corners[0]);
    }

    /** Draws a frame and returns this view's triangles and the point that each pixel shows. */
    public static Surface surface(View view) {
        DrawnTriangles triangles = triangles(view);
        return new Surface(view.camera(), view.readFloatTarget(), triangles);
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
