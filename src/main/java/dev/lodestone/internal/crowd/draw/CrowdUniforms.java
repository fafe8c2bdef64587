package dev.lodestone.internal.crowd.draw;

import com.jme3.math.Matrix4f;
import com.jme3.renderer.TextureUnitException;
import com.jme3.texture.Texture2D;
import dev.lodestone.internal.crowd.select.CrowdView;
import dev.lodestone.internal.render.UniformBinder;

/** The uniforms of {@code CrowdCopies.glsllib} for the present pass. */
@SuppressWarnings("NullAway.Init") // Nothing is bound before set() has been called.
final class CrowdUniforms {
    /** From the Node's space to the world. */
    final Matrix4f node = new Matrix4f();

    private CrowdView view;
    private Texture2D list;
    private float meshLimit;

    void set(CrowdView viewer, Texture2D passList, float limit) {
        view = viewer;
        list = passList;
        meshLimit = limit;
    }

    void bind(UniformBinder to) throws TextureUnitException {
        to.texture("g_LodestoneCrowdList", list);
        to.matrix("g_LodestoneCrowdNode", node);
        to.vector("g_LodestoneCrowdEye", view.eye[0], view.eye[1], view.eye[2], view.pixelPerDistance);
        to.vector("g_LodestoneCrowdAxes", view.axes[0], view.axes[1], view.axes[2], view.leastPixel);
        to.vector("g_LodestoneCrowdLimits", Math.min(1 / (view.radius * meshLimit), 1e30f), 1 / view.range, 0, 0);
    }
}
