package dev.lodestone.internal.bintree;

import dev.lodestone.internal.grid.Grid;
import dev.lodestone.internal.grid.Pyramid;
import dev.lodestone.internal.grid.Region;
import dev.lodestone.internal.grid.Table;
import dev.lodestone.internal.grid.World;
import java.util.List;

/**
 * One version of a height field under a binary triangle tree. The tree covers a square whose side is a power of two;
 * what lies beyond the field takes the height of the nearest sample, and is cut off before it is drawn. Any thread may
 * ask for errors.
 */
public final class Ground {
    /** Stamps are kept for squares of 2 to this power of cells, and larger ones. */
    static final int FIRST_STAMP_LEVEL = 4;

    /** In a world, a triangle's normals look no further than its size over 2 to this power. */
    static final int NORMAL_REACH_SHIFT = 5;

    private static final int FIRST_PRUNED_LEVEL = 7;

    public final Grid grid;
    public final int lastX;
    public final int lastZ;
    public final float cellX;
    public final float cellZ;

    /** The errors of the two halves of each diamond that is large enough, as far as they have been asked for. */
    final Table errors;

    /** For each square, the last edit that came near it. */
    final Table stamps;

    /** Over a grid that has no edits. */
    public Ground(Grid grid, float cellX, float cellZ) {
        this(
                grid,
                cellX,
                cellZ,
                new Table(
                        new Pyramid(grid.width, grid.depth, World.FIRST_ERROR_LEVEL, Pyramid.DERIVED_SHIFT),
                        2,
                        grid.world == null ? null : grid.world.errors(grid.scale / grid.world.header.scale())),
                new Table(new Pyramid(grid.width, grid.depth, FIRST_STAMP_LEVEL, Pyramid.DERIVED_SHIFT), 1, null));
    }

    private Ground(Grid grid, float cellX, float cellZ, Table errors, Table stamps) {
        this.grid = grid;
        this.cellX = cellX;
        this.cellZ = cellZ;
        this.errors = errors;
        this.stamps = stamps;
        lastX = grid.width - 1;
        lastZ = grid.depth - 1;
    }

    /** The ground of another version of the grid, which differs from this one in the given regions only. */
    public Ground after(Grid edited, List<Region> changes) {
        Ground next = new Ground(edited, cellX, cellZ, errors.fork(), stamps.fork());
        new GroundUpdate(this, next, changes).run();
        return next;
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

    /** Whether any of a triangle lies beyond the field's far edges. */
    public boolean cuts(Triangle triangle) {
        return triangle.maxX() > lastX || triangle.maxZ() > lastZ;
    }

    public float height(int x, int z) {
        return grid.vertexHeight(x, z);
    }

    public float localX(int x) {
        return (x - lastX / 2f) * cellX;
    }

    public float localZ(int z) {
        return (z - lastZ / 2f) * cellZ;
    }

    /** Equal for two versions only if a triangle has the same heights and normals in both. It is 0 before any edit. */
    public int stamp(Triangle t) {
        if (!grid.isEdited()) {
            return 0;
        }
        int level = Math.max(FIRST_STAMP_LEVEL, t.squareLevel());
        return stamps.get(level, t.minX() >> level, t.minZ() >> level, 0);
    }

    /**
     * How many samples away the neighbours are that give a vertex of a triangle its normal. In a world they follow the
     * triangle's size, since full detail for every far vertex would read the whole file.
     */
    public int normalReach(Triangle t, int x, int z) {
        int most = grid.world == null ? 1 : 1 << Math.max(0, t.squareLevel() - NORMAL_REACH_SHIFT);
        return Integer.lowestOneBit(x | z | most);
    }

    /**
     * The largest vertical distance between a triangle and the full-detail surface. That surface refines every triangle
     * of the tree, so the largest distance is at a sample, and the result is exact; except that a large triangle in
     * which a little has been edited has a bound from above.
     */
    public float error(Triangle t) {
        if (t.legSquared() == 1 || !isUnder(t)) {
            return 0;
        }
        int level = t.squareLevel() - 1;
        if (level < World.FIRST_ERROR_LEVEL) {
            return scan(t);
        }
        float error = knownError(t);
        if (Float.isNaN(error)) {
            error = scan(t);
            errors.remember(level, t.middleX() >> level, t.middleZ() >> level, t.half(), Table.encode(error));
        }
        return error;
    }

    /** NaN if it has not been measured. The triangle must be under the field, and large enough to be remembered. */
    float knownError(Triangle t) {
        int level = t.squareLevel() - 1;
        return Table.decode(errors.get(level, t.middleX() >> level, t.middleZ() >> level, t.half()));
    }

    float scan(Triangle t) {
        boolean pruned = grid.world != null && t.squareLevel() >= FIRST_PRUNED_LEVEL;
        return pruned ? PrunedScan.error(this, t) : scan(t, 0, 0, lastX, lastZ);
    }

    /** The largest distance among the samples that a triangle shares with a rectangle of the field. */
    float scan(Triangle t, int fromX, int fromZ, int toX, int toZ) {
        Plane plane = Plane.of(this, t);
        float worst = 0;
        int endZ = Math.min(t.maxZ(), toZ);
        for (int z = Math.max(t.minZ(), fromZ); z <= endZ; z++) {
            int first = Math.max(
                    Math.max(t.minX(), fromX),
                    Math.max(
                            start(t.apexX(), t.apexZ(), t.leftX(), t.leftZ(), z),
                            Math.max(
                                    start(t.leftX(), t.leftZ(), t.rightX(), t.rightZ(), z),
                                    start(t.rightX(), t.rightZ(), t.apexX(), t.apexZ(), z))));
            int last = Math.min(
                    toX,
                    Math.min(
                            end(t.apexX(), t.apexZ(), t.leftX(), t.leftZ(), z),
                            Math.min(
                                    end(t.leftX(), t.leftZ(), t.rightX(), t.rightZ(), z),
                                    end(t.rightX(), t.rightZ(), t.apexX(), t.apexZ(), z))));
            worst = grid.furthestFromLine(first, last, z, (float) plane.at(first, z), (float) plane.slopeX(), worst);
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
