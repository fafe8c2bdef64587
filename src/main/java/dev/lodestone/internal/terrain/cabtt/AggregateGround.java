package dev.lodestone.internal.terrain.cabtt;

import dev.lodestone.internal.math.Hashes;
import dev.lodestone.internal.terrain.bintree.BintreeField;
import dev.lodestone.internal.terrain.bintree.BintreeTriangle;
import dev.lodestone.internal.terrain.bintree.TreeGround;
import dev.lodestone.internal.terrain.field.Diagonals;
import dev.lodestone.internal.terrain.field.Grid;
import dev.lodestone.internal.terrain.horizon.DrawnGround;
import dev.lodestone.internal.terrain.horizon.GroundSegment;
import org.jspecify.annotations.Nullable;

/**
 * Bounds what a tree of aggregates draws: the true heights, give or take the error that each leaf has measured for the
 * triangulation that it draws now. That holds however far the tree lags behind the eye.
 */
public final class AggregateGround implements DrawnGround {
    private final AggregateRefiner refiner;
    private final int[] lastCell = new int[2];
    private final double[] line = new double[4];

    private @Nullable AggregateNode latest;

    public AggregateGround(AggregateRefiner refiner) {
        this.refiner = refiner;
    }

    @Override
    public TreeGround field() {
        return refiner.tree.ground;
    }

    @Override
    public boolean isWhole() {
        return isWhole(refiner.tree.roots.get(0)) && isWhole(refiner.tree.roots.get(refiner.tree.roots.size() - 1));
    }

    @Override
    public long version() {
        long hash = Hashes.mix(refiner.tree.changes, refiner.epoch);
        return Hashes.mix(hash, Double.doubleToRawLongBits(refiner.travelled));
    }

    @Override
    public @Nullable Grid residentGrid() {
        return field() instanceof BintreeField whole && whole.isResident() ? whole.grid : null;
    }

    @Override
    public float heightNear(double x, double z) {
        AggregateNode leaf = leafAt(x, z);
        HeightLattice lattice = leaf.aggregate == null ? null : leaf.aggregate.lattice;
        if (lattice == null || leaf.standsIn()) {
            return Float.NaN;
        }
        double i = lattice.segments * alongLeg(leaf.triangle, true, x, z);
        double j = lattice.segments * alongLeg(leaf.triangle, false, x, z);
        int last = lattice.segments - 1;
        return (float) Diagonals.interpolate(lattice, Math.min((int) i, last), Math.min((int) j, last), i, j);
    }

    @Override
    public void bound(GroundSegment segment) {
        AggregateNode above = leafAt(segment.x, segment.z);
        while (above != null && !isOver(above.triangle, segment.x + segment.alongX, segment.z + segment.alongZ)) {
            above = above.parent;
        }
        if (above != null) {
            visit(segment, above, 0, 1);
            return;
        }
        AggregateNode first = refiner.tree.roots.get(0);
        AggregateNode second = refiner.tree.roots.get(refiner.tree.roots.size() - 1);
        // The first root has the half of the square in which x exceeds z.
        divide(segment, first, second, segment.x - segment.z, segment.alongX - segment.alongZ, 0, 1);
    }

    /** Gives one node the part of a range where a linear function is positive, and another the rest. */
    private void divide(
            GroundSegment segment,
            @Nullable AggregateNode positive,
            @Nullable AggregateNode negative,
            double atStart,
            double rise,
            double from,
            double to) {
        boolean startsPositive = atStart + from * rise > 0;
        // A half that is missing lies outside the field, which the segment can only touch.
        AggregateNode first = negative == null || (startsPositive && positive != null) ? positive : negative;
        if (positive == null || negative == null || startsPositive == (atStart + to * rise > 0)) {
            visit(segment, first, from, to);
        } else {
            visit(segment, first, from, -atStart / rise);
            visit(segment, startsPositive ? negative : positive, -atStart / rise, to);
        }
    }

    private void visit(GroundSegment segment, @Nullable AggregateNode node, double from, double to) {
        if (node == null || (node.aggregate != null && node.standsIn())) {
            segment.include(Double.NaN, 0);
        } else if (node.aggregate != null) {
            include(segment, node, node.aggregate.lattice, from, to);
        } else {
            BintreeTriangle t = node.triangle;
            int towardLeftX = t.leftX() - t.rightX();
            int towardLeftZ = t.leftZ() - t.rightZ();
            double atStart = segment.offset(0, t.apexX(), t.apexZ(), towardLeftX, towardLeftZ);
            double rise = segment.alongX * towardLeftX + segment.alongZ * towardLeftZ;
            divide(segment, node.left, node.right, atStart, rise, from, to);
        }
    }

    private void include(
            GroundSegment segment, AggregateNode leaf, @Nullable HeightLattice lattice, double from, double to) {
        double x = segment.x + from * segment.alongX;
        double z = segment.z + from * segment.alongZ;
        double endX = segment.x + to * segment.alongX;
        double endZ = segment.z + to * segment.alongZ;
        float error = leaf.drawnError(refiner);
        for (int axis = 0; axis < 2; axis++) {
            if (lattice == null) {
                line[axis] = axis == 0 ? x : z;
                line[axis + 2] = (axis == 0 ? endX : endZ) - line[axis];
                lastCell[axis] =
                        (axis == 0 ? field().extent().maxX() : field().extent().maxZ()) - 1;
            } else {
                line[axis] = lattice.segments * alongLeg(leaf.triangle, axis == 0, x, z);
                line[axis + 2] = lattice.segments * alongLeg(leaf.triangle, axis == 0, endX, endZ) - line[axis];
                lastCell[axis] = lattice.segments - 1;
            }
        }
        segment.includeGrid(
                lattice == null ? ((BintreeField) field()).grid : lattice,
                lastCell,
                line,
                error + (lattice == null ? 0 : lattice.error));
    }

    private boolean isWhole(@Nullable AggregateNode node) {
        return node == null
                || !node.standsIn()
                || refiner.view.beyondReach(node.box, 1) >= 0
                || (node.aggregate == null && isWhole(node.left) && isWhole(node.right));
    }

    /** Starts from the last one found, unless that has left the tree. */
    private AggregateNode leafAt(double x, double z) {
        AggregateNode node = latest == null || latest.aggregate == null ? null : latest;
        while (node != null && !isOver(node.triangle, x, z)) {
            node = node.parent;
        }
        node = node != null ? node : refiner.tree.roots.get(x > z ? 0 : refiner.tree.roots.size() - 1);
        while (true) {
            BintreeTriangle t = node.triangle;
            boolean left = (x - t.apexX()) * (t.leftX() - t.rightX()) + (z - t.apexZ()) * (t.leftZ() - t.rightZ()) > 0;
            AggregateNode child = node.right == null || (left && node.left != null) ? node.left : node.right;
            if (child == null) {
                latest = node;
                return node;
            }
            node = child;
        }
    }

    private static boolean isOver(BintreeTriangle t, double x, double z) {
        double left = (x - t.apexX()) * (t.leftX() - t.apexX()) + (z - t.apexZ()) * (t.leftZ() - t.apexZ());
        double right = (x - t.apexX()) * (t.rightX() - t.apexX()) + (z - t.apexZ()) * (t.rightZ() - t.apexZ());
        return left >= 0 && right >= 0 && left + right <= (double) t.legSquared();
    }

    /** How far a place lies from the apex toward one of the other corners, from 0 to 1. */
    private static double alongLeg(BintreeTriangle t, boolean left, double x, double z) {
        int legX = (left ? t.leftX() : t.rightX()) - t.apexX();
        int legZ = (left ? t.leftZ() : t.rightZ()) - t.apexZ();
        return ((x - t.apexX()) * legX + (z - t.apexZ()) * legZ) / (double) t.legSquared();
    }
}
