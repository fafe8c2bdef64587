package dev.lodestone.internal.terrain.bintree;

import dev.lodestone.internal.terrain.field.HeightRanges;

/**
 * Measures a large triangle exactly, but reads only the blocks whose range of heights could be further from it than
 * what has been found so far. In a world file that is a small share, and reading them all would go over the whole file
 * for every level of the tree.
 */
final class PrunedScan {
    private final BintreeField ground;
    private final HeightRanges ranges;
    private final BintreeTriangle triangle;
    private final TrianglePlane plane;
    private float worst;

    private PrunedScan(BintreeField ground, BintreeTriangle triangle) {
        this.ground = ground;
        this.triangle = triangle;
        ranges = ground.grid.ranges;
        plane = TrianglePlane.of(ground, triangle);
    }

    static float error(BintreeField ground, BintreeTriangle triangle) {
        PrunedScan scan = new PrunedScan(ground, triangle);
        int level = triangle.squareLevel();
        scan.visit(level, triangle.minX() >> level, triangle.minZ() >> level);
        return scan.worst;
    }

    private void visit(int level, int i, int j) {
        if (level == HeightRanges.FIRST_LEVEL) {
            int lastX = Math.min((i + 1) << level, ground.lastX);
            int lastZ = Math.min((j + 1) << level, ground.lastZ);
            worst = Math.max(worst, ground.scan(triangle, i << level, j << level, lastX, lastZ));
            return;
        }
        double[] bounds = new double[4];
        for (int quarter = 0; quarter < 4; quarter++) {
            bounds[quarter] = bound(level - 1, 2 * i + quarter % 2, 2 * j + quarter / 2);
        }
        // The most promising first, since what it finds rules out the others.
        for (int round = 0; round < 4; round++) {
            int best = 0;
            for (int quarter = 1; quarter < 4; quarter++) {
                best = bounds[quarter] > bounds[best] ? quarter : best;
            }
            if (bounds[best] > worst) {
                visit(level - 1, 2 * i + best % 2, 2 * j + best / 2);
            }
            bounds[best] = 0;
        }
    }

    /** No sample of a block that lies under the triangle is further from it. */
    private double bound(int level, int i, int j) {
        int side = 1 << level;
        int x = i << level;
        int z = j << level;
        if (!ranges.exists(level, i, j) || !triangle.touchesSquare(x, z, side)) {
            return 0;
        }
        double middle = plane.at(x + side / 2, z + side / 2);
        double tilt = (Math.abs(plane.slopeX()) + Math.abs(plane.slopeZ())) * side / 2;
        return tilt + Math.max(ranges.exact(level, i, j, true) - middle, middle - ranges.exact(level, i, j, false));
    }
}
