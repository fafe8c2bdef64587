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
public final class Aggregate extends TerrainPiece {
    /** Space on the GPU comes in blocks of this many vertices, with room for the triangles of a few steps. */
    public static final int BLOCK_VERTICES = 8;

    public static final int BLOCK_VERTEX_BYTES = BLOCK_VERTICES * AggregateMesh.VERTEX_BYTES;
    public static final int BLOCK_INDEX_BYTES = BLOCK_VERTICES * 7 * AggregateMesh.TRIANGLE_BYTES;
    public static final int BLOCK_BYTES = BLOCK_VERTEX_BYTES + BLOCK_INDEX_BYTES;

    private static final ErrorVolume UNBUILT = new ErrorVolume(1);

    public final Key key;
    public final BintreeTriangle triangle;

    /** Held only from the build until the upload. */
    public @Nullable AggregateMesh mesh;

    /** How many trees have it as a leaf. */
    public int users;

    /** While it has no user: when it was last asked for, by its cache's count. */
    public long wantedAt;

    float[] box = {};
    ErrorVolume volume = UNBUILT;

    /** Null where the samples are at hand. */
    @Nullable
    HeightLattice lattice;

    AggregateEdges edges = AggregateEdges.NONE;

    private int[] stepStarts = {};

    private volatile boolean built;

    /** Versions of a field share an aggregate wherever no edit has come near it. */
    public record Key(BintreeTriangle triangle, int stamp) {
        public Key(TreeGround ground, BintreeTriangle triangle) {
            this(triangle, ground.stamp(triangle));
        }
    }

    public Aggregate(TreeGround ground, BintreeTriangle triangle) {
        this.triangle = triangle;
        key = new Key(ground, triangle);
        span(triangle.minX(), triangle.minZ(), triangle.maxX(), triangle.maxZ());
    }

    public void fill(AggregateMesh result) {
        mesh = result;
        box = result.box;
        volume = result.volume;
        boxes = volume.boxes;
        lattice = result.lattice;
        edges = result.edges;
        stepStarts = result.stepStarts;
        blocks = 1
                + Math.max(
                        (result.vertices.length - 1) / BLOCK_VERTEX_BYTES,
                        (result.indices.length - 1) / BLOCK_INDEX_BYTES);
        built = true;
    }

    /** Selects the step that the next pass draws. */
    void useStep(int chosen) {
        if (chosen != step || triangles == 0) {
            step = chosen;
            firstTriangle = stepStarts[step];
            triangles = stepStarts[step + 1] - firstTriangle;
        }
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

    public long bytes() {
        return (long) blocks * BLOCK_BYTES;
    }
}
