package dev.lodestone.internal.terrain.nss;

import dev.lodestone.internal.terrain.bintree.BintreeField;
import org.jspecify.annotations.Nullable;

/**
 * The vertices that a quadtree can use. Coordinates are in <i>steps</i>: a cell is one step wide, or 2 to the power of
 * the procedural levels.
 */
public final class VertexLattice {
    /** Coordinates must stay exact in a float, with a box's reach added. */
    private static final int MOST_STEP_BITS = 22;

    /** While the spaces are being built, the root is cut evenly into this many nodes each way. */
    private static final int INTERIM_NODES = 64;

    /**
     * A procedural vertex is indexed by its level and the low bits of its coordinates, this many; the shader takes the
     * high bits from the eye.
     */
    private static final int WRAP_BITS = 13;

    private static final int PROCEDURAL = 1 << 30;

    /**
     * In a paged field, a vertex on a far edge is indexed by its position along the edge, since its own page may not be
     * loaded.
     */
    private static final int ON_EDGE = 1 << 29;

    private static final int ON_SOUTH_EDGE = 1 << 28;

    /** The version of the field that the shader has. */
    public BintreeField ground;

    public @Nullable SplittingSpaces spaces;

    /** Where the samples are read, or null if the whole field is in memory. */
    final @Nullable ResidentPages pages;

    public final int subdivisions;
    public final int detailLevels;
    public final int rootHalf;

    /** Vertices of nodes with at least this half size are always there. */
    public final int forcedHalf;

    final float detailHeight;

    final int lastX;
    final int lastZ;

    public VertexLattice(
            BintreeField ground,
            @Nullable SplittingSpaces spaces,
            @Nullable ResidentPages pages,
            int subdivisions,
            int wantedLevels,
            float amplitude) {
        this.pages = pages;
        this.ground = ground;
        this.spaces = spaces;
        this.subdivisions = subdivisions;
        int side = ground.side(subdivisions + 1);
        detailLevels = Math.min(wantedLevels, MOST_STEP_BITS - Integer.numberOfTrailingZeros(side));
        rootHalf = (side << detailLevels) / 2;
        lastX = ground.lastX << detailLevels;
        lastZ = ground.lastZ << detailLevels;
        forcedHalf =
                spaces != null ? rootHalf * 2 : Math.max((rootHalf << subdivisions) / INTERIM_NODES, finestRealHalf());
        detailHeight = detailHeight(detailLevels, amplitude);
    }

    /** The most by which procedural detail moves the surface: two vertices a level, each level half the one before. */
    public static float detailHeight(int levels, float amplitude) {
        return levels > 0 ? 4 * amplitude : 0;
    }

    /** The half size of the smallest nodes that draw real samples. */
    int finestRealHalf() {
        return 1 << (detailLevels + subdivisions);
    }

    boolean matters(int x, int z, int halfSize, boolean side) {
        return halfSize >= 1 << subdivisions && SplittingSpaces.matters(x, z, halfSize, side, lastX, lastZ);
    }

    boolean isResident(int x, int z) {
        return pages == null || pages.hasVertex(x >> detailLevels, z >> detailLevels);
    }

    /** The code of the splitting space of a vertex that is a sample. */
    int code(SplittingSpaces table, int x, int z) {
        return pages != null
                ? pages.code(x >> detailLevels, z >> detailLevels)
                : table.code(x >> detailLevels, z >> detailLevels);
    }

    float height(int x, int z) {
        return pages != null
                ? pages.height(x >> detailLevels, z >> detailLevels)
                : ground.height(x >> detailLevels, z >> detailLevels);
    }

    /** NaN if its page is not there. */
    float heightIfResident(int x, int z) {
        return isResident(x, z) ? height(x, z) : Float.NaN;
    }

    /** The index of a vertex, from which alone the shader finds it. */
    int index(int x, int z) {
        int level = Integer.numberOfTrailingZeros(x | z);
        int mask = (1 << WRAP_BITS) - 1;
        int plain;
        if (pages != null && (x == lastX || z == lastZ)) {
            plain = x == lastX ? ON_EDGE | z : ON_EDGE | ON_SOUTH_EDGE | x;
        } else if (level < detailLevels) {
            plain = PROCEDURAL | level << (2 * WRAP_BITS) | (z >> level & mask) << WRAP_BITS | (x >> level & mask);
        } else if (pages != null) {
            plain = pages.name(x >> detailLevels, z >> detailLevels);
        } else {
            plain = (z >> detailLevels) * (ground.lastX + 1) + (x >> detailLevels);
        }
        // Coarse vertices would all end in the same bits, and collide in vertex caches that go by those.
        return plain ^ ((plain >> 8 ^ plain >> 16) & 0xFF);
    }
}
