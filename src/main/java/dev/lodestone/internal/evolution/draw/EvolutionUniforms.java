package dev.lodestone.internal.evolution.draw;

import com.jme3.renderer.TextureUnitException;
import dev.lodestone.DebugView;
import dev.lodestone.internal.math.ErrorAllowance;
import dev.lodestone.internal.render.UniformBinder;
import org.jspecify.annotations.Nullable;

/** The uniforms through which {@code Evolution.glsllib} hears of the view and finds the baked vertices. */
final class EvolutionUniforms {
    private EvolutionUniforms() {}

    static void setView(UniformBinder to, ErrorAllowance view, int firstCaptured, DebugView colors) {
        to.vector("g_LodestoneEye", view.eye[0], view.eye[1], view.eye[2], view.perDistance);
        to.vector("g_LodestoneAxes", view.axes[0], view.axes[1], view.axes[2], view.least);
        setMorph(to, view, firstCaptured, colors);
    }

    /** The part of a view that is the same for all copies of a mesh. */
    static void setMorph(UniformBinder to, ErrorAllowance view, int firstCaptured, DebugView colors) {
        to.vector(
                "g_LodestoneMorph", view.morphRange, view.silhouette, (float) firstCaptured, (float) colors.ordinal());
    }

    static void setTextures(UniformBinder to, VertexTexture baked, @Nullable VertexTexture animated)
            throws TextureUnitException {
        // Even unread, a sampler left at unit 0 would clash with a cube map there.
        to.sampler("g_LodestoneLineage", to.texture("g_LodestoneVertices", baked.texture));
        if (animated != null) {
            to.texture("g_LodestoneLive", animated.texture);
        }
    }
}
