package dev.lodestone.internal.bintree;

import dev.lodestone.internal.grid.Grid;

/**
 * A height field under a binary triangle tree. The tree covers a square whose side is a power of two; what lies beyond
 * the field takes the height of the nearest sample, and is cut off before it is drawn. Any thread may ask for errors.
 */
public final class Ground {
    /** Errors are remembered for diamonds centred on every eighth sample, at an eighth of a byte a sample. */
    private static final int MEMO_SHIFT = 3;

    public final Grid grid;
    public final int lastX;
    public final int lastZ;
    public final float cellX;
    public final float cellZ;

    /** Negated, so that 0 means unknown. Threads may race, but only ever to write the same value. */
    private final float[] memo;

    public Ground(Grid grid, float cellX, float cellZ) {
        this.grid = grid;
        this.cellX = cellX;
        this.cellZ = cellZ;
        lastX = grid.width - 1;
        lastZ = grid.depth - 1;
        memo = new float[((lastX >> MEMO_SHIFT) + 1) * ((lastZ >> MEMO_SHIFT) + 1) * 2];
    }

    /** The side of the tree's square, which is at least 2 to the given power. */
    public int side(int level) {
        return Math.max(1 << level, Integer.highestOneBit(Math.max(lastX, lastZ) * 2 - 1));
    }

    /** The two halves of that square. */
    public Triangle[] roots(int level) {
        int side = side(level);
        Triangle first = new Triangle(side, 0, 0, 0, side, side);
        return new Triangle[] {first, first.partner()};
    }

    public boolean isUnder(Triangle triangle) {
        return triangle.overlaps(lastX, lastZ);
    }

    public float height(int x, int z) {
        return grid.height(Math.min(x, lastX), Math.min(z, lastZ));
    }

    public float localX(int x) {
        return (x - lastX / 2f) * cellX;
    }

    public float localZ(int z) {
        return (z - lastZ / 2f) * cellZ;
    }

    /**
     * The largest vertical distance between a triangle and the full-detail surface. That surface refines every triangle
     * of the tree, so the largest distance is at a sample, and the result is exact.
     */
    public float error(Triangle t) {
        int sumX = t.leftX() + t.rightX();
        int sumZ = t.leftZ() + t.rightZ();
        if (t.legSquared() == 1 || !isUnder(t)) {
            return 0;
        }
        if (((sumX | sumZ) & ((2 << MEMO_SHIFT) - 1)) != 0 || sumX > lastX * 2 || sumZ > lastZ * 2) {
            return scan(t);
        }
        boolean firstHalf = t.apexX() * 2 != sumX ? t.apexX() * 2 < sumX : t.apexZ() * 2 < sumZ;
        int row = (sumZ >> (MEMO_SHIFT + 1)) * ((lastX >> MEMO_SHIFT) + 1);
        int slot = (row + (sumX >> (MEMO_SHIFT + 1))) * 2 + (firstHalf ? 0 : 1);
        float known = memo[slot];
        if (Float.floatToRawIntBits(known) == 0) {
            known = -scan(t);
            memo[slot] = known;
        }
        return -known;
    }

    private float scan(Triangle t) {
        double apex = height(t.apexX(), t.apexZ());
        double toLeft = (height(t.leftX(), t.leftZ()) - apex) / t.legSquared();
        double toRight = (height(t.rightX(), t.rightZ()) - apex) / t.legSquared();
        double slopeX = toLeft * (t.leftX() - t.apexX()) + toRight * (t.rightX() - t.apexX());
        double slopeZ = toLeft * (t.leftZ() - t.apexZ()) + toRight * (t.rightZ() - t.apexZ());
        float worst = 0;
        int endZ = Math.min(t.maxZ(), lastZ);
        for (int z = t.minZ(); z <= endZ; z++) {
            int first = Math.max(
                    t.minX(),
                    Math.max(
                            start(t.apexX(), t.apexZ(), t.leftX(), t.leftZ(), z),
                            Math.max(
                                    start(t.leftX(), t.leftZ(), t.rightX(), t.rightZ(), z),
                                    start(t.rightX(), t.rightZ(), t.apexX(), t.apexZ(), z))));
            int last = Math.min(
                    lastX,
                    Math.min(
                            end(t.apexX(), t.apexZ(), t.leftX(), t.leftZ(), z),
                            Math.min(
                                    end(t.leftX(), t.leftZ(), t.rightX(), t.rightZ(), z),
                                    end(t.rightX(), t.rightZ(), t.apexX(), t.apexZ(), z))));
            float plane = (float) (apex + slopeX * (first - t.apexX()) + slopeZ * (z - t.apexZ()));
            worst = scanRow(first, last, z, plane, (float) slopeX, worst);
        }
        return worst;
    }

    private float scanRow(int first, int last, int z, float plane, float slope, float known) {
        float worst = known;
        for (int x = first; x <= last; x++) {
            float distance = Math.abs(grid.height(x, z) - (plane + slope * (x - first)));
            if (distance > worst) {
                worst = distance;
            }
        }
        return worst;
    }

    /** Edges run along an axis or a diagonal. One that runs toward larger z bounds the rows from below. */
    private static int start(int fromX, int fromZ, int toX, int toZ, int z) {
        return toZ > fromZ ? fromX + Integer.signum(toX - fromX) * (z - fromZ) : Integer.MIN_VALUE;
    }

    private static int end(int fromX, int fromZ, int toX, int toZ, int z) {
        return toZ < fromZ ? fromX + Integer.signum(toX - fromX) * (fromZ - z) : Integer.MAX_VALUE;
    }
}
