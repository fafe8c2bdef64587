package dev.lodestone.internal.terrain.nss;

import dev.lodestone.internal.terrain.bintree.BintreeField;
import dev.lodestone.internal.terrain.bintree.BintreeTriangle;

/**
 * One vertex of the quadtree and the diamond that it splits, as an error metric sees it. One object is reused for all
 * vertices.
 */
public final class SplitVertex {
    /**
     * Diamonds up to this half size, which is nearly all, are scanned directly: setting up two triangle scans would
     * cost more than the scans.
     */
    private static final int MOST_SCANNED_HERE = 8;

    public final BintreeField ground;
    public int x;
    public int z;
    public int halfSize;

    /** From the vertex to one end of the edge that it splits. The other two corners are at right angles to that. */
    private int toEndX;

    private int toEndZ;
    private float bound;

    // The heights of the vertex, of the two ends of its edge, and of the two other corners.
    private float height;
    private float end;
    private float otherEnd;
    private float apex;
    private float otherApex;

    SplitVertex(BintreeField ground) {
        this.ground = ground;
    }

    void moveTo(int newX, int newZ, int newHalfSize) {
        x = newX;
        z = newZ;
        halfSize = newHalfSize;
        toEndX = x & halfSize;
        toEndZ = z & halfSize;
        // The diagonals of nodes alternate like the squares of a chessboard.
        if (toEndX != 0 && toEndZ != 0 && ((x ^ z) & (halfSize * 2)) != 0) {
            toEndZ = -toEndZ;
        }
        bound = -1;
        height = ground.height(x, z);
        end = corner(toEndX, toEndZ);
        otherEnd = corner(-toEndX, -toEndZ);
        apex = corner(toEndZ, -toEndX);
        otherApex = corner(-toEndZ, toEndX);
    }

    public float height() {
        return height;
    }

    public float interpolationError() {
        return Math.abs(height - (end + otherEnd) / 2);
    }

    /** The largest distance between the two triangles that the vertex splits and the full-detail surface. */
    public float boundError() {
        if (bound < 0 && toEndX * toEndX + toEndZ * toEndZ == 1) {
            bound = interpolationError();
        } else if (bound < 0 && halfSize <= MOST_SCANNED_HERE && isInField()) {
            bound = scanDiamond();
        } else if (bound < 0) {
            BintreeTriangle half =
                    new BintreeTriangle(x + toEndZ, z - toEndX, x - toEndX, z - toEndZ, x + toEndX, z + toEndZ);
            bound = Math.max(ground.error(half), ground.error(half.partner()));
        }
        return bound;
    }

    /** The lowest of the vertex and the diamond's corners. */
    public float lowestCorner() {
        return Math.min(Math.min(Math.min(end, otherEnd), height), Math.min(apex, otherApex));
    }

    public float highestCorner() {
        return Math.max(Math.max(Math.max(end, otherEnd), height), Math.max(apex, otherApex));
    }

    private boolean isInField() {
        return Math.min(x, z) >= halfSize && x + halfSize <= ground.lastX && z + halfSize <= ground.lastZ;
    }

    private float scanDiamond() {
        float middle = (end + otherEnd) / 2;
        float perUnit = 1f / (toEndX * toEndX + toEndZ * toEndZ);
        float alongEdge = (end - middle) * perUnit;
        float toOneApex = (apex - middle) * perUnit;
        float toOtherApex = (middle - otherApex) * perUnit;
        float worst = 0;
        for (int dz = -halfSize; dz <= halfSize; dz++) {
            int reach = toEndX != 0 && toEndZ != 0 ? halfSize : halfSize - Math.abs(dz);
            for (int dx = -reach; dx <= reach; dx++) {
                int across = dx * toEndZ - dz * toEndX;
                float rise = (dx * toEndX + dz * toEndZ) * alongEdge + across * (across > 0 ? toOneApex : toOtherApex);
                float distance = Math.abs(ground.grid.height(x + dx, z + dz) - middle - rise);
                if (distance > worst) {
                    worst = distance;
                }
            }
        }
        return worst;
    }

    private float corner(int dx, int dz) {
        return ground.height(Math.max(0, x + dx), Math.max(0, z + dz));
    }
}
