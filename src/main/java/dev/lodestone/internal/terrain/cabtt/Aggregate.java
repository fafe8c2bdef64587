package dev.lodestone.internal.terrain.cabtt;

import dev.lodestone.internal.math.ErrorAllowance;
import dev.lodestone.internal.terrain.bintree.BintreeTriangle;
import dev.lodestone.internal.terrain.bintree.TerrainPiece;
import dev.lodestone.internal.terrain.bintree.TreeGround;
import org.jspecify.annotations.Nullable;

/**
 * An <i>aggregate</i>: the cached mesh for one triangle of the tree. It has several <i>steps</i>, ever finer
 * triangulations of its interior within the same boundary. A worker fills it; everything else happens on the render
 * thread.
 */
@SuppressWarnings("NullAway.Init") // It is made blank, and assigned and filled before any use.
public abstract class Aggregate extends TerrainPiece {
    /** Space on the GPU comes in blocks of this many vertices, with room for the triangles of one step. */
    public static final int BLOCK_VERTICES = 8;

    public static final int BLOCK_VERTEX_BYTES = BLOCK_VERTICES * AggregateMesh.VERTEX_BYTES;
    public static final int BLOCK_INDEX_BYTES = BLOCK_VERTICES * 2 * AggregateMesh.TRIANGLE_BYTES;
    public static final int BLOCK_BYTES = BLOCK_VERTEX_BYTES + BLOCK_INDEX_BYTES;

    private static final ErrorVolume UNBUILT = new ErrorVolume(1);

    private static final float[] NO_BOX = {};
    private static final int[] NO_STEPS = {};

    public BintreeTriangle triangle;

    /** Versions of a field share an aggregate wherever no edit has come near it; see {@link TreeGround#stamp}. */
    public int stamp;

    /** Null until it is built, and where nothing is cached. */
    public @Nullable AggregateSteps steps;

    DiamondHalf half;

    float[] box = NO_BOX;
    ErrorVolume volume = UNBUILT;

    /** Null where the samples are at hand. */
    @Nullable
    HeightLattice lattice;

    AggregateEdges edges = AggregateEdges.NONE;

    private int[] stepStarts = NO_STEPS;
    private int mostBlocks;

    private volatile boolean built;

    /** The room on the GPU for some steps, ends included. */
    public static int blocksFor(AggregateSteps steps, int first, int last) {
        return 1
                + Math.max(
                        (steps.vertexBytes(last) - 1) / BLOCK_VERTEX_BYTES,
                        (steps.indexBytes(first, last) - 1) / BLOCK_INDEX_BYTES);
    }

    protected final void assign(TreeGround ground, BintreeTriangle place) {
        triangle = place;
        stamp = ground.stamp(place);
        span(triangle.minX(), triangle.minZ(), triangle.maxX(), triangle.maxZ());
    }

    public void fill(TreeGround ground, AggregateMesh result) {
        steps = result.steps;
        half = DiamondHalf.of(ground, triangle);
        box = result.box;
        volume = result.volume;
        boxes = volume.boxes;
        encloseQuarters();
        lattice = result.lattice;
        edges = result.edges;
        stepStarts = result.steps.starts();
        mostBlocks = blocksFor(result.steps, result.steps.lastStep(), result.steps.lastStep());
        built = true;
    }

    /** Selects the step that the next pass draws. */
    void useStep(int chosen) {
        if (chosen != step || triangles == 0) {
            step = chosen;
            triangles = stepStarts[step + 1] - stepStarts[step];
        }
    }

    /** Finds the chosen step among those on the GPU, which start with a given one. */
    public final void countTrianglesFrom(int firstStored) {
        firstTriangle = stepStarts[step] - stepStarts[firstStored];
    }

    /** The share of the allowed error that the chosen step uses. */
    public float errorShare(ErrorAllowance view) {
        return volume.share(step, view, 0);
    }

    @Override
    public int debugId() {
        return triangle.hashCode();
    }

    public boolean isBuilt() {
        return built;
    }

    /** What its finest step takes on the GPU, which is about what all of it takes in main memory. */
    public long bytes() {
        return (long) mostBlocks * BLOCK_BYTES;
    }
}
