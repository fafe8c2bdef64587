package dev.lodestone.internal.terrain.nss;

import dev.lodestone.internal.math.ErrorAllowance;
import dev.lodestone.internal.math.Hashes;
import java.util.Arrays;

/**
 * The view that a quadtree is built for, which may lag behind the camera, and the test of a vertex against it. A vertex
 * is enabled while the eye is inside its <i>splitting space</i>. The shader morphs by the same numbers. Horizontal
 * coordinates are in the steps of the {@link VertexLattice}.
 */
public final class PseudoViewpoint {
    /** No procedural vertex appears from further than this many of its own nodes, which bounds their number. */
    private static final float MOST_DETAIL_REACH = 96;

    /**
     * The mesh's spaces are larger than the shader's by this factor, so that despite rounding it has a vertex before
     * the shader moves it.
     */
    private static final float ROUNDING_MARGIN = 1.002f;

    /** Rounding in a turning parent's scale must not count as a change of view. */
    private static final float SAME = 1e-5f;

    /** The eye: x and z in steps, its height, and its height above the ground, which all procedural spaces go by. */
    public final float[] eye = new float[4];

    /** The length of a unit of each of those. */
    public final float[] scales = new float[4];

    public float perDistance;
    public float least;
    public float morphRange;

    /** The length of a unit of error. */
    public float errorScale;

    /** The radius of a procedural space, for each step of its node's half size. */
    public float detailReach;

    /** No ground is higher. Once edits have raised it, it rises by doubling, since each change makes a new tree. */
    public float highest;

    /**
     * How far the eye may be from here while the mesh still has every vertex that the shader moves. The mesh's spaces
     * are swollen by that much, and the shader keeps the vertices that this adds in the plane of their triangles.
     */
    float leeway;

    /**
     * Takes a view.
     *
     * @param verticalScale 2 for Zhu's ellipsoids of half height, or 1
     */
    public void set(
            VertexLattice lattice, ErrorAllowance view, float groundHeight, float verticalScale, float amplitude) {
        float stepsPerCell = (float) (1 << lattice.detailLevels);
        eye[0] = (view.eye[0] / lattice.ground.cellX + lattice.ground.lastX / 2f) * stepsPerCell;
        eye[1] = view.eye[1];
        eye[2] = (view.eye[2] / lattice.ground.cellZ + lattice.ground.lastZ / 2f) * stepsPerCell;
        scales[0] = view.axes[0] * lattice.ground.cellX / stepsPerCell;
        scales[1] = view.axes[1] * verticalScale;
        scales[2] = view.axes[2] * lattice.ground.cellZ / stepsPerCell;
        scales[3] = scales[1];
        perDistance = view.perDistance;
        least = view.least;
        morphRange = view.morphRange;
        errorScale = view.axes[1] * (1 + morphRange);
        boolean detailed = lattice.detailLevels > 0 && lattice.spaces != null && perDistance > 0;
        eye[3] = detailed ? Math.abs(view.eye[1] - groundHeight) : 0;
        float wanted = 2 * amplitude * errorScale / (perDistance * stepsPerCell);
        float most = MOST_DETAIL_REACH * Math.min(scales[0], scales[2]);
        detailReach = detailed ? Math.min(wanted, most) / (1 << lattice.subdivisions) : 0;
        float baked = lattice.ground.grid.origin.max();
        float raised = lattice.ground.grid.max() - baked;
        highest = raised > 0 ? baked + Math.scalb(2f, Math.getExponent(raised)) : baked;
        // Pages are asked for by the render thread, so a paged mesh cannot follow the eye on a worker.
        leeway = lattice.pages == null ? Math.min(scales[0], scales[2]) : 0;
        if (perDistance == 0 && least > 0) {
            // Under a parallel projection the eye's place does not matter, so moving it must cause no work.
            Arrays.fill(eye, 0);
        }
    }

    void set(PseudoViewpoint other) {
        System.arraycopy(other.eye, 0, eye, 0, eye.length);
        System.arraycopy(other.scales, 0, scales, 0, scales.length);
        perDistance = other.perDistance;
        least = other.least;
        morphRange = other.morphRange;
        errorScale = other.errorScale;
        detailReach = other.detailReach;
        highest = other.highest;
        leeway = other.leeway;
    }

    /** Whether the two differ only in where the eye is. */
    boolean differsOnlyInEye(PseudoViewpoint other) {
        boolean like =
                same(perDistance, other.perDistance) && same(least, other.least) && morphRange == other.morphRange;
        for (int axis = 0; axis < scales.length; axis++) {
            like &= same(scales[axis], other.scales[axis]);
        }
        return like
                && highest == other.highest
                && same(errorScale, other.errorScale)
                && same(detailReach, other.detailReach);
    }

    float distanceTo(PseudoViewpoint other) {
        double squared = 0;
        for (int axis = 0; axis < eye.length; axis++) {
            double apart = ((double) other.eye[axis] - eye[axis]) * scales[axis];
            squared += apart * apart;
        }
        return (float) Math.sqrt(squared);
    }

    /** Moves the eye a share of the way to another's, and returns how far that was. */
    double approach(PseudoViewpoint other, float share) {
        double squared = 0;
        for (int axis = 0; axis < eye.length; axis++) {
            float next = share >= 1 ? other.eye[axis] : eye[axis] + (other.eye[axis] - eye[axis]) * share;
            double moved = ((double) next - eye[axis]) * scales[axis];
            squared += moved * moved;
            eye[axis] = next;
        }
        return Math.sqrt(squared);
    }

    /**
     * How far the eye is outside a vertex's splitting space; negative inside, where the vertex is enabled. Every
     * operation is monotonic, so nested spaces also test as nested, and no rounding can open a crack.
     */
    float clearance(VertexLattice lattice, int x, int z, int halfSize, boolean side) {
        if (halfSize >= lattice.forcedHalf) {
            return Float.NEGATIVE_INFINITY;
        }
        int reach = SplittingSpaces.reach(halfSize, side);
        float horizontal = horizontalDistanceSquared(x - reach, z - reach, x + reach, z + reach);
        float clearance = detailClearance(lattice, horizontal, halfSize);
        SplittingSpaces spaces = lattice.spaces;
        if (spaces == null || halfSize < lattice.finestRealHalf()) {
            return clearance;
        }
        int code = lattice.code(spaces, x, z);
        if (!isEverTooLarge(spaces.error(code))) {
            return clearance;
        }
        float height = lattice.height(x, z);
        float half = spaces.halfHeight(code);
        float own = clearanceOfBox(spaces, horizontal, spaces.error(code), height - half, height + half);
        return own < clearance ? own : clearance;
    }

    /** The square of the eye's distance from a rectangle of steps, leaving out height. */
    float horizontalDistanceSquared(int minX, int minZ, int maxX, int maxZ) {
        float gapX = gap((float) minX, (float) maxX, 0);
        float gapZ = gap((float) minZ, (float) maxZ, 2);
        return gapX * gapX + gapZ * gapZ;
    }

    /** The clearance of the space that procedural detail gives every vertex. */
    float detailClearance(VertexLattice lattice, float horizontalDistanceSquared, int halfSize) {
        if (!(detailReach > 0)) {
            return Float.POSITIVE_INFINITY;
        }
        float above = eye[3] * scales[3];
        float radius = detailReach * ROUNDING_MARGIN * Math.min(halfSize, lattice.finestRealHalf() / 2);
        return (float) Math.sqrt(horizontalDistanceSquared + above * above) - (radius + leeway * ROUNDING_MARGIN);
    }

    /** Whether an error exceeds what the view allows at its nearest. */
    boolean isEverTooLarge(float error) {
        return error * errorScale * ROUNDING_MARGIN > least;
    }

    float clearanceOfBox(SplittingSpaces spaces, float horizontalDistanceSquared, float error, float low, float high) {
        float gapY = gap(spaces.bottom(low), spaces.top(high, highest), 1);
        float radius = error * errorScale * ROUNDING_MARGIN / perDistance;
        return (float) Math.sqrt(horizontalDistanceSquared + gapY * gapY) - (radius + leeway * ROUNDING_MARGIN);
    }

    /** How far a vertex with a score has slid into place, from 0 to 1. */
    float morphFactor(float score) {
        float beyond = (score - 1) / Math.max(morphRange, 1e-6f);
        return beyond > 0 ? Math.min(beyond, 1) : 0;
    }

    /**
     * As {@code lodestone_score}: how many times a vertex's splitting space would have to shrink to leave the eye
     * outside.
     */
    float score(VertexLattice lattice, int x, int z, int ownHalfSize, boolean onSide) {
        int halfSize = ownHalfSize << lattice.subdivisions;
        if (halfSize >= lattice.forcedHalf) {
            return Float.POSITIVE_INFINITY;
        }
        // With subdivision, a vertex has a copy of the space of the coarser vertex that it comes and goes with.
        int ownerX = (Math.min(x, 2 * lattice.rootHalf - 1) & -halfSize) | halfSize;
        int ownerZ = (Math.min(z, 2 * lattice.rootHalf - 1) & -halfSize) | halfSize;
        if (onSide && Math.abs(x - ownerX) > Math.abs(z - ownerZ)) {
            ownerX += Integer.signum(x - ownerX) * halfSize;
        } else if (onSide) {
            ownerZ += Integer.signum(z - ownerZ) * halfSize;
        }
        int reach = SplittingSpaces.reach(halfSize, onSide);
        float horizontal = horizontalDistanceSquared(ownerX - reach, ownerZ - reach, ownerX + reach, ownerZ + reach);
        float score = 0;
        if (detailReach > 0) {
            float radius = detailReach * Math.min(halfSize, lattice.finestRealHalf() / 2);
            score = radius / Math.max(distance(horizontal, eye[3]), 1e-30f);
        }
        SplittingSpaces spaces = lattice.spaces;
        if (ownHalfSize >= 1 << lattice.detailLevels && spaces != null && lattice.isResident(ownerX, ownerZ)) {
            int code = lattice.code(spaces, ownerX, ownerZ);
            float height = lattice.height(ownerX, ownerZ);
            float below = spaces.bottom(height - spaces.halfHeight(code)) - eye[1];
            float above = eye[1] - spaces.top(height + spaces.halfHeight(code), highest);
            float allowed = distance(horizontal, Math.max(Math.max(below, above), 0)) * perDistance;
            score = Math.max(score, spaces.error(code) * errorScale / Math.max(Math.max(allowed, least), 1e-30f));
        }
        return score;
    }

    private float distance(float horizontalSquared, float height) {
        float vertical = height * scales[1];
        return (float) Math.sqrt(horizontalSquared + vertical * vertical);
    }

    /** Mixes all that the surface depends on into a hash. */
    long hash(long start) {
        long hash = start;
        for (int axis = 0; axis < eye.length; axis++) {
            hash = Hashes.mixFloat(Hashes.mixFloat(hash, eye[axis]), scales[axis]);
        }
        hash = Hashes.mixFloat(Hashes.mixFloat(Hashes.mixFloat(hash, perDistance), least), morphRange);
        return Hashes.mixFloat(Hashes.mixFloat(Hashes.mixFloat(hash, errorScale), detailReach), highest);
    }

    private float gap(float low, float high, int axis) {
        return (eye[axis] < low ? low - eye[axis] : eye[axis] > high ? eye[axis] - high : 0) * scales[axis];
    }

    private static boolean same(float a, float b) {
        return Math.abs(a - b) <= SAME * Math.min(a, b);
    }
}
