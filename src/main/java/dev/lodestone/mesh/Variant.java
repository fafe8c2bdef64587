package dev.lodestone.mesh;

import com.jme3.math.Vector4f;
import com.jme3.renderer.Renderer;
import com.jme3.renderer.TextureUnitException;
import com.jme3.shader.Shader;
import com.jme3.shader.Uniform;
import com.jme3.shader.VarType;
import dev.lodestone.DebugView;
import dev.lodestone.internal.math.ErrorAllowance;
import dev.lodestone.internal.render.TextureUnits;
import org.jspecify.annotations.Nullable;

/** A shader with the evolution spliced in, and the uniforms through which it hears of the view. */
final class Variant {
    final Shader shader;

    /** Whether a geometry stage that drops collapsed triangles was asked for and fitted. */
    final boolean filters;

    private final Uniform vertices;
    private final Uniform live;
    private final Uniform eye;
    private final Uniform axes;
    private final Uniform morph;
    private final Uniform lineage;
    private final Uniform piece;
    private final Vector4f value = new Vector4f();

    Variant(Shader shader, boolean filters) {
        this.shader = shader;
        this.filters = filters;
        vertices = shader.getUniform("g_LodestoneVertices");
        live = shader.getUniform("g_LodestoneLive");
        eye = shader.getUniform("g_LodestoneEye");
        axes = shader.getUniform("g_LodestoneAxes");
        morph = shader.getUniform("g_LodestoneMorph");
        lineage = shader.getUniform("g_LodestoneLineage");
        piece = shader.getUniform("g_LodestonePiece");
    }

    void setView(ErrorAllowance detail, int firstCaptured, DebugView debugView) {
        eye.setValue(VarType.Vector4, value.set(detail.eye[0], detail.eye[1], detail.eye[2], detail.perDistance));
        axes.setValue(VarType.Vector4, value.set(detail.axes[0], detail.axes[1], detail.axes[2], detail.least));
        morph.setValue(VarType.Vector4, value.set(detail.morphRange, detail.silhouette, (float) firstCaptured, (float)
                debugView.ordinal()));
    }

    /** Tells the debug views which floor the next draw call is, and how long that has been chosen. */
    void setPiece(Renderer renderer, int buffer, float seconds) {
        piece.setValue(VarType.Vector4, value.set((float) buffer, seconds, 0, 0));
        renderer.setShader(shader);
    }

    void setLineage(TextureUnits units, VertexTexture links) throws TextureUnitException {
        lineage.setValue(VarType.Int, units.bind(links.texture));
    }

    /** Binds the textures to the next free units. */
    void setTextures(TextureUnits units, VertexTexture baked, @Nullable VertexTexture animated)
            throws TextureUnitException {
        int unit = units.bind(baked.texture);
        // Even unread, a sampler left at unit 0 would clash with a cube map there.
        lineage.setValue(VarType.Int, unit);
        vertices.setValue(VarType.Int, unit);
        if (animated != null) {
            live.setValue(VarType.Int, units.bind(animated.texture));
        }
    }
}
