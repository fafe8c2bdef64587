package dev.lodestone.internal.crowd.draw;

import com.jme3.math.Matrix4f;
import com.jme3.renderer.TextureUnitException;
import dev.lodestone.internal.crowd.select.NearCopies;
import dev.lodestone.internal.evolution.draw.BakedMesh;
import dev.lodestone.internal.evolution.draw.CopyDraw;
import dev.lodestone.internal.evolution.draw.CopySplicer;
import dev.lodestone.internal.render.RenderHook;
import dev.lodestone.internal.render.UniformBinder;
import dev.lodestone.internal.render.shader.Glsl;
import dev.lodestone.internal.render.shader.ImpostorSplice;

/** Draws one part of those copies of a crowd that are meshes, in a call for each level. */
final class MeshCopyDraw extends CopyDraw {
    private static final CopySplicer SPLICER = new CopySplicer(
            Glsl.resource("ShaderLib/CrowdCopies.glsllib") + Glsl.resource("ShaderLib/CrowdMeshes.glsllib"),
            true,
            ImpostorSplice::dissolve);

    private final CrowdUniforms crowd;
    private Matrix4f toModel = Matrix4f.IDENTITY;

    MeshCopyDraw(CrowdUniforms crowd) {
        super(SPLICER);
        this.crowd = crowd;
    }

    /** As {@link #render}. Blended copies are drawn from the farthest level to the nearest. */
    boolean draw(RenderHook hook, CrowdPart part, NearCopies copies, boolean farFirst) {
        BakedMesh baked = part.baked;
        if (baked != null && part.bakedGroup != null) {
            begin(part.bakedGroup, baked);
        } else {
            begin(part.geometry.getMesh());
        }
        toModel = part.toModel();
        int done = 0;
        int run = 0;
        for (int i = 0; i < NearCopies.BINS; i++) {
            int bin = farFirst ? NearCopies.BINS - 1 - i : i;
            int level = part.levels[bin];
            run += copies.counts[bin];
            if (i == NearCopies.BINS - 1 || part.levels[farFirst ? bin - 1 : bin + 1] != level) {
                if (baked == null || baked.levels.triangles(level) > 0) {
                    add(level, farFirst ? copies.count - done - run : done, run);
                }
                done += run;
                run = 0;
            }
        }
        return render(hook, part.placeholder, part.detail, part.settings, part.normals);
    }

    @Override
    protected void bindSource(UniformBinder uniforms) throws TextureUnitException {
        crowd.bind(uniforms);
        uniforms.matrix("g_LodestoneCrowdPart", toModel);
    }
}
