package dev.lodestone.internal.terrain.draw;

import dev.lodestone.DebugView;
import dev.lodestone.internal.render.shader.AttributeZero;
import dev.lodestone.internal.render.shader.DiscardSplice;
import dev.lodestone.internal.render.shader.FragmentSplice;
import dev.lodestone.internal.render.shader.Glsl;
import dev.lodestone.internal.render.shader.NormalSplice;
import dev.lodestone.internal.render.shader.Program;
import dev.lodestone.internal.render.shader.Splicer;
import dev.lodestone.internal.render.shader.VertexSplice;
import java.util.Set;

/**
 * Splices terrain into a program. Morphed vertices are made in the shader. Aggregates are ordinary meshes, so there
 * most materials keep their shader as it is; the exceptions are those that read the height field or have Lodestone's
 * nodes, the debug views, and terrain far from the origin.
 */
final class TerrainSplicer implements Splicer {
    static final Splicer INSTANCE = new TerrainSplicer();

    // The bits of an outcome.
    static final int READS_FIELD = 1;
    static final int TINTED = 2;
    static final int READS_RANGE = 4;
    static final int UNPROJECTS = 8;
    static final int READS_EDGE_SLOPES = 64;

    private static final String ABOVE_AGGREGATES = "#define LODESTONE_AGGREGATES\nfloat lodestone_aggregateLevel();";

    /** A graph with an Aggregate node makes this call itself. */
    private static final String AFTER_MAIN = """
            #ifndef LODESTONE_AGGREGATE_NODE
            gl_Position = lodestone_projectFromEye(inPosition.xyz, gl_Position);
            #endif
            """;

    /** The bit of a key that has pixels in holes discarded. It is never given up for a plainer program. */
    static final long HOLES = 1L << (OWN_SHIFT + 1);

    private static final long FROM_EYE = 1L << OWN_SHIFT;
    private static final int VERTICES_SHIFT = OWN_SHIFT + 2;
    private static final int SAMPLING_SHIFT = VERTICES_SHIFT + 3;

    /** The bit of a key for a terrain that has neighbours, into which its normals go on. */
    static final long JOINED = 1L << (VERTICES_SHIFT + 2);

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
        int outcome = addField(program, key, tinted);
        outcome |= (key & JOINED) == 0 ? 0 : joinNormals(program, outcome);
        boolean colored = tinted && !isMorphed(key);
        boolean readsRange = samplingOf(key) == FieldSampling.NONE
                && FragmentSplice.offerInAnyVersion(
                        program, "LODESTONE_HEIGHT_RANGE", Glsl.resource("ShaderLib/HeightRange.glsllib"));
        if (colored || (!isMorphed(key) && VertexSplice.asksFor(program, "LODESTONE_AGGREGATES"))) {
            VertexSplice.surround(program, ABOVE_AGGREGATES, Glsl.resource("ShaderLib/Aggregates.glsllib"), "");
        }
        if (colored) {
            VertexSplice.append(program, colors(key), "lodestone_colorAggregate();");
        }
        if (isFromEye(key)) {
            VertexSplice.surround(program, Glsl.resource("ShaderLib/EyeSpace.glsllib"), "", AFTER_MAIN);
        }
        if (tinted) {
            FragmentSplice.tint(program);
        }
        if ((key & HOLES) != 0) {
            outcome |= addHoles(program);
        }
        if (isMorphed(key)) {
            AttributeZero.add(program);
        } else if ((outcome & READS_FIELD) != 0) {
            // The material may read no normal from its vertices now, and that could have been at location 0.
            AttributeZero.place(program, "inPosition");
        }
        return outcome | (tinted ? TINTED : 0) | (readsRange ? READS_RANGE : 0);
    }

    /**
     * The normals of each pixel go first, then those across seams, then precision, and then, where the vertices do not
     * depend on it, the field.
     */
    @Override
    public long plainer(long key) {
        if ((key & PIXEL_NORMALS) != 0) {
            return key & ~PIXEL_NORMALS;
        }
        if ((key & JOINED) != 0) {
            return key & ~JOINED;
        }
        return isFromEye(key) || isMorphed(key) ? key & ~FROM_EYE : withSampling(key, FieldSampling.NONE);
    }

    /** A program from before the first edit draws the old heights: without a crack, unless it has neighbours. */
    @Override
    public boolean canStandIn(long linked, long wanted) {
        FieldSampling had = samplingOf(linked);
        return verticesOf(linked) == verticesOf(wanted)
                && ((linked ^ wanted) & HOLES) == 0
                && (linked & ~wanted & (PIXEL_NORMALS | JOINED)) == 0
                && (had == samplingOf(wanted) || (had.edited() == samplingOf(wanted) && (wanted & JOINED) == 0));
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

    /** Returns its bits of the outcome. */
    private static int addField(Program program, long key, boolean tinted) {
        String field = samplingOf(key).defines
                + (verticesOf(key) == Vertices.MORPHED_WITH_DETAIL ? "#define LODESTONE_DETAIL\n" : "")
                + ((key & JOINED) == 0 ? "" : Glsl.resource("ShaderLib/EdgeSlopes.glsllib"))
                + samplingOf(key).library();
        if (isMorphed(key)) {
            VertexSplice.apply(
                    program,
                    Set.of("inPosition", "inNormal", "inTangent", "inTexCoord"),
                    field + Glsl.resource("ShaderLib/SplittingSpace.glsllib"),
                    (tinted ? colors(key) : "") + Glsl.resource("ShaderLib/TerrainVertex.glsllib"),
                    "#ifndef LODESTONE_TERRAIN_MORPH_NODE\nlodestone_morphTerrain();\n#endif");
        }
        if (samplingOf(key) == FieldSampling.NONE) {
            return 0;
        }
        String ground = field + Glsl.resource("ShaderLib/HeightField.glsllib");
        if (FragmentSplice.offer(program, "LODESTONE_HEIGHT_FIELD", ground)) {
            return READS_FIELD | NormalSplice.NOT_NEEDED;
        }
        int normals = (key & PIXEL_NORMALS) == 0
                ? 0
                : NormalSplice.apply(program, ground + Glsl.resource("ShaderLib/GroundNormal.glsllib"));
        return normals | (normals == NormalSplice.PER_PIXEL || isMorphed(key) ? READS_FIELD : 0);
    }

    /** Takes the outcome so far, and returns its own bit. A shader that reads the field has been seen to with that. */
    private static int joinNormals(Program program, int outcome) {
        if ((outcome & READS_FIELD) == 0) {
            if (!VertexSplice.reads(program, "inNormal")) {
                return 0;
            }
            VertexSplice.adjust(
                    program,
                    Set.of("inNormal", "inTangent"),
                    Glsl.resource("ShaderLib/EdgeSlopes.glsllib"),
                    Glsl.resource("ShaderLib/EdgeVertex.glsllib"),
                    "lodestone_joinNormal();");
        }
        return READS_EDGE_SLOPES;
    }

    /** Returns its bits of the outcome. */
    private static int addHoles(Program program) {
        String library = Glsl.resource("ShaderLib/Holes.glsllib");
        if (!program.hasTwoStages()) {
            DiscardSplice.apply(
                    program, "#define LODESTONE_UNPROJECTED\n" + library, "lodestone_isHole(lodestone_unprojected())");
            return UNPROJECTS;
        }
        VertexSplice.surround(
                program,
                Glsl.resource("ShaderLib/HolesVertex.glsllib"),
                "",
                "lodestone_placeAmongHoles(inPosition.xyz);");
        DiscardSplice.apply(program, library, "lodestone_isHole(lodestoneFromViewer)");
        return 0;
    }

    private static String colors(long key) {
        return "\n#define LODESTONE_DEBUG_" + viewOf(key) + "\n" + Glsl.resource("ShaderLib/DebugRamps.glsllib")
                + Glsl.resource("ShaderLib/TerrainColors.glsllib");
    }
}
