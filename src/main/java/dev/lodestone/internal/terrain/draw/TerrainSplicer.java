package dev.lodestone.internal.terrain.draw;

import dev.lodestone.DebugView;
import dev.lodestone.internal.render.shader.AttributeZero;
import dev.lodestone.internal.render.shader.FragmentSplice;
import dev.lodestone.internal.render.shader.Glsl;
import dev.lodestone.internal.render.shader.Program;
import dev.lodestone.internal.render.shader.Splicer;
import dev.lodestone.internal.render.shader.VertexSplice;
import java.util.Set;

/**
 * Splices terrain into a program. Morphed vertices are made in the shader. Aggregates are ordinary meshes, so there
 * most materials keep their shader as it is; the exceptions are those that read the height field or have a geometry
 * node, the debug views, and terrain far from the origin.
 */
final class TerrainSplicer implements Splicer {
    static final Splicer INSTANCE = new TerrainSplicer();

    // The bits of an outcome.
    static final int READS_FIELD = 1;
    static final int TINTED = 2;

    private static final long FROM_EYE = 1L << OWN_SHIFT;
    private static final int VERTICES_SHIFT = OWN_SHIFT + 1;
    private static final int SAMPLING_SHIFT = VERTICES_SHIFT + 2;
    private static final Vertices[] VERTICES = Vertices.values();
    private static final FieldSampling[] SAMPLINGS = FieldSampling.values();
    private static final DebugView[] DEBUG_VIEWS = DebugView.values();

    /** Where the vertices come from. */
    enum Vertices {
        BUFFERS,
        MORPHED,
        MORPHED_WITH_DETAIL
    }

    private TerrainSplicer() {}

    /** With {@code fromEye}, positions are projected again as {@link EyeSpace} says. */
    static long key(FieldSampling sampling, Vertices vertices, boolean fromEye) {
        return (long) sampling.ordinal() << SAMPLING_SHIFT
                | (long) vertices.ordinal() << VERTICES_SHIFT
                | (fromEye ? FROM_EYE : 0);
    }

    static boolean isFromEye(long key) {
        return (key & FROM_EYE) != 0;
    }

    static boolean isMorphed(long key) {
        return verticesOf(key) != Vertices.BUFFERS;
    }

    static DebugView viewOf(long key) {
        return DEBUG_VIEWS[Splicer.colorsOf(key)];
    }

    static FieldSampling samplingOf(long key) {
        return SAMPLINGS[(int) (key >> SAMPLING_SHIFT)];
    }

    @Override
    public int splice(Program program, long key) {
        DebugView view = viewOf(key);
        boolean tinted =
                view != DebugView.NONE && (view != DebugView.MORPH || isMorphed(key)) && program.hasTwoStages();
        boolean readsField = addField(program, key, tinted);
        boolean colored = tinted && !isMorphed(key);
        if (colored || isFromEye(key)) {
            VertexSplice.append(
                    program,
                    (colored ? colors(key) : "") + (isFromEye(key) ? Glsl.resource("ShaderLib/EyeSpace.glsllib") : ""),
                    (colored ? "lodestone_colorAggregate();\n" : "")
                            + (isFromEye(key) ? "lodestone_projectFromEye(inPosition.xyz);" : ""));
        }
        if (tinted) {
            FragmentSplice.tint(program);
        }
        if (isMorphed(key)) {
            AttributeZero.add(program);
        } else if (readsField) {
            // The material may read no normal from its vertices now, and that could have been at location 0.
            AttributeZero.place(program, "inPosition");
        }
        return (readsField ? READS_FIELD : 0) | (tinted ? TINTED : 0);
    }

    /** Precision goes first, and then, where the vertices do not depend on it, the field. */
    @Override
    public long plainer(long key) {
        return isFromEye(key) || isMorphed(key) ? key & ~FROM_EYE : withSampling(key, FieldSampling.NONE);
    }

    /** A program from before the first edit draws the old heights, but without a crack. */
    @Override
    public boolean canStandIn(long linked, long wanted) {
        FieldSampling had = samplingOf(linked);
        return verticesOf(linked) == verticesOf(wanted)
                && (had == samplingOf(wanted) || had.edited() == samplingOf(wanted));
    }

    @Override
    public long likelyNext(long key) {
        return withSampling(key, samplingOf(key).edited());
    }

    private static Vertices verticesOf(long key) {
        return VERTICES[(int) (key >> VERTICES_SHIFT) & 3];
    }

    private static long withSampling(long key, FieldSampling sampling) {
        return (key & ((1L << SAMPLING_SHIFT) - 1)) | (long) sampling.ordinal() << SAMPLING_SHIFT;
    }

    /** Returns whether any stage now reads the field. */
    private static boolean addField(Program program, long key, boolean tinted) {
        String field = samplingOf(key).defines
                + (verticesOf(key) == Vertices.MORPHED_WITH_DETAIL ? "#define LODESTONE_DETAIL\n" : "")
                + Glsl.resource("ShaderLib/FieldSamples.glsllib");
        if (isMorphed(key)) {
            VertexSplice.apply(
                    program,
                    Set.of("inPosition", "inNormal", "inTangent", "inTexCoord"),
                    field + Glsl.resource("ShaderLib/SplittingSpace.glsllib"),
                    (tinted ? colors(key) : "") + Glsl.resource("ShaderLib/TerrainVertex.glsllib"),
                    "#ifndef LODESTONE_TERRAIN_MORPH_NODE\nlodestone_morphTerrain();\n#endif");
        }
        boolean offered = samplingOf(key) != FieldSampling.NONE
                && FragmentSplice.offer(
                        program, "LODESTONE_HEIGHT_FIELD", field + Glsl.resource("ShaderLib/HeightField.glsllib"));
        return offered || isMorphed(key);
    }

    private static String colors(long key) {
        return "\n#define LODESTONE_DEBUG_" + viewOf(key) + "\n" + Glsl.resource("ShaderLib/DebugRamps.glsllib")
                + Glsl.resource("ShaderLib/TerrainColors.glsllib");
    }
}
