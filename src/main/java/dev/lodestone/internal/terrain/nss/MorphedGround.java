package dev.lodestone.internal.terrain.nss;

import dev.lodestone.internal.terrain.bintree.BintreeField;
import dev.lodestone.internal.terrain.field.Grid;
import dev.lodestone.internal.terrain.horizon.DrawnGround;
import dev.lodestone.internal.terrain.horizon.GroundSegment;
import org.jspecify.annotations.Nullable;

/**
 * Bounds the morphing surface by working it out as {@code SplittingSpace.glsllib} does, from the same viewpoint and
 * spaces. So it holds under any metric, mid-morph, and while the mesh lags behind the eye. It never reads the tree,
 * which a worker may be changing.
 */
public final class MorphedGround implements DrawnGround {
    /** The shader's scores may differ from these by this factor, which decides a vertex that pops. */
    private static final float ROUNDING = 1.001f;

    /** Four corners, and a vertex for each split of the largest square. */
    private static final int MOST_VERTICES = 4 + 2 * Integer.SIZE;

    private final Triangulation mesh;
    private final VertexLattice lattice;
    private final PseudoViewpoint view;

    // The vertices on the way down to a triangle: their places in samples, and their true and drawn heights.
    private final int[] xs = new int[MOST_VERTICES];
    private final int[] zs = new int[MOST_VERTICES];
    private final float[] heights = new float[MOST_VERTICES];
    private final float[] drawn = new float[MOST_VERTICES];

    MorphedGround(Triangulation mesh, PseudoViewpoint shaderView) {
        this.mesh = mesh;
        lattice = mesh.lattice;
        view = shaderView;
    }

    @Override
    public BintreeField field() {
        return lattice.ground;
    }

    @Override
    public long version() {
        return view.hash(mesh.changes());
    }

    @Override
    public @Nullable Grid residentGrid() {
        return lattice.pages == null ? field().grid : null;
    }

    @Override
    public float heightNear(double x, double z) {
        return lattice.pages == null ? Float.NaN : lattice.pages.heightNear((float) x, (float) z);
    }

    /** Whether no vertex above a chunk's own is morphing, which could take it out of its boxes. */
    public boolean isWithinBoxes(Chunk chunk) {
        return isComplete(chunk.x, chunk.z, chunk.halfSize);
    }

    @Override
    public void bound(GroundSegment segment) {
        int rootHalf = lattice.rootHalf >> lattice.detailLevels;
        double length = Math.max(Math.abs(segment.alongX), Math.abs(segment.alongZ));
        int side = Math.min(4 * Integer.highestOneBit((int) length | 1), 2 * rootHalf);
        int firstX = Math.min((int) Math.min(segment.x, segment.x + segment.alongX), field().lastX - 1) & -side;
        int firstZ = Math.min((int) Math.min(segment.z, segment.z + segment.alongZ), field().lastZ - 1) & -side;
        for (int square = 0; square < 4; square++) {
            int x = firstX + (square & 1) * side;
            int z = firstZ + (square >> 1) * side;
            if (x < field().lastX && z < field().lastZ && segment.clip(x, z, (double) x + side, (double) z + side)) {
                // Where a centre is complete so is all above it, and the corners of its square have their true heights.
                int half = side / 2;
                while (half < rootHalf && !isCentreComplete((x & -half) | half, (z & -half) | half, half)) {
                    half *= 2;
                }
                visitSquare(segment, (x & -half) | half, (z & -half) | half, half);
            }
        }
    }

    private boolean isCentreComplete(int x, int z, int halfSize) {
        int shift = lattice.detailLevels;
        return isComplete(x << shift, z << shift, halfSize << shift);
    }

    private boolean isComplete(int x, int z, int halfSize) {
        return view.morphFactor(view.score(lattice, x, z, halfSize, false) / ROUNDING) == 1;
    }

    private void visitSquare(GroundSegment segment, int x, int z, int half) {
        // The diagonals of squares alternate like a chessboard.
        int toEndZ = ((x ^ z) & (half * 2)) != 0 ? -half : half;
        setVertex(0, x + half, z + toEndZ);
        setVertex(1, x - half, z - toEndZ);
        setVertex(2, x + half, z - toEndZ);
        setVertex(3, x - half, z + toEndZ);
        double from = segment.from;
        double to = segment.to;
        double first = segment.offset(from, x, z, half, -toEndZ);
        double last = segment.offset(to, x, z, half, -toEndZ);
        double crossing = (first > 0) == (last > 0) ? to : from + (to - from) * first / (first - last);
        visit(segment, first > 0 ? 2 : 3, 0, 1, from, crossing);
        if (crossing < to) {
            visit(segment, first > 0 ? 3 : 2, 0, 1, crossing, to);
        }
    }

    /**
     * Takes in a triangle's part of a segment. Its corners are numbers of vertices, of which the apex is the latest.
     */
    private void visit(GroundSegment segment, int apex, int left, int right, double from, double to) {
        int middle = Math.max(apex + 1, 4);
        if (!split(middle, left, right, segment.upper)) {
            segment.include(heightAt(segment, from, apex, left, right), lattice.detailHeight);
            segment.include(heightAt(segment, to, apex, left, right), lattice.detailHeight);
            return;
        }
        double first = segment.offset(from, xs[apex], zs[apex], xs[left] - xs[right], zs[left] - zs[right]);
        double last = segment.offset(to, xs[apex], zs[apex], xs[left] - xs[right], zs[left] - zs[right]);
        double crossing = (first > 0) == (last > 0) ? to : from + (to - from) * first / (first - last);
        visit(segment, middle, apex, first > 0 ? left : right, from, crossing);
        if (crossing < to) {
            visit(segment, middle, apex, first > 0 ? right : left, crossing, to);
        }
    }

    /** Sets the vertex between two others, as high or as low as it may be; false if it is not in the surface. */
    private boolean split(int middle, int left, int right, boolean upper) {
        if (((xs[left] ^ xs[right]) & 1) != 0) {
            return false;
        }
        int x = (xs[left] + xs[right]) / 2;
        int z = (zs[left] + zs[right]) / 2;
        int halfSize = Integer.lowestOneBit(x | z);
        boolean side = ((x ^ z) & halfSize) != 0;
        if (!SplittingSpaces.matters(x, z, halfSize, side, field().lastX, field().lastZ)) {
            return false;
        }
        int shift = lattice.detailLevels;
        float score = view.score(lattice, x << shift, z << shift, halfSize << shift, side);
        if (score * ROUNDING <= 1) {
            return false;
        }
        setVertex(middle, x, z);
        float displacement = heights[middle] - (heights[left] + heights[right]) / 2;
        float morph = view.morphFactor(upper == (displacement > 0) ? score * ROUNDING : score / ROUNDING);
        drawn[middle] = (drawn[left] + drawn[right]) / 2 + morph * displacement;
        return true;
    }

    private void setVertex(int vertex, int x, int z) {
        xs[vertex] = x;
        zs[vertex] = z;
        heights[vertex] = lattice.heightIfResident(x << lattice.detailLevels, z << lattice.detailLevels);
        drawn[vertex] = heights[vertex];
    }

    private double heightAt(GroundSegment segment, double point, int apex, int left, int right) {
        double legX = xs[left] - xs[apex];
        double legZ = zs[left] - zs[apex];
        double toLeft = segment.offset(point, xs[apex], zs[apex], legX, legZ);
        double toRight = segment.offset(point, xs[apex], zs[apex], xs[right] - xs[apex], zs[right] - zs[apex]);
        return drawn[apex]
                + (toLeft * (drawn[left] - drawn[apex]) + toRight * (drawn[right] - drawn[apex]))
                        / (legX * legX + legZ * legZ);
    }
}
