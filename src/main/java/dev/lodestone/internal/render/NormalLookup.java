package dev.lodestone.internal.render;

import com.jme3.material.Material;
import com.jme3.material.TechniqueDef;
import com.jme3.renderer.TextureUnitException;
import com.jme3.scene.Geometry;
import dev.lodestone.internal.render.shader.NormalSplice;
import dev.lodestone.internal.render.shader.SplicedProgram;
import dev.lodestone.internal.render.shader.Splicer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Whether one Geometry's material gets its normals at each pixel, and what is done for one that cannot. */
@SuppressWarnings("ReferenceEquality")
public final class NormalLookup {
    /** The share of the pixel error at which vertex normals shade a scan about as well as those of each pixel. */
    private static final float FINER_MODEL = 0.35f;

    /** The same for terrain, where more triangles cost more. */
    public static final float FINER_TERRAIN = 0.5f;

    /** To follow the name of a Geometry or a terrain. */
    public static final String FINER_NOTE =
            "has finer triangles, as it is lit and its shader cannot take normals at each pixel;"
                    + " set pixelNormals to false for fewer";

    /** The material that has left too few texture units. */
    private @Nullable Material crowded;

    private boolean wanted;
    private boolean asked;
    private boolean looksUp;
    private boolean litByVertices;

    /** The bit for the key of the next pass. */
    public long key(boolean isWanted, boolean possible, Geometry geometry) {
        wanted = isWanted;
        litByVertices &= isWanted;
        asked = isWanted && possible && geometry.getMaterial() != crowded;
        return asked ? Splicer.PIXEL_NORMALS : 0;
    }

    /** Whether the Geometry wants normals that its material cannot take, and so needs finer triangles. */
    public boolean isLitByVertices() {
        return litByVertices;
    }

    /** Takes on what another has found out about an equal material. */
    public void learnFrom(NormalLookup other) {
        litByVertices = other.litByVertices;
    }

    /** The share of the pixel error that a model with these normals may use, given that it wants them. */
    public float errorShare(@Nullable NormalTextures normals, Geometry geometry) {
        Material material = geometry.getMaterial();
        if (normals == null || material == null) {
            return 1;
        }
        List<TechniqueDef> techniques = material.getMaterialDef().getTechniqueDefs(TechniqueDef.DEFAULT_TECHNIQUE_NAME);
        boolean lit = techniques != null && !techniques.isEmpty() && isLit(techniques.get(0));
        return !lit ? 1 : litByVertices ? FINER_MODEL : normals.errorShare;
    }

    /** Takes the program of the present pass. Returns whether that has changed {@link #isLitByVertices}. */
    public boolean use(SplicedProgram program, Geometry geometry, Material material, TechniqueDef technique) {
        looksUp = (program.outcome() & NormalSplice.PER_PIXEL) != 0;
        boolean standsIn = (program.key() & Splicer.PIXEL_NORMALS) == 0 && program.refusal() == null;
        if (!wanted
                || material != geometry.getMaterial()
                || !technique.getName().equals(TechniqueDef.DEFAULT_TECHNIQUE_NAME)
                || (asked && standsIn)) {
            return false;
        }
        boolean before = litByVertices;
        litByVertices = program.usable()
                && isLit(technique)
                && (program.outcome() & (NormalSplice.PER_PIXEL | NormalSplice.NOT_NEEDED)) == 0;
        return litByVertices != before;
    }

    /**
     * Binds a model's normals if the present program reads them; false if the pass has to start again without them. The
     * triangles are off by some pixels, or by a length in model space, whichever is more.
     */
    public boolean bind(
            UniformBinder to, @Nullable NormalTextures normals, Geometry geometry, float pixelError, float leastError) {
        try {
            if (looksUp && normals != null) {
                normals.bind(to, pixelError, leastError);
            }
            return true;
        } catch (TextureUnitException e) {
            giveUp(geometry);
            return false;
        }
    }

    /** Does without them for as long as the Geometry has its present material. */
    public void giveUp(Geometry geometry) {
        crowded = geometry.getMaterial();
    }

    /** Whether a pass with the given key has failed for want of units, and may succeed with a new one. */
    public boolean hasGivenUpOn(long key, Geometry geometry) {
        return (key & Splicer.PIXEL_NORMALS) != 0 && geometry.getMaterial() == crowded;
    }

    private static boolean isLit(TechniqueDef technique) {
        return technique.getLightMode() != TechniqueDef.LightMode.Disable;
    }
}
