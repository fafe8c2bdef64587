package dev.lodestone.internal.terrain.bintree;

import dev.lodestone.internal.terrain.field.Grid;
import dev.lodestone.internal.terrain.field.MappedWorld;
import dev.lodestone.internal.terrain.field.PagePyramid;
import dev.lodestone.internal.terrain.field.PagedTable;
import dev.lodestone.internal.terrain.field.SampleRegion;
import java.util.List;

/**
 * One version of a height field under a binary triangle tree. The tree covers a square whose side is a power of two;
 * what lies beyond the field takes the height of the nearest sample, and is cut off before it is drawn. Any thread may
 * ask for errors.
 */
public class BintreeField implements TreeGround {
    /** Edit stamps (see {@link #stamp}) are kept for squares of 2 to this power of cells, and larger ones. */
    static final int FIRST_STAMP_LEVEL = 4;

    /** In a world file, a triangle's normals look no further than its size over 2 to this power. */
    static final int NORMAL_REACH_SHIFT = 5;

    private static final int FIRST_PRUNED_LEVEL = 7;

    public final Grid grid;
    public final int lastX;
    public final int lastZ;
    public final float cellX;
    public final float cellZ;

    /**
     * The errors of the two halves of each diamond (two triangles that share a hypotenuse) that is large enough, as far
     * as they have been asked for.
     */
    final PagedTable errors;

    /** For each square, the last edit that came near it. */
    final PagedTable stamps;

    private final SampleRegion extent;

    /** Over a grid that has no edits. */
    public BintreeField(Grid grid, float cellX, float cellZ) {
        this(
                grid,
                cellX,
                cellZ,
                new PagedTable(
                        new PagePyramid(
                                grid.width, grid.depth, MappedWorld.FIRST_ERROR_LEVEL, PagePyramid.DERIVED_SHIFT),
                        2,
                        grid.world == null ? null : grid.world.errors(grid.scale / grid.world.header.scale())),
                new PagedTable(
                        new PagePyramid(grid.width, grid.depth, FIRST_STAMP_LEVEL, PagePyramid.DERIVED_SHIFT),
                        1,
                        null));
    }

    private BintreeField(Grid grid, float cellX, float cellZ, PagedTable errors, PagedTable stamps) {
        this.grid = grid;
        this.cellX = cellX;
        this.cellZ = cellZ;
        this.errors = errors;
        this.stamps = stamps;
        lastX = grid.width - 1;
        lastZ = grid.depth - 1;
        extent = new SampleRegion(0, 0, lastX, lastZ);
    }

    /** The field for another version of the grid, which differs from this one in the given regions only. */
    public BintreeField after(Grid edited, List<SampleRegion> changes) {
        BintreeField next = new BintreeField(edited, cellX, cellZ, errors.fork(), stamps.fork());
        new BintreeFieldUpdate(this, next, changes).run();
        return next;
    }

    /** The side of the tree's square, which is at least 2 to the given power. */
    public int side(int level) {
        return Math.max(1 << level, Integer.highestOneBit(Math.max(lastX, lastZ) * 2 - 1));
    }

    @Override
    public BintreeTriangle[] roots(int level) {
        int side = side(level);
        BintreeTriangle first = new BintreeTriangle(side, 0, 0, 0, side, side);
        return new BintreeTriangle[] {first, first.partner()};
    }

    @Override
    public boolean isUnder(BintreeTriangle triangle) {
        return triangle.overlaps(lastX, lastZ);
    }

    @Override
    public boolean cuts(BintreeTriangle triangle) {
        return triangle.maxX() > lastX || triangle.maxZ() > lastZ;
    }

    @Override
    public SampleRegion extent() {
        return extent;
    }

    @Override
    public float cellSize(boolean alongX) {
        return alongX ? cellX : cellZ;
    }

    /** Whether the render thread may read the samples under an aggregate whenever it likes. */
    public boolean isResident() {
        return grid.world == null;
    }

    @Override
    public float lowest() {
        return grid.min();
    }

    @Override
    public float highest() {
        return grid.max();
    }

    @Override
    public BintreeField fieldUnder(BintreeTriangle triangle) {
        return this;
    }

    /** A triangle of the tree in this field's samples, which differ from the tree's in a piece of endless ground. */
    public BintreeTriangle toOwnSamples(BintreeTriangle ofTree) {
        return ofTree;
    }

    /**
     * The error that an aggregate is split for at the least, since there is ground between these samples. It is
     * infinite if the samples only stand in for ground that has not been read, and must not be drawn.
     */
    public float unmeasuredError() {
        return 0;
    }

    public float textureU(int x) {
        return (float) x / lastX;
    }

    public float textureV(int z) {
        return 1 - (float) z / lastZ;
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

    /**
     * The number of the last edit near a triangle. It is equal for two versions only if a triangle has the same heights
     * and normals in both. It is 0 before any edit.
     */
    @Override
    public int stamp(BintreeTriangle t) {
        return stamp(t.squareLevel(), t.minX(), t.minZ());
    }

    /** The same for the square of the quadtree that starts at a sample, and whose side is 2 to a power. */
    public int stamp(int squareLevel, int x, int z) {
        int level = Math.max(FIRST_STAMP_LEVEL, squareLevel);
        return grid.isEdited() ? stamps.get(level, x >> level, z >> level, 0) : 0;
    }

    /**
     * How many samples away the neighbours are that give a vertex of a triangle its normal. In a world file they follow
     * the triangle's size, since full detail for every far vertex would read the whole file.
     */
    public int normalReach(BintreeTriangle t, int x, int z) {
        int most = grid.world == null ? 1 : 1 << Math.max(0, t.squareLevel() - NORMAL_REACH_SHIFT);
        return Integer.lowestOneBit(x | z | most);
    }

    /**
     * The largest vertical distance between a triangle and the full-detail surface. That surface refines every triangle
     * of the tree, so the largest distance is at a sample, and the result is exact; except that a large triangle in
     * which a little has been edited has a bound from above.
     */
    public float error(BintreeTriangle t) {
        if (t.legSquared() == 1 || !isUnder(t)) {
            return 0;
        }
        int level = t.squareLevel() - 1;
        if (level < MappedWorld.FIRST_ERROR_LEVEL) {
            return scan(t);
        }
        float error = knownError(t);
        if (Float.isNaN(error)) {
            error = scan(t);
            errors.remember(level, t.middleX() >> level, t.middleZ() >> level, t.half(), PagedTable.encode(error));
        }
        return error;
    }

    /** NaN if it has not been measured. The triangle must overlap the field, and large enough to be remembered. */
    float knownError(BintreeTriangle t) {
        int level = t.squareLevel() - 1;
        return PagedTable.decode(errors.get(level, t.middleX() >> level, t.middleZ() >> level, t.half()));
    }

    protected final float scan(BintreeTriangle t) {
        boolean pruned = grid.world != null && t.squareLevel() >= FIRST_PRUNED_LEVEL;
        return pruned ? PrunedScan.error(this, t) : scan(t, 0, 0, lastX, lastZ);
    }

    /** The largest distance among the samples that a triangle shares with a rectangle of the field. */
    float scan(BintreeTriangle t, int fromX, int fromZ, int toX, int toZ) {
        TrianglePlane plane = TrianglePlane.of(this, t);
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
