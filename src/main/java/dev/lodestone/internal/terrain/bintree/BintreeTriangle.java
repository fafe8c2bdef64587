package dev.lodestone.internal.terrain.bintree;

/**
 * A node of the binary triangle tree, in samples: a right isosceles triangle with its right angle at the apex, which
 * faces up when read as apex, left, right.
 */
public record BintreeTriangle(int apexX, int apexZ, int leftX, int leftZ, int rightX, int rightZ) {
    /** One of the two triangles that halve a square of the quadtree, given by its centre and its half size. */
    public static BintreeTriangle halfOfSquare(int x, int z, int halfSize) {
        // The diagonals of squares alternate like a chessboard.
        int toEndZ = ((x ^ z) & (halfSize * 2)) != 0 ? -halfSize : halfSize;
        return new BintreeTriangle(x + toEndZ, z - halfSize, x - halfSize, z - toEndZ, x + halfSize, z + toEndZ);
    }

    public BintreeTriangle leftChild() {
        return new BintreeTriangle(middleX(), middleZ(), apexX, apexZ, leftX, leftZ);
    }

    public BintreeTriangle rightChild() {
        return new BintreeTriangle(middleX(), middleZ(), rightX, rightZ, apexX, apexZ);
    }

    /** The other half of this triangle's <i>diamond</i>: the two triangles that share a hypotenuse. */
    @SuppressWarnings("ArgumentSelectionDefectChecker") // Seen from across the hypotenuse, left and right swap.
    public BintreeTriangle partner() {
        return new BintreeTriangle(leftX + rightX - apexX, leftZ + rightZ - apexZ, rightX, rightZ, leftX, leftZ);
    }

    /** A key for the diamond, from its centre, the middle of the hypotenuse. */
    public long diamond() {
        return point(middleX(), middleZ());
    }

    /** The apex is the centre of the diamond whose split made this triangle. */
    public long parentDiamond() {
        return point(apexX, apexZ);
    }

    public long legSquared() {
        return (long) (leftX - apexX) * (leftX - apexX) + (long) (leftZ - apexZ) * (leftZ - apexZ);
    }

    public int minX() {
        return Math.min(apexX, Math.min(leftX, rightX));
    }

    public int minZ() {
        return Math.min(apexZ, Math.min(leftZ, rightZ));
    }

    public int maxX() {
        return Math.max(apexX, Math.max(leftX, rightX));
    }

    public int maxZ() {
        return Math.max(apexZ, Math.max(leftZ, rightZ));
    }

    /** Whether it shares any area with the rectangle from the origin to the given corner. */
    public boolean overlaps(int lastX, int lastZ) {
        int nearestSum = Math.min(apexX + apexZ, Math.min(leftX + leftZ, rightX + rightZ));
        return minX() >= 0 && minZ() >= 0 && minX() < lastX && minZ() < lastZ && nearestSum < lastX + lastZ;
    }

    /** Whether it shares any point with a square, given by its first corner and its side. */
    boolean touchesSquare(int x, int z, int side) {
        return x <= maxX()
                && z <= maxZ()
                && x + side >= minX()
                && z + side >= minZ()
                && spans(apexX + apexZ, leftX + leftZ, rightX + rightZ, x + z + side, side)
                && spans(apexX - apexZ, leftX - leftZ, rightX - rightZ, x - z, side);
    }

    /** Whether the range of three numbers comes within a reach of a fourth. */
    private static boolean spans(int a, int b, int c, int middle, int reach) {
        return Math.min(a, Math.min(b, c)) <= middle + reach && Math.max(a, Math.max(b, c)) >= middle - reach;
    }

    /** It lies in one square of the quadtree, whose side is 2 to this power: as half of it, or as a quarter. */
    public int squareLevel() {
        return Integer.numberOfTrailingZeros(Math.max(maxX() - minX(), maxZ() - minZ()));
    }

    /** Tells the two halves of a diamond apart: 0 or 1. */
    int half() {
        return (apexX != middleX() ? apexX < middleX() : apexZ < middleZ()) ? 0 : 1;
    }

    int middleX() {
        return (leftX + rightX) / 2;
    }

    int middleZ() {
        return (leftZ + rightZ) / 2;
    }

    /**
     * A hash key for a sample. Its bits are mixed, as the plain pair hashes badly: its halves are multiples of large
     * powers of two.
     */
    public static long point(int x, int z) {
        return ((long) x << Integer.SIZE | Integer.toUnsignedLong(z)) * 0x9E3779B97F4A7C15L;
    }
}
